/* When each transaction of a schedule without locks could take and release them, in two phases. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_LOCK_PLAN_H
#define SCHEDCHECK_ANALYSIS_LOCKING_LOCK_PLAN_H

#include "analysis/locking/lock_table.h"
#include "analysis/locking/locking.h"

/* What a transaction's reads and writes ask of one of its locks. */
typedef struct {
    Index until;  /* the position after which it may go; NONE if never */
    uint8_t mode; /* the LockMode that covers them all */
} LockNeed;

typedef struct {
    LockTable table;
    LockRule rule;
    const LockNeed *needs; /* by lock */

    /* If there is a plan. */
    IndexArray order;        /* the transactions that lock anything, by lock point */
    const Index *lock_point; /* by transaction: it has all its locks just before this position */

    /* If there is none. */
    LockEvidence obstacle;
    IndexArray cycle;
    PrecedenceArray steps;
} LockPlan;

LockPlan plan_locks(Arena *arena, const Schedule *schedule, TwoPhaseKind kind, LockRule rule);

/* The schedule with the locks and unlocks of a plan written in. The table is left as that
 * schedule leaves it. */
const Schedule *place_locks(Arena *arena, LockPlan *plan);

#endif
