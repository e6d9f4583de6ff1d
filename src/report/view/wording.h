/* The evidence of the view and final-state tests, in a student's words. Each string begins in
 * lower case, unless with a name, and has no full stop. */
#ifndef SCHEDCHECK_REPORT_VIEW_WORDING_H
#define SCHEDCHECK_REPORT_VIEW_WORDING_H

#include "analysis/view/refutation.h"

/* The reason for a "no" that has its evidence, in one short sentence. */
const char *describe_view_refutation(Arena *arena, const Schedule *schedule,
                                     const Finding *finding);

/* "R2(A) reads from W1(A)" */
const char *describe_forced_arc(Arena *arena, const Schedule *schedule, const ForcedArc *arc);

/* The names of the imaginary transactions that write the initial values and read the final ones.
 * The first is "T0" unless the schedule has a T0 of its own. */
const char *initial_transaction_name(const Schedule *schedule);
#define FINAL_TRANSACTION_NAME "Tf"

#endif
