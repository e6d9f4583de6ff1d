/* Decides whether two-phase locking could have produced a schedule, in linear time.
 *
 * Given its lock point, a transaction does best to take each lock at the earlier of that point and
 * the lock's first use, and to release it at the later of that point and its last use. Wherever a
 * lock passes from Ti to Tj, then:
 *
 *   1. Ti's last use of it precedes Tj's operation;
 *   2. Ti's lock point precedes Tj's, and also that operation;
 *   3. Tj's lock point follows Ti's last use.
 *
 * A sweep through the lock table checks 1 and builds the graph of handovers. By 2 that graph has
 * no cycle, and deadlines for the lock points flow backwards along it. Each lock point is then as
 * late as it can be, so if 3 fails for it, it fails for every choice. */
#include "analysis/locking/lock_plan.h"

#include "analysis/locking/checker.h"
#include "base/digraph.h"
#include "base/sort.h"

/* The graph has a node for each transaction, then one for the release of each lock. A release
 * follows its transaction, and the item's previous release in the same mode. So a single arc from
 * the latest release stands for all before it, and the graph stays linear in size. */
typedef struct {
    Arena *arena;
    LockPlan *plan;
    const Schedule *schedule;
    ArcArray arcs;
    Index *latest_release; /* by item and mode: a lock */
    Index *last_growth;    /* by transaction: the last position that needs more than it holds */
    Index *deadline;       /* by node: the position that it must precede, or NONE */
    Index *deadline_from;  /* by node: the lock whose release that position waits for */
} Planner;

static Index release_node(const Planner *planner, Index lock) {
    return planner->schedule->transaction_count + lock;
}

static Index lock_of_node(const Planner *planner, Index node) {
    return node - planner->schedule->transaction_count;
}

static bool is_transaction_node(const Planner *planner, Index node) {
    return node < planner->schedule->transaction_count;
}

static LockMode mode_needed_at(const LockPlan *plan, Index position) {
    return mode_of_kind(plan->table.schedule->operations[position].kind, plan->rule);
}

static const LockNeed *find_needs(Arena *arena, const LockPlan *plan, TwoPhaseKind kind) {
    const Schedule *schedule = plan->table.schedule;
    LockNeed *needs = NEW_ZEROED(arena, LockNeed, plan->table.locks.count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        LockMode mode = mode_needed_at(plan, position);
        Index lock = plan->table.lock_at[position];
        for (; lock != NONE; lock = plan->table.locks.at[lock].parent, mode = mode_above(mode)) {
            needs[lock].mode = (uint8_t)mode_join(needs[lock].mode, mode);
            needs[lock].until = is_kept_to_end(kind, needs[lock].mode)
                                    ? transaction_at(schedule, position)->end
                                    : position;
        }
    }
    return needs;
}

/* The first operation of a transaction that needs `item` in a mode incompatible with `mode`. */
static Index first_clash(const LockPlan *plan, Index transaction, Index item, LockMode mode,
                         PositionGroups groups) {
    for (Index i = groups.first[transaction]; i < groups.first[transaction + 1]; i++) {
        const Index position = groups.positions[i];
        LockMode needed = mode_needed_at(plan, position);
        Index lock = plan->table.lock_at[position];
        for (; lock != NONE; lock = plan->table.locks.at[lock].parent) {
            if (plan->table.locks.at[lock].item == item && !modes_compatible(mode, needed)) {
                return position;
            }
            needed = mode_above(needed);
        }
    }
    return NONE;
}

static void blame_holder(Planner *planner, Index position, LockMode asked, Index other) {
    LockPlan *plan = planner->plan;
    const Lock held = plan->table.locks.at[other];
    const Index use = first_clash(plan, held.transaction, held.item, asked,
                                  group_by_transaction(planner->arena, planner->schedule));
    plan->obstacle = lock_fault(LOCK_FAULT_STILL_NEEDED, position, use);
    plan->obstacle.until = plan->needs[other].until;
    plan->obstacle.item = planner->schedule->items[held.item];
}

