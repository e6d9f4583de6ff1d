/* schedcheck grade, as a teacher runs it. */
#include "analysis/property.h"
#include "base/writer.h"
#include "support/command.h"
#include "support/test.h"

static const char key_path[] = SCRATCH_FOLDER "/grade-key.txt";

#define CYCLIC "R1(A) W2(A) W1(A)"
#define TWO_ORDERS "W3(X) W3(Y) R1(X) R2(Y)"
#define VIEW_ONLY "R1(A) W2(A) W1(A) W3(A)"

static Result grade_with(Arena *arena, const char *key, const char *answers, const char *format) {
    return RUN_ON(arena, answers, "grade", "--key", write_file(key_path, span_of(key)), "--format",
                  format);
}

/* The gradebook's row, from its first mark on. */
static void assert_row(Arena *arena, const char *key, const char *answers, const char *row,
                       int status) {
    const Result result = grade_with(arena, key, answers, "csv");
    assert_contains(result.out, format_string(arena, "\n<stdin>,%s\n", row));
    assert_int_equal(result.status, status);
}

static void assert_told(Arena *arena, const char *answer, const char *sentence) {
    const Result result = RUN(arena, "grade", "--json", "-e", answer);
    assert_contains(result.out, sentence);
    assert_int_equal(result.status, 1);
}

static void any_valid_order_or_cycle_is_right(void **state) {
    static const char *const answers[] = {
        TWO_ORDERS " => csr, order T3 T1 T2, order T3 T2 T1, no cycle",
        CYCLIC " => not conflict-serializable, cycle T2 T1, cycle T1 T2 T1, order none",
        "W1(A) W2(A) W3(A) W1(A) => cycle T1 T2, cycle T3 T1 T2",
        "W1(A) W2(A) W3(A) => view order T2 T1 T3",
        "R1(A) W2(A) W1(A) A2 => order T1",
        "W1(A) A1 => order none",
    };
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const Result result = RUN(*state, "grade", "-e", answers[i]);
        assert_contains(result.out, "<argument>: 1/1\n");
        assert_int_equal(result.status, 0);
    }
}

static void markup_in_claims_is_passed_over(void **state) {
    static const char *const answers[] = {
        "S $\\Rightarrow$ $\\neg$ \\textbf{strict}, order $\\langle T_3, T_{1}, T_2 \\rangle$",
        "S =&gt; <b>not</b> strict, order T<sub>3</sub> &rarr; T1 &rarr; T2",
        "**S** ⇒ isn’t `strict`，order：T₃ ⇒ T₁ ⇒ T₂。",
    };
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        assert_row(*state, "S: " TWO_ORDERS " => strict?, order?", answers[i], "1,1,2,2,", 0);
    }
}

static void a_wrong_claim_gets_its_evidence(void **state) {
    static const char *const cases[][2] = {
        {CYCLIC " => csr",
         "cycle T1 -> T2 -> T1, since R1(A) comes before W2(A) and W2(A) before W1(A)"},
        {CYCLIC " => order T1 T2", "it is not conflict-serializable"},
        {CYCLIC " => cycle T1", "a cycle takes at least two transactions"},
        {CYCLIC " => no lost update", "there is a lost update: W1(A) overwrites W2(A)"},
        {CYCLIC " => dirty read", "there is no dirty read: no transaction reads from one"},
        {TWO_ORDERS " => order T1 T3 T2",
         "W3(X) conflicts with the later R1(X), so T3 must come before T1"},
        {TWO_ORDERS " => order T3 T1", "T2 is left out"},
        {TWO_ORDERS " => order T3 T1 T1", "T1 is named twice"},
        {TWO_ORDERS " => order T3 T1 T4", "the schedule has no T4"},
        {TWO_ORDERS " => order none", "it is conflict-serializable, as T3 T1 T2"},
        {TWO_ORDERS " => cycle T3 T1", "there is no edge T1 -> T3"},
        {VIEW_ONLY " => view order T2 T1 T3",
         "R1(A) sees the initial value, but in this order it would see W2(A)"},
        {VIEW_ONLY " => view order T1 T3 T2",
         "the last write of A is W3(A), but in this order it would be W2(A)"},
        {CYCLIC " A2 => cycle T1 T2", "T2 aborts, so it is left out"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_told(*state, cases[i][0], cases[i][1]);
    }
}

static void every_property_has_words_both_ways(void **state) {
    static const char *const schedules[] = {
        "XL1(A) W1(A) C1 U1(A)",
        "XL1(A) U1(A) XL1(A) XL2(A) R1(A) R1(B) R1(D) R2(C) W2(A) W2(B) W2(D) R1(D) W1(A) W1(C) C1",
    };
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        for (size_t i = 0; i < COUNT_OF(schedules); i++) {
            const char *name = properties[id].name;
            const Result result =
                RUN(*state, "grade", "--json", "-e",
                    format_string(*state, "%s => %s, not %s", schedules[i], name, name));
            assert_int_equal(result.status, 1);
            assert_contains(result.out, "\"right\"");
            assert_lacks(result.out, "(null)");
            assert_lacks(result.out, ": \"}");
        }
    }
}

