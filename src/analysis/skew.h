/* The anomalies on two items: inconsistent analysis (read skew) and write skew. */
#ifndef SCHEDCHECK_ANALYSIS_SKEW_H
#define SCHEDCHECK_ANALYSIS_SKEW_H

#include "analysis/anomaly.h"

/* Adds at most one of each kind for each pair of transactions. */
void find_skews(Anomalies *anomalies, Arena *arena, const Schedule *schedule,
                PositionGroups by_item);

#endif
