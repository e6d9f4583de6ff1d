/* The order of the nodes round the ring. */
#ifndef SCHEDCHECK_REPORT_PICTURE_SEATING_H
#define SCHEDCHECK_REPORT_PICTURE_SEATING_H

#include "report/figure.h"

/* The seat of each node, clockwise from 0, which the first node has. The nodes stay in their own
 * order unless another makes fewer edges cross. */
const Index *seat_nodes(Arena *arena, const Figure *figure);

#endif
