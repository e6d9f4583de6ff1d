/* schedcheck generate, and its sheets read back by the other commands. */
#include "base/array.h"
#include "support/command.h"
#include "support/test.h"

static const char key_path[] = SCRATCH_FOLDER "/generate-key.txt";

/* If this changes, so has every sheet that a teacher has noted down by its seed. */
static void a_seed_fixes_the_sheet(void **state) {
    const Result result = RUN(*state, "generate", "--require", "vsr,not-csr", "--count", "2",
                              "--seed", "7", "--first", "4");
    assert_string_equal(result.out,
                        "S4: R2(A) W1(A) R2(B) W2(A) C2 W3(A) C3 W1(B) C1\n"
                        "S5: R2(A) R3(A) R3(B) W2(A) W2(B) C2 W3(B) C3 W1(B) W1(A) C1\n");
    assert_string_not_equal(result.out, RUN(*state, "generate", "--require", "vsr,not-csr",
                                            "--count", "2", "--seed", "8", "--first", "4")
                                            .out);
}

static void the_sheet_meets_the_requirement(void **state) {
    const Result sheet = RUN(*state, "generate", "--require", "not-csr,strict", "--count", "20",
                             "--aborts", "--aborted", "keep", "--answers");
    assert_contains(sheet.out, "options: --aborted keep\nS1: ");
    assert_contains(sheet.out, "\nS20: ");
    assert_int_equal(RUN_ON(*state, sheet.out, "-q", "--require", "not-csr,strict").status, 0);
}

static void its_answers_get_full_marks(void **state) {
    static const char *const requirements[][2] = {
        {"vsr,not-csr", "40/40"},
        {"csr,not-2pl,to", "40/40"},
        {"write-skew,not-dirty-read,not-complete", "30/30"},
        {"s2pl,not-ss2pl,not-serial", "30/30"},
    };
    for (size_t i = 0; i < COUNT_OF(requirements); i++) {
        const Result key =
            RUN(*state, "generate", "--require", requirements[i][0], "--count", "10", "--answers");
        const Result graded =
            RUN_ON(*state, key.out, "grade", "--key", write_file(key_path, span_of(key.out)));
        assert_contains(graded.out, requirements[i][1]);
        assert_string_equal(graded.err, "");
        assert_int_equal(graded.status, 0);
    }
    const Result aborting =
        RUN(*state, "generate", "--transactions", "2", "--aborts", "2", "--answers");
    assert_int_equal(RUN_ON(*state, aborting.out, "grade").status, 0);
}

static void an_impossible_request_is_refused_with_the_reason(void **state) {
    static const char *const cases[][4] = {
        {"csr,not-vsr", "--seed", "1", "no schedule meets csr,not-vsr: csr implies vsr\n"},
        {"2pl,lost-update", "--seed", "1", "2pl implies csr; csr rules out lost-update\n"},
        {"serial,complete,not-strict", "--seed", "1", "serial and complete imply strict\n"},
        {"strict,not-strict", "--seed", "1", "strict and for the opposite"},
        {"legal", "--seed", "1", "have no locks"},
        {"write-skew", "--items", "1", "there is no write-skew with one item"},
        {"csr,not-ocsr", "--transactions", "2", "csr implies ocsr with two transactions"},
        {"not-complete", "--aborts", "20", "at least 21 transactions"},
        {"csr", "--transactions", "1", "from 2 to 20"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Result result =
            RUN(*state, "generate", "--require", cases[i][0], cases[i][1], cases[i][2]);
        assert_contains(result.err, cases[i][3]);
        assert_string_equal(result.out, "");
        assert_int_equal(result.status, 2);
    }
    assert_contains(
        RUN(*state, "generate", "--transactions", "5", "--items", "3", "--operations", "6").err,
        "at least 7 reads and writes");
}

static void finding_too_few_is_a_failure(void **state) {
    const Result result = RUN(*state, "generate", "--transactions", "2", "--operations", "2",
                              "--count", "5", "-o", write_file(key_path, span_of("kept")));
    assert_contains(result.err, "found only 3 different schedules of the 5 asked for");
    assert_string_equal(read_file(*state, key_path).data, "kept");
    assert_int_equal(result.status, 2);
    assert_contains(RUN(*state, "generate", "--transactions", "2", "--operations", "2", "--require",
                        "to", "--timestamps", "T1=5")
                        .err,
                    "--timestamps must list each");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_seed_fixes_the_sheet),       TEST(the_sheet_meets_the_requirement),
        TEST(its_answers_get_full_marks),   TEST(an_impossible_request_is_refused_with_the_reason),
        TEST(finding_too_few_is_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
