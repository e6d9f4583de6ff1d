/* The worked solutions for recovery, and for the classes from strict to timestamp ordering. */
#ifndef SCHEDCHECK_REPORT_CHECK_CLASS_EXPLAIN_H
#define SCHEDCHECK_REPORT_CHECK_CLASS_EXPLAIN_H

#include "analysis/working.h"
#include "report/page.h"

/* A section for each of them that was asked for. */
void explain_classes(Page *page, Arena *arena, const Analysis *analysis, const Working *working);

#endif
