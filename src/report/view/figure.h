/* The polygraph as a figure. */
#ifndef SCHEDCHECK_REPORT_VIEW_FIGURE_H
#define SCHEDCHECK_REPORT_VIEW_FIGURE_H

#include "analysis/view/textbook.h"
#include "report/figure.h"

/* The two arcs of a choice are dashed and bear its number, and a contradiction is highlighted. Of a
 * polygraph too large to draw, it shows the contradiction or a few transactions, and says so. */
Figure polygraph_figure(Arena *arena, const TextbookPolygraph *polygraph);

#endif
