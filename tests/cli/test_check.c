/* The main command and compare, from the command line to the output. */
#include "base/array.h"
#include "base/limits.h"
#include "base/writer.h"
#include "schedule/spelling.h"
#include "support/command.h"
#include "support/test.h"
#include "support/view_cases.h"

static const char blind[] = "R1(A) W2(A) W1(A) W3(A)";

static void json_has_the_documented_keys(void **state) {
    const Result result = RUN_ON(*state, "\n# homework\nS1: R1(A) W2(A) W1(A) W3(A)\n", "--json");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "{\"name\": \"S1\", \"file\": null, \"line\": 3, \"schedule\": "
                                "\"R1(A) W2(A) W1(A) W3(A)\"");
    assert_contains(result.out, "\"conflict_serializable\": false, \"view_serializable\": true");
    assert_contains(result.out,
                    "\"edges\": [{\"from\": \"T1\", \"to\": \"T2\", \"items\": [\"A\"]}");
    assert_contains(result.out, "\"serial_order\": null, \"cycle\": [\"T1\", \"T2\"], "
                                "\"view_order\": [\"T1\", \"T2\", \"T3\"]");
    assert_contains(result.out, "\"strict\": {\"operations\": [2, 3], ");
    assert_contains(result.out, "{\"kind\": \"lost_update\", \"operations\": [1, 2, 3]}");
}

static void positions_pass_over_implied_commits(void **state) {
    const Result result =
        RUN(*state, "--json", "--unfinished", "commit-early", "R3(B) W1(A) R2(A) W1(B)");
    assert_contains(result.out, "\"schedule\": \"R3(B) W1(A) R2(A) W1(B)\"");
    assert_contains(result.out, "\"recoverable\": {\"operations\": [2, 3], ");
}

static void a_bad_line_costs_only_itself(void **state) {
    const Result result = RUN_ON(*state, "a) R1(A) C1\nb) R1(A) C1 W1(A)\nc) W2(A) C2\n",
                                 "--format", "csv", "--only", "csr");
    assert_int_equal(result.status, 2);
    assert_contains(
        result.out,
        "file,line,name,conflict_serializable,serial_order,error\n,1,a,yes,T1,\n,2,b,,,");
    assert_contains(result.out, "\n,3,c,yes,T2,\n");
    assert_contains(result.err, "<stdin>:2:13: error: ");
    assert_contains(result.err, "  b) R1(A) C1 W1(A)\n              ^\n");
}

static void the_worst_outcome_is_the_exit_status(void **state) {
    assert_int_equal(
        RUN(*state, "-q", "--require", "vsr,not-csr", "--require", "lost-update", blind).status, 0);
    assert_int_equal(RUN(*state, "-q", "--require", "csr", blind, "R1(A)").status, 1);
    assert_int_equal(RUN(*state, "-q", "--require", "locks-legal", blind).status, 1);
    assert_int_equal(RUN(*state, "-q", "--require", "csr", blind, "C1 C1").status, 2);
    assert_string_equal(RUN(*state, "-q", "--require", "csr", blind).out, "");
    assert_contains(RUN(*state, "--require", "not-vsr", blind).err,
                    "--require not-view-serializable is not met");
}

static void a_spent_budget_leaves_the_verdict_undecided(void **state) {
    Random random = {1};
    const Formula formula = random_formula(*state, &random, 6);
    const char *open_choice = spell_schedule(*state, schedule_of_formula(*state, &formula));
    const Result result = RUN(*state, "--json", "--budget", "1", open_choice);
    assert_int_equal(result.status, 3);
    assert_contains(result.out, "\"view_serializable\": null");
    assert_contains(result.err, "--budget 10");
    assert_int_equal(RUN(*state, "--budget", "1", "--require", "vsr", open_choice).status, 3);
    assert_int_equal(RUN(*state, "--budget", "1", "--require", "csr", open_choice).status, 1);
    assert_int_equal(RUN(*state, "--budget", "10M", "--require", "vsr", open_choice).status, 0);
}

