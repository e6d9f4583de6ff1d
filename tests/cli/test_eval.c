/* `schedcheck eval`, as a user runs it: the exercises of lectures, and what can go wrong. */
#include "base/array.h"
#include "base/limits.h"
#include "base/writer.h"
#include "support/command.h"
#include "support/test.h"

#define TRANSFERS                                                          \
    "init: A = 150, B = 200\n"                                             \
    "T1: read(A); A := A - 50; write(A); read(B); B := B + 50; write(B)\n" \
    "T2: read(A); temp := A * 0.1; A := A - temp; write(A); read(B); B := B + temp; write(B)\n"
#define GOOD "good: R1(A) W1(A) R2(A) W2(A) R1(B) W1(B) R2(B) W2(B)\n"
#define BAD "bad: R1(A) R2(A) W2(A) R2(B) W1(A) R1(B) W1(B) W2(B)\n"

static const char *json_of(Arena *arena, const char *sheet) {
    const Result result = RUN_ON(arena, sheet, "eval", "--json");
    assert_string_equal(result.err, "");
    assert_int_equal(result.status, 0);
    return result.out;
}

static const char *text_of(Arena *arena, const char *sheet) {
    return RUN_ON(arena, sheet, "eval").out;
}

static void a_good_interleaving_ends_as_a_serial_order(void **state) {
    const char *json = json_of(*state, TRANSFERS GOOD);
    assert_contains(json, "\"final\": {\"A\": 90, \"B\": 260}, \"result_equivalent\": true");
    assert_contains(
        json, "\"serial\": [{\"order\": [\"T1\", \"T2\"], \"final\": {\"A\": 90, \"B\": 260}}, "
              "{\"order\": [\"T2\", \"T1\"], \"final\": {\"A\": 85, \"B\": 265}}]");
}

static void a_bad_one_loses_money(void **state) {
    assert_contains(json_of(*state, TRANSFERS BAD),
                    "\"final\": {\"A\": 100, \"B\": 215}, \"result_equivalent\": false");
    const char *json =
        RUN_ON(*state, TRANSFERS GOOD BAD, "eval", "--json", "--invariant", "A + B").out;
    assert_contains(json, "{\"before\": 350, \"after\": 350, \"held\": true}");
    assert_contains(json, "{\"before\": 350, \"after\": 315, \"held\": false}");
}

static void an_invariant_may_be_a_condition(void **state) {
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--json", "--invariant", "A >= 100").out,
                    "{\"before\": true, \"after\": false, \"held\": false}");
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--json", "--invariant", "A = B").out,
                    "{\"before\": false, \"after\": false, \"held\": false}");
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--invariant", "A < B").out,
                    "A < B is true before and true after");
}

static void an_update_is_lost(void **state) {
    const char *json =
        json_of(*state, "init: X = 90, Y = 90\n"
                        "T1: read(X); X := X - 3; write(X); read(Y); Y := Y + 3; write(Y)\n"
                        "T2: read(X); X := X + 2; write(X)\n"
                        "R1(X) R2(X) W1(X) R1(Y) W2(X) W1(Y)\n");
    assert_contains(json, "\"final\": {\"X\": 92, \"Y\": 93}, \"result_equivalent\": false");
    assert_contains(json, "[\"T2\", \"T1\"], \"final\": {\"X\": 89, \"Y\": 93}");
}

static void a_sum_is_wrong_though_the_database_is_right(void **state) {
    const char *sheet = "init: acc1 = 40, acc2 = 50, acc3 = 30\n"
                        "T1: read(acc1); sum := acc1; read(acc2); sum := sum + acc2; read(acc3); "
                        "sum := sum + acc3\n"
                        "T2: read(acc3); acc3 := acc3 - 10; write(acc3); read(acc1); acc1 := acc1 "
                        "+ 10; write(acc1); commit\n"
                        "R1(acc1) R1(acc2) R2(acc3) W2(acc3) R2(acc1) W2(acc1) C2 R1(acc3)\n";
    assert_contains(json_of(*state, sheet),
                    "\"locals\": {\"T1\": {\"sum\": 110}}, \"result_equivalent\": true");
    assert_contains(text_of(*state, sheet), "T1's sum = 120");
    assert_contains(text_of(*state, sheet), "T1's sum comes to 110, unlike in any serial order");
}

