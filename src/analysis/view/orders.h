/* Streams the serial orders that are view-equivalent to a schedule, smallest first. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_ORDERS_H
#define SCHEDCHECK_ANALYSIS_VIEW_ORDERS_H

#include "analysis/view/meter.h"
#include "analysis/view/polygraph.h"
#include "schedule/conventions.h"

typedef struct ViewOrders ViewOrders;

/* `witness` is the order that view serializability yields. The budget, which may be NULL, is for
 * all the orders together. */
ViewOrders *view_orders_start(Arena *arena, const Schedule *schedule, ViewRule rule,
                              IndexArray witness, const Budget *budget);

/* The same for any polygraph, of which `witness` is a solution. Transactions that it lacks must
 * have no arcs, and are left out. The polygraph must outlive the stream. */
ViewOrders *polygraph_orders_start(Arena *arena, const Polygraph *polygraph, IndexArray witness,
                                   Meter meter);

/* Yields an order that lasts until the next call. After false, it must not be called again. */
bool view_orders_next(ViewOrders *orders, IndexArray *order);

/* Whether view_orders_next returned false because the budget ran out, so there may be more. */
bool view_orders_gave_up(const ViewOrders *orders);

#endif
