/* Graph algorithms, all in linear time (the order, nearly) and without recursion. */
#include "base/digraph.h"

#include "base/queue.h"

Digraph digraph_build(Arena *arena, Index node_count, const Arc *arcs, size_t arc_count) {
    Index *first = NEW_ZEROED(arena, Index, (size_t)node_count + 1);
    Index *targets = NEW_ARRAY(arena, Index, arc_count);
    for (size_t i = 0; i < arc_count; i++) {
        first[arcs[i].from]++;
    }
    for (Index node = 0; node < node_count; node++) {
        first[node + 1] += first[node];
    }
    /* Each entry now marks the end of its node's run, and filling backwards moves it to the start.
     */
    for (size_t i = arc_count; i-- > 0;) {
        targets[--first[arcs[i].from]] = arcs[i].to;
    }
    return (Digraph){node_count, first, targets};
}

Index *digraph_in_degrees(Arena *arena, const Digraph *graph) {
    Index *degrees = NEW_ZEROED(arena, Index, graph->node_count);
    const Index arc_count = graph->first[graph->node_count];
    for (Index arc = 0; arc < arc_count; arc++) {
        degrees[graph->targets[arc]]++;
    }
    return degrees;
}

/* Kahn's algorithm. A cursor sweeps up the nodes once, and only those that become free behind it
 * need the queue, so a graph that is nearly in order costs no logarithm. */
IndexArray digraph_order(Arena *arena, const Digraph *graph) {
    Index *waiting_for = digraph_in_degrees(arena, graph);
    IndexArray order = index_array(arena, graph->node_count);
    PriorityQueue behind = {0};
    Index cursor = 0;
    while (behind.count > 0 || cursor < graph->node_count) {
        const Index node = behind.count > 0 ? (Index)queue_pop(&behind) : cursor++;
        if (waiting_for[node] > 0) {
            continue;
        }
        order.at[order.count++] = node;
        for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
            const Index target = graph->targets[arc];
            if (--waiting_for[target] == 0 && target < cursor) {
                queue_push(&behind, arena, target);
            }
        }
    }
    arena_release(arena, waiting_for);
    return order;
}

/* Gabow's path-based algorithm. `open` holds the visited nodes that have no component yet, and
 * `roots` the places in it where the candidates for components begin. */
typedef struct {
    const Digraph *graph;
    Index *place; /* in `open`; NONE before the visit */
    Index *next_arc;
    Index *component;
    IndexArray path;
    IndexArray open;
    IndexArray roots;
    IndexArray sizes;
} ComponentSearch;

static void enter(ComponentSearch *search, Index node) {
    search->place[node] = (Index)search->open.count;
    search->next_arc[node] = search->graph->first[node];
    search->roots.at[search->roots.count++] = search->place[node];
    search->open.at[search->open.count++] = node;
    search->path.at[search->path.count++] = node;
}

static void leave(ComponentSearch *search, Index node) {
    search->path.count--;
    if (search->roots.at[search->roots.count - 1] == search->place[node]) {
        search->roots.count--;
        const Index size = (Index)search->open.count - search->place[node];
        while (search->open.count > search->place[node]) {
            search->component[search->open.at[--search->open.count]] = (Index)search->sizes.count;
        }
        search->sizes.at[search->sizes.count++] = size;
    }
}

static void advance(ComponentSearch *search) {
    const Index node = search->path.at[search->path.count - 1];
    if (search->next_arc[node] == search->graph->first[node + 1]) {
        leave(search, node);
        return;
    }
    const Index target = search->graph->targets[search->next_arc[node]++];
    if (search->place[target] == NONE) {
        enter(search, target);
    } else if (search->component[target] == NONE) {
        while (search->roots.at[search->roots.count - 1] > search->place[target]) {
            search->roots.count--;
        }
    }
}

Components digraph_components(Arena *arena, const Digraph *graph) {
    const Index count = graph->node_count;
    ComponentSearch search = {
        .graph = graph,
        .place = new_unset_indexes(arena, count),
        .next_arc = NEW_ARRAY(arena, Index, count),
        .component = new_unset_indexes(arena, count),
        .path = index_array(arena, count),
        .open = index_array(arena, count),
        .roots = index_array(arena, count),
        .sizes = index_array(arena, count),
    };
    for (Index node = 0; node < count; node++) {
        if (search.place[node] == NONE) {
            enter(&search, node);
        }
        while (search.path.count > 0) {
            advance(&search);
        }
    }
    arena_release(arena, search.roots.at);
    arena_release(arena, search.open.at);
    arena_release(arena, search.path.at);
    arena_release(arena, search.next_arc);
    arena_release(arena, search.place);
    return (Components){(Index)search.sizes.count, search.component, search.sizes.at};
}

IndexArray path_from_parents(Arena *arena, const Index *parent, Index node) {
    size_t length = 1;
    for (Index step = node; parent[step] != step; step = parent[step]) {
        length++;
    }
    IndexArray path = index_array(arena, length);
    path.count = length;
    for (; length > 0; node = parent[node]) {
        path.at[--length] = node;
    }
    return path;
}

IndexArray digraph_cycle_through(Arena *arena, const Digraph *graph, Index start) {
    Index *parent = new_unset_indexes(arena, graph->node_count);
    IndexArray reached = index_array(arena, graph->node_count);
    parent[start] = start;
    reached.at[reached.count++] = start;
    for (size_t i = 0; i < reached.count; i++) {
        const Index node = reached.at[i];
        for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
            const Index target = graph->targets[arc];
            if (target == start) {
                return path_from_parents(arena, parent, node);
            }
            if (parent[target] == NONE) {
                parent[target] = node;
                reached.at[reached.count++] = target;
            }
        }
    }
    return (IndexArray){0};
}
