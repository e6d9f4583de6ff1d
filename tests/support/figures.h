/* Figures for tests of the picture formats. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_FIGURES_H
#define SCHEDCHECK_TESTS_SUPPORT_FIGURES_H

#include "report/figure.h"

/* Nodes T1, T2 and so on, and no edges. */
Figure figure_of_nodes(Arena *arena, size_t count);

/* T1 and T2 on a highlighted cycle, and a dashed edge without a label to the auxiliary Tf. */
Figure sample_figure(Arena *arena);

/* How often `part` occurs in `text`. */
size_t count_occurrences(const char *text, const char *part);

#endif
