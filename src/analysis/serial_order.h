/* The smallest serial order that is conflict-equivalent to a schedule. */
#ifndef SCHEDCHECK_ANALYSIS_SERIAL_ORDER_H
#define SCHEDCHECK_ANALYSIS_SERIAL_ORDER_H

#include "analysis/precedence.h"

/* A yes comes with the order, without dropped transactions and replayed against the schedule. One
 * that failed its replay would be a fault of this program, and gives undecided. */
Verdict find_serial_order(Arena *arena, const Schedule *schedule, IndexArray *order);

/* The replay: adds an arc for each operation that the order of all transactions puts ahead of an
 * earlier one in conflict with it. */
void add_broken_arcs(Arena *arena, const Schedule *schedule, IndexArray order, ArcArray *arcs);

#endif
