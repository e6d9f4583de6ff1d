/* View and final-state equivalence straight from their definitions, by trying every serial order.
 */
#ifndef SCHEDCHECK_TESTS_ORACLE_VIEW_H
#define SCHEDCHECK_TESTS_ORACLE_VIEW_H

#include "schedule/schedule.h"

typedef enum { SAME_WRITES_SEEN, SAME_WRITERS_SEEN, SAME_FINAL_STATE } Likeness;

typedef ARRAY(IndexArray) OrderList;

/* Whether running the transactions in this order is like the schedule. */
bool oracle_is_alike(Arena *arena, const Schedule *schedule, Likeness likeness, IndexArray order);

/* The orders of the kept transactions that are like the schedule, smallest first. */
OrderList oracle_alike_orders(Arena *arena, const Schedule *schedule, Likeness likeness);

#endif
