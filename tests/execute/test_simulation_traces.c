/* What the schedulers do with requests whose outcome is known. */
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/simulations.h"
#include "support/test.h"

static const Simulation *run(Arena *arena, const char *requests, Scheduler scheduler) {
    return simulation_of(arena, schedule_of(arena, requests), scheduler);
}

static const char *executed(Arena *arena, const char *requests, Scheduler scheduler) {
    return spell_schedule(arena, run(arena, requests, scheduler)->executed);
}

/* "T1 T2, T3 T4" */
static const char *deadlocks(Arena *arena, const Simulation *simulation) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < simulation->deadlocks.count; i++) {
        put(&text, i > 0 ? ", " : "");
        put_transactions(&text, simulation->cast, simulation->deadlocks.at[i].cycle, " ");
    }
    return writer_string(&text);
}

static void lecture_traces(void **state) {
    static const Scheduler exclusive = {.locks = LOCKS_EXCLUSIVE};
    static const Scheduler rigorous = {.protocol = PROTOCOL_RIGOROUS_2PL};
    static const struct {
        const Scheduler *scheduler;
        const char *requests;
        const char *accesses;
        const char *deadlocks;
    } cases[] = {
        {&exclusive, "R1(A) R2(A) W1(B) W2(B) R1(B) W2(C) W1(D)",
         "R1(A) W1(B) R1(B) W1(D) R2(A) W2(B) W2(C) ", ""},
        {&exclusive, "R1(A) R2(A) R3(B) W1(A) R2(C) R2(B) W2(B) W1(C)",
         "R1(A) R3(B) W1(A) W1(C) R2(A) R2(C) R2(B) W2(B) ", ""},
        {&exclusive, "R1(A) W2(C) W1(B) R3(C) R2(B) W3(A)", "R1(A) W2(C) W1(B) R2(B) R3(C) W3(A) ",
         ""},
        {&exclusive, "W3(A) R1(A) W1(B) R2(B) W2(C) R3(C) R2(A)", "W3(A) R2(B) W2(C) ", "T2 T3"},
        {&exclusive, "R1(A) R2(A) R1(B) R2(B) R3(B) W1(A) W2(B)",
         "R1(A) R1(B) W1(A) R2(A) R2(B) W2(B) R3(B) ", ""},
        {&rigorous, "R1(p) R2(p) W1(p) W2(p) C1 C2", "R1(p) R2(p) ", "T1 T2"},
        {&rigorous, "W2(p) R1(p) A2 C1", "W2(p) R1(p) ", ""},
        {&rigorous, "R1(acc1) R1(acc2) R2(acc3) W2(acc3) R2(acc1) W2(acc1) C2 R1(acc3) C1",
         "R1(acc1) R1(acc2) R2(acc3) W2(acc3) R2(acc1) ", "T1 T2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Simulation *simulation = run(*state, cases[i].requests, *cases[i].scheduler);
        assert_string_equal(executed_accesses(*state, simulation), cases[i].accesses);
        assert_string_equal(deadlocks(*state, simulation), cases[i].deadlocks);
    }
    assert_string_equal(executed(*state, "W2(p) R1(p) A2 C1", rigorous),
                        "XL2(p) W2(p) A2 U2(p) SL1(p) R1(p) C1 U1(p)");
}

static void tells_the_deadlocked_from_those_behind_them(void **state) {
    const Simulation *simulation = run(*state, "W3(A) R1(A) W1(B) R2(B) W2(C) R3(C) R2(A) R4(D)",
                                       (Scheduler){.locks = LOCKS_EXCLUSIVE});
    assert_int_equal(simulation->stuck.count, 3);
    assert_false(simulation->stuck.at[0].is_deadlocked);
    assert_true(simulation->stuck.at[1].is_deadlocked && simulation->stuck.at[2].is_deadlocked);
    assert_contains(spell_schedule(*state, simulation->executed), "R4(D) U4(D) C4");
    assert_string_equal(
        deadlocks(*state, run(*state, "R1(A) R2(A) R3(A) W1(A) W2(A) W3(A)", (Scheduler){0})),
        "T1 T2, T1 T3");
}

static void counts_overtaking_which_fifo_prevents(void **state) {
    const char *lecture = "R1(A) R2(A) R1(B) R2(B) R3(B) W1(A) W2(B)";
    assert_int_equal(
        run(*state, lecture, (Scheduler){.locks = LOCKS_EXCLUSIVE})->careers[2].overtaken, 1);
    const char *readers = "R1(A) W2(A) R3(A) C1 R4(A) C3 C4 C2";
    Scheduler scheduler = {.protocol = PROTOCOL_RIGOROUS_2PL};
    assert_int_equal(run(*state, readers, scheduler)->careers[1].overtaken, 2);
    scheduler.queue = QUEUE_FIFO;
    assert_string_equal(executed_accesses(*state, run(*state, readers, scheduler)),
                        "R1(A) W2(A) R3(A) R4(A) ");
}

static void each_protocol_releases_at_its_own_time(void **state) {
    static const char *const expected[] = {
        [PROTOCOL_2PL] = "SL1(A) R1(A) XL1(B) W1(B) U1(A) U1(B) C1",
        [PROTOCOL_STRICT_2PL] = "SL1(A) R1(A) XL1(B) W1(B) U1(A) C1 U1(B)",
        [PROTOCOL_RIGOROUS_2PL] = "SL1(A) R1(A) XL1(B) W1(B) C1 U1(A) U1(B)",
        [PROTOCOL_CONSERVATIVE_2PL] = "SL1(A) XL1(B) R1(A) W1(B) U1(A) U1(B) C1",
        [PROTOCOL_TIMESTAMP] = "R1(A) W1(B) C1",
    };
    for (Protocol protocol = PROTOCOL_2PL; protocol <= PROTOCOL_TIMESTAMP; protocol++) {
        assert_string_equal(executed(*state, "R1(A) W1(B)", (Scheduler){.protocol = protocol}),
                            expected[protocol]);
    }
}

typedef struct {
    Scheduler scheduler;
    const char *requests;
    const char *executed;
} Trace;

static void check_traces(Arena *arena, const Trace *traces, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(executed(arena, traces[i].requests, traces[i].scheduler),
                            traces[i].executed);
    }
}

