/* Finds cycles of waiting transactions without building the graph, which can be quadratic. */
#include "execute/simulate/wait_graph.h"

enum { FIRST_ALLOWANCE = 64 };

static bool take_step(CycleSearch *search) {
    if (search->steps_left == 0) {
        return false;
    }
    search->steps_left--;
    return true;
}

static void add_neighbour(CycleSearch *search, Index lock) {
    PUSH(search->waiting->arena, &search->neighbours,
         (Blocker){.transaction = owner_of(search->waiting, lock)});
}

static void list_awaited(CycleSearch *search, Index transaction) {
    list_blockers(search->waiting, search->waiting->waiters[transaction].parked_at,
                  search->steps_left, &search->neighbours);
    search->steps_left -= search->neighbours.count;
}

/* Those that queue behind a waiting request in one mode, from the latest back. */
static void list_behind(CycleSearch *search, Index lock, LockMode mode) {
    const Waiting *waiting = search->waiting;
    const Index first = first_holder(&waiting->wanted, item_of(waiting, lock), mode);
    if (first == NONE || modes_compatible(waiting->asked[lock], mode)) {
        return;
    }
    const Index ticket = waiting->waiters[owner_of(waiting, lock)].ticket;
    Index other = first;
    do {
        other = waiting->wanted.locks.at[other].previous;
        if (waiting->waiters[owner_of(waiting, other)].ticket <= ticket || !take_step(search)) {
            return;
        }
        if (keeps_its_place(waiting, other)) {
            add_neighbour(search, other);
        }
    } while (other != first);
}

static void list_awaiting(CycleSearch *search, Index transaction) {
    const Waiting *waiting = search->waiting;
    const Index *first = waiting->held.first_lock;
    search->neighbours.count = 0;
    for (Index lock = first[transaction]; lock < first[transaction + 1] && take_step(search);
         lock++) {
        const LockMode mode = held_mode(&waiting->held, lock);
        for (Index other = first_obstacle(&waiting->wanted, lock, mode);
             other != NONE && take_step(search);
             other = next_obstacle(&waiting->wanted, lock, mode, other)) {
            add_neighbour(search, other);
        }
    }
    for (LockMode mode = MODE_IS; waiting->rule == QUEUE_FIFO && mode <= MODE_X; mode++) {
        list_behind(search, waiting->waiters[transaction].parked_at, mode);
    }
}

typedef void NeighbourLister(CycleSearch *search, Index transaction);

/* Breadth first. No transaction gets more than half of the steps that are left, so that a crowd
 * does not hide a short cycle. An empty answer is final unless the search was cut. */
static IndexArray search_one_way(CycleSearch *search, Index start, NeighbourLister *list,
                                 size_t steps) {
    Arena *arena = search->waiting->arena;
    IndexArray cycle = {0};
    search->is_cut = false;
    search->reached.count = 0;
    search->parent[start] = start;
    PUSH(arena, &search->reached, start);
    for (size_t i = 0; i < search->reached.count && cycle.count == 0; i++) {
        const Index transaction = search->reached.at[i];
        search->steps_left = steps / 2;
        list(search, transaction);
        steps -= steps / 2 - search->steps_left;
        search->is_cut |= search->steps_left == 0;
        for (size_t k = 0; k < search->neighbours.count && cycle.count == 0; k++) {
            const Index next = search->neighbours.at[k].transaction;
            if (next == start) {
                cycle = path_from_parents(arena, search->parent, transaction);
            } else if (search->parent[next] == NONE && is_waiting(search->waiting, next)) {
                search->parent[next] = transaction;
                PUSH(arena, &search->reached, next);
            }
        }
    }
    for (size_t i = 0; i < search->reached.count; i++) {
        search->parent[search->reached.at[i]] = NONE;
    }
    return cycle;
}

static IndexArray reversed(IndexArray cycle) {
    for (size_t i = 0; i < cycle.count / 2; i++) {
        const Index swapped = cycle.at[i];
        cycle.at[i] = cycle.at[cycle.count - 1 - i];
        cycle.at[cycle.count - 1 - i] = swapped;
    }
    return cycle;
}

