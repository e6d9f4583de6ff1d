/* Runs the whole program inside the test's own process. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_COMMAND_H
#define SCHEDCHECK_TESTS_SUPPORT_COMMAND_H

#include <stdio.h>

#include "base/span.h"

/* Zeroed: empty input, no terminals, enough memory. */
typedef struct {
    const char *input;
    bool on_terminal;    /* all three streams */
    size_t fail_request; /* as in Heap */
    FILE *out;           /* instead of capturing stdout */
} Setting;

typedef struct {
    int status;
    const char *out;
    const char *err;
    size_t requests; /* for memory */
} Result;

/* `words` ends with NULL. */
Result run_words(Arena *arena, Setting setting, const char *const *words);

#define RUN_WITH(arena, setting, ...) \
    run_words(arena, setting, (const char *const[]){__VA_ARGS__, NULL})
#define RUN(arena, ...) RUN_WITH(arena, (Setting){0}, __VA_ARGS__)
#define RUN_ON(arena, text, ...) RUN_WITH(arena, (Setting){.input = (text)}, __VA_ARGS__)

/* Writes a file and returns its path. Give SCRATCH_FOLDER "/NAME", with a name of the suite's own.
 */
const char *write_file(const char *path, Span content);

/* The content, followed by a NUL; NULL data if there is no such file. */
Span read_file(Arena *arena, const char *path);

#endif
