/* A depth-first walk over prefixes that never enters one without a completion.
 *
 * A completion of the prefix in hand is always known: the witness. Pulling a transaction to its
 * front does no harm unless that starts an interval ahead of another of the same group. Only then
 * is the solver asked for a new witness. */
#include "analysis/view/orders.h"

#include "analysis/view/prefix.h"
#include "analysis/view/solver.h"
#include "analysis/view/versions.h"

enum { STEPS_PER_RESOLVED_PART = 40 }; /* what the solver's linear stages cost a node or an arc */

struct ViewOrders {
    Heap *heap;
    Meter meter;
    Prefix prefix;
    size_t length;   /* of a whole order */
    int64_t *turn;   /* the witness: those not placed can follow in ascending order of this */
    int64_t soonest; /* no turn is smaller */
    bool has_begun;
    bool gave_up;
};

static void adopt_witness(ViewOrders *orders, IndexArray witness) {
    for (size_t i = 0; i < witness.count; i++) {
        orders->turn[witness.at[i]] = (int64_t)i;
    }
}

ViewOrders *polygraph_orders_start(Arena *arena, const Polygraph *polygraph, IndexArray witness,
                                   Meter meter) {
    ViewOrders *orders = NEW_ARRAY(arena, ViewOrders, 1);
    *orders = (ViewOrders){
        .heap = arena->heap,
        .meter = meter,
        .prefix = prefix_create(arena, polygraph, witness),
        .length = witness.count,
        .turn = NEW_ARRAY(arena, int64_t, polygraph->transaction_count),
    };
    adopt_witness(orders, witness);
    return orders;
}

ViewOrders *view_orders_start(Arena *arena, const Schedule *schedule, ViewRule rule,
                              IndexArray witness, const Budget *budget) {
    const Equivalence equivalence = view_equivalence(schedule, rule);
    Polygraph *polygraph = NEW(arena, Polygraph);
    build_polygraph(arena, &equivalence, polygraph, NULL);
    return polygraph_orders_start(arena, polygraph, witness, meter_start(budget));
}

static bool overtakes_rival(ViewOrders *orders, Index interval) {
    const Prefix *prefix = &orders->prefix;
    const Interval *intervals = prefix->polygraph->intervals.at;
    if (is_point(intervals[interval])) {
        return false;
    }
    const Group group = prefix->polygraph->groups.at[prefix->group_of[interval]];
    const int64_t turn = orders->turn[intervals[interval].start];
    orders->meter.spent += group.limit - group.first;
    for (Index i = group.first; i < group.limit; i++) {
        if (!prefix->is_placed[intervals[i].start] && orders->turn[intervals[i].start] < turn) {
            return true;
        }
    }
    return false;
}

static bool upsets_witness(ViewOrders *orders, Index transaction) {
    const Digraph *starts = &orders->prefix.starts;
    for (Index i = starts->first[transaction]; i < starts->first[transaction + 1]; i++) {
        if (overtakes_rival(orders, starts->targets[i])) {
            return true;
        }
    }
    return false;
}

/* The polygraph with arcs added that make every solution begin with the prefix. */
static Polygraph pin_prefix(Arena *arena, const Prefix *prefix) {
    const IndexArray order = prefix->order;
    Polygraph pinned = *prefix->polygraph;
    pinned.arcs = copy_arcs(arena, &prefix->polygraph->arcs);
    for (size_t i = 1; i < order.count; i++) {
        PUSH(arena, &pinned.arcs, (Arc){order.at[i - 1], order.at[i]});
    }
    for (Index transaction = 0; transaction < pinned.transaction_count; transaction++) {
        if (!prefix->is_placed[transaction]) {
            PUSH(arena, &pinned.arcs, (Arc){order.at[order.count - 1], transaction});
        }
    }
    return pinned;
}

static bool find_new_witness(ViewOrders *orders) {
    Arena *scratch = arena_create(orders->heap);
    const Polygraph pinned = pin_prefix(scratch, &orders->prefix);
    orders->meter.spent += STEPS_PER_RESOLVED_PART * (uint64_t)pinned.arcs.count;
    const Solution solution = solve_polygraph(scratch, &pinned, &orders->meter, WITH_PRUNING);
    adopt_witness(orders, solution.order);
    arena_destroy(scratch);
    orders->gave_up = solution.verdict == VERDICT_UNDECIDED;
    return solution.verdict == VERDICT_YES;
}

/* Appends the smallest transaction from `least` on that leaves a completion, if there is one. */
static bool extend(ViewOrders *orders, Index least) {
    Prefix *prefix = &orders->prefix;
    for (Index next = prefix_next_ready(prefix, least); next != NONE && !orders->gave_up;
         next = prefix_next_ready(prefix, next + 1)) {
        if (!prefix_blocks(prefix, next)) {
            prefix_push(prefix, next);
            if (!upsets_witness(orders, next) || find_new_witness(orders)) {
                return true;
            }
            prefix_pop(prefix);
        }
        orders->meter.spent += 2;
    }
    return false;
}

static bool may_go_on(ViewOrders *orders) {
    orders->gave_up = orders->gave_up || !meter_allows(&orders->meter);
    return !orders->gave_up;
}

/* Takes transactions off the end until a larger one can stand in the gap. */
static bool leave_last_order(ViewOrders *orders) {
    while (orders->prefix.order.count > 0 && may_go_on(orders)) {
        const Index transaction = prefix_pop(&orders->prefix);
        orders->turn[transaction] = --orders->soonest;
        if (extend(orders, transaction + 1)) {
            return true;
        }
    }
    return false;
}

bool view_orders_next(ViewOrders *orders, IndexArray *order) {
    if (orders->has_begun && !leave_last_order(orders)) {
        return false;
    }
    orders->has_begun = true;
    while (orders->prefix.order.count < orders->length) {
        if (!may_go_on(orders) || !extend(orders, 0)) {
            return false;
        }
    }
    *order = orders->prefix.order;
    return true;
}

bool view_orders_gave_up(const ViewOrders *orders) {
    return orders->gave_up;
}
