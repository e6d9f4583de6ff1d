/* Whether two-phase locking could have produced a schedule, by trying every use of the locks. */
#ifndef SCHEDCHECK_TESTS_ORACLE_TWO_PHASE_H
#define SCHEDCHECK_TESTS_ORACLE_TWO_PHASE_H

#include "analysis/locking/mode.h"

/* For a schedule without locks or hierarchy, with transactions times items at most 9. */
bool oracle_locks_can_be_placed(Arena *arena, const Schedule *schedule, TwoPhaseKind kind,
                                LockRule rule);

#endif
