/* The properties and anomalies straight from their definitions: nested loops over operations, and
 * every permutation of the transactions. Shares no code with the analyses. */
#ifndef SCHEDCHECK_TESTS_ORACLE_DEFINITIONS_H
#define SCHEDCHECK_TESTS_ORACLE_DEFINITIONS_H

#include "analysis/property.h"

/* Those that oracle_holds knows. View, final-state and lock properties have oracles of their own.
 */
#define ORACLE_PROPERTIES                                  \
    ((ALL_PROPERTIES | ALL_ANOMALIES) & ~LOCK_PROPERTIES & \
     ~PROPERTY_BIT(PROPERTY_VIEW_SERIALIZABLE) & ~PROPERTY_BIT(PROPERTY_FINAL_STATE_SERIALIZABLE))

/* The schedule has its conventions applied. Timestamps are by number. */
bool oracle_holds(Arena *arena, const Schedule *schedule, PropertyId id);

/* Whether these operations, in the roles that anomaly.h gives them, are such an anomaly. */
bool oracle_is_anomaly(const Schedule *schedule, PropertyId kind, const Index *positions);

/* Whether the two are kept operations that conflict, the first one first. */
bool oracle_conflict(const Schedule *schedule, Index earlier, Index later);

bool oracle_has_edge(const Schedule *schedule, Index from, Index to);

/* In the sense of recovery. */
bool oracle_reads_from(const Schedule *schedule, Index write, Index read);

typedef ARRAY(IndexArray) Permutations;

/* The conflict-equivalent serial orders, smallest first; if `in_real_time`, only those that keep a
 * transaction after all that committed before it began. */
Permutations oracle_serial_orders(Arena *arena, const Schedule *schedule, bool in_real_time);

#endif