static void an_order_of_no_stated_kind(void **state) {
    const char *plain = "S: " VIEW_ONLY " => order?";
    assert_row(*state, plain, "S => order T1 T2 T3", "1,1,1,", 0);
    assert_row(*state, plain, "S => view order T1 T2 T3", "1,1,1,", 0);
    assert_row(*state, plain, "S => order none", "1,1,1,", 0);
    assert_row(*state, plain, "S => conflict order T1 T2 T3", "0,0,1,", 1);
    assert_row(*state, "S: " VIEW_ONLY " => conflict order?", "S => order T1 T2 T3", "0,0,1,", 1);
    assert_row(*state, "S: " VIEW_ONLY " => view order?", "S => order none", "0,0,1,", 1);
    assert_row(*state, "S: " VIEW_ONLY " => view order?", "S => order none, view order T1 T2 T3",
               "1,1,1,", 0);
    assert_row(*state, "S: W1(A) W2(A) W3(A) => order?", "S => order T2 T1 T3", "0,0,1,", 1);
    assert_row(*state, "S: W1(A) W2(A) W3(A) => view order?", "S => order T2 T1 T3", "1,1,1,", 0);
}

static void an_order_beside_vsr_alone_is_a_view_order(void **state) {
    const char *key = "S: W1(A) W2(A) W3(A) => vsr?, order?";
    assert_row(*state, key, "S => vsr, order T2 T1 T3", "1,1,2,2,", 0);
    assert_row(*state, key, "S => vsr, view order T2 T1 T3", "1,1,2,2,", 0);
    assert_row(*state, key, "S => vsr, order T1 T3 T2", "1,0,1,2,", 1);
    assert_row(*state, "S: " VIEW_ONLY " => vsr?, order?", "S => vsr, order none", "1,0,1,2,", 1);
    assert_row(*state, "S: W1(A) W2(A) W3(A)", "S => vsr as T2 T1 T3", "1,1,1,", 0);
    assert_row(*state, "S: W1(A) W2(A) W3(A)", "S => csr, vsr, order T2 T1 T3", "0,0,1,", 1);
}

static void a_serial_schedule_may_be_the_order(void **state) {
    const char *schedule = "S: R1(A) R2(B) W1(A)";
    assert_row(*state, schedule, "S => csr, serial schedule: T2 T1", "1,1,1,", 0);
    assert_row(*state, schedule, "S => serial T2 T1, serial", "0,0,1,", 1);
    assert_row(*state, "S: W1(A) R2(A) => serial?", "S => serial (T1 T2)", "1,1,1,", 0);
}

static void serializable_alone_is_never_guessed(void **state) {
    assert_row(*state, "S: " VIEW_ONLY " => csr?", "S => serializable", "0,0,1,", 1);
    assert_row(*state, "S: " VIEW_ONLY " => vsr?", "S => serializable", "1,1,1,", 0);
    assert_row(*state, "S: " CYCLIC, "S => not serializable", "1,1,1,", 0);
    assert_row(*state, "S: " VIEW_ONLY, "S => serializable", "unreadable,0,1,partly unreadable", 2);
}

static void the_questions_fix_the_total(void **state) {
    const char *key = "S1: " CYCLIC " => csr?, cycle?\nS2: " TWO_ORDERS "\n";
    assert_contains(grade_with(*state, key, "S1 => csr", "csv").out,
                    "file,S1 conflict_serializable,S1 cycle,S2,total,out_of,flags\n");
    assert_row(*state, key, "S1 => not csr, cycle T1 T2\nS2 => csr", "1,1,1,3,3,", 0);
    assert_row(*state, key, "S1 => not csr, not csr, not vsr\nS1 => not csr",
               "1,missing,missing,1,3,", 1);
    assert_row(*state, key, "S1 => csr, not csr, cycle T1 T2\nS2 => csr, vsr, strict", "0,1,0,1,3,",
               1);
    assert_row(*state, key, "S1 => not csr, cycle T1 T2, vsr\nS2 => csr", "1,1,1,3,3,", 1);
    assert_row(*state, key, key, "missing,missing,missing,0,3,", 1);
}

