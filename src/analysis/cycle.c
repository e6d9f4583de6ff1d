/* Breadth-first search of the full precedence graph, in linear time and without building it.
 *
 * The successors of an operation are the later operations on its item (for a read, the later
 * writes). Once a tail of an item's operations has been scanned, all of it has been reached, so
 * the next scan of that item stops where the last one began. */
#include "analysis/cycle.h"

/* Further starting points are tried until this many operations have been looked at. */
enum { SEARCH_STEPS = 2000000 };

/* Where the scanned tails of an item begin. Valid only in its round. */
typedef struct {
    Index round;
    Index all_from;
    Index writes_from;
} Tails;

typedef struct {
    const Schedule *schedule;
    Components components;
    PositionGroups by_transaction;
    PositionGroups by_item;
    Index *slot;  /* by position: where it stands in by_item.positions */
    Tails *tails; /* by item */
    Index round;
    Index start;
    Index *parent; /* by transaction; NONE if not reached */
    IndexArray reached;
    size_t steps;
} CycleSearch;

/* Reaches the successors of one operation. True if the start is one of them. */
static bool scan_successors(CycleSearch *search, Index position) {
    const Operation operation = search->schedule->operations[position];
    const bool writes = operation.access == ACCESS_WRITE;
    Tails *tails = &search->tails[operation.item];
    if (tails->round != search->round) {
        const Index end = search->by_item.first[operation.item + 1];
        *tails = (Tails){search->round, end, end};
    }
    const Index from = search->slot[position] + 1;
    const Index end = writes ? tails->all_from : tails->writes_from;
    tails->writes_from = (Index)smaller(tails->writes_from, from);
    tails->all_from = writes ? (Index)smaller(tails->all_from, from) : tails->all_from;

    const Index *component = search->components.of_node;
    for (Index slot = from; slot < end; slot++, search->steps++) {
        const Operation later = search->schedule->operations[search->by_item.positions[slot]];
        if (later.transaction == operation.transaction ||
            (!writes && later.access != ACCESS_WRITE)) {
            continue;
        }
        if (later.transaction == search->start) {
            return true;
        }
        if (search->parent[later.transaction] == NONE &&
            component[later.transaction] == component[search->start]) {
            search->parent[later.transaction] = operation.transaction;
            search->reached.at[search->reached.count++] = later.transaction;
        }
    }
    return false;
}

static bool leads_to_start(CycleSearch *search, Index transaction) {
    const PositionGroups *groups = &search->by_transaction;
    for (Index i = groups->first[transaction]; i < groups->first[transaction + 1]; i++) {
        search->steps++;
        if (kept_access(search->schedule, groups->positions[i]) != ACCESS_NONE &&
            scan_successors(search, groups->positions[i])) {
            return true;
        }
    }
    return false;
}

static IndexArray cycle_through(CycleSearch *search, Arena *arena, Index start) {
    while (search->reached.count > 0) {
        search->parent[search->reached.at[--search->reached.count]] = NONE;
    }
    search->start = start;
    search->parent[start] = start;
    search->reached.at[search->reached.count++] = start;

    /* The start's scans pass over its own operations, which the others must still find. */
    search->round++;
    leads_to_start(search, start);
    search->round++;
    size_t last = 1;
    while (!leads_to_start(search, search->reached.at[last])) {
        last++;
    }
    return path_from_parents(arena, search->parent, search->reached.at[last]);
}

IndexArray shortest_cycle(Arena *arena, const Schedule *schedule) {
    CycleSearch search = {
        .schedule = schedule,
        .components = precedence_components(arena, schedule),
        .by_transaction = group_by_transaction(arena, schedule),
        .by_item = group_kept_by_item(arena, schedule),
        .slot = NEW_ARRAY(arena, Index, schedule->operation_count),
        .tails = NEW_ZEROED(arena, Tails, schedule->item_count),
        .parent = new_unset_indexes(arena, schedule->transaction_count),
        .reached = index_array(arena, schedule->transaction_count),
    };
    for (Index slot = 0; slot < search.by_item.first[schedule->item_count]; slot++) {
        search.slot[search.by_item.positions[slot]] = slot;
    }
    IndexArray best = {0};
    for (Index start = 0; start < schedule->transaction_count; start++) {
        if (lies_on_cycle(&search.components, start)) {
            const IndexArray cycle = cycle_through(&search, arena, start);
            best = best.count == 0 || cycle.count < best.count ? cycle : best;
            if (best.count == 2 || search.steps > SEARCH_STEPS) {
                break;
            }
        }
    }
    arena_release(arena, search.tails);
    arena_release(arena, search.slot);
    arena_release(arena, search.by_item.positions);
    arena_release(arena, search.by_transaction.positions);
    return best;
}

/* The first access and the first write of an item by `owner`. */
typedef struct {
    Index owner;
    Index access;
    Index write;
} FirstUse;

static void note_first_uses(const Schedule *schedule, PositionGroups groups, Index transaction,
                            FirstUse *uses) {
    for (Index i = groups.first[transaction]; i < groups.first[transaction + 1]; i++) {
        const Index position = groups.positions[i];
        const Operation operation = schedule->operations[position];
        if (operation.access == ACCESS_NONE) {
            continue;
        }
        FirstUse *use = &uses[operation.item];
        if (use->owner != transaction) {
            *use = (FirstUse){transaction, position, NONE};
        }
        if (operation.access == ACCESS_WRITE && use->write == NONE) {
            use->write = position;
        }
    }
}

static Precedence first_conflict(const Schedule *schedule, PositionGroups groups, Arc edge,
                                 FirstUse *uses) {
    note_first_uses(schedule, groups, edge.from, uses);
    for (Index i = groups.first[edge.to]; i < groups.first[edge.to + 1]; i++) {
        const Index later = groups.positions[i];
        const Operation operation = schedule->operations[later];
        if (operation.access != ACCESS_NONE && uses[operation.item].owner == edge.from) {
            const FirstUse *use = &uses[operation.item];
            const Index earlier = operation.access == ACCESS_WRITE ? use->access : use->write;
            if (earlier < later) {
                return (Precedence){earlier, later};
            }
        }
    }
    return (Precedence){NONE, NONE};
}

PrecedenceArray cycle_steps(Arena *arena, const Schedule *schedule, IndexArray cycle) {
    const PositionGroups groups = group_by_transaction(arena, schedule);
    FirstUse *uses = NEW_ARRAY(arena, FirstUse, schedule->item_count);
    for (Index item = 0; item < schedule->item_count; item++) {
        uses[item].owner = NONE;
    }
    PrecedenceArray steps = {0};
    for (size_t i = 0; i < cycle.count; i++) {
        const Arc edge = {cycle.at[i], cycle.at[(i + 1) % cycle.count]};
        PUSH(arena, &steps, first_conflict(schedule, groups, edge, uses));
    }
    arena_release(arena, uses);
    arena_release(arena, groups.positions);
    return steps;
}
