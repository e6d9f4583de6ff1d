/* The rules for shown locks, checked by looking back over the schedule at every operation. */
#ifndef SCHEDCHECK_TESTS_ORACLE_LOCK_RULES_H
#define SCHEDCHECK_TESTS_ORACLE_LOCK_RULES_H

#include "schedule/schedule.h"

typedef struct {
    bool well_formed;
    bool legal;
    bool two_phase[3]; /* by TwoPhaseKind */
} LockVerdicts;

LockVerdicts oracle_lock_verdicts(const Schedule *schedule);

#endif
