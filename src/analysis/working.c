/* Works a short schedule through as a student would. A set of transactions fits in one word. */
#include "analysis/working.h"

#include <assert.h>

#include "analysis/recovery.h"
#include "schedule/builder.h"

typedef uint32_t NodeSet;

static_assert(LIMIT_WORKED_TRANSACTIONS <= 32, "a NodeSet has a bit for each transaction");

/* The shortest are picked from among this many cycles. */
enum { CYCLES_GATHERED = 1000 };

typedef struct {
    Index count;
    NodeSet successors[LIMIT_WORKED_TRANSACTIONS];
} SmallGraph;

static NodeSet only(Index node) {
    return (NodeSet)1 << node;
}

/* The nodes among `allowed` from which a path within `allowed` leads to `goal`. */
static NodeSet leading_to(const SmallGraph *graph, Index goal, NodeSet allowed) {
    NodeSet leading = 0;
    for (NodeSet before = ~leading; leading != before;) {
        before = leading;
        for (Index node = 0; node < graph->count; node++) {
            if ((graph->successors[node] & (leading | only(goal))) != 0) {
                leading |= only(node) & allowed;
            }
        }
    }
    return leading;
}

/* The cycles whose lowest node is `start`. A path is extended only where it can still be closed,
 * so no time is lost in dead ends. */
static void gather_cycles(Arena *arena, const SmallGraph *graph, Index start, IndexArrays *cycles) {
    Index path[LIMIT_WORKED_TRANSACTIONS] = {start};
    NodeSet untried[LIMIT_WORKED_TRANSACTIONS];
    NodeSet allowed = ~(only(start) | (only(start) - 1));
    untried[0] = graph->successors[start] & leading_to(graph, start, allowed);
    for (size_t length = 1; length > 0 && cycles->count < CYCLES_GATHERED;) {
        if (untried[length - 1] == 0) {
            allowed |= only(path[--length]);
            continue;
        }
        Index next = 0;
        while ((untried[length - 1] & only(next)) == 0) {
            next++;
        }
        untried[length - 1] &= ~only(next);
        allowed &= ~only(next);
        untried[length] = graph->successors[next] & leading_to(graph, start, allowed);
        path[length++] = next;
        if ((graph->successors[next] & only(start)) != 0) {
            PUSH(arena, cycles, copy_indexes(arena, path, length));
        }
    }
}

static void list_cycles(Working *working, Arena *arena, const SmallGraph *graph) {
    IndexArrays all = {0};
    for (Index start = 0; start < graph->count; start++) {
        gather_cycles(arena, graph, start, &all);
    }
    for (size_t length = 2; length <= graph->count; length++) {
        for (size_t i = 0; i < all.count && working->cycles.count < LIMIT_CYCLES; i++) {
            if (all.at[i].count == length) {
                PUSH(arena, &working->cycles, all.at[i]);
            }
        }
    }
    working->has_more_cycles = all.count > working->cycles.count;
}

static void list_candidates(Working *working, Arena *arena, const SmallGraph *graph,
                            IndexArray order) {
    for (size_t place = 0; place < order.count; place++) {
        NodeSet remaining = 0;
        NodeSet blocked = 0;
        for (size_t i = place; i < order.count; i++) {
            remaining |= only(order.at[i]);
            blocked |= graph->successors[order.at[i]];
        }
        IndexArray candidates = {0};
        for (Index node = 0; node < graph->count; node++) {
            if ((remaining & ~blocked & only(node)) != 0) {
                PUSH(arena, &candidates, node);
            }
        }
        PUSH(arena, &working->candidates, candidates);
    }
}

static const Schedule *run_serially(Arena *arena, const Schedule *schedule, IndexArray order) {
    const PositionGroups groups = group_by_transaction(arena, schedule);
    Operation *operations = NEW_ARRAY(arena, Operation, schedule->operation_count);
    size_t count = 0;
    for (size_t place = 0; place < order.count; place++) {
        for (Index i = groups.first[order.at[place]]; i < groups.first[order.at[place] + 1]; i++) {
            operations[count++] = schedule->operations[groups.positions[i]];
        }
    }
    return schedule_derive(arena, schedule, operations, count);
}

static void work_graph(Working *working, Arena *arena, const Analysis *analysis) {
    const Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    SmallGraph graph = {.count = analysis->schedule->transaction_count};
    for (size_t i = 0; i < analysis->graph->edges.count; i++) {
        graph.successors[analysis->graph->edges.at[i].from] |=
            only(analysis->graph->edges.at[i].to);
    }
    working->conflicts = all_conflicts(arena, analysis->schedule);
    if (conflict->verdict == VERDICT_NO) {
        list_cycles(working, arena, &graph);
    } else if (conflict->order.count > 0) {
        list_candidates(working, arena, &graph, conflict->order);
        working->serial = run_serially(arena, analysis->schedule, conflict->order);
    }
}

const Working *find_working(Arena *arena, const Analysis *analysis) {
    const Schedule *schedule = analysis->schedule;
    if (schedule->operation_count > LIMIT_WORKED_OPERATIONS ||
        schedule->transaction_count > LIMIT_WORKED_TRANSACTIONS) {
        return NULL;
    }
    Working *working = NEW(arena, Working);
    if (analysis->graph != NULL) {
        work_graph(working, arena, analysis);
    }
    ReadsFrom cursor = reads_from_start(arena, schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        PUSH(arena, &working->reads_from, pair);
    }
    working->classes = find_class_working(arena, analysis);
    return working;
}
