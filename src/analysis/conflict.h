/* Conflict serializability, and the narrower classes that also prescribe the order. */
#ifndef SCHEDCHECK_ANALYSIS_CONFLICT_H
#define SCHEDCHECK_ANALYSIS_CONFLICT_H

#include "analysis/question.h"

/* Yes: the smallest `order`. No: a `cycle`, with its `steps` and their `operations`. */
Decider decide_conflict_serializable;

/* The same, but a step may also lead from a commit to the first operation of a later transaction.
 */
Decider decide_order_preserving;

/* No: a `cycle`; or as `operations` a conflict, and then its later transaction's commit. */
Decider decide_commit_ordered;

/* No: as `operations` the first conflict that runs from a younger transaction to an older one. */
Decider decide_timestamp_ordering;

/* Gives each operation a rank that does not fall within a transaction. */
typedef struct {
    uint64_t (*of)(const void *context, const Schedule *schedule, Index position);
    const void *context;
    bool skips_dropped;
} Ranking;

/* The first conflict whose earlier operation has the higher rank; NONE twice if there is none. */
Precedence first_inversion(Arena *arena, const Schedule *schedule, Ranking ranking);

#endif
