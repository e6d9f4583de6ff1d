/* An error or a note about the input, as data: where, what, and what to do about it. */
#ifndef SCHEDCHECK_BASE_DIAGNOSTIC_H
#define SCHEDCHECK_BASE_DIAGNOSTIC_H

#include "base/array.h"
#include "base/span.h"

/* A point in the input. A zeroed one means the input as a whole. */
typedef struct {
    size_t line;   /* from 1 */
    Span text;     /* that line, in UTF-8, without its ending; of a huge one, only a part */
    size_t offset; /* in `text`, in bytes */
    size_t skipped_columns; /* before `text` */
} Place;

/* The place's column in characters, from 1; 0 for the input as a whole. */
static inline size_t place_column(Place place) {
    size_t column = place.line > 0 ? 1 + place.skipped_columns : 0;
    for (size_t i = 0; i < place.offset && i < place.text.size; i++) {
        column += ((unsigned char)place.text.data[i] & 0xC0U) != 0x80 ? 1 : 0;
    }
    return column;
}

typedef struct Diagnostic Diagnostic;

struct Diagnostic {
    Place place;
    const char *message;       /* starts in lower case and has no full stop */
    const char *hint;          /* likewise; may be NULL */
    const Diagnostic *related; /* a second place to look at; may be NULL */
};

typedef ARRAY(Diagnostic) DiagnosticArray;

static inline Diagnostic *diagnostic_create(Arena *arena, Place place, const char *message,
                                            const char *hint) {
    Diagnostic *diagnostic = NEW(arena, Diagnostic);
    *diagnostic = (Diagnostic){place, message, hint, NULL};
    return diagnostic;
}

#endif
