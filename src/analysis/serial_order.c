/* Sorts the precedence graph topologically. The plain way is the last resort, since exercises and
 * logs each have a much cheaper one. */
#include "analysis/serial_order.h"

#include <assert.h>

enum { WORD_BITS = 64, MOST_ROUNDS = 6, FEW_ARCS_ONE_IN = 16 };

/* The latest places in some order, counted from 1, of an item's users and of its writers. */
typedef struct {
    Index user;
    Index writer;
} LatestPlaces;

void add_broken_arcs(Arena *arena, const Schedule *schedule, IndexArray order, ArcArray *arcs) {
    Index *place_of = NEW_ARRAY(arena, Index, order.count);
    for (Index i = 0; i < order.count; i++) {
        place_of[order.at[i]] = schedule->transactions[order.at[i]].dropped ? 0 : i + 1;
    }
    LatestPlaces *items = NEW_ZEROED(arena, LatestPlaces, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        const Index place = place_of[operation.transaction];
        if (operation.access == ACCESS_NONE || place == 0) {
            continue;
        }
        LatestPlaces *latest = &items[operation.item];
        /* Reads and writes alternate unpredictably, so a mask selects instead of a branch. */
        const Index if_writes = operation.access == ACCESS_WRITE ? NONE : 0;
        const Index rival = (Index)larger(latest->writer, latest->user & if_writes);
        if (rival > place) {
            PUSH(arena, arcs, (Arc){order.at[rival - 1], operation.transaction});
        }
        latest->user = (Index)larger(latest->user, place);
        latest->writer = (Index)larger(latest->writer, place & if_writes);
    }
    arena_release(arena, items);
    arena_release(arena, place_of);
}

/* The transactions that have used an item so far, and those that have written it. */
typedef struct {
    uint64_t users;
    uint64_t writers;
} ItemSets;

/* With few transactions, the full graph is a word of predecessors for each. */
static IndexArray order_by_words(Arena *arena, const Schedule *schedule) {
    uint64_t *predecessors = NEW_ZEROED(arena, uint64_t, schedule->transaction_count);
    ItemSets *items = NEW_ZEROED(arena, ItemSets, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (kept_access(schedule, position) != ACCESS_NONE) {
            const uint64_t own = UINT64_C(1) << operation.transaction;
            const uint64_t if_writes = operation.access == ACCESS_WRITE ? UINT64_MAX : 0;
            ItemSets *item = &items[operation.item];
            predecessors[operation.transaction] |=
                (item->writers | (item->users & if_writes)) & ~own;
            item->users |= own;
            item->writers |= own & if_writes;
        }
    }
    IndexArray order = index_array(arena, schedule->transaction_count);
    uint64_t placed = 0;
    for (Index next = 0; next < schedule->transaction_count;) {
        if ((placed >> next & 1) == 0 && (predecessors[next] & ~placed) == 0) {
            placed |= UINT64_C(1) << next;
            order.at[order.count++] = next;
            next = 0;
        } else {
            next++;
        }
    }
    return order;
}

/* A real log is nearly in order, and few of its arcs make any difference. So start with none, and
 * add only those that the order so far breaks: the smallest order of some of the arcs, if it
 * breaks none of the others, is the smallest of all. False if that finds no order quickly. */
static bool order_by_few_arcs(Arena *arena, const Schedule *schedule, IndexArray *order) {
    ArcArray arcs = {0};
    *order = ascending_indexes(arena, schedule->transaction_count);
    for (unsigned round = 1; order->count == schedule->transaction_count; round++) {
        const size_t known = arcs.count;
        add_broken_arcs(arena, schedule, *order, &arcs);
        if (arcs.count == known) {
            return true;
        }
        if (round == MOST_ROUNDS || arcs.count > schedule->operation_count / FEW_ARCS_ONE_IN) {
            break;
        }
        const Digraph graph =
            digraph_build(arena, schedule->transaction_count, arcs.at, arcs.count);
        arena_release(arena, order->at);
        *order = digraph_order(arena, &graph);
        arena_release(arena, graph.first);
    }
    arena_release(arena, arcs.at);
    return false;
}

static IndexArray order_by_all_arcs(Arena *arena, const Schedule *schedule) {
    const Digraph graph = essential_graph(arena, schedule);
    const IndexArray order = digraph_order(arena, &graph);
    arena_release(arena, graph.targets);
    arena_release(arena, graph.first);
    return order;
}

Verdict find_serial_order(Arena *arena, const Schedule *schedule, IndexArray *order) {
    const bool is_small = schedule->transaction_count <= WORD_BITS;
    ArcArray broken = {0};
    if (is_small || !order_by_few_arcs(arena, schedule, order)) {
        *order = is_small ? order_by_words(arena, schedule) : order_by_all_arcs(arena, schedule);
        if (order->count < schedule->transaction_count) {
            return VERDICT_NO;
        }
        add_broken_arcs(arena, schedule, *order, &broken);
    }
    assert(broken.count == 0);
    *order = without_dropped(schedule, *order);
    return broken.count == 0 ? VERDICT_YES : VERDICT_UNDECIDED;
}
