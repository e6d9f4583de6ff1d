/* Where each part of a figure goes, in pixels, for the formats that do not lay out for themselves.
 *
 * The nodes sit on a ring, so that a straight edge never needs a way round one. The ring grows
 * until the edges clear the nodes and every label has a place of its own. */
#ifndef SCHEDCHECK_REPORT_PICTURE_LAYOUT_H
#define SCHEDCHECK_REPORT_PICTURE_LAYOUT_H

#include "report/picture/lettering.h"

enum { NODE_FONT_SIZE = 17, LABEL_FONT_SIZE = 14, ARROW_LENGTH = 11 };

typedef enum {
    LABELS_BESIDE, /* level, next to the edge, as in a textbook */
    LABELS_ACROSS, /* level, in a gap of the edge */
    LABELS_ALONG,  /* in a gap of the edge and sloping with it, which tells it from crossing ones */
} LabelStyle;

typedef struct {
    Box outline; /* around the ellipse */
    Lettering name;
} PlacedNode;

typedef struct {
    Curve curve;     /* from the outline of one node to that of the other */
    Lettering label; /* may have no lines */
} PlacedEdge;

/* Nodes and edges are in the figure's order. All lies between the origin and `size`. */
typedef struct {
    const Figure *figure;
    PlacedNode *nodes;
    PlacedEdge *edges;
    LabelStyle label_style;
    Lettering caption; /* has no lines until lay_out_caption */
    Point size;
} Layout;

/* The figure must be within FIGURE_MOST_NODES and FIGURE_MOST_EDGES for this to be quick. */
Layout lay_out(Arena *arena, const Figure *figure);

/* Adds the figure's caption, if any, below the drawing. */
void lay_out_caption(Arena *arena, Layout *layout);

#endif
