/* The curves of the edges between nodes that sit on a ring about the origin. */
#ifndef SCHEDCHECK_REPORT_PICTURE_ROUTING_H
#define SCHEDCHECK_REPORT_PICTURE_ROUTING_H

#include "report/picture/layout.h"

enum { TRACE_SEGMENTS = 12 };

/* A curve as line segments, for finding what it meets. */
typedef struct {
    Point points[TRACE_SEGMENTS + 1];
    Box bounds;
} Trace;

Trace trace_curve(const Curve *curve);

/* Gives each edge a curve, with room between parallel ones for labels in the layout's style.
 * False if the ring is too small for the edges to clear the nodes. */
bool route_edges(Arena *arena, Layout *layout, const Index *seats);

#endif
