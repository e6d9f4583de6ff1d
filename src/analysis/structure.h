/* The properties of a schedule's shape. Both judge it as typed, without implied commits. */
#ifndef SCHEDCHECK_ANALYSIS_STRUCTURE_H
#define SCHEDCHECK_ANALYSIS_STRUCTURE_H

#include "analysis/question.h"

/* No: three `operations`, of which the middle one is another transaction's. */
Decider decide_serial;

/* No: as `operations`, the first of each unfinished transaction. */
Decider decide_complete;

/* Whether the input gave the transaction no commit or abort. */
static inline bool is_unfinished(const Schedule *schedule, const Transaction *transaction) {
    return transaction->end == NONE || schedule->operations[transaction->end].implied;
}

#endif
