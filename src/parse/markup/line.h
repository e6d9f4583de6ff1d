/* The second layer of the reader: a line as it would look in print, with its markup gone.
 * Markup can end a line early (\\ in LaTeX) or run several together (a row in HTML). */
#ifndef SCHEDCHECK_PARSE_LINE_H
#define SCHEDCHECK_PARSE_LINE_H

#include "parse/bytes/source.h"

/* From `index` in a line's text onward, the bytes are those from `offset` in the source. */
typedef struct {
    uint32_t index;
    Offset offset;
} Origin;

/* Start with only `buffer` set. The rest is valid until the source is read again. */
typedef struct {
    Span text; /* followed by an LF or a NUL */
    Offset start;
    Offset next;           /* where the line after it starts */
    bool is_partial;       /* only its front has been read, and `next` is still its start */
    bool spans_lines;      /* of the source */
    bool is_blank;         /* even its markup was nothing but spaces */
    ARRAY(Origin) origins; /* none if the text is the source's own */
    Writer buffer;
} Line;

/* Reads the line at `next` as it stands, or only the front of a huge one. False at the end. */
bool line_read(Line *line, Source *source);

/* Reads the rest of the line just read, and takes the markup out. */
void line_clean(Line *line, Source *source);

/* Where a byte of the text came from. */
Offset line_offset(const Line *line, const char *at);

#endif