static void a_serial_result_needs_no_serializability(void **state) {
    assert_contains(json_of(*state,
                            "init: A = 1000, B = 2000\n"
                            "T1: read(A); A := A - 50; write(A); read(B); B := B + 50; write(B)\n"
                            "T5: read(B); B := B - 10; write(B); read(A); A := A + 10; write(A)\n"
                            "R1(A) W1(A) R5(B) W5(B) R1(B) W1(B) R5(A) W5(A)\n"),
                    "{\"A\": 960, \"B\": 2040}, \"result_equivalent\": true, \"verdicts\": "
                    "{\"conflict_serializable\": false, \"view_serializable\": false}");
}

static void a_step_may_be_conditional(void **state) {
    const char *sheet = "T1: read(B); if B < 220 then B := B * 1.1; write(B)\nS: R1(B) W1(B)\n";
    assert_contains(RUN_ON(*state, sheet, "eval", "--json", "--init", "B=205").out,
                    "\"final\": {\"B\": 225.5}");
    assert_contains(RUN_ON(*state, sheet, "eval", "--json", "--init", "B=220").out,
                    "\"final\": {\"B\": 220}");
    assert_contains(RUN_ON(*state, sheet, "eval", "--init", "B=220").out, "(condition false)");
}

static void equal_results_can_be_luck(void **state) {
    const char *sheet = "init: X = 100\n"
                        "T1: read(X); X := X + 10; write(X)\nS: R1(X) W1(X)\n";
    const char *other = "init: X = 100\nT1: read(X); X := X * 1.1; write(X)\nS: R1(X) W1(X)\n";
    assert_contains(json_of(*state, sheet), "\"final\": {\"X\": 110}");
    assert_contains(json_of(*state, other), "\"final\": {\"X\": 110}");
    assert_contains(RUN_ON(*state, sheet, "eval", "--json", "--init", "X=50").out,
                    "\"final\": {\"X\": 60}");
    assert_contains(RUN_ON(*state, other, "eval", "--json", "--init", "X=50").out,
                    "\"final\": {\"X\": 55}");
    assert_contains(text_of(*state, other), "for these initial values");
}

static void a_table_holds_its_computations(void **state) {
    assert_contains(json_of(*state, "init: A = 10\n"
                                    "| T1         | T2          |\n"
                                    "|------------|-------------|\n"
                                    "| read(A)    |             |\n"
                                    "|            | read(A)     |\n"
                                    "| A := A − 1 |             |\n"
                                    "|            | A ← A \\* 3 |\n"
                                    "|            | write(A)    |\n"
                                    "| write(A)   |             |\n"),
                    "\"final\": {\"A\": 9}, \"result_equivalent\": false");
}

static void operations_may_name_a_variable_or_a_value(void **state) {
    assert_contains(
        json_of(*state,
                "init: A = 25\nT1: READ(A, t); t := t + 100; WRITE(A, t)\nS: R1(A) W1(A)\n"),
        "\"final\": {\"A\": 125}");
    assert_contains(json_of(*state, "init: x = 50\nr1[x=50] w1[x=-40] w2[y=7] c1 c2\n"),
                    "\"final\": {\"x\": -40, \"y\": 7}");
}

#define ADDERS \
    "init: A = 1\nT1: read(A); A := A + 10; write(A)\nT2: read(A); A := A + 100; write(A)\n"

static void an_abort_restores_what_it_replaced(void **state) {
    const char *sheet = ADDERS "R1(A) W1(A) R2(A) A1 W2(A) C2\n";
    const char *json = json_of(*state, sheet);
    assert_contains(json, "\"final\": {\"A\": 111}, \"result_equivalent\": false");
    assert_contains(json,
                    "[{\"reader\": \"T2\", \"writer\": \"T1\", \"item\": \"A\", \"value\": 11}]");
    assert_contains(json, "\"serial\": [{\"order\": [\"T2\"], \"final\": {\"A\": 101}}]");
    assert_contains(text_of(*state, sheet),
                    "T2 read A = 11 from W1(A), a value that A1 takes back");
    assert_contains(json_of(*state, ADDERS "R1(A) W1(A) A1 R2(A) W2(A) C2\n"),
                    "{\"A\": 101}, \"result_equivalent\": true");
    assert_contains(text_of(*state, ADDERS "R1(A) W1(A) R2(A) W2(A) C2 A1\n"), "also erases W2(A)");
    assert_contains(json_of(*state, "w1[x=1] w1[x=2] a1\n"),
                    "\"final\": {\"x\": null}, \"result_equivalent\": true");
}

