/* All that there is to report about one schedule of the input. */
#ifndef SCHEDCHECK_REPORT_CHECK_RECORD_H
#define SCHEDCHECK_REPORT_CHECK_RECORD_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"
#include "analysis/order_list.h"
#include "analysis/view/textbook.h"
#include "analysis/working.h"

typedef struct {
    const char *file; /* NULL for an argument or standard input */
    size_t line;
    const char *name;        /* may be NULL */
    const Diagnostic *error; /* if set, nothing below is */
    const Analysis *analysis;
    bool is_declared;         /* its sheet declares transactions */
    MismatchArray mismatches; /* with those */
    bool wants_working;
    const Working *working;             /* NULL also if the schedule is too long for it */
    const TextbookPolygraph *polygraph; /* NULL unless it is to be explained or drawn */
    OrderList *orders;                  /* NULL unless they are wanted; the renderer drains it */
} Record;

#endif
