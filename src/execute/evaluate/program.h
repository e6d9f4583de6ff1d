/* A schedule as a program: its operations with the computations between them, ready to run. */
#ifndef SCHEDCHECK_EXECUTE_EVALUATE_PROGRAM_H
#define SCHEDCHECK_EXECUTE_EVALUATE_PROGRAM_H

#include "base/limits.h"
#include "execute/evaluate/machine.h"
#include "parse/reader.h"

typedef struct {
    const Entry *entry;     /* read for READ_PROGRAMS; its schedule follows its declarations */
    PassageArray overrides; /* initial values that take the place of the document's */
    Passage invariant;      /* zeroed if there is none */
} ProgramSource;

typedef struct {
    Index transaction;
    Index position;  /* in the schedule; NONE for a computation */
    Place place;     /* for errors */
    Index variable;  /* that a read sets or a write copies; NONE for others */
    Routine routine; /* a computation, or the value of a write that gives one */
} Step;

/* A variable that its transaction computes and then has no use for, such as a sum: what the
 * transaction is there to find out. */
typedef struct {
    Index transaction;
    Index variable;
} Output;

typedef struct {
    const Schedule *schedule;
    ARRAY(Step) steps;
    Scope database; /* the schedule's items, at their indexes, and then any others */
    Value *initial; /* by slot of the database */
    Scope *locals;  /* by transaction */
    ARRAY(Output) outputs;
    Routine invariant;
    DiagnosticArray notes;
    const Diagnostic *error; /* if set, nothing else is of use */
} Program;

const Program *program_load(Arena *arena, const ProgramSource *source);

#endif
