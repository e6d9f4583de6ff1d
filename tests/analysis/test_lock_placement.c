/* Placing locks in a schedule that has none. */
#include "base/limits.h"
#include "oracle/two_phase.h"
#include "report/locking/wording.h"
#include "schedule/builder.h"
#include "schedule/spelling.h"
#include "support/locks.h"
#include "support/schedules.h"
#include "support/test.h"

/* The placement, or why there is none. */
static const char *outcome(Arena *arena, const char *text, TwoPhaseKind kind, LockRule rule) {
    const Schedule *schedule = schedule_of(arena, text);
    const Finding finding = decide_locks(arena, two_phase_deciders[kind], schedule, rule);
    return finding.verdict == VERDICT_YES ? spell_schedule(arena, finding.locks->locked)
                                          : describe_lock_finding(arena, schedule, &finding);
}

static void places_locks_or_says_why_not(void **state) {
    static const struct {
        const char *schedule;
        TwoPhaseKind kind;
        const char *outcome;
    } cases[] = {
        {"R1(A) W1(A) C1", TWO_PHASE_BASIC, "SL1(A) R1(A) XL1(A) W1(A) U1(A) C1"},
        {"R1(A) W2(A) R1(B)", TWO_PHASE_BASIC,
         "SL1(A) R1(A) SL1(B) U1(A) XL2(A) W2(A) U2(A) R1(B) U1(B)"},
        {"W1(A) R1(B) C1", TWO_PHASE_STRICT, "XL1(A) W1(A) SL1(B) R1(B) U1(B) C1 U1(A)"},
        {"W1(A) R1(B) C1", TWO_PHASE_RIGOROUS, "XL1(A) W1(A) SL1(B) R1(B) C1 U1(A) U1(B)"},
        {"W1(A)", TWO_PHASE_STRICT, "XL1(A) W1(A)"},
        {"R1(t) W1(t/r) C1", TWO_PHASE_RIGOROUS,
         "SL1(t) R1(t) SIXL1(t) XL1(t/r) W1(t/r) C1 U1(t/r) U1(t)"},
        {"W1(A) R2(A) R1(A)", TWO_PHASE_BASIC,
         "R2(A) needs A, which T1 locks for W1(A) and must keep until R1(A)"},
        {"W1(A) R2(A) C1", TWO_PHASE_STRICT,
         "R2(A) needs A, which T1 locks for W1(A) and must keep until C1"},
        {"R1(A) W2(A)", TWO_PHASE_RIGOROUS,
         "W2(A) needs A, which T1 locks for R1(A) and must keep until it ends"},
        {"R1(t) W2(t/r) R1(t)", TWO_PHASE_BASIC,
         "W2(t/r) needs t, which T1 locks for R1(t) and must keep until R1(t)"},
        {"R1(A) R2(B) W2(A) W1(B)", TWO_PHASE_BASIC,
         "locks would pass round T1 -> T2 -> T1: R1(A) before W2(A), R2(B) before W1(B)"},
        {"W1(A) R2(A) R3(B) W1(B)", TWO_PHASE_BASIC,
         "T1 must unlock A before R2(A), but cannot lock for W1(B) until after R3(B)"},
        {"W2(A) W1(C) R3(A) R4(B) W1(B) R2(C)", TWO_PHASE_BASIC,
         "T2 must unlock A before R3(A), but it follows T1, which cannot lock for W1(B) until "
         "after R4(B)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(outcome(*state, cases[i].schedule, cases[i].kind, LOCKS_SHARED),
                            cases[i].outcome);
    }
}

static void exclusive_locks_make_readers_clash(void **state) {
    const char *readers = "R1(A) R2(A) R1(A)";
    assert_contains(outcome(*state, readers, TWO_PHASE_BASIC, LOCKS_SHARED), "SL2(A) R2(A)");
    assert_contains(outcome(*state, readers, TWO_PHASE_BASIC, LOCKS_EXCLUSIVE), "must keep");
}

static void assert_placement_fits(Arena *arena, const Schedule *schedule, const Finding *finding,
                                  TwoPhaseKind kind) {
    const Schedule *locked = finding->locks->locked;
    assert_keeps_locking_rules(arena, locked, kind);
    Index kept = 0;
    for (Index position = 0; position < locked->operation_count; position++) {
        const Operation operation = locked->operations[position];
        if (!is_lock(operation.kind) && operation.kind != OP_UNLOCK) {
            assert_string_equal(spell_operation(arena, locked, position),
                                spell_operation(arena, schedule, kept++));
        }
    }
    assert_int_equal(kept, schedule->operation_count);
    const Finding checked = decide_locks(arena, two_phase_deciders[kind], locked, LOCKS_SHARED);
    assert_string_equal(spell_order(arena, locked, checked.order),
                        spell_order(arena, schedule, finding->order));
}

static bool place_and_check(Arena *arena, const Schedule *schedule, TwoPhaseKind kind,
                            LockRule rule) {
    const Finding finding = decide_locks(arena, two_phase_deciders[kind], schedule, rule);
    if (finding.verdict == VERDICT_YES) {
        assert_placement_fits(arena, schedule, &finding, kind);
    } else {
        assert_in_range(finding.operations.count, larger(2, 2 * finding.cycle.count),
                        larger(3, 2 * finding.cycle.count));
        assert_lacks(describe_lock_finding(arena, schedule, &finding), "null");
    }
    return finding.verdict == VERDICT_YES;
}