static void a_fraction_without_an_end_stays_exact(void **state) {
    const char *sheet = "init: A = 100\nT1: read(A); A := A / 3; write(A); B := A * 3; "
                        "write(B)\nS: R1(A) W1(A) W1(B)\n";
    assert_contains(
        json_of(*state, sheet),
        "{\"A\": 33.333333333333333333, \"B\": 100}, \"fractions\": {\"A\": \"100/3\"}");
    assert_contains(text_of(*state, sheet), "A = 100/3 (33.33...), B = 100");
}

static void transactions_alone_give_their_serial_orders(void **state) {
    const char *json = json_of(*state, TRANSFERS);
    assert_contains(json, "\"schedule\": null");
    assert_contains(json, "[\"T2\", \"T1\"], \"final\": {\"A\": 85, \"B\": 265}");
    assert_contains(text_of(*state, TRANSFERS), "the order of the transactions matters");
}

static void transactions_after_the_last_schedule_are_run_too(void **state) {
    const char *json = json_of(*state, TRANSFERS GOOD "\n" ADDERS);
    assert_contains(json, "{\"name\": \"good\"");
    assert_contains(json, "[\"T2\", \"T1\"], \"final\": {\"A\": 111}");
    assert_lacks(json_of(*state, TRANSFERS GOOD), "\"schedule\": null");
}

static void a_schedule_above_its_transactions_gets_a_note(void **state) {
    const Result result =
        RUN_ON(*state, "R1(A) R2(A) W1(A) W2(A)\n" ADDERS, "eval", "--init", "A=1");
    assert_contains(result.err, "<stdin>:1:1: note: there are no computations");
    assert_string_equal(RUN_ON(*state, "init: A = 1\nR1(A) R2(A)", "eval").err, "");
}

static void a_serial_order_that_fails_leaves_the_question_open(void **state) {
    const Result result =
        RUN_ON(*state,
               "init: A = 1\nT1: read(A); A := 0; write(A)\nT2: read(A); A := 5 / A; write(A)\n"
               "R1(A) R2(A) W1(A) W2(A)\n",
               "eval", "--json");
    assert_int_equal(result.status, 3);
    assert_contains(result.out, "\"result_equivalent\": null");
    assert_contains(result.out,
                    "\"final\": null, \"error\": {\"message\": \"division by zero\", \"line\": 3");
}

static void of_many_orders_only_the_likely_one_is_run(void **state) {
    Writer sheet = writer_to_string(*state);
    put(&sheet, "init: A = 0\n");
    for (int i = 1; i <= 7; i++) {
        put_format(&sheet, "T%d: read(A); A := A * 10 + %d; write(A)\n", i, i);
    }
    const char *rest = "R3(A) W3(A) R4(A) W4(A) R5(A) W5(A) R6(A) W6(A) R7(A) W7(A)\n";
    const char *serial =
        format_string(*state, "%sR2(A) W2(A) R1(A) W1(A) %s", writer_string(&sheet), rest);
    assert_contains(json_of(*state, serial), "{\"A\": 2134567}, \"result_equivalent\": true");
    assert_contains(json_of(*state, serial), "\"truncated\": true");
    assert_contains(text_of(*state, serial), "T7: A := A * 10 + 7");
    const char *lossy =
        format_string(*state, "%sR2(A) R1(A) W2(A) W1(A) %s", writer_string(&sheet), rest);
    assert_int_equal(RUN_ON(*state, lossy, "eval").status, 3);
}

static void spellings_merge_with_a_note(void **state) {
    const char *sheet = "init: A = 10\nT1: read(A); a := A / 2; write(A)\nS: R1(A) W1(A)\n";
    const Result merged = RUN_ON(*state, sheet, "eval", "--json");
    assert_contains(merged.out, "\"final\": {\"A\": 5}");
    assert_contains(merged.err, "<stdin>:2:14: note: 'a' is taken to be 'A'");
    assert_contains(RUN_ON(*state, sheet, "eval", "--json", "--exact-names").out,
                    "\"final\": {\"A\": 10}");
    const char *notes = RUN_ON(*state,
                               ADDERS "r1(a) w1(a) r2(a) w2(a)\n"
                                      "r2(a) w2(a) r1(a) w1(a)\n",
                               "eval")
                            .err;
    assert_contains(notes, "taken to be");
    assert_lacks(strstr(notes, "taken to be") + 1, "taken to be");
}

