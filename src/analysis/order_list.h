/* The serial orders that a report lists: the conflict-equivalent ones, or if there are none, the
 * view-equivalent ones. They are made as they are asked for. */
#ifndef SCHEDCHECK_ANALYSIS_ORDER_LIST_H
#define SCHEDCHECK_ANALYSIS_ORDER_LIST_H

#include "analysis/analysis.h"
#include "analysis/orders.h"
#include "analysis/view/orders.h"

typedef enum {
    ORDERS_COMPLETE,
    ORDERS_LIMITED,   /* there are more than were wanted */
    ORDERS_UNDECIDED, /* the search ran out of budget */
} OrdersEnding;

typedef struct {
    bool by_view;
    uint64_t given;
    OrdersEnding ending; /* known once order_list_next has returned false */

    uint64_t most;
    SerialOrders *conflict_orders; /* at most one of these two is set */
    ViewOrders *view_orders;
} OrderList;

/* The analysis must have decided conflict serializability. */
OrderList *order_list_start(Arena *arena, const Analysis *analysis, uint64_t most);

/* Gives an order that lasts until the next call. After false, it must not be called again. */
bool order_list_next(OrderList *list, IndexArray *order);

#endif
