/* Reasons about the constraints of a small schedule one step at a time, as a student would. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_REASONING_H
#define SCHEDCHECK_ANALYSIS_VIEW_REASONING_H

#include "analysis/view/constraints.h"

/* Keeps only the arcs of a shortest cycle, in its order. False, with no change, if there is none.
 */
bool reduce_to_cycle(Arena *arena, const Schedule *schedule, Constraints *constraints);

/* Places the rivals, and sorts the choices by their turn. One that has an obstacle goes the other
 * way. When none has, the next is placed as in `order`, a solution; if that is empty, the rest stay
 * unplaced. One that has two obstacles stays unplaced too, and ends the reasoning. */
void place_rivals(Arena *arena, const Schedule *schedule, Constraints *constraints,
                  IndexArray order);

#endif
