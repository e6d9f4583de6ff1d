/* A small schedule has at most 64 transactions, so a set of them is one word. */
#include "analysis/view/reasoning.h"

typedef struct {
    Index count;
    uint64_t successors[SMALL_TRANSACTIONS];
    uint64_t descendants[SMALL_TRANSACTIONS];
} SmallGraph;

static bool has(uint64_t set, Index transaction) {
    return (set >> transaction & 1U) != 0;
}

static void join(SmallGraph *graph, Arc arc) {
    const uint64_t target = UINT64_C(1) << arc.to;
    graph->successors[arc.from] |= target;
    for (Index node = 0; node < graph->count; node++) {
        if (node == arc.from || has(graph->descendants[node], arc.from)) {
            graph->descendants[node] |= target | graph->descendants[arc.to];
        }
    }
}

static SmallGraph graph_of_arcs(const Schedule *schedule, const Constraints *constraints) {
    SmallGraph graph = {.count = schedule->transaction_count};
    for (size_t i = 0; i < constraints->arcs.count; i++) {
        const ForcedArc *arc = &constraints->arcs.at[i];
        join(&graph, arc_between(schedule, arc->earlier, arc->later));
    }
    return graph;
}

static bool closes_cycle(const SmallGraph *graph, Arc arc) {
    return has(graph->descendants[arc.to], arc.from);
}

/* A shortest cycle that begins with the arc, or an empty one. */
static IndexArray cycle_closed_by(Arena *arena, const SmallGraph *graph, Arc arc) {
    if (!closes_cycle(graph, arc)) {
        return (IndexArray){0};
    }
    Index parent[SMALL_TRANSACTIONS];
    Index queue[SMALL_TRANSACTIONS] = {arc.to};
    size_t count = 1;
    uint64_t reached = UINT64_C(1) << arc.from | UINT64_C(1) << arc.to;
    parent[arc.from] = parent[arc.to] = arc.from;
    size_t next = 0;
    for (; !has(graph->successors[queue[next]], arc.from); next++) {
        const uint64_t fresh = graph->successors[queue[next]] & ~reached;
        for (Index node = 0; node < graph->count; node++) {
            if (has(fresh, node)) {
                parent[node] = queue[next];
                queue[count++] = node;
            }
        }
        reached |= fresh;
    }
    return path_from_parents(arena, parent, queue[next]);
}

static ForcedArc first_reason_for(const Schedule *schedule, const Constraints *constraints,
                                  Arc wanted) {
    for (const ForcedArc *forced = constraints->arcs.at;; forced++) {
        const Arc arc = arc_between(schedule, forced->earlier, forced->later);
        if (arc.from == wanted.from && arc.to == wanted.to) {
            return *forced;
        }
    }
}

static IndexArray shortest_forced_cycle(Arena *arena, const SmallGraph *graph) {
    IndexArray best = {0};
    for (Index from = 0; from < graph->count; from++) {
        for (Index to = from + 1; to < graph->count && best.count != 2; to++) {
            const IndexArray cycle = has(graph->successors[from], to)
                                         ? cycle_closed_by(arena, graph, (Arc){from, to})
                                         : (IndexArray){0};
            if (cycle.count > 0 && (best.count == 0 || cycle.count < best.count)) {
                best = cycle;
            }
        }
    }
    return best;
}

bool reduce_to_cycle(Arena *arena, const Schedule *schedule, Constraints *constraints) {
    const SmallGraph graph = graph_of_arcs(schedule, constraints);
    const IndexArray cycle = shortest_forced_cycle(arena, &graph);
    if (cycle.count == 0) {
        return false;
    }
    Constraints reduced = {0};
    for (size_t i = 0; i < cycle.count; i++) {
        const Arc step = {cycle.at[i], cycle.at[(i + 1) % cycle.count]};
        PUSH(arena, &reduced.arcs, first_reason_for(schedule, constraints, step));
    }
    *constraints = reduced;
    return true;
}

/* The first of the choices from `first` on that has an obstacle; failing that, `first`. */
static size_t find_obstructed(const Schedule *schedule, const SmallGraph *graph,
                              const Constraints *constraints, size_t first) {
    for (size_t i = first; i < constraints->choices.count; i++) {
        const RivalChoice *choice = &constraints->choices.at[i];
        if (closes_cycle(graph, arc_of_placement(schedule, choice, RIVAL_BEFORE_WRITE)) ||
            closes_cycle(graph, arc_of_placement(schedule, choice, RIVAL_AFTER_READ))) {
            return i;
        }
    }
    return first;
}

static Placement choose_placement(const Schedule *schedule, const RivalChoice *choice,
                                  IndexArray order) {
    const bool can_precede = choice->obstacle[RIVAL_BEFORE_WRITE].count == 0;
    const bool can_follow = choice->obstacle[RIVAL_AFTER_READ].count == 0;
    if (can_precede != can_follow) {
        return can_precede ? RIVAL_BEFORE_WRITE : RIVAL_AFTER_READ;
    }
    const Arc before = arc_of_placement(schedule, choice, RIVAL_BEFORE_WRITE);
    for (size_t i = 0; i < order.count; i++) {
        if (order.at[i] == before.from || order.at[i] == before.to) {
            return order.at[i] == before.from ? RIVAL_BEFORE_WRITE : RIVAL_AFTER_READ;
        }
    }
    return RIVAL_UNPLACED;
}

void place_rivals(Arena *arena, const Schedule *schedule, Constraints *constraints,
                  IndexArray order) {
    SmallGraph graph = graph_of_arcs(schedule, constraints);
    RivalChoice *choices = constraints->choices.at;
    for (size_t turn = 0; turn < constraints->choices.count; turn++) {
        const size_t found = find_obstructed(schedule, &graph, constraints, turn);
        RivalChoice choice = choices[found];
        for (Placement way = RIVAL_BEFORE_WRITE; way < RIVAL_UNPLACED; way++) {
            choice.obstacle[way] =
                cycle_closed_by(arena, &graph, arc_of_placement(schedule, &choice, way));
        }
        choice.placement = choose_placement(schedule, &choice, order);
        memmove(&choices[turn + 1], &choices[turn], (found - turn) * sizeof choice);
        choices[turn] = choice;
        if (choice.placement == RIVAL_UNPLACED) {
            return;
        }
        join(&graph, arc_of_placement(schedule, &choice, choice.placement));
    }
}
