/* What the analysis of a property is given. */
#ifndef SCHEDCHECK_ANALYSIS_QUESTION_H
#define SCHEDCHECK_ANALYSIS_QUESTION_H

#include "analysis/finding.h"
#include "schedule/conventions.h"

/* How long an exponential search may go on. Steps are counted, not timed, so that the same input
 * gives the same verdict everywhere. */
typedef struct {
    uint64_t steps; /* 0 for the default */
    /* May be NULL. Called now and then during a long search, and never during a short one. */
    void (*progress)(void *context, uint64_t spent, uint64_t allowed);
    void *context;
} Budget;

typedef struct {
    Arena *arena;
    const Schedule *schedule; /* with the conventions applied */
    const Conventions *conventions;
    const Budget *budget;
    /* If false, only the verdict and the order are needed, and nothing else is worth its time. */
    bool wants_evidence;
    /* Conflict serializability, for the properties that build on it; otherwise NULL. */
    const Finding *conflict;
} Question;

typedef Finding Decider(const Question *question);

#endif
