/* The precedence graph: Ti -> Tj when an operation of Ti conflicts with a later one of Tj.
 * Its nodes are the transactions; a dropped one has no edges. */
#ifndef SCHEDCHECK_ANALYSIS_PRECEDENCE_H
#define SCHEDCHECK_ANALYSIS_PRECEDENCE_H

#include "analysis/finding.h"
#include "base/digraph.h"
#include "schedule/schedule.h"

/* The full graph can be quadratic. These arcs, at most two an operation, have the same paths. */
ArcArray essential_arcs(Arena *arena, const Schedule *schedule);
Digraph essential_graph(Arena *arena, const Schedule *schedule);

/* Transactions are in one component if they lie on a common cycle. */
Components precedence_components(Arena *arena, const Schedule *schedule);

typedef struct {
    Index from;
    Index to;
    PrecedenceArray conflicts; /* the first on each item, in order of the items' names */
} Edge;

typedef struct {
    ARRAY(Edge) edges; /* sorted by `from`, then by `to` */
    bool truncated;    /* at LIMIT_GRAPH_CONFLICTS */
} PrecedenceGraph;

PrecedenceGraph precedence_graph(Arena *arena, const Schedule *schedule);

/* NULL if there is none. Searches all edges: only for graphs that are small enough to show. */
const Edge *find_edge(const PrecedenceGraph *graph, Index from, Index to);

/* Every pair of conflicting operations, in order. Quadratic: only for short schedules. */
PrecedenceArray all_conflicts(Arena *arena, const Schedule *schedule);

#endif
