/* The worked solution: the reasoning behind each verdict, as a student would hand it in. */
#ifndef SCHEDCHECK_REPORT_CHECK_EXPLANATION_H
#define SCHEDCHECK_REPORT_CHECK_EXPLANATION_H

#include "report/check/record.h"
#include "report/page.h"

/* Without the record's working, this is the summary with a figure, and says why. */
void write_explanation(Page *page, Arena *arena, const Record *record);

#endif
