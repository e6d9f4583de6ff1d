/* The report of `compare`. */
#ifndef SCHEDCHECK_REPORT_COMPARE_REPORT_H
#define SCHEDCHECK_REPORT_COMPARE_REPORT_H

#include "analysis/equivalence.h"
#include "report/page.h"

typedef struct {
    const char *names[2];
    Comparison comparison;
    const Conventions *conventions;
} ComparisonRecord;

void write_comparison(Page *page, Arena *arena, const ComparisonRecord *record);
void write_comparison_json(Writer *out, Arena *arena, const ComparisonRecord *record);

#endif