static void what_is_unreadable_is_neither_right_nor_wrong(void **state) {
    const char *key = "S1: " CYCLIC " => csr?, strict?\nS2: " TWO_ORDERS " => order?\n";
    const char *partly = "partly unreadable";
    static const char *const cases[][2] = {
        {"S1 => not csr, strikt\nS2 => order T3 T2 T1", "1,unreadable,1,2"},
        {"S1 => not csr\nS2 => order T3 Tx", "1,missing,unreadable,1"},
        {"S1: R1(A => not csr\nS2 => order T3 T2 T1", "unreadable,unreadable,1,1"},
        {"S1 => not csr\nS2 => order T3,\n  T1, T2", "1,missing,unreadable,1"},
        {"S1 => not csr\nS2 => order T3 ->\n  T1 -> T2", "1,missing,unreadable,1"},
        {"S1 => not csr\nS7 => order T3 T2 T1", "1,missing,unreadable,1"},
        {"S1 => not csr, legal\nS2 => order T3 T2 T1", "1,missing,1,2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_row(*state, key, cases[i][0], format_string(*state, "%s,3,%s", cases[i][1], partly),
                   2);
    }
    const Result result = RUN(*state, "grade", "--key", key_path, "--format", "csv", "absent.txt",
                              "-e", "S2 => order T3 T1 T2");
    assert_contains(result.out, "\nabsent.txt,unreadable,unreadable,unreadable,,3,unreadable\n");
    assert_contains(result.out, ",missing,missing,1,1,3,\n");
    assert_int_equal(result.status, 2);
}

static void an_answer_without_its_arrow_is_flagged(void **state) {
    const char *key = "S1: " CYCLIC " => csr?, strict?\n\nNow find a serial order.\n"
                      "S2: " TWO_ORDERS " => order?\n";
    static const char *const cases[][2] = {
        {"S1 => not csr, not strict\nS2 -> order T3 T2 T1", "1,1,unreadable,2"},
        {"S1 -> not csr\nS2 => order T3 T2 T1", "unreadable,unreadable,1,1"},
        {"S1 => not csr\n\nnot strict\nS2 => order T3 T2 T1", "1,missing,1,2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_row(*state, key, cases[i][0],
                   format_string(*state, "%s,3,partly unreadable", cases[i][1]), 2);
    }
    assert_row(*state, key, key, "missing,missing,missing,0,3,", 1);
    assert_row(*state, key, "Homework on serializability\nS1 => not csr\n\nNo time to finish",
               "1,missing,missing,1,3,", 1);
    assert_row(*state, key, "S1 => not csr, not strict\nS2 => order T3 T2 T1\n\nEither order works",
               "1,1,1,3,3,", 0);
}

static void too_many_claims_are_refused(void **state) {
    Writer answer = writer_to_string(*state);
    put(&answer, CYCLIC " => ");
    for (int i = 0; i < 100000; i++) {
        put(&answer, "rc, ");
    }
    const Result result = RUN_ON(*state, writer_string(&answer), "grade");
    assert_contains(result.err, "more than 1000 claims");
    assert_int_equal(result.status, 2);
}

static void an_undecided_verdict_has_no_point(void **state) {
    const Result result = RUN(*state, "grade", "--budget", "1", "--format", "csv", "-e",
                              "R3(A) W2(B) W1(B) W3(A) R3(B) R2(A) R5(B) R5(A) W4(B) => vsr");
    assert_contains(result.out, ",undecided,0,1,partly undecided\n");
    assert_int_equal(result.status, 3);
}

static void labels_match_forgivingly(void **state) {
    const char *key = "S1: " CYCLIC " => csr?\na) " TWO_ORDERS " => csr?\nS': R1(A) => csr?\n";
    assert_row(*state, key, "s₁ => not csr\nA => csr\nS′ => csr", "1,1,1,3,3,", 0);
    assert_row(*state, key, "r1[a] w2[a] w1[a] => not csr\nQ2: " TWO_ORDERS " => csr",
               "1,1,missing,2,3,", 1);
}

static void an_altered_schedule_is_flagged(void **state) {
    const char *key = "S1: " CYCLIC " => csr?";
    assert_row(*state, key, "S1: R1(A) W1(A) W2(A) => csr", "0,0,1,S1 altered", 1);
    assert_row(*state, key, "S1: " CYCLIC " C1 => not csr", "1,1,1,S1 altered", 1);
    assert_contains(grade_with(*state, key, "S1: R1(A) W2(A) => csr", "text").out,
                    "as operation 3 the file has nothing and the sheet W1(A)");
}

static void the_key_sets_the_conventions(void **state) {
    const char *key = "options: --aborted keep\nS: " CYCLIC " A2 => csr?\n";
    assert_row(*state, key, "S => not csr", "1,1,1,", 0);
    const Result result = grade_with(*state, key, "options: --aborted drop\nS => csr", "csv");
    assert_contains(result.err, "the key sets the conventions");
    assert_int_equal(result.status, 1);
    assert_int_equal(
        RUN_ON(*state, "S => csr", "grade", "--key", key_path, "--aborted", "drop").status, 0);
    assert_int_equal(
        RUN_ON(*state, "options: --aborted keep\n" CYCLIC " A2 => not csr", "grade").status, 0);
}

