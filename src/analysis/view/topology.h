/* The graph of a problem while the search adds and removes arcs, with its order kept topological.
 * Removing an arc leaves the order alone, so the order remembers what has worked so far. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_TOPOLOGY_H
#define SCHEDCHECK_ANALYSIS_VIEW_TOPOLOGY_H

#include "analysis/view/problem.h"

/* An arc as seen from one of its ends. */
typedef struct {
    Index node; /* the other end */
    Index next; /* the next older link of the same node */
    Side side;  /* NONE for an arc of the problem */
} Link;

/* The arcs in one direction. */
typedef struct {
    Index *newest; /* by node */
    ARRAY(Link) links;
    IndexArray reached; /* by the walk in hand */
} Adjacency;

/* How a walk came to a node. */
typedef struct {
    Index parent; /* NONE if it has not */
    Side side;
} Visit;

typedef struct {
    Problem *problem;
    Adjacency forward;
    Adjacency backward;
    Visit *visits; /* by node */
} Topology;

Topology topology_create(Problem *problem);

/* Adds the side's arc, unless it would close a cycle. In that case returns false, and fills `cycle`
 * with the sides whose arcs are on it, this one first. */
bool topology_add(Topology *topology, Side side, IndexArray *cycle);

/* `side` must be the newest. */
void topology_remove(Topology *topology, Side side);

#endif
