/* Cutting, comparing and converting spans. */
#include "base/span.h"

const char *span_copy(Arena *arena, Span span) {
    char *copy = NEW_ARRAY(arena, char, span.size + 1);
    if (span.size > 0) {
        memcpy(copy, span.data, span.size);
    }
    copy[span.size] = '\0';
    return copy;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

Span span_trim(Span span) {
    while (span.size > 0 && is_blank(span.data[0])) {
        span.data++;
        span.size--;
    }
    while (span.size > 0 && is_blank(span.data[span.size - 1])) {
        span.size--;
    }
    return span;
}

Span span_cut(Span *rest, char separator) {
    if (rest->size == 0) {
        return *rest;
    }
    const char *found = memchr(rest->data, separator, rest->size);
    const Span head = {rest->data, found != NULL ? (size_t)(found - rest->data) : rest->size};
    const size_t taken = head.size + (found != NULL ? 1 : 0);
    rest->data += taken;
    rest->size -= taken;
    return head;
}

static char plain_letter(char c) {
    return (char)(c == '_' || c == ' ' ? '-' : ascii_lower(c));
}

bool span_spells(Span span, const char *word) {
    for (size_t i = 0; i < span.size; i++) {
        if (word[i] == '\0' || plain_letter(span.data[i]) != plain_letter(word[i])) {
            return false;
        }
    }
    return word[span.size] == '\0';
}

bool span_to_number(Span span, uint64_t maximum, uint64_t *number) {
    uint64_t value = 0;
    for (size_t i = 0; i < span.size; i++) {
        if (!is_digit(span.data[i])) {
            return false;
        }
        const uint64_t digit = (uint64_t)(span.data[i] - '0');
        if (digit > maximum || value > (maximum - digit) / 10) {
            return false;
        }
        value = value * 10 + digit;
    }
    *number = value;
    return span.size > 0;
}