/* Either direction settles it, and one is nearly always short: the newest in a long queue waits
 * for many, but nobody waits for it. So they take turns, with ever more steps. */
IndexArray find_wait_cycle(CycleSearch *search, Index start) {
    if (search->parent == NULL) {
        search->parent = new_unset_indexes(search->waiting->arena,
                                           search->waiting->held.schedule->transaction_count);
    }
    for (size_t steps = FIRST_ALLOWANCE;; steps *= 2) {
        IndexArray cycle = search_one_way(search, start, list_awaited, steps);
        if (cycle.count > 0 || !search->is_cut) {
            return cycle;
        }
        cycle = search_one_way(search, start, list_awaiting, steps);
        if (cycle.count > 0 || !search->is_cut) {
            return reversed(cycle);
        }
    }
}

/* A graph of linear size in which transactions reach each other as in the wait-for graph. After
 * the transactions come junctions: one leads to all that hold an item in some mode, another to a
 * waiting request and to those ahead of it in the same mode. */
typedef struct {
    const Waiting *waiting;
    ArcArray arcs;
    Index node_count;
    Index *holders; /* by item and mode: the junction, or NONE */
    Index *queued;  /* likewise, of the latest request so far */
} Junctions;

static Index holders_junction(Junctions *graph, Index item, LockMode mode) {
    const LockTable *held = &graph->waiting->held;
    Index *junction = &graph->holders[(size_t)item * MODE_COUNT + mode];
    if (*junction == NONE) {
        *junction = graph->node_count++;
        for (Index lock = first_holder(held, item, mode); lock != NONE;
             lock = next_holder(held, lock)) {
            PUSH(held->arena, &graph->arcs, (Arc){*junction, owner_of(graph->waiting, lock)});
        }
    }
    return *junction;
}

static void add_waiter(Junctions *graph, Index transaction) {
    const Waiting *waiting = graph->waiting;
    const Index lock = waiting->waiters[transaction].parked_at;
    const Index item = item_of(waiting, lock);
    const LockMode asked = waiting->asked[lock];
    Index *queued = &graph->queued[(size_t)item * MODE_COUNT];
    for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
        if (modes_compatible(mode, asked)) {
            continue;
        }
        if (first_holder(&waiting->held, item, mode) != NONE) {
            const Index junction = holders_junction(graph, item, mode);
            PUSH(waiting->arena, &graph->arcs, (Arc){transaction, junction});
        }
        if (keeps_its_place(waiting, lock) && queued[mode] != NONE) {
            PUSH(waiting->arena, &graph->arcs, (Arc){transaction, queued[mode]});
        }
    }
    const Index junction = graph->node_count++;
    PUSH(waiting->arena, &graph->arcs, (Arc){junction, transaction});
    if (queued[asked] != NONE) {
        PUSH(waiting->arena, &graph->arcs, (Arc){junction, queued[asked]});
    }
    queued[asked] = junction;
}

const Index *group_deadlocked(const Waiting *waiting) {
    Arena *arena = waiting->arena;
    const Index count = waiting->held.schedule->transaction_count;
    const size_t ring_count = (size_t)waiting->held.schedule->item_count * MODE_COUNT;
    Junctions graph = {
        .waiting = waiting,
        .node_count = count,
        .holders = new_unset_indexes(arena, ring_count),
        .queued = new_unset_indexes(arena, ring_count),
    };
    for (Index ticket = 0; ticket < waiting->tickets.count; ticket++) {
        if (ticket_holder(waiting, ticket) != NONE) {
            add_waiter(&graph, waiting->tickets.at[ticket]);
        }
    }
    const Digraph built = digraph_build(arena, graph.node_count, graph.arcs.at, graph.arcs.count);
    const Components components = digraph_components(arena, &built);
    /* An upgrade reaches itself through a junction, so a deadlock takes a second transaction. */
    Index *lowest = new_unset_indexes(arena, components.count);
    Index *groups = new_unset_indexes(arena, count);
    for (Index transaction = 0; transaction < count; transaction++) {
        Index *first = &lowest[components.of_node[transaction]];
        if (*first == NONE) {
            *first = transaction;
        } else {
            groups[transaction] = groups[*first] = *first;
        }
    }
    return groups;
}
