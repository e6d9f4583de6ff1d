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

#define COMMAND(name) extern const Command name##_command;
#include "commands.def"
#undef COMMAND

/* All of them, and then NULL. */
extern const Command *const commands[];

#endif
