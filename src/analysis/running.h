/* Answers "did another transaction that is still running make one of these accesses?" in constant
 * time and space. It is enough to remember the two transactions that end last: if the one that
 * ends last is the asker, the other is the best witness. */
#ifndef SCHEDCHECK_ANALYSIS_RUNNING_H
#define SCHEDCHECK_ANALYSIS_RUNNING_H

#include "schedule/schedule.h"

/* Positions of accesses by two different transactions, or NONE. */
typedef struct {
    Index ends_last;
    Index runner_up;
} Witnesses;

static inline Witnesses *new_witnesses(Arena *arena, size_t count) {
    return memset(NEW_ARRAY(arena, Witnesses, count), 0xFF, count * sizeof(Witnesses));
}

static inline void witnesses_add(Witnesses *witnesses, const Schedule *schedule, Index position) {
    const Transaction *own = transaction_at(schedule, position);
    if (witnesses->ends_last == NONE || transaction_at(schedule, witnesses->ends_last) == own) {
        witnesses->ends_last = position;
    } else if (own->end >= transaction_at(schedule, witnesses->ends_last)->end) {
        *witnesses = (Witnesses){position, witnesses->ends_last};
    } else if (witnesses->runner_up == NONE ||
               own->end >= transaction_at(schedule, witnesses->runner_up)->end) {
        witnesses->runner_up = position;
    }
}

/* An access by a transaction that is running at `position` and is not the one there; or NONE. */
static inline Index running_rival(Witnesses witnesses, const Schedule *schedule, Index position) {
    Index rival = witnesses.ends_last;
    if (rival != NONE && transaction_at(schedule, rival) == transaction_at(schedule, position)) {
        rival = witnesses.runner_up;
    }
    return rival != NONE && transaction_at(schedule, rival)->end > position ? rival : NONE;
}

#endif
