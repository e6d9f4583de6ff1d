/* What follows from dirty reads: who rolls back with an abort, and who must commit first. */
#ifndef SCHEDCHECK_ANALYSIS_ROLLBACK_H
#define SCHEDCHECK_ANALYSIS_ROLLBACK_H

#include "analysis/finding.h"
#include "schedule/schedule.h"

typedef struct {
    Index abort; /* its position */
    /* For each transaction that must roll back too, nearest first, the write and read that tie it
     * to the aborted one or to an earlier victim. Never empty. */
    PrecedenceArray victims;
} Rollback;

typedef struct {
    ARRAY(Rollback) rollbacks;
    /* One write and read for each pair of open transactions in which one read from the other. */
    PrecedenceArray obligations;
    /* Open transactions that read from each other in a circle, so that none can commit first.
     * Their reads are not among the obligations. */
    IndexArray entangled;
    bool truncated; /* at LIMIT_ROLLBACKS, or for lack of steps */
} Consequences;

Consequences find_consequences(Arena *arena, const Schedule *schedule);

#endif
