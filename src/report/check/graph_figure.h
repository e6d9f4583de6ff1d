/* The precedence graph as a figure: edges labelled with their items, and a cycle highlighted. */
#ifndef SCHEDCHECK_REPORT_CHECK_GRAPH_FIGURE_H
#define SCHEDCHECK_REPORT_CHECK_GRAPH_FIGURE_H

#include "analysis/analysis.h"
#include "report/figure.h"

/* Needs the analysis's graph. One that is too large gives way to its cycle, or to the first
 * transactions of its serial order, and the caption says so. `name` may be NULL. */
Figure precedence_figure(Arena *arena, const Analysis *analysis, const char *name);

#endif
