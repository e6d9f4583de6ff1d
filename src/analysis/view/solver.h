/* Solves a polygraph exactly, or runs out of budget. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_SOLVER_H
#define SCHEDCHECK_ANALYSIS_VIEW_SOLVER_H

#include "analysis/view/meter.h"
#include "analysis/view/polygraph.h"

/* Pruning changes the time and never the verdict; tests turn it off to show that. */
typedef enum { WITH_PRUNING, WITHOUT_PRUNING } Pruning;

/* What it took. */
typedef struct {
    uint64_t pruned;     /* choices settled before the search */
    uint64_t discovered; /* choices first listed during the search */
    uint64_t dead_ends;  /* each of which taught a clause */
    uint64_t forgotten;  /* clauses */
} Effort;

typedef struct {
    Verdict verdict;
    IndexArray order;     /* yes: the transactions */
    bool arcs_are_cyclic; /* no: and the choices play no part in it */
    Choice last_straw;    /* any other no: the choice at which the contradiction showed */
    Effort effort;
} Solution;

Solution solve_polygraph(Arena *arena, const Polygraph *polygraph, Meter *meter, Pruning pruning);

#endif
