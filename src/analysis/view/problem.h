/* A polygraph on its way through the solver, and the stages that it passes. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_PROBLEM_H
#define SCHEDCHECK_ANALYSIS_VIEW_PROBLEM_H

#include "analysis/view/solver.h"

typedef struct {
    Arena *arena;
    Arena *scratch; /* any function may reset it */
    Meter *meter;
    const Polygraph *polygraph;
    ArcArray arcs;       /* the polygraph's, and those that pruning has proved */
    ChoiceArray choices; /* those listed so far and not pruned */
    Index *rank;         /* by node, its place in an order in which all the arcs run forwards */
    Index *node_at;      /* the inverse */
    Solution *solution;  /* for the effort and the last straw */
} Problem;

static inline Arc problem_arc(const Problem *problem, Side side) {
    return arc_of_side(problem->polygraph, problem->choices.at, side);
}

static inline bool runs_forwards(const Problem *problem, Arc arc) {
    return problem->rank[arc.from] < problem->rank[arc.to];
}

static inline void put_at_rank(Problem *problem, Index node, Index rank) {
    problem->rank[node] = rank;
    problem->node_at[rank] = node;
}

/* The arcs as a graph whose nodes are the ranks, in the scratch arena. */
Digraph graph_by_rank(const Problem *problem);

/* Changes the order as little as it takes to make all arcs run forwards. If they have a cycle,
 * returns false, and the order is of no more use. */
bool restore_order(Problem *problem);

/* knots.c: follows the schedule's own order wherever that works, and lists choices elsewhere. */
void isolate_knots(Problem *problem);

/* prune.c: settles choices that have only one possible side. False if one has none. */
bool prune_choices(Problem *problem);

/* overlaps.c: lists pairs of intervals that overlap in the order; at least one, if there is any. */
void list_overlaps(Problem *problem);

/* search.c: on a yes, the order solves the polygraph. */
Verdict search_choices(Problem *problem);

#endif
