/* What `eval` reports about one schedule, or about transactions that have none. */
#ifndef SCHEDCHECK_REPORT_EVALUATE_REPORT_H
#define SCHEDCHECK_REPORT_EVALUATE_REPORT_H

#include "execute/evaluate/evaluation.h"
#include "report/check/record.h"
#include "report/page.h"

/* If the record has no analysis there is no schedule, and only the serial orders are shown. */
void write_evaluation(Page *page, Arena *arena, const Record *record, const Evaluation *evaluation);
void write_evaluation_json(Writer *out, Arena *arena, const Record *record,
                           const Evaluation *evaluation);

#endif
