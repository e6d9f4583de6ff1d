/* A place for the label of each edge. */
#ifndef SCHEDCHECK_REPORT_PICTURE_LABELLING_H
#define SCHEDCHECK_REPORT_PICTURE_LABELLING_H

#include "report/picture/layout.h"

/* What is wrong with a place, from harmless to worst. */
typedef enum {
    FLAW_NONE,
    FLAW_CROSSED,  /* another edge passes, at an angle that leaves no doubt whose label it is */
    FLAW_DOUBTFUL, /* it could be taken for the label of another edge */
    FLAW_OVERLAP,  /* with a label, a node or an arrowhead */
} Flaw;

/* Places the labels in the layout's style. False if one has no place within `tolerated`. */
bool place_labels(Arena *arena, Layout *layout, Flaw tolerated);

#endif
