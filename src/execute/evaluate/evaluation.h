/* Runs a schedule and its serial orders on given initial values, and compares where they end. */
#ifndef SCHEDCHECK_EXECUTE_EVALUATE_EVALUATION_H
#define SCHEDCHECK_EXECUTE_EVALUATE_EVALUATION_H

#include "analysis/finding.h"
#include "base/limits.h"
#include "execute/evaluate/run.h"

typedef struct {
    IndexArray order;  /* the transactions that do not abort */
    State state;       /* may have an error that the schedule itself has not */
    bool same_items;   /* as the schedule leaves */
    bool same_outputs; /* likewise */
} SerialRun;

typedef struct {
    const Program *program;
    const Diagnostic *error; /* if set, nothing below is */
    State initial;
    Run run;                /* its effects are those of the program's steps */
    Verdict invariant_held; /* a number is unchanged, a condition true at both ends; or absent */

    ARRAY(SerialRun) serial;
    bool has_every_order; /* as it does up to LIMIT_SERIAL_TRANSACTIONS; past that it has one */
    /* Whether a serial order leaves the same items. Undecided if none was seen to, but some were
     * not run, or not to their end. */
    Verdict result_equivalent;
} Evaluation;

/* The program must have no error. If there are too many orders to run, only `likely_order` is; or
 * unless that has just the transactions that do not abort, the order in which they start. */
Evaluation evaluate(Arena *arena, const Program *program, IndexArray likely_order);

#endif
