/* The commands. Each is one file in commands/, which defines NAME_command. */
#ifndef SCHEDCHECK_CLI_COMMAND_H
#define SCHEDCHECK_CLI_COMMAND_H

#include "cli/session.h"

enum { MOST_OPTION_GROUPS = 6 };

struct Command {
    const char *name;     /* NULL for the one that runs when none is named */
    const char *summary;  /* a phrase for the list of commands */
    const char *operands; /* for the usage line; NULL if it reads no input */
    const char *examples; /* lines, each indented by two spaces */
    FormatSet formats;
    const OptionGroup *groups[MOST_OPTION_GROUPS + 1]; /* its own first, output_options last */
    void (*run)(Session *session);
};

extern const Command compare_command;
extern const Command simulate_command;
extern const Command eval_command;
extern const Command interleave_command;
extern const Command generate_command;
extern const Command grade_command;
extern const Command check_command;

/* All of them, the one without a name last, and then NULL. */
extern const Command *const commands[];

#endif
