/* The small moves that every layer of the reader makes over a span of UTF-8. */
#ifndef SCHEDCHECK_PARSE_TEXT_H
#define SCHEDCHECK_PARSE_TEXT_H

#include "base/array.h"
#include "base/unicode.h"

#define BLANKS " \t"

/* NUL past the end. */
static inline char char_at(Span text, size_t index) {
    return (char)(index < text.size ? text.data[index] : '\0');
}

static inline char last_char(Span text) {
    return char_at(text, text.size - 1);
}

static inline const char *end_of(Span text) {
    return text.data + text.size;
}

static inline Span text_between(const char *from, const char *to) {
    return (Span){from, (size_t)(to - from)};
}

static inline Span text_after(Span text, size_t size) {
    return (Span){text.data + size, text.size - size};
}

static inline bool is_one_of(char c, const char *set) {
    while (*set != '\0' && *set != c) {
        set++;
    }
    return *set != '\0';
}

static inline bool has_char(Span text, char c) {
    return text.size > 0 && memchr(text.data, c, text.size) != NULL;
}

/* NUL for an empty text. */
static inline CodePoint first_character(Span text) {
    const unsigned char byte = (unsigned char)char_at(text, 0);
    return byte < 0x80 ? byte : utf8_take(&text);
}

static inline bool starts_with(Span text, const char *prefix) {
    size_t i = 0;
    while (prefix[i] != '\0' && prefix[i] == char_at(text, i)) {
        i++;
    }
    return prefix[i] == '\0';
}

/* Each function named skip_ or take_ removes something from the front of `rest`, if it is there. */

static inline bool skip_literal(Span *rest, const char *literal) {
    const bool found = starts_with(*rest, literal);
    *rest = text_after(*rest, found ? strlen(literal) : 0);
    return found;
}

static inline bool skip_one_of(Span *rest, const char *set) {
    const bool found = is_one_of(char_at(*rest, 0), set);
    *rest = text_after(*rest, found ? 1 : 0);
    return found;
}

/* Returns how many bytes went. */
static inline size_t skip_all_of(Span *rest, const char *set) {
    const size_t size = rest->size;
    while (skip_one_of(rest, set)) {
    }
    return size - rest->size;
}

Span take_while(Span *rest, bool (*belongs)(CodePoint c));
Span take_until_one_of(Span *rest, const char *set);
Span take_digits(Span *rest);

/* Without the characters of `set` at either end. */
Span trim_all_of(Span text, const char *set);

/* A letter of any script, or a mark on one. */
bool is_letter(CodePoint c);
bool is_letter_or_digit(CodePoint c);
bool is_identifier_character(CodePoint c);

/* A printable character beyond ASCII that is no letter: an arrow, a dash, a bullet and so on. */
bool is_sign(CodePoint c);

/* A letter of Chinese or Japanese, which put no spaces between words. */
bool is_unspaced_letter(CodePoint c);

size_t count_words(Span text);
size_t count_characters(Span text);
bool has_digit(Span text);
bool has_text(Span text, const char *part);

/* Whether the word is in a list that ends in NULL, in either ASCII case. */
bool is_listed(Span word, const char *const *list);

static inline size_t distance_between(size_t a, size_t b) {
    return larger(a, b) - smaller(a, b);
}

/* A transaction's number as a key in a table of names. */
static inline Span number_key(const uint32_t *number) {
    return (Span){(const char *)number, sizeof *number};
}

/* The screen column, from 0, that `text` ends at if it starts at `column`. */
size_t column_after(size_t column, Span text);

#endif
