/* The properties that concern locks. They see aborted transactions too.
 *
 * A "no" sets `operations` and `locks`, and for LOCK_FAULT_CYCLE also `cycle` and `steps`. A "yes"
 * to a kind of two-phase locking sets `order`, the transactions that lock anything in the order of
 * their lock points, and `locks` if evidence is wanted. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_LOCKING_H
#define SCHEDCHECK_ANALYSIS_LOCKING_LOCKING_H

#include "analysis/question.h"

/* With locks in the schedule, whether they keep the rule; with none, whether some could. */
Decider decide_two_phase_locking;
Decider decide_strict_two_phase_locking;
Decider decide_rigorous_two_phase_locking;

/* Absent for a schedule without locks. */
Decider decide_locks_well_formed;
Decider decide_locks_legal;

/* What is wrong with the evidence's `operation`, and what its `obstacle` is then. */
typedef enum {
    LOCK_FAULT_NONE,

    LOCK_FAULT_UNCOVERED,      /* a read or write; the lock that is too weak, if there is one */
    LOCK_FAULT_NO_INTENTION,   /* a lock; the lock on its parent that is too weak, likewise */
    LOCK_FAULT_NOT_HELD,       /* an unlock */
    LOCK_FAULT_CHILD_HELD,     /* an unlock; a lock below it that is still held */
    LOCK_FAULT_NEVER_RELEASED, /* a lock of a transaction that never ends */
    LOCK_FAULT_INCOMPATIBLE,   /* a lock; another transaction's lock */
    LOCK_FAULT_AFTER_UNLOCK,   /* a lock; its transaction's first unlock */
    LOCK_FAULT_EARLY_UNLOCK,   /* an unlock before its transaction's end; the lock that it frees */

    /* Why no locks can be placed. */
    LOCK_FAULT_STILL_NEEDED, /* a read or write; another's, whose lock stays until `until` */
    LOCK_FAULT_CYCLE,        /* the transactions would pass their locks round in a circle */
    /* A read or write that cannot be locked until after `until`; another's, before which the
     * transaction `releaser` must unlock. That is the operation's own, or one that follows it. */
    LOCK_FAULT_NO_LOCK_POINT,
} LockFault;

struct LockEvidence {
    LockFault fault;
    Index operation; /* these three are positions, or NONE */
    Index obstacle;
    Index until;
    Index releaser;
    const char *item; /* the one at issue, which may lie above the operation's */

    /* For a "yes": the schedule itself, or one with locks placed; NULL past LIMIT_PLACEMENT. */
    const Schedule *locked;
    bool leaves_locks; /* a placement that ends with an open transaction still holding some */
    /* In `locked`, each transaction's last lock before its first unlock; ascending. */
    IndexArray lock_points;
    /* Whether the locks are legal and cover every access, so that `order` is an equivalent serial
     * one. Absent for a schedule that has its own locks and is past LIMIT_PLACEMENT. */
    Verdict serializes;
};

#endif
