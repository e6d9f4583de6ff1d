/* "Did you mean ...?": the known word nearest to a mistyped one. */
#ifndef SCHEDCHECK_BASE_SUGGEST_H
#define SCHEDCHECK_BASE_SUGGEST_H

#include "base/span.h"

/* Start with only `typed` set, and offer each known word. */
typedef struct {
    Span typed;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *word);

#endif
