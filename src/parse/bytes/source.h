/* A window on the decoded text, from the start of the entry being read to the line ahead. Higher
 * layers remember offsets, which stay valid as the window moves, and get places only at the end. */
#ifndef SCHEDCHECK_PARSE_SOURCE_H
#define SCHEDCHECK_PARSE_SOURCE_H

#include "parse/bytes/decoder.h"

/* A count of bytes from the start of the text, modulo 2^32: the window is smaller than that. */
typedef uint32_t Offset;

typedef ARRAY(Offset) OffsetArray;

typedef struct {
    Decoder decoder;
    size_t most_bytes; /* that one schedule may need */
    Writer text;
    Offset text_start;
    OffsetArray line_starts; /* of the lines found so far, and of the one after them */
    size_t lines_dropped;    /* from the front of `line_starts` */
    size_t first_needed;     /* the index there of the first line that must be kept */

    /* A huge line may have lost its front, and then starts later than it did. */
    size_t cut_line; /* its number, or 0 */
    size_t cut_size;
} Source;

Source source_create(Arena *arena, Decoder decoder, size_t most_bytes);

/* Ends the input for this reason. A line that is still being read becomes an empty one. */
void source_give_up(Source *source, const char *reason);

/* The text from `offset` to the end of its line, where an LF follows it; false at the end of the
 * input. The offset is in the latest line or starts the next. Spans given before become invalid. */
bool source_read(Source *source, Offset offset, Span *text);

/* Whether a huge line starts at `offset`. Then `text` is its front, with a NUL after it. */
bool source_read_front(Source *source, Offset offset, Span *text);

/* Lets go of everything before an offset in such a front, which is ASCII up to there. Places in
 * what goes keep their line and column, but have no text. */
void source_cut_front(Source *source, Offset offset);

/* Where the line after the latest starts. */
Offset source_next_line(const Source *source);

/* Lets go of the lines before that of `offset`. */
void source_release(Source *source, Offset offset);

/* The place of an offset that has not been let go. It is valid until the next read. */
Place source_place(const Source *source, Offset offset);

/* A copy of the lines from that of `first` to that of `last`, which gives lasting places. Of a
 * huge line it has only the part between them. */
Source source_copy(const Source *source, Arena *arena, Offset first, Offset last);

#endif
