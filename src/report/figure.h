/* A graph as it is to be shown, whatever it stands for and whichever format draws it. */
#ifndef SCHEDCHECK_REPORT_FIGURE_H
#define SCHEDCHECK_REPORT_FIGURE_H

#include "base/array.h"
#include "base/writer.h"

/* All strings are plain text, which each format escapes. */
typedef struct {
    const char *label;
    bool highlighted; /* on the cycle */
    bool auxiliary;   /* not a real transaction, as T0 and Tf of a polygraph */
} FigureNode;

/* Joins two different nodes. Several edges may join the same pair, in either direction. */
typedef struct {
    Index from;
    Index to;
    const char *label; /* may be NULL */
    bool highlighted;
    bool dashed;
} FigureEdge;

typedef struct {
    const char *title;   /* what it is, also for those who cannot see it */
    const char *caption; /* shown with the picture; may be NULL */
    ARRAY(FigureNode) nodes;
    ARRAY(FigureEdge) edges;
} Figure;

/* The most that a drawing shows legibly. Past either, draw a part and say so in the caption. */
enum { FIGURE_MOST_NODES = 30, FIGURE_MOST_EDGES = 150 };

/* The colour of what is highlighted. */
#define FIGURE_ALERT_RGB "C62828"

/* Writes a complete picture. The arena provides working space. */
typedef void FigureWriter(Writer *out, Arena *arena, const Figure *figure);

FigureWriter write_dot;
FigureWriter write_mermaid;

/* A tikzpicture environment, to go in a document. */
FigureWriter write_tikz;

/* A file of its own, legible on any background. */
FigureWriter write_svg;

/* An <svg> element for an HTML page, which may hold many. It draws in currentColor, and in the
 * page's --paper and --alert colours, and leaves the caption to the page. */
FigureWriter write_inline_svg;

#endif
