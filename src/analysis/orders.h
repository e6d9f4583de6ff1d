/* All conflict-equivalent serial orders, one at a time, smallest first. */
#ifndef SCHEDCHECK_ANALYSIS_ORDERS_H
#define SCHEDCHECK_ANALYSIS_ORDERS_H

#include "base/digraph.h"
#include "base/queue.h"
#include "schedule/schedule.h"

typedef struct {
    IndexArray order; /* the current one */
    Arena *arena;
    Digraph graph;
    Index *waiting_for; /* by transaction: its arcs from outside the placed part of the order */
    PriorityQueue queue;
} SerialOrders;

/* `smallest` is the order that conflict serializability yields, and becomes the current one. */
SerialOrders serial_orders_start(Arena *arena, const Schedule *schedule, IndexArray smallest);

/* Moves to the next order. False after the last, and then it must not be called again. */
bool serial_orders_advance(SerialOrders *orders);

#endif
