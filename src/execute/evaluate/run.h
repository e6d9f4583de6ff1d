/* One run of a program's steps, in the schedule's order or in another. */
#ifndef SCHEDCHECK_EXECUTE_EVALUATE_RUN_H
#define SCHEDCHECK_EXECUTE_EVALUATE_RUN_H

#include "execute/evaluate/program.h"

/* What one step changed. */
typedef struct {
    ChangeArray variables; /* of its transaction */
    ChangeArray items;
} Effect;

/* A read of a value that an abort takes back. Both are positions. */
typedef struct {
    Index write;
    Index read;
    Value value;
} VoidRead;

/* Another transaction's write, over which an abort restored an older value. */
typedef struct {
    Index write;
    Index abort;
} ErasedWrite;

/* Where a run ended. */
typedef struct {
    const Diagnostic *error; /* if set, it stopped there, and the rest is empty */
    Value *items;            /* by slot of the database */
    Value *outputs;          /* as the program lists them */
    Value invariant;
} State;

typedef struct {
    State state;
    ARRAY(Effect) effects; /* of each step taken */
    ARRAY(VoidRead) void_reads;
    ARRAY(ErasedWrite) erased_writes;
} Run;

/* Takes the steps with these indexes. */
Run program_run(Arena *arena, const Program *program, IndexArray steps);

#endif
