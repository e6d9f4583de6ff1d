/* `schedcheck interleave`, as a user runs it. */
#include "base/writer.h"
#include "support/command.h"
#include "support/test.h"

static const char readers_of_both[] = "T1: R(A);R(B);W(A);COMMIT\n"
                                      "T2: R(A);R(B);W(B);COMMIT\n"
                                      "S3: R1(A);R1(B);R2(A);W1(A);R2(B);C1;W2(B);C2.\n"
                                      "S4: R1(B);W1(A);C1;R2(A);R2(B);W2(B);C2.\n"
                                      "S5: W2(B);R1(A);R1(B);R2(A);W1(A);R2(B);C1;C2.\n";
static const char opposite_lockers[] = "T1: L(A) R(A) W(A) L(B) R(B) W(B) U(A) U(B)\n"
                                       "T2: L(B) R(B) W(B) L(A) R(A) W(A) U(B) U(A)\n";
static const char transfer[] = "R(A) W(A) R(B) W(B) C";

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text != '\0'; text++) {
        count += *text == '\n' ? 1 : 0;
    }
    return count;
}

static void a_sheet_gives_its_declared_transactions(void **state) {
    const Result result = RUN_ON(*state, readers_of_both, "interleave", "--json", "--only", "csr");
    assert_int_equal(result.status, 0);
    assert_string_equal(result.out, "{\"total\": 70, \"counts\": {\"serial\": 2, "
                                    "\"conflict_serializable\": 22}, \"estimated\": false}\n");
}

static void only_a_schedule_of_the_transactions_is_listed(void **state) {
    const char *list = RUN_ON(*state, readers_of_both, "interleave", "--list").out;
    assert_int_equal(count_lines(list), 70);
    assert_contains(list, "\nR1(A) R1(B) R2(A) W1(A) R2(B) C1 W2(B) C2\n");
    assert_lacks(list, "\nR1(B)");
    assert_lacks(list, "\nW2(B)");
}

static void with_locks_the_counts_are_of_the_legal_ones(void **state) {
    const char *json = RUN_ON(*state, opposite_lockers, "interleave", "--json").out;
    assert_contains(json, "{\"total\": 12870, \"counts\": {\"serial\": 2, ");
    assert_contains(json, "\"locks_legal\": 2}, \"deadlocks\": 20,");
    assert_contains(RUN_ON(*state, opposite_lockers, "interleave", "--json", "--only", "csr").out,
                    "\"locks_legal\": 2}");
    assert_int_equal(count_lines(RUN_ON(*state, opposite_lockers, "interleave", "--list").out), 2);
    assert_int_equal(count_lines(RUN_ON(*state, opposite_lockers, "interleave", "--list",
                                        "--require", "not-locks-legal")
                                     .out),
                     12868);
}

static void arguments_are_numbered_if_they_need_it(void **state) {
    assert_string_equal(RUN(*state, "interleave", "--list", "R(A)", "W(A)").out,
                        "R1(A) W2(A)\nW2(A) R1(A)\n");
    assert_contains(RUN(*state, "interleave", "R(A)", "T1: W(A)", "R7(B)").out,
                    "T1: W1(A)\nT2: R2(A)\nT7: R7(B)\n");
    assert_contains(RUN(*state, "interleave", "R1(A) W2(A) W1(A)").out,
                    "T1: R1(A) W1(A)\nT2: W2(A)\n");
    assert_string_equal(RUN(*state, "interleave", "R(A)", "W(A)").err, "");
    assert_contains(RUN(*state, "interleave", "R(A)", "W(a)").err, "'a' is taken to be 'A'");
}

static void a_list_pipes_back_in(void **state) {
    const Result list = RUN(*state, "interleave", "R(A) W(A)", "W(A)", "W(A)", "--list",
                            "--require", "vsr,not-csr");
    assert_int_equal(list.status, 0);
    assert_string_equal(list.out, "R1(A) W2(A) W1(A) W3(A)\nR1(A) W3(A) W1(A) W2(A)\n"
                                  "W2(A) R1(A) W3(A) W1(A)\nW3(A) R1(A) W2(A) W1(A)\n");
    assert_int_equal(RUN_ON(*state, list.out, "-q", "--require", "vsr,not-csr").status, 0);
    assert_string_equal(RUN(*state, "interleave", "R(A)", "--list", "--json").out,
                        "{\"schedule\": \"R1(A)\"}\n");
}

static void without_a_list_a_requirement_is_of_all(void **state) {
    assert_int_equal(RUN_ON(*state, opposite_lockers, "interleave", "--require", "csr").status, 0);
    const Result result =
        RUN_ON(*state, readers_of_both, "interleave", "--json", "--require", "csr");
    assert_int_equal(result.status, 1);
    assert_contains(result.out, "\"matching\": 22");
}

