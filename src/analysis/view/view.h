/* View serializability and final-state serializability, decided exactly.
 *
 * Both need question->conflict. A yes sets `order`, which has been replayed against the schedule.
 * It is the conflict order if there is one, and otherwise, for a small schedule, the smallest. A no
 * sets `operations` and `refutation` (see refutation.h) if evidence is wanted. The verdict is
 * undecided if the search runs out of budget, which by default is VIEW_DEFAULT_BUDGET. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_VIEW_H
#define SCHEDCHECK_ANALYSIS_VIEW_VIEW_H

#include "analysis/question.h"
#include "analysis/view/meter.h"

Decider decide_view_serializable;
Decider decide_final_state_serializable;

#endif
