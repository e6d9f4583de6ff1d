/* A run of bytes that lives elsewhere and need not end in a NUL. */
#ifndef SCHEDCHECK_BASE_SPAN_H
#define SCHEDCHECK_BASE_SPAN_H

#include <stdint.h>
#include <string.h>

#include "base/arena.h"

typedef struct {
    const char *data;
    size_t size;
} Span;

static inline Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_ascii_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* A NUL-terminated copy. */
const char *span_copy(Arena *arena, Span span);

/* Without the spaces and tabs at either end. */
Span span_trim(Span span);

/* Removes the text up to the first `separator`, and that too, from `rest`; returns the text. */
Span span_cut(Span *rest, char separator);

/* Whether the span spells `word`, in either ASCII case, with '-', '_' and ' ' taken as alike. */
bool span_spells(Span span, const char *word);

/* Reads a span of decimal digits alone. False if it is anything else, or above `maximum`. */
bool span_to_number(Span span, uint64_t maximum, uint64_t *number);

#endif
