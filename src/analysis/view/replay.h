/* The check of a "yes" that a search gave. It knows nothing of polygraphs, so a fault in the search
 * cannot become a wrong verdict. Each order must hold every kept transaction once. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_REPLAY_H
#define SCHEDCHECK_ANALYSIS_VIEW_REPLAY_H

#include "analysis/view/reads.h"

/* Runs the transactions one after another, and compares what they see and leave behind. */
bool replay_is_equivalent(Arena *arena, const Equivalence *equivalence, IndexArray order);

#endif