static void each_policy_picks_its_victim(void **state) {
    static const char crossing[] = "W1(A) W2(B) W1(B) W2(A)";
    static const Trace traces[] = {
        {{.deadlock = DEADLOCK_ABORT_YOUNGEST},
         "W1(A) W2(B) W2(A) W1(B) C2",
         "XL1(A) W1(A) XL2(B) W2(B) A2 U2(B) XL1(B) W1(B) U1(A) U1(B) C1"},
        {{.deadlock = DEADLOCK_WAIT_DIE}, "W1(A) W2(A) R1(A)", "XL1(A) W1(A) A2 R1(A) U1(A) C1"},
        {{.deadlock = DEADLOCK_WOUND_WAIT},
         "W2(A) W1(A) R2(A)",
         "XL2(A) W2(A) A2 U2(A) XL1(A) W1(A) U1(A) C1"},
        {{.deadlock = DEADLOCK_TIMEOUT, .timeout = 9},
         crossing,
         "XL1(A) W1(A) XL2(B) W2(B) A1 U1(A) XL2(A) W2(A) U2(B) U2(A) C2"},
        {{.deadlock = DEADLOCK_TIMEOUT, .timeout = 2},
         "W1(A) W2(A) R1(A) R1(A) R1(A)",
         "XL1(A) W1(A) R1(A) R1(A) A2 R1(A) U1(A) C1"},
        {{.deadlock = DEADLOCK_WAIT_DIE, .restarts = true},
         crossing,
         "XL1(A) W1(A) XL2(B) W2(B) A2 U2(B) XL1(B) W1(B) U1(A) U1(B) C1 "
         "XL3(B) W3(B) XL3(A) W3(A) U3(B) U3(A) C3"},
    };
    check_traces(*state, traces, COUNT_OF(traces));
}

/* T2 waits for an older reader, and then a younger one joins it. */
static void ages_are_compared_again_when_a_lock_changes_hands(void **state) {
    const Simulation *simulation = run(*state, "R1(A) W2(B) W2(A) R3(A) R3(B) R1(A)",
                                       (Scheduler){.deadlock = DEADLOCK_WOUND_WAIT});
    assert_int_equal(simulation->stuck.count, 0);
    assert_contains(spell_schedule(*state, simulation->executed), "R3(A) A3");
}

static void a_restart_keeps_its_age_only_where_age_prevents_deadlock(void **state) {
    const char *requests = "W1(A) W3(C) W2(B) W2(A) W1(B) W2(C) R3(C)";
    Scheduler scheduler = {.deadlock = DEADLOCK_WOUND_WAIT, .restarts = true};
    const Simulation *simulation = run(*state, requests, scheduler);
    assert_int_equal(simulation->careers[3].stamp, 2);
    assert_contains(spell_schedule(*state, simulation->executed), "W4(A) A3");
    scheduler.deadlock = DEADLOCK_ABORT_YOUNGEST;
    assert_int_equal(run(*state, requests, scheduler)->careers[3].stamp, 4);
}