static void a_key_with_answers_only_says_what_is_asked(void **state) {
    const char *key = "S: " CYCLIC " => csr, not strict";
    assert_row(*state, key, "S => not csr", "1,missing,1,2,", 1);
    assert_contains(grade_with(*state, key, "S => csr", "csv").err,
                    "this answer of the key is wrong: it is not conflict-serializable");
}

static void a_broken_key_grades_nothing(void **state) {
    static const char *const keys[][2] = {
        {"S: " CYCLIC " => csr?, strikt?", "did you mean 'strict'?"},
        {"S: " CYCLIC "\ns: " TWO_ORDERS, "line 1 has the label 'S' too"},
        {"S: " CYCLIC " => serializable?", "can mean two things"},
        {"S: " CYCLIC " => legal?", "the schedule has none"},
        {"S => csr?", "this answer has no schedule"},
        {"options: --aborted perhaps\nS: " CYCLIC, "--aborted takes"},
        {"", "error"},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const Result result = grade_with(*state, keys[i][0], "S => not csr", "csv");
        assert_contains(result.err, keys[i][1]);
        assert_string_equal(result.out, "");
        assert_int_equal(result.status, 2);
    }
}

static void without_a_key_each_file_stands_alone(void **state) {
    const Result result =
        RUN(*state, "grade", "--format", "csv", "-e", "S1: " CYCLIC "\nS1 => not csr", "-e",
            "s1: " TWO_ORDERS " => csr\nS2: R1(A) => strict?");
    assert_string_equal(result.out, "file,S1,S2 strict,total,out_of,flags\n<argument "
                                    "1>,1,,1,1,\n<argument 2>,1,missing,1,2,\n");
    assert_contains(RUN_ON(*state, "S1 => csr", "grade").err, "--key");
}

static void the_example_class_is_graded(void **state) {
    const Result result = RUN(*state, "grade", "--key", "examples/class/sheet.txt", "--format",
                              "csv", "examples/class/student-a.txt", "examples/class/student-b.txt",
                              "examples/class/student-c.txt");
    assert_contains(result.out, "student-a.txt,1,1,1,1,1,1,1,1,1,1,10,10,\n");
    assert_contains(result.out, "student-b.txt,1,1,1,1,0,0,1,1,1,missing,7,10,\n");
    assert_contains(result.out, "student-c.txt,0,0,1,1,1,1,1,1,1,1,8,10,S2 altered\n");
    assert_string_equal(result.err, "");
}

static void a_students_text_stays_text(void **state) {
    const char *answer = CYCLIC " => <script>\033[2J";
    assert_lacks(RUN_ON(*state, answer, "grade", "--format", "html").out, "<script");
    assert_lacks(RUN_ON(*state, answer, "grade").out, "\033");
    assert_contains(RUN(*state, "grade", "--format", "csv", "-f", "=1+1").out, "\n'=1+1,");
}

static void running_out_of_memory_is_a_clean_error(void **state) {
    const char *const words[] = {"grade", "--key", "examples/class/sheet.txt",
                                 "examples/class/student-c.txt", NULL};
    const size_t requests = run_words(*state, (Setting){0}, words).requests;
    for (size_t request = 1; request <= requests; request++) {
        const Result result = run_words(*state, (Setting){.fail_request = request}, words);
        assert_contains(result.err, "out of memory");
        assert_int_equal(result.status, 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(any_valid_order_or_cycle_is_right),
        TEST(markup_in_claims_is_passed_over),
        TEST(a_wrong_claim_gets_its_evidence),
        TEST(every_property_has_words_both_ways),
        TEST(an_order_of_no_stated_kind),
        TEST(an_order_beside_vsr_alone_is_a_view_order),
        TEST(a_serial_schedule_may_be_the_order),
        TEST(serializable_alone_is_never_guessed),
        TEST(the_questions_fix_the_total),
        TEST(what_is_unreadable_is_neither_right_nor_wrong),
        TEST(an_answer_without_its_arrow_is_flagged),
        TEST(too_many_claims_are_refused),
        TEST(an_undecided_verdict_has_no_point),
        TEST(labels_match_forgivingly),
        TEST(an_altered_schedule_is_flagged),
        TEST(the_key_sets_the_conventions),
        TEST(a_key_with_answers_only_says_what_is_asked),
        TEST(a_broken_key_grades_nothing),
        TEST(without_a_key_each_file_stands_alone),
        TEST(the_example_class_is_graded),
        TEST(a_students_text_stays_text),
        TEST(running_out_of_memory_is_a_clean_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
