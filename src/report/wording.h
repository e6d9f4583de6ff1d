/* Findings in words, for every format that has words. Each is plain text that starts in lower case
 * and has no full stop, so that it can stand in a column or within a sentence. */
#ifndef SCHEDCHECK_REPORT_WORDING_H
#define SCHEDCHECK_REPORT_WORDING_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"
#include "report/page.h"

/* "yes", "no", "undecided", or "" */
const char *verdict_word(Verdict verdict);
Tone verdict_tone(PropertyId id, Verdict verdict);

/* The evidence for a verdict, as in "as T1 T2" or "cycle T1 -> T2 -> T1"; "" if there is none.
 * A "no" needs an analysis with DETAIL_EVIDENCE. */
const char *describe_finding(Arena *arena, const Analysis *analysis, PropertyId id);

/* What to do about a search that ran out of this budget. */
const char *larger_budget_hint(Arena *arena, const Budget *budget);

/* "R1(A) at 3", by its position as typed. */
const char *describe_step(Arena *arena, const Analysis *analysis, Index position);

/* "R1(A) before W2(A)" */
const char *describe_precedence(Arena *arena, const Schedule *schedule, Precedence pair);

/* "Lost update on A: W1(A) overwrites W2(A), which T1 never read" */
const char *describe_anomaly(Arena *arena, const Schedule *schedule, const Anomaly *anomaly);

/* The same without the name and the items. */
const char *describe_incident(Arena *arena, const Schedule *schedule, const Anomaly *anomaly);

const char *describe_rollback(Arena *arena, const Schedule *schedule, const Rollback *rollback);
const char *describe_obligation(Arena *arena, const Schedule *schedule, Precedence pair);
const char *describe_mismatch(Arena *arena, const Schedule *schedule, const Mismatch *mismatch);

/* How the aborted, or the unfinished, transactions were treated; NULL if there are none. */
const char *describe_aborted(Arena *arena, const Schedule *schedule,
                             const Conventions *conventions);
const char *describe_unfinished(Arena *arena, const Schedule *schedule,
                                const Conventions *conventions);

/* The same without naming them: "left out of ... (--aborted drop)". */
const char *aborted_treatment(const Conventions *conventions);
const char *unfinished_treatment(const Conventions *conventions);

#endif
