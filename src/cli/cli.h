/* The whole program as a function, so that tests can run it in their own process. */
#ifndef SCHEDCHECK_CLI_CLI_H
#define SCHEDCHECK_CLI_CLI_H

#include <stdio.h>

#include "base/arena.h"

typedef struct {
    FILE *file;
    bool is_terminal;
} Stream;

typedef struct {
    Stream in;
    Stream out;
    Stream err;
    bool no_color; /* the user or the terminal wants none, unless --color insists */
    Heap *heap;    /* left empty again */
} Environment;

/* `words` are the arguments after the program's name. Returns the exit status. */
int cli_run(const Environment *environment, const char *const *words, size_t count);

#endif
