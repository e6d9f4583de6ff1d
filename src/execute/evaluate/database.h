/* The part of a program that concerns the database as a whole. */
#ifndef SCHEDCHECK_EXECUTE_EVALUATE_DATABASE_H
#define SCHEDCHECK_EXECUTE_EVALUATE_DATABASE_H

#include "execute/evaluate/program.h"

/* Sets the program's `initial` and `invariant`. Returns NULL, or the first error. */
const Diagnostic *load_database(Arena *arena, Program *program, const ProgramSource *source);

#endif
