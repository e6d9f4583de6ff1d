/* The conventions that the user has chosen. */
#ifndef SCHEDCHECK_CLI_CONVENTION_OPTIONS_H
#define SCHEDCHECK_CLI_CONVENTION_OPTIONS_H

#include "cli/session.h"

extern const OptionGroup convention_options;

/* Its members, for a command to which only some apply. */
extern const Option aborted_option;
extern const Option unfinished_option;
extern const Option view_by_option;
extern const Option timestamps_option;
extern const Option locks_option;
extern const Option budget_option;

/* Returns the error in the arguments, or NULL. */
const Diagnostic *parse_conventions(Arena *arena, const Arguments *arguments,
                                    Conventions *conventions);

/* The conventions that a sheet's `options:` line states, where the command line states no others.
 * The passage may be empty. Returns the error in it, or NULL. */
const Diagnostic *sheet_conventions(const Session *session, Arena *arena, Passage options,
                                    Conventions *conventions);

#endif
