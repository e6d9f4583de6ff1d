/* -o, and output that cannot be written. */
#include "support/command.h"
#include "support/test.h"

static const char output[] = SCRATCH_FOLDER "/destination.csv";
static const char sheet[] = SCRATCH_FOLDER "/destination.txt";

static void the_name_picks_the_format(void **state) {
    (void)remove(output);
    const Result result = RUN(*state, "-o", output, "R1(A)");
    assert_int_equal(result.status, 0);
    assert_string_equal(result.out, "");
    assert_contains(read_file(*state, output).data, "file,line,name,");
    RUN(*state, "--json", "-o", output, "R1(A)");
    assert_int_equal(read_file(*state, output).data[0], '{');
    assert_lacks(read_file(*state, output).data, "file,line");
}

static void a_failed_run_leaves_the_file_as_it_was(void **state) {
    write_file(output, span_of("precious"));
    assert_int_equal(RUN(*state, "-o", output, "R1(A").status, 2);
    assert_int_equal(RUN(*state, "-o", output, "missing.txt").status, 2);
    assert_int_equal(RUN(*state, "-o", output, "--only", "nonsense", "R1(A)").status, 2);
    assert_int_equal(RUN(*state, "-o", output, "--format", "svg", "R1(A)", "W1(A)").status, 2);
    assert_string_equal(read_file(*state, output).data, "precious");
    assert_int_equal(remove(output), 0);
    assert_int_equal(RUN(*state, "-o", output, "missing.txt").status, 2);
    assert_null(read_file(*state, output).data);
}

static void a_batch_with_a_bad_file_is_still_written(void **state) {
    write_file(output, span_of("stale"));
    assert_int_equal(RUN(*state, "-o", output, "R1(A)", "missing.txt", "W2(A)").status, 2);
    assert_contains(read_file(*state, output).data, "no such file\n,1,,yes");
}

static void an_input_is_never_overwritten(void **state) {
    write_file(sheet, span_of("R1(A) W2(A)\n"));
    const char *alias = SCRATCH_FOLDER "/./destination.txt";
    const Result result = RUN(*state, "-o", sheet, "R1(B)", alias);
    assert_int_equal(result.status, 2);
    assert_contains(result.err, "would overwrite the input");
    assert_int_equal(RUN_ON(*state, "R1(A) W2(A)\n", "-o", sheet).status, 2);
    assert_string_equal(read_file(*state, sheet).data, "R1(A) W2(A)\n");
}

static void a_failed_write_is_an_error(void **state) {
    FILE *read_only = fopen(write_file(sheet, span_of("")), "rb");
    const Result result =
        RUN_WITH(*state, (Setting){.out = read_only}, "--orders", "all",
                 "C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17 C18");
    assert_int_equal(fclose(read_only), 0);
    assert_int_equal(result.status, 2);
    assert_contains(result.err, "cannot write the output");
    assert_contains(RUN(*state, "-o", SCRATCH_FOLDER "/no/folder.txt", "R1(A)").err,
                    "cannot write");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_name_picks_the_format),
        TEST(a_failed_run_leaves_the_file_as_it_was),
        TEST(a_batch_with_a_bad_file_is_still_written),
        TEST(an_input_is_never_overwritten),
        TEST(a_failed_write_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
