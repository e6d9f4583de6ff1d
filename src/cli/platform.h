/* The two things that the program needs and standard C lacks. */
#ifndef SCHEDCHECK_CLI_PLATFORM_H
#define SCHEDCHECK_CLI_PLATFORM_H

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *stream);

/* Stops Windows from altering the bytes of a redirected standard stream. */
void use_binary_mode(FILE *stream);

#endif
