/* Draws a command line, runs it, and holds its output to the rules of its format. */
#include "fuzz/trial.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/writer.h"
#include "fuzz/output_rules.h"
#include "support/command.h"
#include "support/test.h"

Trial trial_start(Arena *arena, const char *name, Span input) {
    Random random = {0};
    for (size_t i = 0; i < input.size; i++) {
        random.state = random_next(&random) + (unsigned char)input.data[i];
    }
    return (Trial){arena, name, random};
}

const char *trial_file(Trial *trial, const char *role, Span content) {
    const char *path = format_string(trial->arena, SCRATCH_FOLDER "/%s-%s.txt", trial->name, role);
    /* Some file systems wait for the disk when a file is written over. */
    (void)remove(path);
    return write_file(path, content);
}

/* The word, or NULL if it is left out. */
static const char *draw_word(Trial *trial, Span word) {
    if (word.data[0] == '?') {
        if (random_below(&trial->random, 3) != 0) {
            return NULL;
        }
        span_cut(&word, '?');
    }
    Writer drawn = writer_to_string(trial->arena);
    if (memchr(word.data, '=', word.size) != NULL) {
        put_span(&drawn, span_cut(&word, '='));
        put_char(&drawn, '=');
    }
    Span chosen = span_cut(&word, '|');
    for (uint32_t seen = 2; word.size > 0; seen++) {
        const Span choice = span_cut(&word, '|');
        chosen = random_below(&trial->random, seen) == 0 ? choice : chosen;
    }
    put_span(&drawn, chosen);
    return writer_string(&drawn);
}

static const char *format_of(StringArray line) {
    static const char option[] = "--format=";
    for (size_t i = 0; line.at[i] != NULL; i++) {
        if (strncmp(line.at[i], option, strlen(option)) == 0) {
            return line.at[i] + strlen(option);
        }
    }
    return "text";
}

static void print_line(StringArray line) {
    print_error("schedcheck");
    for (size_t i = 0; line.at[i] != NULL; i++) {
        print_error(" '%s'", line.at[i]);
    }
    print_error("\n");
}

static const char *result_flaw(Arena *arena, Result result, const char *format) {
    if (result.status == 2 && strstr(result.err, "error: ") == NULL) {
        return "a failure has no message";
    }
    /* All but the first mean that a pattern is out of date, and would quietly test nothing. */
    static const char *const refusals[] = {"out of memory", "unknown option", "--format ",
                                           "--protocol ", "--deadlock "};
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        const char *refusal = format_string(arena, "schedcheck: error: %s", refusals[i]);
        if (strncmp(result.err, refusal, strlen(refusal)) == 0) {
            return result.err;
        }
    }
    const char *flaw = output_flaw(result.err, "text");
    return flaw != NULL ? flaw : output_flaw(result.out, format);
}

void trial_run_words(Trial *trial, const char *pattern, const char *const *words) {
    StringArray line = {0};
    for (Span rest = span_of(pattern); rest.size > 0;) {
        const char *word = draw_word(trial, span_cut(&rest, ' '));
        if (word != NULL) {
            PUSH(trial->arena, &line, word);
        }
    }
    do {
        PUSH(trial->arena, &line, *words);
    } while (*words++ != NULL);

    if (getenv("FUZZ_TRACE") != NULL) {
        print_line(line);
    }
    const Result result = run_words(trial->arena, (Setting){0}, line.at);
    const char *flaw = result_flaw(trial->arena, result, format_of(line));
    if (flaw != NULL) {
        print_line(line);
        fail_msg("%s", flaw);
    }
}
