/* Replays the seeds and past finds through the fuzz targets, and tests the rules that they use. */
#include "base/writer.h"
#include "fuzz/output_rules.h"
#include "fuzz/targets.h"
#include "support/command.h"
#include "support/test.h"

/* The first trial of an input is the fuzzer's own. The others keep a find in force when a change
 * to the patterns gives it other draws. */
enum { TRIALS = 60 };

static void replay(Arena *arena, const Target *target) {
    const char *folder = format_string(arena, "tests/fuzz/corpus/%s/", target->name);
    Arena *scratch = arena_create(arena->heap);
    size_t count = 0;
    for (Span list = read_file(arena, SCRATCH_FOLDER "/fuzz-corpus.txt"); list.size > 0;) {
        const char *path = span_copy(arena, span_trim(span_cut(&list, ';')));
        if (strncmp(path, folder, strlen(folder)) == 0) {
            print_message("%s\n", path);
            const Span input = read_file(arena, path);
            assert_non_null(input.data);
            Trial trial = trial_start(scratch, "replay", input);
            for (size_t i = 0; i < TRIALS; i++, arena_reset(scratch)) {
                target->run(&trial, input);
            }
            count++;
        }
    }
    assert_true(count > 0);
}

static void the_corpus_passes(void **state) {
    for (const Target *target = targets; target->name != NULL; target++) {
        replay(*state, target);
    }
}

static void the_rules_catch_bad_output(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"text", "a\033[2J\n"},
        {"text", "a\tb\n"},
        {"text", "\xC2\x9B\n"},
        {"text", "\xED\xA0\x80\n"},
        {"text", "no end"},
        {"json", "{\"a\": \"\xFF\"}\n"},
        {"json", "{\"a\": 1,}\n"},
        {"json", "{\"a\": [1}\n"},
        {"json", "{\"a\": 01}\n"},
        {"json", "{\"a\": nan}\n"},
        {"json", "{\"a\": \"\\x\"}\n"},
        {"json", "{\"a\": \"\\u12\"}\n"},
        {"json", "{\"a\" 1}\n"},
        {"json", "{}{}\n"},
        {"csv", "a,=1\n"},
        {"csv", "\" @a\"\n"},
        {"csv", "a;=1\n"},
        {"csv", "a\"b\n"},
        {"csv", "\"a\n"},
        {"csv", "a,b\nc\n"},
        {"html", "<p><script></p>\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (output_flaw(cases[i][1], cases[i][0]) == NULL) {
            fail_msg("case %zu passes", i);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_corpus_passes),
        TEST(the_rules_catch_bad_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
