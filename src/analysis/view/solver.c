/* The stages of the solver, cheapest first. docs/view-serializability.md says why they are right.
 */
#include "analysis/view/solver.h"

#include "analysis/view/problem.h"

static IndexArray without_junctions(const Polygraph *polygraph, IndexArray order) {
    size_t kept = 0;
    for (size_t i = 0; i < order.count; i++) {
        if (order.at[i] < polygraph->transaction_count) {
            order.at[kept++] = order.at[i];
        }
    }
    order.count = kept;
    return order;
}

/* Transactions by number and junctions as early as they can be, which keeps intervals short. */
static void choose_first_order(Problem *problem) {
    const Polygraph *polygraph = problem->polygraph;
    for (Index rank = 0; rank < polygraph->node_count; rank++) {
        put_at_rank(problem, (rank + polygraph->transaction_count) % polygraph->node_count, rank);
    }
    restore_order(problem);
}

static Verdict settle_choices(Problem *problem, Pruning pruning) {
    choose_first_order(problem);
    isolate_knots(problem);
    if (pruning == WITH_PRUNING && !prune_choices(problem)) {
        return VERDICT_NO;
    }
    return search_choices(problem);
}

Solution solve_polygraph(Arena *arena, const Polygraph *polygraph, Meter *meter, Pruning pruning) {
    const Digraph forced =
        digraph_build(arena, polygraph->node_count, polygraph->arcs.at, polygraph->arcs.count);
    const IndexArray order = digraph_order(arena, &forced);
    arena_release(arena, forced.targets);
    if (order.count < polygraph->node_count) {
        return (Solution){.verdict = VERDICT_NO, .arcs_are_cyclic = true};
    }
    Solution solution = {.verdict = VERDICT_YES};
    if (polygraph->groups.count > 0) {
        Problem problem = {
            .arena = arena,
            .scratch = arena_create(arena->heap),
            .meter = meter,
            .polygraph = polygraph,
            .arcs = copy_arcs(arena, &polygraph->arcs),
            .rank = NEW_ARRAY(arena, Index, polygraph->node_count),
            .node_at = order.at,
            .solution = &solution,
        };
        solution.verdict = settle_choices(&problem, pruning);
        arena_destroy(problem.scratch);
    }
    if (solution.verdict == VERDICT_YES) {
        solution.order = without_junctions(polygraph, order);
    }
    return solution;
}
