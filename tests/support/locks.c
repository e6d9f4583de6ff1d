/* The helpers of support/locks.h. */
#include "support/locks.h"

#include "schedule/builder.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

Decider *const two_phase_deciders[3] = {
    [TWO_PHASE_BASIC] = decide_two_phase_locking,
    [TWO_PHASE_STRICT] = decide_strict_two_phase_locking,
    [TWO_PHASE_RIGOROUS] = decide_rigorous_two_phase_locking,
};

Finding decide_locks(Arena *arena, Decider *decider, const Schedule *schedule, LockRule rule) {
    const Conventions conventions = {.locks = rule};
    return decider(&(Question){
        .arena = arena, .schedule = schedule, .conventions = &conventions, .wants_evidence = true});
}

const Schedule *with_item_tree(Arena *arena, const Schedule *schedule) {
    static const char *const tree[] = {"db/t/1", "db/t", "db/t/2", "db/u/1", "db"};
    assert_in_range(schedule->item_count, 0, COUNT_OF(tree));
    Schedule *renamed = NEW(arena, Schedule);
    *renamed = *schedule;
    renamed->items = tree;
    return renamed;
}

static void slip(Random *random, Operation *operations, Index *count) {
    Operation *chosen = &operations[random_below(random, *count)];
    Operation *other = &operations[random_below(random, *count)];
    const Operation before = *chosen;
    const uint32_t choice = random_below(random, 3);
    if (choice == 0 && takes_item(before.kind)) {
        chosen->kind = (uint8_t)(OP_LOCK_SHARED + random_below(random, 7));
    } else if (choice == 1) {
        memmove(chosen, chosen + 1, (size_t)(operations + --*count - chosen) * sizeof *chosen);
    } else {
        *chosen = *other;
        *other = before;
    }
}

const Schedule *random_locked_schedule(Arena *arena, Random *random) {
    const Schedule *plain = random_schedule(arena, random, (Shape){3, 5, 6});
    plain = random_below(random, 2) == 0 ? plain : with_item_tree(arena, plain);
    const Finding placed =
        decide_locks(arena, two_phase_deciders[random_below(random, 3)], plain, LOCKS_SHARED);
    if (placed.verdict == VERDICT_NO) {
        return NULL;
    }
    const Schedule *locked = placed.locks->locked;
    Index count = locked->operation_count;
    Operation *operations = NEW_ARRAY(arena, Operation, count);
    memcpy(operations, locked->operations, count * sizeof *operations);
    for (uint32_t slips = random_below(random, 4); slips > 0 && count > 1; slips--) {
        slip(random, operations, &count);
    }
    const Schedule *schedule = schedule_derive(arena, locked, operations, count);
    return schedule != NULL && schedule->has_locks ? schedule : NULL;
}

void assert_keeps_locking_rules(Arena *arena, const Schedule *schedule, TwoPhaseKind kind) {
    const Finding formed = decide_locks(arena, decide_locks_well_formed, schedule, LOCKS_SHARED);
    const bool is_ill_formed =
        formed.verdict == VERDICT_NO &&
        (formed.locks->fault != LOCK_FAULT_NEVER_RELEASED ||
         transaction_at(schedule, formed.locks->operation)->fate != FATE_OPEN);
    if (is_ill_formed ||
        decide_locks(arena, decide_locks_legal, schedule, LOCKS_SHARED).verdict == VERDICT_NO ||
        decide_locks(arena, two_phase_deciders[kind], schedule, LOCKS_SHARED).verdict ==
            VERDICT_NO) {
        fail_msg("breaks a rule of kind %d: %s", (int)kind, spell_schedule(arena, schedule));
    }
}
