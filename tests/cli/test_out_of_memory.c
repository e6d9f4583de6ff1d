/* Fails each request for memory in turn, in every command. Under the sanitizers every allocation is
 * a request of its own, and a leak fails the suite. */
#include "cli/command.h"
#include "support/command.h"
#include "support/test.h"

typedef struct {
    const char *input;
    const char *words[10];
} Case;

static const char output[] = SCRATCH_FOLDER "/out_of_memory.html";
static const char program[] =
    "init: A = 1\nT1: read(A); A := A / 3; write(A)\nT2: read(A); write(A)\n"
    "S: R1(A) R2(A) W1(A) W2(A)\n";

static const Case cases[] = {
    {NULL, {"--all", "--json", "--orders", "all", "R1(A) W2(a) W1(A) W3(A) R4(A) A3"}},
    {NULL, {"examples/homework.txt", "missing.txt", "R1(A"}},
    {"| T1 | T2 |\n|---|---|\n| X-lock(A) | |\n| | W(A) |\n", {"--format", "csv"}},
    {NULL, {"-o", output, "R1(A) W2(A) W1(A)"}},
    {NULL, {"--graph", "polygraph", "--format", "tikz", "W1(A) R2(A) W3(A)"}},
    {NULL, {"compare", "R1(A) W2(A)", "W2(A) R1(A)"}},
    {NULL, {"simulate", "--deadlock", "wound-wait", "--restart", "R1(A) R2(A) W1(A) W2(A)"}},
    {program, {"eval", "--invariant", "A > 0"}},
    {NULL, {"interleave", "L(A) W(A) U(A)", "L(A) U(A)"}},
    {NULL, {"generate", "--answers", "--transactions", "2", "--operations", "3"}},
    {"S1 => csr, order T2 T1\n", {"grade", "--key", "examples/homework.txt"}},
    {NULL, {"grade", "--help"}},
};

static void check_case(Arena *arena, const Case *test) {
    write_file(output, span_of("precious"));
    const Result whole = run_words(arena, (Setting){.input = test->input}, test->words);
    assert_string_not_equal(whole.out[0] != '\0' ? whole.out : read_file(arena, output).data,
                            "precious");
    write_file(output, span_of("precious"));
    Arena *scratch = arena_create(arena->heap);
    for (size_t request = 1; request <= whole.requests; request++) {
        const Result cut = run_words(
            scratch, (Setting){.input = test->input, .fail_request = request}, test->words);
        assert_int_equal(cut.status, 2);
        assert_contains(cut.err, "out of memory");
        assert_int_equal(strncmp(cut.out, whole.out, strlen(cut.out)), 0);
        assert_string_equal(read_file(scratch, output).data, "precious");
        arena_reset(scratch);
    }
}

static void every_failure_is_a_clean_error(void **state) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_case(*state, &cases[i]);
    }
}

static void every_command_has_a_case(void **state) {
    (void)state;
    for (size_t i = 0; commands[i]->name != NULL; i++) {
        size_t found = 0;
        while (strcmp(cases[found].words[0], commands[i]->name) != 0) {
            assert_true(++found < COUNT_OF(cases));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(every_failure_is_a_clean_error),
                                       TEST(every_command_has_a_case)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
