/* What an abort can do to a schedule. Here aborted transactions always count. */
#ifndef SCHEDCHECK_ANALYSIS_RECOVERY_H
#define SCHEDCHECK_ANALYSIS_RECOVERY_H

#include "analysis/question.h"

/* Goes through the reads that see another transaction's write: the latest of the item among the
 * transactions that have not aborted by then. */
typedef struct {
    const Schedule *schedule;
    Index position;
    Index *visible;  /* by item: the write that a read would see */
    Index *replaced; /* by position, for a write that will be undone: the one before it */
} ReadsFrom;

ReadsFrom reads_from_start(Arena *arena, const Schedule *schedule);

/* Gives the next write and its read; false at the end. */
bool reads_from_next(ReadsFrom *cursor, Precedence *pair);

/* Whether the read comes before the writer's commit. */
static inline bool is_dirty_read(const Schedule *schedule, Precedence pair) {
    return commit_of(transaction_at(schedule, pair.earlier)) > pair.later;
}

/* Whether the reader commits, and the writer has not committed by then. */
static inline bool is_unrecoverable_read(const Schedule *schedule, Precedence pair) {
    return commit_of(transaction_at(schedule, pair.earlier)) >
           commit_of(transaction_at(schedule, pair.later));
}

/* No: as `operations` a write, its read, and the reader's commit. */
Decider decide_recoverable;

/* No: as `operations` a write and its dirty read. */
Decider decide_cascadeless;

/* No: as `operations` an access, and one that should have waited for that transaction to end. */
Decider decide_strict;
Decider decide_rigorous;

#endif
