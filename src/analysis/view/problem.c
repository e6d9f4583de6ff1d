/* Keeps the order of a problem in step with its arcs, when many are added at once. */
#include "analysis/view/problem.h"

Digraph graph_by_rank(const Problem *problem) {
    Arc *arcs = NEW_ARRAY(problem->scratch, Arc, problem->arcs.count);
    for (size_t i = 0; i < problem->arcs.count; i++) {
        const Arc arc = problem->arcs.at[i];
        arcs[i] = (Arc){problem->rank[arc.from], problem->rank[arc.to]};
    }
    const Digraph graph =
        digraph_build(problem->scratch, problem->polygraph->node_count, arcs, problem->arcs.count);
    arena_release(problem->scratch, arcs);
    return graph;
}

bool restore_order(Problem *problem) {
    arena_reset(problem->scratch);
    const Digraph graph = graph_by_rank(problem);
    const IndexArray order = digraph_order(problem->scratch, &graph);
    for (size_t i = 0; i < order.count; i++) {
        order.at[i] = problem->node_at[order.at[i]];
    }
    for (Index rank = 0; rank < order.count; rank++) {
        put_at_rank(problem, order.at[rank], rank);
    }
    return order.count == graph.node_count;
}
