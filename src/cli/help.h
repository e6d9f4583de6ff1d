/* --help, written from the tables of commands and options. */
#ifndef SCHEDCHECK_CLI_HELP_H
#define SCHEDCHECK_CLI_HELP_H

#include "cli/command.h"

/* The examples and the usage line. */
void write_short_help(Writer *out, const Command *command);

void write_help(Writer *out, Arena *arena, const Command *command);

#endif