static void conventions_apply(void **state) {
    assert_contains(RUN(*state, "interleave", "--json", "R(A) W(A) A", "W(A) C").out,
                    "\"conflict_serializable\": 10,");
    assert_contains(RUN_ON(*state, "options: --aborted keep\nT1: R(A) W(A) A\nT2: W(A) C\n",
                           "interleave", "--json")
                        .out,
                    "\"conflict_serializable\": 7,");
}

static void too_many_are_refused_with_their_number(void **state) {
    const Result result = RUN(*state, "interleave", "--json", transfer, transfer, transfer,
                              transfer, transfer, transfer, transfer);
    assert_int_equal(result.status, 2);
    assert_contains(result.out, "{\"total\": 28837919555681211870935040, \"error\": ");
    assert_contains(result.err, "28,837,919,555,681,211,870,935,040 interleavings");
    assert_contains(result.err, "--sample");
}

static const char *many_transactions(Arena *arena, unsigned count, const char *body) {
    Writer text = writer_to_string(arena);
    for (unsigned i = 1; i <= count; i++) {
        put_format(&text, "T%u: %s\n", i, body);
    }
    return writer_string(&text);
}

static void each_limit_is_named(void **state) {
    const Result long_ones =
        RUN_ON(*state, many_transactions(*state, 1000, "R(A)"), "interleave", "--json");
    assert_contains(long_ones.err, "about 4.02e2567 interleavings");
    assert_contains(long_ones.err, "limit of 500");
    assert_contains(long_ones.out, "{\"total\": 402387260077093e2553,");
    assert_contains(RUN_ON(*state, many_transactions(*state, 13, "L(A) U(A)"), "interleave").err,
                    "limit of 600,000");
}

static void locks_can_bring_a_huge_total_within_reach(void **state) {
    const char *json =
        RUN_ON(*state, many_transactions(*state, 6, "L(A) R(A) W(A) U(A)"), "interleave", "--json")
            .out;
    assert_contains(json, "\"total\": 3246670537110000,");
    assert_contains(json, "\"locks_legal\": 720}, \"deadlocks\": 0, \"estimated\": false");
}

static void a_sample_is_marked_and_repeatable(void **state) {
    const char *sheet = many_transactions(*state, 5, transfer);
    const Result result =
        RUN_ON(*state, sheet, "interleave", "--json", "--sample", "500", "--seed", "3");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "\"complete\": 623360743125120,");
    assert_contains(result.out, "\"estimated\": true, \"sample\": 500, \"seed\": 3}");
    assert_string_equal(
        result.out,
        RUN_ON(*state, sheet, "interleave", "--json", "--sample", "500", "--seed", "3").out);
    assert_string_not_equal(
        RUN_ON(*state, sheet, "interleave", "--list", "--sample", "1").out,
        RUN_ON(*state, sheet, "interleave", "--list", "--sample", "1", "--seed", "2").out);
    assert_contains(RUN_ON(*state, sheet, "interleave", "--sample", "500").out,
                    "Estimates from a random sample of 500");
}

static void assert_refused(Result result, const char *message) {
    assert_int_equal(result.status, 2);
    assert_string_equal(result.out, "");
    assert_contains(result.err, message);
}

static void bad_usage_and_bad_input_give_no_counts(void **state) {
    assert_refused(RUN(*state, "interleave", "T1: R(A)", "T1: W(A)"), "there is a T1 already");
    assert_refused(RUN(*state, "interleave", "R(A)", "T2: R(A) W(A"), "<argument 2>:1:");
    assert_refused(RUN_ON(*state, "T1: R(A)\nT2: W(A)\n\nT1: R(B)\nT2: W(B)\n", "interleave"),
                   "there is a T1 already");
    assert_refused(RUN(*state, "interleave", "absent.txt"), "no such file");
    assert_refused(RUN(*state, "interleave"), "no transaction");
    assert_refused(RUN(*state, "interleave", "R(A)", "--seed", "1"), "without --sample");
    assert_refused(RUN(*state, "interleave", "R(A)", "--sample", "0"), "from 1");
    assert_refused(RUN(*state, "interleave", "R(A)", "--list", "--only", "csr"), "--require");
    assert_refused(RUN(*state, "interleave", "R(A)", "W(A)", "--all", "--timestamps", "T1=5"),
                   "T2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_sheet_gives_its_declared_transactions),
        TEST(only_a_schedule_of_the_transactions_is_listed),
        TEST(with_locks_the_counts_are_of_the_legal_ones),
        TEST(arguments_are_numbered_if_they_need_it),
        TEST(a_list_pipes_back_in),
        TEST(without_a_list_a_requirement_is_of_all),
        TEST(conventions_apply),
        TEST(too_many_are_refused_with_their_number),
        TEST(each_limit_is_named),
        TEST(locks_can_bring_a_huge_total_within_reach),
        TEST(a_sample_is_marked_and_repeatable),
        TEST(bad_usage_and_bad_input_give_no_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
