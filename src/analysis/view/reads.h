/* What the reads of a schedule see and what it leaves behind: all that view equivalence and
 * final-state equivalence look at. The operations of dropped transactions do not count. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_READS_H
#define SCHEDCHECK_ANALYSIS_VIEW_READS_H

#include "schedule/conventions.h"

/* Writes are given by position. NONE stands for the item's initial value. */
typedef struct {
    const Index *seen;        /* by position: the write that a read sees; NONE for all else */
    const Index *final_write; /* by item */
} View;

View view_of(Arena *arena, const Schedule *schedule);

/* By position, whether the final state depends on the operation. A write is live if it is final or
 * a live read sees it, and a read is live if its transaction makes a live write afterwards. */
const bool *find_live_operations(Arena *arena, const Schedule *schedule);

/* What a serial order must share with a schedule: the final writes, and what some reads see. */
typedef struct {
    const Schedule *schedule;
    ViewRule rule;
    const bool *live; /* if not NULL, only these reads matter */
} Equivalence;

static inline Equivalence view_equivalence(const Schedule *schedule, ViewRule rule) {
    return (Equivalence){schedule, rule, NULL};
}

/* Each write is a function of its own, so two writes of one transaction never count as the same. */
static inline Equivalence final_state_equivalence(Arena *arena, const Schedule *schedule) {
    return (Equivalence){schedule, VIEW_BY_OPERATION, find_live_operations(arena, schedule)};
}

/* Whether the read at this position, of a transaction that is kept, must see the same again. */
static inline bool read_matters(const Equivalence *equivalence, Index position) {
    return equivalence->live == NULL || equivalence->live[position];
}

#endif
