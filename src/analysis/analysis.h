/* Runs the analyses that a request asks for, and no others. */
#ifndef SCHEDCHECK_ANALYSIS_ANALYSIS_H
#define SCHEDCHECK_ANALYSIS_ANALYSIS_H

#include "analysis/anomaly.h"
#include "analysis/precedence.h"
#include "analysis/property.h"
#include "analysis/rollback.h"

/* Each level includes those before it. */
typedef enum {
    DETAIL_VERDICTS, /* with the serial orders that they yield anyway */
    DETAIL_EVIDENCE, /* the reason for each "no" */
    DETAIL_FULL, /* the whole graph and the consequences of aborts, if their verdicts are asked */
} Detail;

typedef struct {
    PropertySet asked;
    PropertySet asked_if_locks; /* in addition, of a schedule that has locks */
    bool lists_anomalies;       /* at DETAIL_FULL, finds all kinds, without making them verdicts */
    Detail detail;
    Conventions conventions;
    Budget budget;
} Request;

typedef struct {
    const Request *request;
    const Schedule *schedule; /* with the conventions applied; all positions refer to it */
    const Index
        *typed_count; /* if commits were implied: the typed operations up to each position */
    PropertySet asked;
    /* For an anomaly, `operations` are those of its first instance. Conflict serializability may be
     * decided for the sake of another property without being in `asked`. */
    Finding findings[PROPERTY_COUNT];
    PropertySet by_verdict[VERDICT_UNDECIDED + 1]; /* of those asked */
    const Anomalies *anomalies;                    /* each of these is NULL unless it was wanted */
    const PrecedenceGraph *graph;
    const Consequences *consequences;
} Analysis;

/* The result lives in `arena`, and refers to the schedule and the request. */
const Analysis *analyze(Arena *arena, const Schedule *typed, const Request *request);

/* The properties with this verdict, among those asked. */
static inline PropertySet properties_with(const Analysis *analysis, Verdict verdict) {
    return analysis->by_verdict[verdict];
}

/* The part of the requirement that is known not to be met; an undecided property is in neither
 * set. One that does not apply, as a lock verdict without locks, does not hold. */
Requirement unmet_part(const Analysis *analysis, Requirement requirement);

/* A position counted from 1 in the schedule as typed. */
static inline Index typed_position(const Analysis *analysis, Index position) {
    return analysis->typed_count != NULL ? analysis->typed_count[position] : position + 1;
}

/* The same for several: in order, each once, and without those
 * of implied commits. */
IndexArray typed_positions(Arena *arena, const Analysis *analysis, const Index *positions,
                           size_t count);

#endif
