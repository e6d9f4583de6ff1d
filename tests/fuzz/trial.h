/* One trial of one input: commands are run on it, with options drawn at random, and all that they
 * write is checked. A failed check fails as a cmocka assertion does. */
#ifndef SCHEDCHECK_TESTS_FUZZ_TRIAL_H
#define SCHEDCHECK_TESTS_FUZZ_TRIAL_H

#include "base/array.h"
#include "base/random.h"
#include "base/span.h"

typedef struct {
    Arena *arena;
    const char *name; /* of its scratch files */
    Random random;
} Trial;

/* The draws depend only on the input, so that a find can be repeated. */
Trial trial_start(Arena *arena, const char *name, Span input);

/* One of the elements of an array. */
#define DRAW(trial, array) (array)[random_below(&(trial)->random, COUNT_OF(array))]

/* Writes a scratch file and returns its path. Files with different roles do not meet. */
const char *trial_file(Trial *trial, const char *role, Span content);

/* Runs a command line that is drawn from `pattern`, and that ends with `words` up to a NULL.
 *
 *     pattern = word {" " word}
 *     word    = ["?"] [option "="] choice {"|" choice}
 *
 * A word with "?" is left out two times in three. */
void trial_run_words(Trial *trial, const char *pattern, const char *const *words);

#define TRIAL_RUN(trial, pattern, ...) \
    trial_run_words(trial, pattern, (const char *const[]){__VA_ARGS__, NULL})

#endif
