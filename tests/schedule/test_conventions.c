/* What each convention makes of a schedule. */
#include "schedule/conventions.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

static const Schedule *under(Arena *arena, Conventions conventions) {
    return conventions_apply(
        arena, schedule_of(arena, "W7(A) R2(A) L7(B) W4000000000(A) A4000000000 U7(B) R0(A) C0"),
        &conventions);
}

static const char *kept(Arena *arena, Conventions conventions) {
    const Schedule *schedule = under(arena, conventions);
    return spell_order(arena, schedule,
                       without_dropped(schedule, (IndexArray){(Index[]){0, 1, 2, 3}, 4, 4}));
}

static void transactions_are_dropped_by_fate(void **state) {
    assert_string_equal(kept(*state, (Conventions){0}), "T0 T2 T7");
    assert_string_equal(kept(*state, (Conventions){.aborted = ABORTED_KEEP}),
                        "T0 T2 T7 T4000000000");
    assert_string_equal(kept(*state, (Conventions){.unfinished = UNFINISHED_DROP}), "T0");
}

static void commits_are_implied_early_or_late(void **state) {
    assert_string_equal(
        spell_schedule(*state, under(*state, (Conventions){.unfinished = UNFINISHED_COMMIT_EARLY})),
        "W7(A) R2(A) C2 L7(B) C7 W4000000000(A) A4000000000 U7(B) R0(A) C0");
    assert_string_equal(
        spell_schedule(*state, under(*state, (Conventions){.unfinished = UNFINISHED_COMMIT_LATE})),
        "W7(A) R2(A) L7(B) W4000000000(A) A4000000000 U7(B) R0(A) C0 C2 C7");
}

static void timestamps_follow_their_rule(void **state) {
    const Schedule *schedule = schedule_of(*state, "R5(A) R3(A)");
    Index unlisted = 0;
    Conventions conventions = {0};
    assert_memory_equal(conventions_timestamps(*state, schedule, &conventions, &unlisted),
                        ((uint64_t[]){3, 5}), 2 * sizeof(uint64_t));
    conventions.timestamps = TIMESTAMPS_BY_START;
    assert_memory_equal(conventions_timestamps(*state, schedule, &conventions, &unlisted),
                        ((uint64_t[]){2, 1}), 2 * sizeof(uint64_t));
    conventions.timestamps = TIMESTAMPS_LISTED;
    PUSH(*state, &conventions.listed, (Timestamp){3, 20});
    assert_null(conventions_timestamps(*state, schedule, &conventions, &unlisted));
    assert_int_equal(unlisted, 1);
    PUSH(*state, &conventions.listed, (Timestamp){5, 15});
    assert_memory_equal(conventions_timestamps(*state, schedule, &conventions, &unlisted),
                        ((uint64_t[]){20, 15}), 2 * sizeof(uint64_t));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(transactions_are_dropped_by_fate),
        TEST(commits_are_implied_early_or_late),
        TEST(timestamps_follow_their_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
