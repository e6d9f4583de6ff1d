/* The named anomalies. */
#ifndef SCHEDCHECK_ANALYSIS_ANOMALY_H
#define SCHEDCHECK_ANALYSIS_ANOMALY_H

#include "analysis/property.h"
#include "base/limits.h"

enum { ANOMALY_MOST_OPERATIONS = 4 };

/* The operations, padded with NONE, are
 *   dirty read             Wi(x) Rj(x)
 *   dirty write            Wi(x) Wj(x)
 *   lost update            Ri(x) Wj(x) Wi(x)
 *   non-repeatable read    Ri(x) Wj(x) Ri(x)
 *   inconsistent analysis  Ri(x) Wj(x) Wj(y) Ri(y)
 *   write skew             Ri(x) Wj(x) Rj(y) Wi(y) */
typedef struct {
    PropertyId kind;
    Index operations[ANOMALY_MOST_OPERATIONS];
} Anomaly;

typedef struct {
    ARRAY(Anomaly) found; /* by kind, then by last operation */
    size_t counts[PROPERTY_COUNT];
    bool truncated;        /* there are, or may be, more */
    PropertySet unsettled; /* kinds whose search ran out of steps */
} Anomalies;

/* Finds those of the `wanted` kinds. `conflict` is the verdict on conflict serializability. */
Anomalies find_anomalies(Arena *arena, const Schedule *schedule, Verdict conflict,
                         PropertySet wanted);

/* For the searches. Does nothing if the kind has reached its limit. */
static inline void anomalies_add(Anomalies *anomalies, Arena *arena, Anomaly anomaly) {
    if (anomalies->counts[anomaly.kind] == LIMIT_ANOMALIES) {
        anomalies->truncated = true;
        return;
    }
    anomalies->counts[anomaly.kind]++;
    PUSH(arena, &anomalies->found, anomaly);
}

#endif
