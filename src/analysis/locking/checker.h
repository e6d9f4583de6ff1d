/* Checks the locks that a schedule shows. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_CHECKER_H
#define SCHEDCHECK_ANALYSIS_LOCKING_CHECKER_H

#include "analysis/locking/locking.h"
#include "analysis/locking/mode.h"

typedef enum {
    RULE_WELL_FORMED = 1,
    RULE_LEGAL = 2,
    RULE_TWO_PHASES = 4,
    RULE_KEEP_EXCLUSIVE = 8, /* until the transaction ends */
    RULE_KEEP_ALL = 16,
} LockCheck;

/* The first fault against any of `rules`, a set of LockCheck bits. */
LockEvidence check_locks(Arena *arena, const Schedule *schedule, unsigned rules);

static inline LockEvidence lock_fault(LockFault fault, Index operation, Index obstacle) {
    return (LockEvidence){
        .fault = fault, .operation = operation, .obstacle = obstacle, .until = NONE};
}

#endif
