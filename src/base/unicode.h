/* UTF-8, and the few facts about characters that names and terminals need. */
#ifndef SCHEDCHECK_BASE_UNICODE_H
#define SCHEDCHECK_BASE_UNICODE_H

#include <stdint.h>

#include "base/span.h"
#include "base/writer.h"

typedef uint32_t CodePoint;

enum {
    REPLACEMENT_CHARACTER = 0xFFFD,
    NOT_UTF8 = 0x110000, /* one past the last code point */
};

/* Removes the first character from non-empty `text`. A malformed byte gives NOT_UTF8. */
CodePoint utf8_take(Span *text);

void put_code_point(Writer *writer, CodePoint c);

/* Whether a terminal could take the character as a command, or reorder text because of it. */
bool is_control(CodePoint c);

/* The terminal columns that a character or a text takes. */
size_t code_point_width(CodePoint c);
size_t text_width(Span text);

/* The representative of all that count as one letter in a name: either case, and Greek or
 * Cyrillic capitals with the Latin one that they look like. */
CodePoint fold_letter(CodePoint c);

/* The text with every letter folded. */
const char *fold_name(Arena *arena, Span name);

/* Whether two names are equal: byte for byte if `exact`, otherwise once folded. */
bool same_name(const char *a, const char *b, bool exact);

#endif