static void mistakes_in_usage_get_a_hint(void **state) {
    static const char *const cases[][3] = {
        {"--explian", "R1(A)", "did you mean --explain?"},
        {"-json", "R1(A)", "did you mean --json?"},
        {"--only=stirct", "R1(A)", "did you mean strict?"},
        {"--only=serializable", "R1(A)", "say which kind"},
        {"--only=not-csr", "R1(A)", "use --require"},
        {"--format=jsno", "R1(A)", "did you mean json?"},
        {"--orders=0", "R1(A)", "a whole number from 1"},
        {"--timestamps=T1=5,T2=5", "R1(A)", "repeats"},
        {"--encoding=klingon", "R1(A)", "windows-1253"},
        {"--all=yes", "R1(A)", "takes no value"},
        {"-ograph.png", "R1(A)", "cannot write a .png file"},
        {"-q", "simulate", "a command comes first"},
        {"-q", "help", "did you mean --help?"},
        {"R1(A)", "--aborted", "write --aborted drop or keep"},
        {"-q", "homework.txt", "homework.txt: error: no such file"},
        {"-q", "class/hw (1).txt", "no such file"},
        {"-q", "comprae", "did you mean the command 'schedcheck compare'?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Result result = RUN(*state, cases[i][0], cases[i][1]);
        assert_int_equal(result.status, 2);
        assert_string_equal(result.out, "");
        assert_contains(result.err, cases[i][2]);
    }
}

static void likely_slips_get_a_note(void **state) {
    const Result result = RUN(*state, "--explain", "--json", blind);
    assert_int_equal(result.status, 0);
    assert_contains(result.err, "--explain has no effect on the json format");
    assert_contains(RUN(*state, "r1[x]", "w2[x]", "c1").err, "put quotes around");
    assert_string_equal(RUN(*state, "-e", "r1[x]", "-e", "w2[x]").err, "");
}

static void terminals_get_colour_and_no_silent_wait(void **state) {
    const Setting terminal = {.on_terminal = true};
    assert_contains(RUN_WITH(*state, terminal, blind).out, "\033[31mno\033[0m");
    assert_lacks(RUN_WITH(*state, terminal, "--color", "never", blind).out, "\033");
    assert_lacks(RUN(*state, blind).out, "\033");
    assert_contains(RUN_WITH(*state, terminal, "--all").out, "Examples:");
}

static void orders_stream_and_say_when_they_stop(void **state) {
    const char *schedule = "W3(X) W3(Y) R1(X) R2(Y)";
    assert_contains(RUN(*state, "--orders", "all", schedule).out,
                    "  T3 T1 T2\n  T3 T2 T1\n  2 orders in all\n");
    assert_contains(RUN(*state, "--orders", "2", schedule).out, "2 orders in all");
    assert_contains(RUN(*state, "--orders", "1", schedule).out,
                    "  T3 T1 T2\n  1 order shown; there are more");
    assert_contains(RUN(*state, "--json", "--orders", "all", blind).out,
                    "\"serial_orders\": [], \"view_orders\": [[\"T1\", \"T2\", \"T3\"]], "
                    "\"orders_complete\": true");
}

static void the_worked_solution_lists_every_cycle(void **state) {
    const char *schedule =
        "r2(Z) r2(Y) w2(Y) r3(Y) r3(Z) r1(X) w1(X) w3(Y) w3(Z) r2(X) r1(Y) w1(Y) w2(X)";
    const char *out = RUN(*state, "--explain", schedule).out;
    assert_contains(out, "has 2 cycles");
    assert_contains(out, "Cycle T1 -> T2 -> T1:");
    assert_contains(out, "Cycle T1 -> T2 -> T3 -> T1:");
    assert_contains(out, "READ COMMITTED");
    assert_contains(RUN(*state, "--json", schedule).out,
                    "{\"from\": \"T2\", \"to\": \"T3\", \"items\": [\"Y\", \"Z\"]}");
}

static void dirty_reads_have_consequences(void **state) {
    assert_contains(RUN(*state, "R10(A) R10(B) W10(A) R11(A) W11(A) R12(A) A10").out,
                    "The abort of T10 forces T11 and T12 to roll back");
    assert_contains(RUN(*state, "W1(A) R2(A)").out, "T1 must commit before T2");
    assert_contains(RUN(*state, "W1(A) R2(A) C2 A1").out, "but T2 commits");
}

static void transactions_that_read_from_each_other_can_never_commit(void **state) {
    const char *out = RUN(*state, "W1(A) W2(B) R2(A) R1(B) W3(C) R4(C)").out;
    assert_contains(out, "T1 and T2 must never commit");
    assert_lacks(out, "T1 must commit");
    assert_contains(out, "T3 must commit before T4");
}

static void dirty_accesses_take_a_line_a_kind(void **state) {
    const char *out = RUN(*state, "W1(A) W1(B) R2(A) R2(B) C1 C2").out;
    assert_contains(out, "has not committed (and 1 more)\n");
    assert_lacks(out, "Dirty read on B");
}

static void each_class_gets_its_reasoning(void **state) {
    static const char *const cases[][3] = {
        {"st", "W1(A) C1 R2(A)", "W1(A) at 1  R2(A) at 3  C1 at 2           yes\n"},
        {"st", "W1(A) A1 W2(A)", "always kept, so the schedule is strict."},
        {"st", "R1(A) W2(A)", "No conflict falls under this rule, so the schedule is strict."},
        {"rg", "R1(A) W2(A)", "R1(A) at 1  W2(A) at 2  not yet           no\n"},
        {"cocsr", "R1(A) W2(A) C2 C1", "C1 at 4           C2 at 3         no\n"},
        {"cocsr", "R1(A) W2(A) W1(A)", "The graph has the cycle T1 -> T2 -> T1, so"},
        {"to", "W2(A) A2 R1(A)", "W2(A) at 1  R1(A) at 3  no\n"},
        {"ocsr", "W1(A) R2(A) C2 W3(B) C3 W1(B) C1", "T2 commits before T3 starts."},
        {"fsr", "R1(A) W2(A) R1(A) W1(B) R3(B)", "R1(A) at 3 is live, and sees W2(A) at 2.\n\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(RUN(*state, "--explain", "--only", cases[i][0], cases[i][1]).out,
                        cases[i][2]);
    }
    assert_contains(RUN(*state, "--explain", "--all", "--timestamps=start", "R2(A) R1(A)").out,
                    "From oldest to youngest: T2 T1.");
}

static void empty_cases_are_told_as_such(void **state) {
    const char *aborted = "W1(A) R2(A) A1 A2";
    assert_contains(RUN(*state, aborted).out, "yes  no transaction is left to order");
    assert_contains(RUN(*state, "--explain", "--only=lost-update", aborted).out,
                    "None of the kinds");
    assert_contains(RUN(*state, "--explain", aborted).out, "that are left, no two do.");
    assert_contains(RUN(*state, "--orders", "all", "R1(A) W2(A) W1(A)").out, "orders\n  none\n");
}

static void a_batch_counts_only_the_verdicts_that_apply(void **state) {
    const char *out = RUN(*state, "--only", "st,legal", "XL1(A) W1(A) U1(A)", "R1(A)", "R1(A").out;
    assert_contains(out, "2 schedules: 2 strict (st), 1 of 1 locks legal. 1 more could not");
    assert_contains(out, "\nR1(A                -    -      error: ");
    assert_lacks(RUN(*state, "--all", "R1(A)", "R2(A)").out, "locks legal");
    assert_lacks(RUN(*state, "--only", "lost-update", blind, blind).out, "cycle");
    assert_contains(RUN(*state, "--only", "vsr", blind, blind).out, "Order or cycle");
}

static void sections_without_a_name_are_numbered(void **state) {
    assert_contains(RUN(*state, "--explain", "R1(A)", "R2(A)").out, "\nSchedule 2\nR2(A)\n");
    assert_contains(RUN(*state, "--format", "html", "R1(A)").out, ">Schedule 1</h2>");
}

static void polygraph_labels_are_sorted(void **state) {
    assert_contains(RUN(*state, "--format=dot", "--graph=polygraph", "W1(B) W1(A) R2(B) R2(A)").out,
                    "T1 -> T2 [label=\"A, B\"]");
}

static void a_small_graph_with_countless_conflicts_is_still_drawn(void **state) {
    Writer wide = writer_to_string(*state);
    for (unsigned i = 0; i <= LIMIT_GRAPH_CONFLICTS; i++) {
        put_format(&wide, "W1(x%u) R2(x%u) ", i, i);
    }
    assert_contains(RUN_ON(*state, writer_string(&wide), "--format=dot").out, "T1 -> T2");
}

static void schedules_are_held_against_their_declarations(void **state) {
    static const char *const cases[][2] = {
        {"R1(A);R1(B);R2(A);W1(A);R2(B);C1;W2(B);C2.", "[]"},
        {"R1(B);W1(A);C1;R2(A);R2(B);W2(B);C2.", "[\"R1(A) is missing\"]"},
        {"W2(B);R1(A);R1(B);R2(A);W1(A);R2(B);C1;C2.",
         "[\"W2(B) is out of order: R2(A) comes first\"]"},
        {"R1(A);R1(B);R1(C);W1(A);C1;R2(A);A2", "[\"R1(C) is not in T1 as declared\"]"},
        {"R1(A);R1(B);W1(A);C1;R3(A)",
         "[\"R2(A) is missing\", \"R3(A) belongs to T3, which is not declared\"]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *sheet = format_string(
            *state, "T1: R(A);R(B);W(A);COMMIT\nT2: R(A);R(B);W(B);COMMIT\nS: %s\n", cases[i][0]);
        assert_contains(RUN_ON(*state, sheet, "--json").out,
                        format_string(*state, "\"mismatches\": %s", cases[i][1]));
    }
}

static void a_sheet_states_conventions_unless_the_command_line_does(void **state) {
    const char *sheet = "options: --aborted keep\nS: R1(A) W2(A) W1(A) A2 C1\n";
    assert_int_equal(RUN_ON(*state, sheet, "-q", "--require", "not-csr").status, 0);
    assert_int_equal(RUN_ON(*state, sheet, "-q", "--require", "csr", "--aborted", "drop").status,
                     0);
    assert_contains(RUN_ON(*state, "options: --aborted kep\nR1(A)\n", "-q").err,
                    "<stdin>:1:10: error: --aborted takes");
}

static void listed_timestamps_must_cover_the_schedule(void **state) {
    assert_int_equal(
        RUN(*state, "-q", "--require", "to", "--timestamps", "T1=20,T2=15", "W2(A) R1(A)").status,
        0);
    assert_contains(RUN(*state, "--all", "--timestamps", "T1=20", "W2(A) R1(A)").err,
                    "T2 has no timestamp");
}

static void text_from_the_input_stays_text(void **state) {
    const char *name = "=cmd,\"<b>\"\033[2J\xFF.txt";
    assert_contains(RUN(*state, "--format", "csv", name).out,
                    "\n\"'=cmd,\"\"<b>\"\"\uFFFD[2J\uFFFD.txt\",");
    assert_contains(RUN(*state, "--json", "-f", name).out,
                    "\"=cmd,\\\"<b>\\\"\uFFFD[2J\uFFFD.txt\"");
    assert_lacks(RUN(*state, "--format", "html", "-f", name, blind).out, "<b>");
    assert_lacks(RUN(*state, "-f", name).err, "\033");
}

static void a_quadratic_graph_is_cut_and_says_so(void **state) {
    Writer hot = writer_to_string(*state);
    for (unsigned i = 1; i <= 1000; i++) {
        put_format(&hot, "W%u(A) C%u ", i, i);
    }
    const char *json = RUN_ON(*state, writer_string(&hot), "--json").out;
    assert_contains(json, "\"truncated\": true");
    assert_contains(json, "\"T999\", \"T1000\"], \"cycle\": null");
    assert_true(strlen(RUN_ON(*state, writer_string(&hot), "--all").out) < 3000);
    put(&hot, "W1001(B) W1002(B) W1001(B)");
    assert_contains(RUN_ON(*state, writer_string(&hot), "--format", "dot").out,
                    "too large to draw");
}

static void compare_names_the_first_difference(void **state) {
    const Result result = RUN_ON(*state,
                                 "S1: R1(A) W1(A) R1(B) W1(B) C1 R2(A) W2(A) R2(B) W2(B) C2\n"
                                 "S2: R1(A) W1(A) R2(A) W2(A) R1(B) W1(B) C1 R2(B) W2(B) C2\n"
                                 "S3: R1(A) R2(A) W2(A) R2(B) W1(A) R1(B) W1(B) C1 W2(B) C2\n",
                                 "compare", "--json");
    assert_contains(result.out, "\"S2\", \"conflict_equivalent\": true, \"view_equivalent\": true, "
                                "\"final_state_equivalent\": true");
    assert_contains(result.out, "\"S3\", \"conflict_equivalent\": false");
    assert_contains(result.out, "W1(A) comes before R2(A) in S1, but after it in S3");
    assert_contains(RUN(*state, "compare", "R1(A) W1(A)", "R1(A) W1(B)").out,
                    "S1 has W1(A) where S2 has W1(B)");
    const char *open = RUN(*state, "compare", "R1(A)", "R1(A) C1").out;
    assert_contains(open, "S2 has an extra C1\nView-equivalent         no  for the same reason");
    assert_contains(open, "add --unfinished commit-late");
    assert_int_equal(RUN(*state, "compare", "R1(A)").status, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(json_has_the_documented_keys),
        TEST(positions_pass_over_implied_commits),
        TEST(a_bad_line_costs_only_itself),
        TEST(the_worst_outcome_is_the_exit_status),
        TEST(a_spent_budget_leaves_the_verdict_undecided),
        TEST(mistakes_in_usage_get_a_hint),
        TEST(likely_slips_get_a_note),
        TEST(terminals_get_colour_and_no_silent_wait),
        TEST(orders_stream_and_say_when_they_stop),
        TEST(the_worked_solution_lists_every_cycle),
        TEST(dirty_reads_have_consequences),
        TEST(transactions_that_read_from_each_other_can_never_commit),
        TEST(dirty_accesses_take_a_line_a_kind),
        TEST(each_class_gets_its_reasoning),
        TEST(empty_cases_are_told_as_such),
        TEST(a_batch_counts_only_the_verdicts_that_apply),
        TEST(sections_without_a_name_are_numbered),
        TEST(polygraph_labels_are_sorted),
        TEST(a_small_graph_with_countless_conflicts_is_still_drawn),
        TEST(schedules_are_held_against_their_declarations),
        TEST(a_sheet_states_conventions_unless_the_command_line_does),
        TEST(listed_timestamps_must_cover_the_schedule),
        TEST(text_from_the_input_stays_text),
        TEST(a_quadratic_graph_is_cut_and_says_so),
        TEST(compare_names_the_first_difference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
