/* What a teacher asks of generated exercises, whether that can be met, and at what sizes. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_BRIEF_H
#define SCHEDCHECK_EXECUTE_GENERATE_BRIEF_H

#include "execute/generate/contradiction.h"
#include "execute/generate/draft.h"

/* A size is within its limit, or NONE to leave it to the generator. */
typedef struct {
    Requirement requirement;
    Conventions conventions;
    uint32_t transactions; /* at least 2 */
    uint32_t items;        /* at least 1 */
    uint32_t accesses;     /* at least 2 */
    uint32_t aborts;
} Brief;

typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_BOTH_WAYS,            /* `properties` must both hold and fail */
    OBSTACLE_LOCKS,                /* `properties` are about locks, and exercises have none */
    OBSTACLE_CONTRADICTION,        /* see `proof` */
    OBSTACLE_TOO_FEW_TRANSACTIONS, /* it takes `least` to have that many aborts */
    OBSTACLE_TOO_FEW_ACCESSES,     /* it takes `least` to tie the transactions and items together */
} ObstacleKind;

typedef struct {
    ObstacleKind kind;
    PropertySet properties;
    Proof proof;
    uint32_t least;
} Obstacle;

/* Why no exercise can meet the brief, as far as that is known without a search. */
Obstacle find_obstacle(Arena *arena, const Brief *brief);

/* The plainest endings that the requirement allows: `aborts` and `unfinished`, and no other size.
 * Every transaction commits unless the brief says otherwise or cannot be met that way. */
DraftSize plainest_endings(Arena *arena, const Brief *brief);

/* Fills in the other sizes: those of the brief, and where it is silent a textbook's, with up to
 * `growth` more transactions and items. The brief must have no obstacle. */
DraftSize choose_size(Random *random, const Brief *brief, DraftSize endings, uint32_t growth);

#endif
