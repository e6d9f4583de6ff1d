/* Text from the input, made safe for an output format. Whatever comes in, the result is valid
 * UTF-8 with no control character in it. */
#ifndef SCHEDCHECK_REPORT_ESCAPE_H
#define SCHEDCHECK_REPORT_ESCAPE_H

#include "base/writer.h"

/* What a format writes for each ASCII character that it gives a meaning; NULL for the others. */
typedef const char *const Escapes[128];

/* A tab becomes a space; any other control character or malformed byte becomes U+FFFD. */
void put_escaped(Writer *out, Span text, const Escapes escapes);

/* For a terminal. */
void put_plain(Writer *out, Span text);

/* For the content or a quoted attribute of an HTML or XML element. */
void put_markup(Writer *out, Span text);

/* One CSV cell, quoted if need be, that no spreadsheet takes for a formula. */
void put_csv_cell(Writer *out, Span text);

/* The text, or if it is wider than `width` columns, its start and "...". */
const char *clip_text(Arena *arena, const char *text, size_t width);

#endif
