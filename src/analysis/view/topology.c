/* Pearce and Kelly's dynamic topological sort. An arc that runs forwards costs nothing. For one
 * that runs backwards, only nodes between its ends are visited, and only those visited move. */
#include "analysis/view/topology.h"

#include "base/sort.h"

/* A graph with more nodes outgrows the processor's caches, so a walk in it counts double. */
enum { CACHED_NODES = 50000 };

static void add_link(Arena *arena, Adjacency *adjacency, Index from, Index to, Side side) {
    PUSH(arena, &adjacency->links, (Link){to, adjacency->newest[from], side});
    adjacency->newest[from] = (Index)adjacency->links.count - 1;
}

static void remove_link(Adjacency *adjacency, Index from) {
    adjacency->newest[from] = adjacency->links.at[--adjacency->links.count].next;
}

/* Goes through a Digraph so that the links of each node lie side by side in memory. */
static Adjacency adjacency_of(const Problem *problem, bool reversed) {
    const Index node_count = problem->polygraph->node_count;
    arena_reset(problem->scratch);
    Arc *arcs = NEW_ARRAY(problem->scratch, Arc, problem->arcs.count);
    for (size_t i = 0; i < problem->arcs.count; i++) {
        const Arc arc = problem->arcs.at[i];
        arcs[i] = reversed ? (Arc){arc.to, arc.from} : arc;
    }
    const Digraph graph = digraph_build(problem->scratch, node_count, arcs, problem->arcs.count);
    Adjacency adjacency = {
        .newest = new_unset_indexes(problem->arena, node_count),
        .reached = index_array(problem->arena, node_count),
    };
    for (Index node = 0; node < node_count; node++) {
        for (Index arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
            add_link(problem->arena, &adjacency, node, graph.targets[arc], NONE);
        }
    }
    return adjacency;
}

Topology topology_create(Problem *problem) {
    const Index node_count = problem->polygraph->node_count;
    Visit *visits = NEW_ARRAY(problem->arena, Visit, node_count);
    for (Index node = 0; node < node_count; node++) {
        visits[node] = (Visit){NONE, NONE};
    }
    return (Topology){problem, adjacency_of(problem, false), adjacency_of(problem, true), visits};
}

/* Visits the nodes between `start` and `goal` that `start` leads to, and tells if `goal` is one.
 * Breadth first, because a short cycle teaches more than a long one. */
static bool walk(Topology *topology, Adjacency *adjacency, Index start, Index goal) {
    const Index *rank = topology->problem->rank;
    const Index lowest = (Index)smaller(rank[start], rank[goal]);
    const Index width = (Index)larger(rank[start], rank[goal]) - lowest;
    const Link *links = adjacency->links.at;
    Visit *visits = topology->visits;
    Index *reached = adjacency->reached.at;
    size_t count = 0;
    uint64_t steps = 0;
    visits[start] = (Visit){start, NONE};
    reached[count++] = start;
    for (size_t i = 0; i < count && visits[goal].parent == NONE; i++) {
        for (Index k = adjacency->newest[reached[i]]; k != NONE; k = links[k].next, steps++) {
            const Index node = links[k].node;
            if (rank[node] - lowest <= width && visits[node].parent == NONE) {
                visits[node] = (Visit){reached[i], links[k].side};
                reached[count++] = node;
            }
        }
    }
    adjacency->reached.count = count;
    const uint64_t weight = topology->problem->polygraph->node_count > CACHED_NODES ? 2 : 1;
    topology->problem->meter->spent += weight * (steps + 4 * (uint64_t)count);
    return visits[goal].parent != NONE;
}

static void forget_walk(Topology *topology, const Adjacency *adjacency) {
    for (size_t i = 0; i < adjacency->reached.count; i++) {
        topology->visits[adjacency->reached.at[i]].parent = NONE;
    }
}

/* Sorts the nodes by rank, and returns their ranks with NONE after them. */
static const uint64_t *sort_by_rank(const Problem *problem, IndexArray nodes) {
    uint64_t *ranks = NEW_ARRAY(problem->scratch, uint64_t, nodes.count + 1);
    for (size_t i = 0; i < nodes.count; i++) {
        ranks[i] = problem->rank[nodes.at[i]];
    }
    sort_keys(problem->scratch, ranks, nodes.count);
    for (size_t i = 0; i < nodes.count; i++) {
        nodes.at[i] = problem->node_at[ranks[i]];
    }
    ranks[nodes.count] = NONE;
    return ranks;
}

/* Deals out the ranks of both sets again: the lower ones to `early`, the higher ones to `late`. */
static void exchange(Problem *problem, IndexArray early, IndexArray late) {
    arena_reset(problem->scratch);
    const uint64_t *one = sort_by_rank(problem, early);
    const uint64_t *other = sort_by_rank(problem, late);
    for (size_t i = 0; i < early.count + late.count; i++) {
        const Index node = i < early.count ? early.at[i] : late.at[i - early.count];
        put_at_rank(problem, node, (Index)(*one < *other ? *one++ : *other++));
    }
}

static void trace_cycle(const Topology *topology, Side side, IndexArray *cycle) {
    Arena *arena = topology->problem->arena;
    const Arc arc = problem_arc(topology->problem, side);
    cycle->count = 0;
    PUSH(arena, cycle, side);
    for (Index node = arc.from; node != arc.to; node = topology->visits[node].parent) {
        if (topology->visits[node].side != NONE) {
            PUSH(arena, cycle, topology->visits[node].side);
        }
    }
}

bool topology_add(Topology *topology, Side side, IndexArray *cycle) {
    Problem *problem = topology->problem;
    const Arc arc = problem_arc(problem, side);
    if (!runs_forwards(problem, arc)) {
        if (walk(topology, &topology->forward, arc.to, arc.from)) {
            trace_cycle(topology, side, cycle);
            forget_walk(topology, &topology->forward);
            return false;
        }
        forget_walk(topology, &topology->forward);
        walk(topology, &topology->backward, arc.from, arc.to);
        forget_walk(topology, &topology->backward);
        exchange(problem, topology->backward.reached, topology->forward.reached);
    }
    add_link(problem->arena, &topology->forward, arc.from, arc.to, side);
    add_link(problem->arena, &topology->backward, arc.to, arc.from, side);
    return true;
}

void topology_remove(Topology *topology, Side side) {
    const Arc arc = problem_arc(topology->problem, side);
    remove_link(&topology->forward, arc.from);
    remove_link(&topology->backward, arc.to);
}
