/* The public header, as a program that links the library sees it. */
#include <string.h>

#include "schedcheck.h"
#include "support/test.h"

static schedcheck_report *parse(const char *text) {
    return schedcheck_parse(text, strlen(text));
}

static void verdicts_come_with_their_evidence(void **state) {
    (void)state;
    schedcheck_report *report = parse("r1[A] w5[A] w1[A] w3[A]");
    const unsigned long *numbers = NULL;
    assert_null(schedcheck_error(report, NULL, NULL));
    assert_string_equal(schedcheck_schedule(report), "R1(A) W5(A) W1(A) W3(A)");
    assert_int_equal(schedcheck_decide(report, "csr"), SCHEDCHECK_NO);
    assert_string_equal(schedcheck_evidence(report, "conflict-serializable"),
                        "cycle T1 -> T5 -> T1");
    assert_int_equal(schedcheck_transactions(report, "csr", &numbers), 2);
    assert_int_equal(numbers[1], 5);
    assert_int_equal(schedcheck_transactions(report, "view_serializable", &numbers), 3);
    assert_memory_equal(numbers, ((unsigned long[]){1, 5, 3}), 3 * sizeof *numbers);
    assert_int_equal(schedcheck_decide(report, "lost-update"), SCHEDCHECK_YES);
    assert_int_equal(schedcheck_operations(report, "strict", &numbers), 2);
    assert_memory_equal(numbers, ((unsigned long[]){2, 3}), 2 * sizeof *numbers);
    assert_int_equal(schedcheck_decide(report, "locks-legal"), SCHEDCHECK_NOT_APPLICABLE);
    assert_string_equal(schedcheck_evidence(report, "locks-legal"), "");
    assert_int_equal(schedcheck_decide(report, "pretty"), SCHEDCHECK_FAILED);
    schedcheck_free(report);
}

static void bad_text_gives_an_error_and_no_verdicts(void **state) {
    (void)state;
    schedcheck_report *report = parse("C1 R1(A)");
    size_t line = 0;
    size_t column = 0;
    assert_non_null(schedcheck_error(report, &line, &column));
    assert_int_equal(line, 1);
    assert_int_equal(column, 4);
    assert_null(schedcheck_schedule(report));
    assert_int_equal(schedcheck_decide(report, "csr"), SCHEDCHECK_FAILED);
    assert_null(schedcheck_evidence(report, "csr"));
    schedcheck_free(report);
    schedcheck_free(NULL);
}

static void the_text_must_hold_exactly_one_schedule(void **state) {
    (void)state;
    schedcheck_report *none = schedcheck_parse(NULL, 0);
    schedcheck_report *two = parse("S1: R1(A) C1\nS2: W1(A) C1\n");
    assert_non_null(schedcheck_error(none, NULL, NULL));
    assert_string_equal(schedcheck_error(two, NULL, NULL), "there is more than one schedule");
    schedcheck_free(none);
    schedcheck_free(two);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(verdicts_come_with_their_evidence),
        TEST(bad_text_gives_an_error_and_no_verdicts),
        TEST(the_text_must_hold_exactly_one_schedule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
