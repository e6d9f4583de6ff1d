/* The polygraph as a student writes it: an arc or a choice for each reason, in terms of operations.
 * It is quadratic, so it serves only to explain small schedules, and never decides a verdict. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_CONSTRAINTS_H
#define SCHEDCHECK_ANALYSIS_VIEW_CONSTRAINTS_H

#include "analysis/view/reads.h"
#include "base/digraph.h"

/* The most that counts as small. */
enum { SMALL_TRANSACTIONS = 64, SMALL_OPERATIONS = 1000, SMALL_CONSTRAINTS = 1000 };

static inline bool is_small_schedule(const Schedule *schedule) {
    return schedule->transaction_count <= SMALL_TRANSACTIONS &&
           schedule->operation_count <= SMALL_OPERATIONS;
}

typedef enum {
    BECAUSE_SEEN,    /* the later operation reads the earlier */
    BECAUSE_INITIAL, /* the earlier reads the initial value, which the later overwrites */
    BECAUSE_FINAL,   /* both write, and the later is the final write */
    BECAUSE_IMPLIED, /* by several of these; only in the refutation of a large schedule */
} ArcReason;

/* The transaction of one operation must come before that of another. */
typedef struct {
    ArcReason reason;
    Index earlier;
    Index later;
} ForcedArc;

typedef enum { RIVAL_BEFORE_WRITE, RIVAL_AFTER_READ, RIVAL_UNPLACED } Placement;

/* `read` sees `write`, so `rival`, a third transaction's write of the item, cannot come between. */
typedef struct {
    Index write;
    Index read;
    Index rival;
    Placement placement;
    /* By placement: the cycle of transactions that it would close, its own arc first; or empty. */
    IndexArray obstacle[RIVAL_UNPLACED];
} RivalChoice;

typedef struct {
    ARRAY(ForcedArc) arcs;
    ARRAY(RivalChoice) choices;
} Constraints;

/* Lists the constraints among the operations at `positions`, which ascend and have kept accesses.
 * Returns false, with only some of them listed, if there are more than SMALL_CONSTRAINTS. */
bool list_constraints(Arena *arena, const Equivalence *equivalence, const View *view,
                      IndexArray positions, Constraints *constraints);

/* The positions of all operations with a kept access. */
IndexArray kept_positions(Arena *arena, const Schedule *schedule);

static inline bool is_same_use(const Operation *one, const Operation *other) {
    return one->transaction == other->transaction && one->item == other->item;
}

/* Between transactions. */
static inline Arc arc_between(const Schedule *schedule, Index earlier, Index later) {
    return (Arc){schedule->operations[earlier].transaction,
                 schedule->operations[later].transaction};
}

static inline Arc arc_of_placement(const Schedule *schedule, const RivalChoice *choice,
                                   Placement placement) {
    return placement == RIVAL_BEFORE_WRITE ? arc_between(schedule, choice->rival, choice->write)
                                           : arc_between(schedule, choice->read, choice->rival);
}

#endif
