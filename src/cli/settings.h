/* The options that commands share, and how their values are read. */
#ifndef SCHEDCHECK_CLI_SETTINGS_H
#define SCHEDCHECK_CLI_SETTINGS_H

#include "cli/convention_options.h"

extern const OptionGroup input_options;  /* -e, -f, --split, --encoding, --exact-names */
extern const OptionGroup output_options; /* --format, -o, -q, --color, --help, --version */

extern const Option schedule_option;
extern const Option file_option;
extern const Option format_option;
extern const Option output_option;
extern const Option help_option;
extern const Option version_option;

/* The values that the option takes in this command, the default first and NULL last; or NULL if
 * they cannot be listed. */
const char *const *option_choices(Arena *arena, const Command *command, const Option *option);

/* Fills in the session's shared settings. This and the next fail the session on bad usage. */
void read_settings(Session *session);

/* The option's value as a whole number within the bounds, or `fallback` if it was not given. */
uint64_t read_number(Session *session, const Option *option, uint64_t least, uint64_t most,
                     uint64_t fallback);

#endif
