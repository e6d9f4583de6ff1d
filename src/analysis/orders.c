/* Like stepping to the next permutation: take transactions off the end until a larger one is free
 * to stand in the gap, put the smallest such there, and fill the rest with the smallest free. */
#include "analysis/orders.h"

#include "analysis/precedence.h"

SerialOrders serial_orders_start(Arena *arena, const Schedule *schedule, IndexArray smallest) {
    return (SerialOrders){
        .order = copy_indexes(arena, smallest.at, smallest.count),
        .arena = arena,
        .graph = essential_graph(arena, schedule),
        .waiting_for = NEW_ZEROED(arena, Index, schedule->transaction_count),
    };
}

/* Returns the place that can take a larger transaction, or NONE. The queue holds complements, so
 * that the largest comes first; one that has ceased to be free never becomes free again here. */
static Index unplace_to_gap(SerialOrders *orders) {
    const Digraph *graph = &orders->graph;
    PriorityQueue *largest = &orders->queue;
    largest->count = 0;
    for (Index place = (Index)orders->order.count; place-- > 0;) {
        const Index node = orders->order.at[place];
        for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
            orders->waiting_for[graph->targets[arc]]++;
        }
        while (largest->count > 0 && orders->waiting_for[NONE - largest->at[0]] > 0) {
            queue_pop(largest);
        }
        if (largest->count > 0 && NONE - largest->at[0] > node) {
            return place;
        }
        queue_push(largest, orders->arena, NONE - node);
    }
    return NONE;
}

static void place_node(SerialOrders *orders, size_t place, Index node) {
    const Digraph *graph = &orders->graph;
    orders->order.at[place] = node;
    for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
        if (--orders->waiting_for[graph->targets[arc]] == 0) {
            queue_push(&orders->queue, orders->arena, graph->targets[arc]);
        }
    }
}

bool serial_orders_advance(SerialOrders *orders) {
    const Index gap = unplace_to_gap(orders);
    if (gap == NONE) {
        return false;
    }
    const IndexArray order = orders->order;
    Index successor = NONE;
    for (size_t place = gap + 1; place < order.count; place++) {
        if (orders->waiting_for[order.at[place]] == 0 && order.at[place] > order.at[gap]) {
            successor = (Index)smaller(successor, order.at[place]);
        }
    }
    orders->queue.count = 0;
    for (size_t place = gap; place < order.count; place++) {
        if (orders->waiting_for[order.at[place]] == 0 && order.at[place] != successor) {
            queue_push(&orders->queue, orders->arena, order.at[place]);
        }
    }
    place_node(orders, gap, successor);
    for (size_t place = gap + 1; place < order.count; place++) {
        place_node(orders, place, (Index)queue_pop(&orders->queue));
    }
    return true;
}
