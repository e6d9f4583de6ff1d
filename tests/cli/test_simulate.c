/* schedcheck simulate, as its users see it. */
#include "base/writer.h"
#include "support/command.h"
#include "support/test.h"

static const char deadlocking[] = "W3(A) R1(A) W1(B) R2(B) W2(C) R3(C) R2(A)";

static void draws_a_column_for_each_transaction(void **state) {
    const Result result = RUN(*state, "simulate", "--protocol", "strict-2pl", "W1(A) R2(A) C2 A1");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "Step  T1      T2        What happens\n"
                                "1     XL1(A)            granted\n"
                                "      W1(A)\n"
                                "2             [SL2(A)]  waits for T1, which holds XL1(A)\n"
                                "3             [C2]      queued while T2 waits\n"
                                "4     A1                aborts as asked\n"
                                "      U1(A)             released at the abort\n");
    assert_contains(result.out, "Executed schedule\nXL1(A) W1(A) A1 U1(A) SL2(A) R2(A) U2(A) C2\n");
    assert_contains(result.out, "Strict 2PL             yes");
}

static void tells_who_is_deadlocked(void **state) {
    const Result result = RUN(*state, "simulate", deadlocking);
    assert_contains(result.out, "deadlock: T2 -> T3 -> T2");
    assert_contains(result.out, "T1 only waits behind a deadlock");
    assert_contains(result.out, "T3 is deadlocked: SL3(C) waits for T2, which holds XL2(C)");
}

static void a_crowd_behind_a_deadlock_does_not_hide_its_members(void **state) {
    const char *requests = "W20(A) W21(B) R1(A) R2(A) R3(A) R4(A) R5(A) R6(A) R7(A) R8(A) R9(A) "
                           "R10(A) R11(A) W20(B) W21(A)";
    assert_contains(RUN(*state, "simulate", requests).out, "T21 is deadlocked");
}

static void keeps_the_spelling_of_plain_locks(void **state) {
    const char *requests = "L1(A) L2(B) L1(B) L2(A)";
    const char *out = RUN(*state, "simulate", requests).out;
    assert_contains(out, "T1 is deadlocked: L1(B) waits for T2, which holds L2(B)");
    assert_lacks(out, "XL");
    assert_lacks(RUN(*state, "simulate", "--deadlock", "wait-die", requests).out, "XL");
}

static void reports_rollbacks_and_overtaking(void **state) {
    assert_contains(RUN(*state, "simulate", "--restart", "W1(A) R2(A) A1 C2").out,
                    "T2 rolls back with T1, from which it read A; it restarts as T3");
    assert_contains(RUN(*state, "simulate", "W1(A) R2(A) C2 A1").out,
                    "T2 read A from the aborted T1, but has committed");
    const char *readers = "R1(A) W2(A) R3(A) R4(A) R1(A)";
    assert_contains(RUN(*state, "simulate", readers).out, "T2 was overtaken by 2 later requests");
    assert_contains(RUN(*state, "simulate", "--queue", "fifo", readers).out,
                    "waits for T2, which asked first for XL2(A)");
}

static void missing_commits_can_wait_for_the_end(void **state) {
    assert_contains(RUN(*state, "simulate", "W1(A) R2(A) A1").out, "--unfinished commit-late");
    assert_lacks(RUN(*state, "simulate", "W1(A) R2(A) C2 A1").out, "--unfinished commit-late");
    assert_contains(RUN(*state, "simulate", "--unfinished=commit-late", "W1(A) R2(A) A1").out,
                    "T2 rolls back with T1");
    const char *out = RUN(*state, "simulate", "--unfinished=commit-late", "--protocol=strict-2pl",
                          "--json", "W1(A) R2(A) W3(B)")
                          .out;
    assert_contains(out, "\"schedule\": \"W1(A) R2(A) W3(B)\", \"executed\": \"XL1(A) W1(A) XL3(B) "
                         "W3(B) C1 U1(A) SL2(A) R2(A) U2(A) C2 C3 U3(B)\"");
}

static void the_deadlocked_are_never_taken_to_commit(void **state) {
    assert_contains(RUN(*state, "simulate", "--unfinished=commit-early", deadlocking).out,
                    "may still commit or abort");
}

static void numbers_the_schedules_that_have_no_name(void **state) {
    const char *out = RUN(*state, "simulate", "W1(A)", "R1(B)").out;
    assert_contains(out, "Schedule 1\nW1(A)\n");
    assert_contains(out, "Schedule 2\nR1(B)\n");
}

