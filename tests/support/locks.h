/* What the suites about locks share. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_LOCKS_H
#define SCHEDCHECK_TESTS_SUPPORT_LOCKS_H

#include "analysis/locking/locking.h"
#include "analysis/locking/mode.h"
#include "base/random.h"

/* The decider of each TwoPhaseKind. */
extern Decider *const two_phase_deciders[3];

/* Asks, with evidence, under the default conventions but for `rule`. */
Finding decide_locks(Arena *arena, Decider *decider, const Schedule *schedule, LockRule rule);

/* The same operations on up to five items that form a tree. */
const Schedule *with_item_tree(Arena *arena, const Schedule *schedule);

/* Random operations with locks, often sound and often off by one slip. May be NULL. */
const Schedule *random_locked_schedule(Arena *arena, Random *random);

/* Fails unless the locks are legal, well-formed and of this kind. Only a transaction that is still
 * open may keep a lock. */
void assert_keeps_locking_rules(Arena *arena, const Schedule *schedule, TwoPhaseKind kind);

#endif
