/* The inputs that a command line names, read entry by entry. */
#ifndef SCHEDCHECK_CLI_INPUT_H
#define SCHEDCHECK_CLI_INPUT_H

#include "cli/session.h"

typedef enum {
    SOURCE_OPERAND, /* a file if there is one of that name, otherwise text */
    SOURCE_FILE,
    SOURCE_TEXT,
    SOURCE_STDIN,
} SourceKind;

typedef struct {
    SourceKind kind;
    const char *text; /* the path, or the text itself */
    size_t number;    /* among several on the command line, from 1; otherwise 0 */
} Source;

typedef ARRAY(Source) SourceArray;

/* The operands and each -e and -f, in order; standard input if there are none. */
SourceArray list_sources(Session *session);

/* An open source. A session has one at a time. */
typedef struct {
    Session *session;
    const char *name;          /* for messages: the path, <argument> or <stdin> */
    const char *file;          /* the path, or NULL */
    bool is_live;              /* a pipe or a terminal, for which results must not be held back */
    Arena *arena;              /* holds the reader and its preamble until the input is closed */
    Reader *reader;            /* NULL if the file could not be opened */
    const Diagnostic *failure; /* and then why, until that has been given as an entry */
} Input;

Input input_open(Session *session, Source source, ReadPurpose purpose);

/* As reader_next, but also reports the entry's notes and error. A file that cannot be opened gives
 * one entry with an error. Gives no more once the session does not go on. */
bool input_next(Input *input, Arena *arena, Entry *entry);

void input_close(Input *input);

/* The conventions for an entry, by its sheet and the command line. Rejects the entry and returns
 * false if the sheet states them wrongly, or if `needs_timestamps` and their list lacks one. */
bool input_conventions(Input *input, Arena *arena, Entry *entry, bool needs_timestamps,
                       Conventions *conventions);

#endif
