/* Cycles of the precedence graph, as evidence. */
#ifndef SCHEDCHECK_ANALYSIS_CYCLE_H
#define SCHEDCHECK_ANALYSIS_CYCLE_H

#include "analysis/precedence.h"

/* A shortest cycle of the full graph, which must have one. In a huge schedule it may only be the
 * shortest through its first transaction. */
IndexArray shortest_cycle(Arena *arena, const Schedule *schedule);

/* For each transaction of the cycle, its first conflict with the next; NONE twice if it has none.
 */
PrecedenceArray cycle_steps(Arena *arena, const Schedule *schedule, IndexArray cycle);

#endif