/* False if another transaction still needs the item. */
static bool acquire(Planner *planner, Index position, Index lock, LockMode needed) {
    LockTable *table = &planner->plan->table;
    const Lock entry = table->locks.at[lock];
    if (mode_covers(entry.mode, needed)) {
        return true;
    }
    const Index other = first_obstacle(table, lock, needed);
    if (other != NONE) {
        blame_holder(planner, position, needed, other);
        return false;
    }
    for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
        const Index released = planner->latest_release[(size_t)entry.item * MODE_COUNT + mode];
        if (released != NONE && !modes_compatible(mode, needed)) {
            const Index node = release_node(planner, released);
            PUSH(planner->arena, &planner->arcs, (Arc){node, entry.transaction});
            planner->deadline[node] = (Index)smaller(planner->deadline[node], position);
            planner->deadline_from[node] = released;
        }
    }
    planner->last_growth[entry.transaction] = position;
    lock_table_set(table, lock, mode_join(entry.mode, needed));
    return true;
}

static void release_if_due(Planner *planner, Index position, Index lock) {
    if (planner->plan->needs[lock].until != position) {
        return;
    }
    const Lock entry = planner->plan->table.locks.at[lock];
    const Index node = release_node(planner, lock);
    Index *latest = &planner->latest_release[(size_t)entry.item * MODE_COUNT + entry.mode];
    PUSH(planner->arena, &planner->arcs, (Arc){entry.transaction, node});
    if (*latest != NONE) {
        PUSH(planner->arena, &planner->arcs, (Arc){release_node(planner, *latest), node});
    }
    *latest = lock;
    lock_table_set(&planner->plan->table, lock, MODE_NONE);
}

/* Holds each lock just as long as it is needed. False if even so two of them clash. */
static bool sweep(Planner *planner) {
    LockTable *table = &planner->plan->table;
    for (Index position = 0; position < planner->schedule->operation_count; position++) {
        const LockMode mode = mode_needed_at(planner->plan, position);
        const IndexArray path = lock_path(table, table->lock_at[position]);
        for (size_t depth = 0; depth < path.count; depth++) {
            if (!acquire(planner, position, path.at[depth], mode_on_path(path, depth, mode))) {
                return false;
            }
            release_if_due(planner, position, path.at[depth]);
        }
        const Operation operation = planner->schedule->operations[position];
        if (is_ending(operation.kind)) {
            for (Index nth = 0; nth < lock_count_of(table, operation.transaction); nth++) {
                release_if_due(planner, position, table->first_lock[operation.transaction] + nth);
            }
        }
    }
    return true;
}

/* The two operations that make `taker` wait for the release of `lock`. */
static Precedence handover(const LockPlan *plan, Index lock, Index taker, PositionGroups groups) {
    const Lock entry = plan->table.locks.at[lock];
    const Index later = first_clash(plan, taker, entry.item, plan->needs[lock].mode, groups);
    const LockMode mode = mode_needed_at(plan, later);
    const bool is_direct = plan->table.schedule->operations[later].item == entry.item;
    const LockMode asked = is_direct ? mode : mode_above(mode);
    return (Precedence){first_clash(plan, entry.transaction, entry.item, asked, groups), later};
}

static void blame_cycle(Planner *planner, const Digraph *graph) {
    Arena *arena = planner->arena;
    LockPlan *plan = planner->plan;
    const Components components = digraph_components(arena, graph);
    Index start = 0;
    while (!lies_on_cycle(&components, start)) {
        start++;
    }
    const IndexArray nodes = digraph_cycle_through(arena, graph, start);
    const PositionGroups groups = group_by_transaction(arena, planner->schedule);
    size_t i = 0;
    do {
        PUSH(arena, &plan->cycle, nodes.at[i]);
        const Index lock = lock_of_node(planner, nodes.at[++i]);
        while (i < nodes.count && !is_transaction_node(planner, nodes.at[i])) {
            i++;
        }
        const Precedence step = handover(plan, lock, nodes.at[i % nodes.count], groups);
        PUSH(arena, &plan->steps, step);
    } while (i < nodes.count);
    plan->obstacle =
        lock_fault(LOCK_FAULT_CYCLE, plan->steps.at[0].later, plan->steps.at[0].earlier);
}

