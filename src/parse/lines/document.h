/* The lines of a document that say something, with a look at the next before it is taken. */
#ifndef SCHEDCHECK_PARSE_DOCUMENT_H
#define SCHEDCHECK_PARSE_DOCUMENT_H

#include "parse/lines/outline.h"
#include "parse/markup/line.h"

/* Notes that hold for a whole document, and are given once. */
typedef enum {
    ONCE_CODE_PAGE = 1,
    ONCE_UNNUMBERED = 2,
    ONCE_END = 4,
    ONCE_JOINED = 8,
    ONCE_SEPARATE = 16,
    ONCE_RECORDS = 32,
} OnceNote;

/* What lies between a line and the one before it. */
typedef struct {
    size_t lines; /* of filler */
    bool has_blank;
    bool has_comment;
} Gap;

typedef enum { NEXT_UNREAD, NEXT_GLANCED, NEXT_OUTLINED } NextState;

typedef struct {
    ReadOptions options;
    Source source;
    Line line; /* the next line, its outline and the gap above it */
    Outline outline;
    Gap gap;
    NextState state;
    unsigned given_notes;
    PassageArray prose; /* for the preamble */
} Document;

Document document_create(Arena *arena, Decoder decoder, const ReadOptions *options);

/* The next line that is neither filler nor a comment. Valid until a line after it is asked for. */
const Outline *document_peek(Document *document);

/* The same, but quick for a line that opens in the standard notation with a read or write and
 * another operation. That one stays NEXT_GLANCED, with only its kind, label and body known. */
const Outline *document_glance(Document *document);

static inline void document_advance(Document *document) {
    document->state = NEXT_UNREAD;
}

static inline Offset document_offset(const Document *document, const char *at) {
    return line_offset(&document->line, at);
}

/* Moves the start of a partial next line up to `at`, and glances at it afresh. */
void document_cut_front(Document *document, const char *at);

/* Passes over what is left of the source's line with this number. */
void document_abandon_line(Document *document, size_t number);

/* True the first time that it is asked for a note. */
static inline bool document_once(Document *document, OnceNote note) {
    const bool is_new = (document->given_notes & note) == 0;
    document->given_notes |= note;
    return is_new;
}

#endif
