/* One run of a command: its arguments, where its results and messages go, and how it is faring. */
#ifndef SCHEDCHECK_CLI_SESSION_H
#define SCHEDCHECK_CLI_SESSION_H

#include "analysis/question.h"
#include "cli/cli.h"
#include "cli/destination.h"
#include "cli/options.h"
#include "parse/reader.h"
#include "report/format.h"

/* From best to worst; the worst so far becomes the exit status. */
typedef enum {
    OUTCOME_DONE,      /* 0 */
    OUTCOME_UNDECIDED, /* 3 */
    OUTCOME_UNMET,     /* 1: a requirement or a graded answer failed */
    OUTCOME_BAD_INPUT, /* 2 */
    OUTCOME_FATAL,     /* 2, and the run stops: bad usage, no memory, a failed write */
} Outcome;

typedef struct Command Command;

typedef struct {
    const Environment *environment;
    const Command *command;
    Arena *arena; /* lasts for the run */
    Arguments arguments;

    /* From the options that commands share, read before the command runs. */
    FormatId format;
    bool color;
    bool quiet; /* results and notes are not wanted; a command then writes nothing to `out` */
    ReadOptions reading;
    Conventions conventions;
    Budget budget;

    Writer out;
    Writer err;
    bool err_color;
    bool shows_progress; /* a progress line is on the terminal now */
    Outcome outcome;
    bool has_results; /* some input was read; without that, bad input leaves -o's file alone */

    /* Files are held here, so that they are closed also when memory runs out. */
    Destination destination;
    FILE *input;
} Session;

void session_raise(Session *session, Outcome outcome);

/* False once the run has failed for good or its output is lost. Every long loop checks it. */
static inline bool session_goes_on(const Session *session) {
    return session->outcome != OUTCOME_FATAL && session->out.error == 0;
}

/* Reports an error in the input called `source`. The run goes on. */
void session_error(Session *session, const char *source, const Diagnostic *error);

/* `source` may be NULL for the program itself. */
void session_note(Session *session, const char *source, const Diagnostic *note);

/* Reports what ends the run, such as bad usage. `hint` may be NULL. */
void session_fail(Session *session, const char *message, const char *hint);

/* Does the same with an error that has no place, if there is one. Returns whether there was none.
 */
bool session_check(Session *session, const Diagnostic *error);

/* Shows how far some long work is, if stderr is a terminal. Anything written afterwards should
 * follow session_clear_progress. */
void session_show_progress(Session *session, const char *work, uint64_t done, uint64_t total);
void session_clear_progress(Session *session);

/* A page on the session's output, for a format that has a medium. */
Page session_page(Session *session);

#endif
