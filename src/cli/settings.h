/* The options that several commands share, and how their values are read. */
#ifndef SCHEDCHECK_CLI_SETTINGS_H
#define SCHEDCHECK_CLI_SETTINGS_H

#include "analysis/analysis.h"
#include "cli/session.h"

extern const OptionGroup input_options;      /* -e, -f, --split, --encoding, --exact-names */
extern const OptionGroup convention_options; /* --aborted ... --locks, --budget */
extern const OptionGroup output_options;     /* --format, -o, -q, --color, --help, --version */

extern const Option schedule_option;
extern const Option file_option;
extern const Option format_option;
extern const Option output_option;
extern const Option help_option;
extern const Option version_option;

/* For a command to list in its own group, if it calls read_selection or read_requirement. */
extern const Option all_option;
extern const Option only_option;

/* The values that the option takes in this command, the default first and NULL last; or NULL if
 * they cannot be listed. */
const char *const *option_choices(Arena *arena, const Command *command, const Option *option);

/* Fills in the session's shared settings. This and the next three fail the session on bad usage. */
void read_settings(Session *session);

/* The option's value as a whole number within the bounds, or `fallback` if it was not given. */
uint64_t read_number(Session *session, const Option *option, uint64_t least, uint64_t most,
                     uint64_t fallback);

/* From each use of an option such as `--require vsr,not-csr`. */
Requirement read_requirement(Session *session, const Option *option);

/* A request with the session's conventions and budget, for what --all and --only select, and for
 * what the requirement names. The caller sets the detail. */
Request read_selection(Session *session, Requirement requirement);

/* The conventions that a sheet's `options:` line states, where the command line states no others.
 * The passage may be empty. Returns the error in it, or NULL. */
const Diagnostic *sheet_conventions(const Session *session, Arena *arena, Passage options,
                                    Conventions *conventions);

#endif