/* `taker` needs what `lock` holds, but has to reach its lock point before that is released. */
static void blame_deadline(Planner *planner, Index lock, Index taker) {
    LockPlan *plan = planner->plan;
    const PositionGroups groups = group_by_transaction(planner->arena, planner->schedule);
    const Lock given_up = plan->table.locks.at[planner->deadline_from[taker]];
    plan->obstacle = lock_fault(LOCK_FAULT_NO_LOCK_POINT, handover(plan, lock, taker, groups).later,
                                planner->deadline[taker]);
    plan->obstacle.until = plan->needs[lock].until;
    plan->obstacle.releaser = given_up.transaction;
    plan->obstacle.item = planner->schedule->items[given_up.item];
}

/* Gives the node the earliest deadline of its successors. False if it is a release that comes too
 * late for one of them. */
static bool inherit_deadline(Planner *planner, const Digraph *graph, Index node) {
    const bool is_release = !is_transaction_node(planner, node);
    const Index lock = is_release ? lock_of_node(planner, node) : NONE;
    for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
        const Index next = graph->targets[arc];
        if (is_release && is_transaction_node(planner, next) &&
            planner->deadline[next] <= planner->plan->needs[lock].until) {
            blame_deadline(planner, lock, next);
            return false;
        }
        if (planner->deadline[next] < planner->deadline[node]) {
            planner->deadline[node] = planner->deadline[next];
            /* The next release of the item waits for the same operation as this one. */
            const bool is_sibling = is_release && !is_transaction_node(planner, next) &&
                                    planner->deadline_from[next] == lock_of_node(planner, next);
            planner->deadline_from[node] = is_sibling ? lock : planner->deadline_from[next];
        }
    }
    return true;
}

/* Lock points that fall before the same operation keep the order of the graph. */
static void choose_lock_points(Planner *planner, IndexArray sorted) {
    const Index count = planner->schedule->transaction_count;
    Index *lock_point = planner->last_growth;
    uint64_t *keys = NEW_ARRAY(planner->arena, uint64_t, count);
    IndexArray order = index_array(planner->arena, count);
    for (Index rank = 0; rank < sorted.count; rank++) {
        const Index node = sorted.at[rank];
        if (is_transaction_node(planner, node) && lock_point[node] != NONE) {
            lock_point[node] = (Index)smaller(lock_point[node], planner->deadline[node]);
            keys[order.count++] = pack_pair(lock_point[node], rank);
        }
    }
    sort_keys(planner->arena, keys, order.count);
    for (size_t i = 0; i < order.count; i++) {
        order.at[i] = sorted.at[low_of(keys[i])];
    }
    arena_release(planner->arena, keys);
    planner->plan->order = order;
    planner->plan->lock_point = lock_point;
}

static void solve(Planner *planner, const Digraph *graph) {
    const IndexArray sorted = digraph_order(planner->arena, graph);
    if (sorted.count < graph->node_count) {
        blame_cycle(planner, graph);
    } else {
        size_t left = sorted.count;
        while (left > 0 && inherit_deadline(planner, graph, sorted.at[left - 1])) {
            left--;
        }
        if (left == 0) {
            choose_lock_points(planner, sorted);
        }
    }
    arena_release(planner->arena, sorted.at);
}

LockPlan plan_locks(Arena *arena, const Schedule *schedule, TwoPhaseKind kind, LockRule rule) {
    LockPlan plan = {.table = lock_table_create(arena, schedule), .rule = rule};
    plan.needs = find_needs(arena, &plan, kind);
    const Index node_count = schedule->transaction_count + (Index)plan.table.locks.count;
    Planner planner = {
        .arena = arena,
        .plan = &plan,
        .schedule = plan.table.schedule,
        .latest_release =
            new_unset_indexes(arena, (size_t)plan.table.schedule->item_count * MODE_COUNT),
        .last_growth = new_unset_indexes(arena, schedule->transaction_count),
        .deadline = new_unset_indexes(arena, node_count),
        .deadline_from = new_unset_indexes(arena, node_count),
    };
    if (sweep(&planner)) {
        const Digraph graph = digraph_build(arena, node_count, planner.arcs.at, planner.arcs.count);
        solve(&planner, &graph);
        arena_release(arena, graph.targets);
        arena_release(arena, graph.first);
    }
    arena_release(arena, planner.arcs.at);
    arena_release(arena, planner.deadline_from);
    arena_release(arena, planner.deadline);
    arena_release(arena, planner.latest_release);
    return plan;
}
