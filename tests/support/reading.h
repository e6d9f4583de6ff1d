/* What the reader makes of a document, as text that a test can compare. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_READING_H
#define SCHEDCHECK_TESTS_SUPPORT_READING_H

#include "parse/reader.h"

/* The entries, joined by " | ": each is "[NAME: ]SCHEDULE[ => CLAIM]..." or, for an error,
 * "[NAME: ]LINE:COLUMN: MESSAGE". The notes go to `notes`, a line each, unless that is NULL. */
const char *describe_entries(Arena *arena, Reader *reader, const char **notes);

/* The same for a document read with the default options. */
const char *describe_document(Arena *arena, const char *text);

/* A document, its description, and a part of its notes: NULL if there must be none. */
typedef struct {
    const char *text;
    const char *entries;
    const char *note;
} ReadingCase;

void assert_readings(Arena *arena, ReadOptions options, const ReadingCase *cases, size_t count);

#endif