static void timestamps_refuse_what_comes_too_late(void **state) {
    static const Trace traces[] = {
        {{.protocol = PROTOCOL_TIMESTAMP}, "R2(A) R1(A) W1(A) C1", "R2(A) C2 R1(A) A1"},
        {{.protocol = PROTOCOL_TIMESTAMP}, "W2(A) R1(A)", "W2(A) C2 A1"},
        {{.protocol = PROTOCOL_TIMESTAMP}, "R1(A) W2(A) W1(A)", "R1(A) W2(A) C2 A1"},
        {{.protocol = PROTOCOL_THOMAS}, "R1(A) W2(A) W1(A)", "R1(A) W2(A) C2 C1"},
        {{.protocol = PROTOCOL_THOMAS}, "W2(A) A2 W1(A)", "W2(A) A2 W1(A) C1"},
        {{.protocol = PROTOCOL_THOMAS}, "L1(A) W1(A) U1(A)", "W1(A) C1"},
        {{.protocol = PROTOCOL_TIMESTAMP, .restarts = true},
         "W4294967295(A) R0(A)",
         "W4294967295(A) C4294967295 A0 R1(A) C1"},
    };
    check_traces(*state, traces, COUNT_OF(traces));
}

static void an_abort_takes_its_readers_with_it(void **state) {
    const Simulation *simulation =
        run(*state, "W1(A) R2(A) W2(B) R3(B) R4(A) C4 A1 C2 C3", (Scheduler){0});
    static const EventKind kinds[] = {EVENT_ABORT_ASKED, EVENT_ABORT_CASCADED, EVENT_UNRECOVERABLE,
                                      EVENT_ABORT_CASCADED};
    assert_int_equal(simulation->rollbacks.count, COUNT_OF(kinds));
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        assert_int_equal(simulation->rollbacks.at[i].kind, kinds[i]);
    }
    assert_contains(spell_schedule(*state, simulation->executed), "C4 A1 A2 A3");
}

static void a_deadlock_that_a_cascade_ends_is_still_reported(void **state) {
    const Simulation *simulation = run(*state, "W1(A) R2(A) R3(A) W2(A) W3(A) A1", (Scheduler){0});
    assert_string_equal(deadlocks(*state, simulation), "T2 T3");
    assert_int_equal(simulation->stuck.count, 0);
}

static void intention_locks_are_taken_on_the_way_down(void **state) {
    static const Trace traces[] = {
        {{0},
         "R1(db/t/1) W1(db/t/2)",
         "ISL1(db) ISL1(db/t) SL1(db/t/1) R1(db/t/1) IXL1(db) IXL1(db/t) XL1(db/t/2) W1(db/t/2) "
         "U1(db/t/2) U1(db/t/1) U1(db/t) U1(db) C1"},
        {{0},
         "R1(t) W2(t/b) R1(t/a) W1(t/a)",
         "SL1(t) R1(t) R1(t/a) SIXL1(t) XL1(t/a) W1(t/a) U1(t/a) U1(t) C1 "
         "IXL2(t) XL2(t/b) W2(t/b) U2(t/b) U2(t) C2"},
    };
    check_traces(*state, traces, COUNT_OF(traces));
}

static void locks_in_the_input_are_the_requests(void **state) {
    static const Trace traces[] = {
        {{0},
         "L1(A) L2(A) R2(A) U1(A) L1(B) U2(A)",
         "L1(A) U1(A) L2(A) R2(A) L1(B) C1 U1(B) U2(A) C2"},
        {{0}, "SL1(A) W1(A) U1(B) SL1(A) C1 U1(A)", "SL1(A) XL1(A) W1(A) C1 U1(A)"},
        {{0}, "SL1(t/r) U1(t) C1", "ISL1(t) SL1(t/r) C1 U1(t/r) U1(t)"},
        {{.protocol = PROTOCOL_STRICT_2PL},
         "SL1(A) XL1(B) U1(A) U1(B)",
         "SL1(A) XL1(B) U1(A) C1 U1(B)"},
        {{.protocol = PROTOCOL_STRICT_2PL}, "SL1(A) U1(A) SL1(B)", "SL1(A) SL1(B) C1 U1(A) U1(B)"},
    };
    check_traces(*state, traces, COUNT_OF(traces));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(lecture_traces),
        TEST(tells_the_deadlocked_from_those_behind_them),
        TEST(counts_overtaking_which_fifo_prevents),
        TEST(each_protocol_releases_at_its_own_time),
        TEST(each_policy_picks_its_victim),
        TEST(ages_are_compared_again_when_a_lock_changes_hands),
        TEST(a_restart_keeps_its_age_only_where_age_prevents_deadlock),
        TEST(timestamps_refuse_what_comes_too_late),
        TEST(an_abort_takes_its_readers_with_it),
        TEST(a_deadlock_that_a_cascade_ends_is_still_reported),
        TEST(intention_locks_are_taken_on_the_way_down),
        TEST(locks_in_the_input_are_the_requests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
