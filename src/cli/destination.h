/* The file that -o names. One that already holds something is replaced only at the end, by a
 * complete result: until then the output goes to a temporary file.
 *
 * Standard C cannot tell a device or a link from a file, so nothing is ever renamed over it. */
#ifndef SCHEDCHECK_CLI_DESTINATION_H
#define SCHEDCHECK_CLI_DESTINATION_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    const char *path;
    FILE *stream; /* where to write; NULL if not open */
    FILE *old;    /* a temporary copy of what the file held, if anything */
    bool is_new;  /* it did not exist before */
} Destination;

/* These two return 0, or the errno of what failed. */
int destination_open(Destination *destination, const char *path);

/* Unless `keep` is set, or if something fails, the file is left as it was. */
int destination_close(Destination *destination, bool keep);

/* Whether `input` has the very bytes that the file holds, and so may be the file itself. */
bool destination_is_input(const Destination *destination, FILE *input);

#endif