static void compare_with_oracle(Arena *arena, const Schedule *schedule, TwoPhaseKind kind,
                                LockRule rule) {
    if (place_and_check(arena, schedule, kind, rule) !=
        oracle_locks_can_be_placed(arena, schedule, kind, rule)) {
        fail_msg("kind %d, rule %d: %s", (int)kind, (int)rule, spell_schedule(arena, schedule));
    }
}

static void agrees_with_brute_force(void **state) {
    Random random = {6};
    for (unsigned round = 0; round < 6000; round++) {
        const Shape shape = round % 8 == 0 ? (Shape){3, 3, 7} : (Shape){4, 2, 7};
        const Schedule *schedule = random_schedule(*state, &random, shape);
        compare_with_oracle(*state, schedule, (TwoPhaseKind)(round % 3),
                            round % 5 == 0 ? LOCKS_EXCLUSIVE : LOCKS_SHARED);
        arena_reset(*state);
    }
}

/* Random schedules seldom fail for want of a lock point, so these are all that come near. */
static void agrees_on_every_arrangement_of_a_tight_schedule(void **state) {
    const Schedule *model = schedule_of(*state, "W1(A) R2(A) R3(B) W1(B) W2(B) R3(A)");
    for (unsigned code = 0; code < 720; code++) {
        Operation operations[6];
        for (unsigned i = 0, digits = code; i < COUNT_OF(operations); digits /= ++i) {
            operations[i] = model->operations[i];
            operations[i] = operations[digits % (i + 1)];
            operations[digits % (i + 1)] = model->operations[i];
        }
        for (size_t count = 4; count <= COUNT_OF(operations); count++) {
            compare_with_oracle(*state, schedule_derive(*state, model, operations, count),
                                TWO_PHASE_BASIC, LOCKS_SHARED);
        }
    }
}

static void larger_placements_pass_the_checker(void **state) {
    Random random = {7};
    unsigned placed = 0;
    for (unsigned round = 0; round < 30000; round++) {
        const Schedule *schedule = random_schedule(*state, &random, (Shape){6, 5, 12});
        placed += place_and_check(*state, round % 2 ? with_item_tree(*state, schedule) : schedule,
                                  (TwoPhaseKind)(round % 3),
                                  round % 5 == 0 ? LOCKS_EXCLUSIVE : LOCKS_SHARED);
        arena_reset(*state);
    }
    assert_in_range(placed, 5000, 25000);
}

static void a_long_cycle_is_found_and_clipped(void **state) {
    enum { LENGTH = 50000 };
    Builder builder = {.arena = *state};
    for (unsigned i = 0; i < 2 * LENGTH; i++) {
        const char *item = format_string(*state, "x%u", (i + i / LENGTH) % LENGTH);
        builder_add(&builder, i < LENGTH ? OP_READ : OP_WRITE, i % LENGTH, span_of(item));
    }
    const Schedule *ring = builder_finish(&builder);
    const Finding finding = decide_locks(*state, decide_two_phase_locking, ring, LOCKS_SHARED);
    assert_int_equal(finding.cycle.count, LENGTH);
    assert_contains(describe_lock_finding(*state, ring, &finding), "...");
}

/* Past the limit on placements, a rigorous schedule is accepted without a plan. */
static void a_long_schedule_gets_the_verdicts_of_a_short_one(void **state) {
    static const char *const starts[] = {
        "W1(A) R2(B) C1 R2(A) C2", "R1(A) W2(A) C1 C2",   "W1(A) R2(A) C1 C2",
        "R1(A) R2(A) R1(A) C1 C2", "W1(t) R2(t/r) W1(t)",
    };
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Writer text = writer_to_string(*state);
        put(&text, starts[i]);
        for (unsigned padding = 0; padding < LIMIT_PLACEMENT; padding++) {
            put(&text, " R9(Z)");
        }
        const Schedule *padded = schedule_of(*state, writer_string(&text));
        const Schedule *plain = schedule_of(*state, format_string(*state, "%s R9(Z)", starts[i]));
        for (unsigned choice = 0; choice < 6; choice++) {
            Decider *decider = two_phase_deciders[choice % 3];
            const LockRule rule = choice < 3 ? LOCKS_SHARED : LOCKS_EXCLUSIVE;
            const Finding expected = decide_locks(*state, decider, plain, rule);
            const Finding finding = decide_locks(*state, decider, padded, rule);
            assert_int_equal(finding.verdict, expected.verdict);
            assert_int_equal(finding.order.count, expected.order.count);
        }
        arena_reset(*state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(places_locks_or_says_why_not),
        TEST(exclusive_locks_make_readers_clash),
        TEST(agrees_with_brute_force),
        TEST(agrees_on_every_arrangement_of_a_tight_schedule),
        TEST(larger_placements_pass_the_checker),
        TEST(a_long_cycle_is_found_and_clipped),
        TEST(a_long_schedule_gets_the_verdicts_of_a_short_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
