/* The view test's part of a worked solution. */
#ifndef SCHEDCHECK_REPORT_VIEW_EXPLAIN_H
#define SCHEDCHECK_REPORT_VIEW_EXPLAIN_H

#include "analysis/view/textbook.h"
#include "report/page.h"

/* Begins with its own heading, and includes the figure. */
void explain_view(Page *page, Arena *arena, const TextbookPolygraph *polygraph);

#endif