static void errors_have_their_place(void **state) {
    static const struct {
        const char *sheet;
        const char *error;
    } cases[] = {
        {"T1: read(A); write(A)\nS: R1(A) W1(A)", "1:5: error: A has no initial value"},
        {"init: A = 1, B = 2\nT1: read(A); A := A + B; write(A)\nS: R1(A) W1(A)",
         "2:23: error: T1's variable B is not set"},
        {"init: A = 1\nT1: write(A)\nS: W1(A)", "2:5: error: T1's variable A is not set"},
        {"init: A = 0\nT1: read(A); A := 1 / A\nS: R1(A)", "2:21: error: division by zero"},
        {"init: A = 1, A = 2\nR1(A)", "1:14: error: A is given a second initial value"},
        {"init: A = 1\n|T1|T2|\n|read(A)||\n|A := A * 0,5||\n||read(A)|",
         "4:12: error: a number cannot have a comma"},
        {"init: A = 1\nT1,T2\nread(A),\nA := A * 0,5\n,read(A)",
         "4:11: error: a number cannot have"},
        {"init: A = 1\nT1: t := read(A); write(A, t)\nS: R1(A) W1(A)", "write read(A, t)"},
        {"init: A = 1\nT1: read(A); A + 5; write(A)\nS: R1(A) W1(A)",
         "3:1: error: this schedule is not run"},
        {"init: A = 1\nT1: read(A); if A > 0 then write(A)\nS: R1(A) W1(A)",
         "error: only an assignment can depend"},
        {"init: A = 99999999999999999999\nT1: read(A); A := A*A*A*A; A := A*A\nS: R1(A)",
         "2:34: error: overflow"},
        {ADDERS "R1(A) W1(A) W2(A)", "4:1: error: this schedule does not follow its transactions"},
        {ADDERS "R1(A) W1(A) W2(A) R2(A)",
         "4:13: error: this schedule does not follow its transactions"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Result result = RUN_ON(*state, cases[i].sheet, "eval");
        assert_contains(result.err, cases[i].error);
        assert_string_equal(result.out, "");
        assert_int_equal(result.status, 2);
    }
}

static void errors_in_options_point_into_them(void **state) {
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--init", "A=1,B").err,
                    "<--init>:1:6: error: ");
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--invariant", "A +").err,
                    "<--invariant>:1:4: error: ");
    assert_contains(RUN_ON(*state, TRANSFERS GOOD, "eval", "--invariant", "A + temp").err,
                    "<--invariant>:1:5: error: there is no item temp");
    assert_int_equal(
        RUN_ON(*state, TRANSFERS GOOD, "eval", "--invariant", "A", "--invariant", "B").status, 2);
}

static void a_bad_schedule_costs_only_itself(void **state) {
    const Result result = RUN_ON(*state, TRANSFERS "short: R1(A) W1(A)\n" GOOD, "eval", "--json");
    assert_int_equal(result.status, 2);
    assert_contains(result.out, "{\"name\": \"short\", \"file\": null, \"line\": 4, \"error\": ");
    assert_contains(result.out, "\"final\": {\"A\": 90, \"B\": 260}");
}

static void the_number_of_steps_is_limited(void **state) {
    Writer sheet = writer_to_string(*state);
    for (int i = 0; i < LIMIT_EVALUATED_STEPS; i++) {
        put_format(&sheet, "w%d[x%d=1] ", i, i);
    }
    assert_int_equal(RUN_ON(*state, writer_string(&sheet), "eval").status, 0);
    put(&sheet, "c1");
    assert_contains(RUN_ON(*state, writer_string(&sheet), "eval").err, "limit of 10000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_good_interleaving_ends_as_a_serial_order),
        TEST(a_bad_one_loses_money),
        TEST(an_invariant_may_be_a_condition),
        TEST(an_update_is_lost),
        TEST(a_sum_is_wrong_though_the_database_is_right),
        TEST(a_serial_result_needs_no_serializability),
        TEST(a_step_may_be_conditional),
        TEST(equal_results_can_be_luck),
        TEST(a_table_holds_its_computations),
        TEST(operations_may_name_a_variable_or_a_value),
        TEST(an_abort_restores_what_it_replaced),
        TEST(a_fraction_without_an_end_stays_exact),
        TEST(transactions_alone_give_their_serial_orders),
        TEST(transactions_after_the_last_schedule_are_run_too),
        TEST(a_schedule_above_its_transactions_gets_a_note),
        TEST(a_serial_order_that_fails_leaves_the_question_open),
        TEST(of_many_orders_only_the_likely_one_is_run),
        TEST(spellings_merge_with_a_note),
        TEST(errors_have_their_place),
        TEST(errors_in_options_point_into_them),
        TEST(a_bad_schedule_costs_only_itself),
        TEST(the_number_of_steps_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
