/* Chooses between the two sources of orders, and stops at the number wanted. */
#include "analysis/order_list.h"

OrderList *order_list_start(Arena *arena, const Analysis *analysis, uint64_t most) {
    const Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    const Finding *view = &analysis->findings[PROPERTY_VIEW_SERIALIZABLE];
    OrderList *list = NEW(arena, OrderList);
    list->most = most;
    if (conflict->verdict == VERDICT_YES) {
        list->conflict_orders = NEW(arena, SerialOrders);
        *list->conflict_orders = serial_orders_start(arena, analysis->schedule, conflict->order);
    } else if (view->verdict == VERDICT_YES) {
        list->by_view = true;
        list->view_orders =
            view_orders_start(arena, analysis->schedule, analysis->request->conventions.view_by,
                              view->order, &analysis->request->budget);
    } else if (view->verdict == VERDICT_UNDECIDED) {
        list->ending = ORDERS_UNDECIDED;
    }
    return list;
}

static bool produce(OrderList *list, IndexArray *order) {
    if (list->conflict_orders != NULL) {
        const bool exists = list->given == 0 || serial_orders_advance(list->conflict_orders);
        *order = list->conflict_orders->order;
        return exists;
    }
    if (list->view_orders == NULL) {
        return false;
    }
    const bool exists = view_orders_next(list->view_orders, order);
    if (!exists && view_orders_gave_up(list->view_orders)) {
        list->ending = ORDERS_UNDECIDED;
    }
    return exists;
}

bool order_list_next(OrderList *list, IndexArray *order) {
    if (!produce(list, order)) {
        return false;
    }
    if (list->given == list->most) {
        list->ending = ORDERS_LIMITED;
        return false;
    }
    list->given++;
    return true;
}