static void shows_the_stamps_of_items(void **state) {
    const Result result = RUN(*state, "simulate", "--protocol", "timestamp", "--timestamps",
                              "T1=20,T2=15", "R1(A) W2(A)");
    assert_contains(result.out, "A: 20");
    assert_contains(result.out, "T2 is too late for W2(A): the younger T1 read A (15 < 20)");
    const Result unlisted = RUN(*state, "simulate", "--timestamps", "T1=20", "R1(A) W2(A)");
    assert_int_equal(unlisted.status, 2);
    assert_contains(unlisted.err, "T2");
}

static void writes_json(void **state) {
    const char *out = RUN(*state, "simulate", "--json", "--deadlock", "abort-youngest", "--restart",
                          "R1(A) R2(A) W1(A) W2(A)")
                          .out;
    assert_contains(out, "\"executed\": \"SL1(A) R1(A) SL2(A) R2(A) A2 U2(A) XL1(A) W1(A) U1(A) C1 "
                         "SL3(A) R3(A) XL3(A) W3(A) U3(A) C3\"");
    assert_contains(out, "\"deadlocks\": [[\"T1\", \"T2\"]], \"aborted\": [\"T2\"]");
    assert_contains(out, "\"restarts\": {\"T2\": \"T3\"}");
    assert_contains(out, "{\"step\": 3, \"kind\": \"wait\", \"transaction\": \"T1\"");
    assert_contains(RUN(*state, "simulate", "--json", deadlocking).out,
                    "\"waits_for\": [\"T3\"], \"deadlocked\": false");
}

static void a_bad_schedule_costs_only_itself(void **state) {
    const Result result = RUN_ON(*state, "S1: R1(A\nS2: W1(B)\n", "simulate", "--json");
    assert_int_equal(result.status, 2);
    assert_contains(result.out, "\"error\"");
    assert_contains(result.out, "XL1(B) W1(B) U1(B) C1");
}

static void draws_the_wait_for_graph(void **state) {
    const char *dot = RUN(*state, "simulate", "--format", "dot", deadlocking).out;
    assert_contains(dot, "The waits that never end.");
    assert_contains(dot, "T1");
    assert_contains(RUN(*state, "simulate", "--format", "dot", "W1(A) W2(A) R1(A)").out, "dashed");
    assert_contains(RUN(*state, "simulate", "--format", "html", deadlocking).out, "<svg");
    assert_int_equal(RUN(*state, "simulate", "--format", "svg", "R1(A)", "R1(B)").status, 2);
}

static void refuses_a_policy_that_it_does_not_know(void **state) {
    assert_contains(RUN(*state, "simulate", "--deadlock", "wait-dye", "R1(A)").err, "wait-die");
    const Result result = RUN(*state, "simulate", "--deadlock", "timeout", "R1(A)");
    assert_int_equal(result.status, 2);
    assert_contains(result.err, "timeout=5");
    assert_contains(
        RUN(*state, "simulate", "--protocol", "thomas", "--deadlock", "timeout=2", "R1(A)").err,
        "no effect");
}

static void clips_a_long_run_and_says_so(void **state) {
    Writer input = writer_to_string(*state);
    for (unsigned i = 0; i < 120000; i++) {
        put_format(&input, "%c%u(A) ", i < 60000 ? 'R' : 'W', i % 60000);
    }
    const char *requests = writer_string(&input);
    const char *text = RUN_ON(*state, requests, "simulate").out;
    assert_in_range(strlen(text), 1000, 10000);
    assert_contains(text, "Step  Operation");
    assert_contains(text, "more events");
    assert_contains(text, "and others");
    assert_contains(RUN_ON(*state, requests, "simulate", "--json").out, "\"truncated\": true}\n");
    assert_contains(RUN_ON(*state, requests, "simulate", "--format", "svg").out, "Only a part");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(draws_a_column_for_each_transaction),
        TEST(tells_who_is_deadlocked),
        TEST(a_crowd_behind_a_deadlock_does_not_hide_its_members),
        TEST(keeps_the_spelling_of_plain_locks),
        TEST(reports_rollbacks_and_overtaking),
        TEST(missing_commits_can_wait_for_the_end),
        TEST(the_deadlocked_are_never_taken_to_commit),
        TEST(numbers_the_schedules_that_have_no_name),
        TEST(shows_the_stamps_of_items),
        TEST(writes_json),
        TEST(a_bad_schedule_costs_only_itself),
        TEST(draws_the_wait_for_graph),
        TEST(refuses_a_policy_that_it_does_not_know),
        TEST(clips_a_long_run_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
