/* Every schedule of every input in turn, for a command that takes them one by one. */
#ifndef SCHEDCHECK_CLI_BATCH_H
#define SCHEDCHECK_CLI_BATCH_H

#include "cli/input.h"
#include "report/check/record.h"

typedef struct {
    Arena *arena; /* holds the entry, and is reset for the next */
    Entry entry;
    Input input;      /* that it comes from */
    bool names_files; /* there are several inputs */

    Session *session;
    SourceArray sources;
    size_t opened;
    size_t readable; /* entries so far */
} Batch;

Batch batch_start(Session *session);

/* Moves to the next entry, which may have an error. False at the end, or if the session does not
 * go on; it fails if a second schedule comes for a format that holds one picture. */
bool batch_next(Batch *batch);

/* A record with the entry's origin and its error. */
Record batch_record(const Batch *batch);

#endif
