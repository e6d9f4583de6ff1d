/* A directed graph that does not change once built, and the classic questions about it. */
#ifndef SCHEDCHECK_BASE_DIGRAPH_H
#define SCHEDCHECK_BASE_DIGRAPH_H

#include "base/array.h"

typedef struct {
    Index from;
    Index to;
} Arc;

typedef ARRAY(Arc) ArcArray;

/* The successors of node n are targets[first[n]] up to targets[first[n + 1]], in the order in
 * which their arcs were given. Parallel arcs are allowed. */
typedef struct {
    Index node_count;
    const Index *first;
    const Index *targets;
} Digraph;

Digraph digraph_build(Arena *arena, Index node_count, const Arc *arcs, size_t arc_count);

/* How many arcs enter each node. */
Index *digraph_in_degrees(Arena *arena, const Digraph *graph);

/* The lexicographically smallest topological order. If there is a cycle, the order is short: it
 * lacks the nodes on cycles and those after them. */
IndexArray digraph_order(Arena *arena, const Digraph *graph);

/* The strongly connected components, numbered so that no arc leads to a higher one. */
typedef struct {
    Index count;
    const Index *of_node;
    const Index *size;
} Components;

Components digraph_components(Arena *arena, const Digraph *graph);

static inline bool lies_on_cycle(const Components *components, Index node) {
    return components->size[components->of_node[node]] > 1;
}

/* The nodes of a shortest cycle through `start`, from `start` on; empty if there is none. */
IndexArray digraph_cycle_through(Arena *arena, const Digraph *graph, Index start);

/* The path from a search's root, whose parent is itself, to `node`. */
IndexArray path_from_parents(Arena *arena, const Index *parent, Index node);

#endif
