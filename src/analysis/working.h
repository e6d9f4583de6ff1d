/* The intermediate results that a worked solution shows, and that the verdicts do without. */
#ifndef SCHEDCHECK_ANALYSIS_WORKING_H
#define SCHEDCHECK_ANALYSIS_WORKING_H

#include "analysis/class_working.h"

typedef ARRAY(IndexArray) IndexArrays;

typedef struct {
    PrecedenceArray conflicts;
    IndexArrays cycles; /* up to LIMIT_CYCLES, short ones first */
    bool has_more_cycles;
    /* For each place of the serial order, the transactions that were free to take it. */
    IndexArrays candidates;
    const Schedule *serial;     /* the equivalent serial schedule, or NULL */
    PrecedenceArray reads_from; /* as recovery sees it */
    ClassWorking classes;
} Working;

/* Needs DETAIL_FULL. NULL for a schedule past LIMIT_WORKED_OPERATIONS or _TRANSACTIONS. */
const Working *find_working(Arena *arena, const Analysis *analysis);

#endif
