/* Reads what follows `=>`: the claims of an answer, or the questions of a sheet.
 *
 *     not conflict-serializable, cycle T1 T2, strict = no, order? */
#ifndef SCHEDCHECK_PARSE_CLAIMS_CLAIM_H
#define SCHEDCHECK_PARSE_CLAIMS_CLAIM_H

#include "schedule/declaration.h"

/* What a claim is about: one of these, or TOPIC_PROPERTY plus the index of a property. */
typedef Index Topic;

enum {
    TOPIC_ORDER, /* a serial order, of no stated kind */
    TOPIC_CONFLICT_ORDER,
    TOPIC_VIEW_ORDER,
    TOPIC_CYCLE,
    TOPIC_SERIALIZABLE, /* in no stated sense */
    TOPIC_PROPERTY,
};

/* Whether claims about the topic list transactions. */
static inline bool takes_transactions(Topic topic) {
    return topic <= TOPIC_CYCLE;
}

typedef enum { STANCE_AFFIRMS, STANCE_DENIES, STANCE_ASKS } Stance;

typedef struct {
    Passage source;
    Topic topic; /* NONE if even that could not be read */
    Stance stance;
    IndexArray numbers;      /* of the transactions of an order or cycle; a cycle's first once */
    const Diagnostic *error; /* why it could not be read, or NULL */
    bool is_incidental;      /* may only name what follows, as in "serial schedule T2 T1" */
} Claim;

typedef ARRAY(Claim) ClaimArray;

/* The names of the properties, which belong to a later layer. */
typedef struct {
    Index (*find)(Span name);          /* NONE if there is none */
    const char *(*suggest)(Span name); /* a near name, or NULL */
} Vocabulary;

/* Appends the claims of the passage. One that cannot be read costs only itself. */
void claims_parse(Arena *arena, Passage passage, const Vocabulary *vocabulary, ClaimArray *claims);

#endif
