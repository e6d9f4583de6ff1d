/* Sizes the nodes and labels, tries ever larger rings until one works, and frames the result. */
#include "report/picture/layout.h"

#include "report/picture/labelling.h"
#include "report/picture/routing.h"
#include "report/picture/seating.h"

enum {
    NAME_COLUMNS = 24,
    LABEL_COLUMNS = 20,
    LABEL_LINES = 4,
    LEAST_CAPTION_COLUMNS = 44,
    CAPTION_LINES = 12,
    LEAST_NODE_RADIUS = 22,
    MOST_NODE_RADIUS = 40,
    NAME_PADDING = 6,
    LEAST_RING_RADIUS = 80,
    SHORTEST_EDGE = 48,
    MARGIN = 14,
};

/* A series of rings, each larger than the last by `growth`. */
typedef struct {
    LabelStyle style;
    Flaw tolerated;
    double first_ring; /* as a multiple of the smallest */
    int ring_count;
} Attempt;

static const double growth = 1.15;

/* From the handsomest to the most tolerant. */
static const Attempt attempts[] = {
    {LABELS_BESIDE, FLAW_NONE, 1.0, 5},     {LABELS_ACROSS, FLAW_NONE, 1.2, 4},
    {LABELS_ALONG, FLAW_NONE, 1.2, 4},      {LABELS_ALONG, FLAW_CROSSED, 1.2, 16},
    {LABELS_ALONG, FLAW_DOUBTFUL, 2.0, 30},
};

/* The nodes are alike in height, and large enough for the edges at the busiest. */
static double node_radius(Arena *arena, const Figure *figure) {
    size_t *degrees = NEW_ZEROED(arena, size_t, figure->nodes.count);
    size_t most = 0;
    for (size_t i = 0; i < figure->edges.count; i++) {
        most = larger(most, ++degrees[figure->edges.at[i].from]);
        most = larger(most, ++degrees[figure->edges.at[i].to]);
    }
    return (double)smaller(larger(5 * most / 2, LEAST_NODE_RADIUS), MOST_NODE_RADIUS);
}

static void measure_parts(Arena *arena, Layout *layout) {
    const Figure *figure = layout->figure;
    const double radius = node_radius(arena, figure);
    for (size_t i = 0; i < figure->nodes.count; i++) {
        PlacedNode *node = &layout->nodes[i];
        node->name = measure_lines(break_lines(arena, figure->nodes.at[i].label, NAME_COLUMNS, 1),
                                   NODE_FONT_SIZE);
        const double half_width = greatest(radius, node->name.box.half_size.x + NAME_PADDING);
        node->outline = (Box){.half_size = {half_width, radius}, .axis = {1, 0}};
    }
    for (size_t i = 0; i < figure->edges.count; i++) {
        layout->edges[i].label =
            measure_lines(break_lines(arena, figure->edges.at[i].label, LABEL_COLUMNS, LABEL_LINES),
                          LABEL_FONT_SIZE);
    }
}

/* Leaves room for an edge between the widest nodes, were they neighbours. */
static double smallest_ring(const Layout *layout) {
    const size_t count = layout->figure->nodes.count;
    double widest = 0;
    for (size_t i = 0; i < count; i++) {
        widest = greatest(widest, layout->nodes[i].outline.half_size.x);
    }
    if (count < 2) {
        return 0;
    }
    const double side_of_unit_ring = 2 * direction_at(HALF_TURN / (double)count).y;
    return greatest((2 * widest + SHORTEST_EDGE) / side_of_unit_ring,
                    LEAST_RING_RADIUS + widest - LEAST_NODE_RADIUS + 8 * (double)(count - 2));
}

/* The first two seats are side by side at the top, except that a pentagon or the like stands on
 * its base. */
static void place_nodes(Layout *layout, const Index *seats, double radius) {
    const size_t count = layout->figure->nodes.count;
    const double first = count > 3 && count % 2 == 1 ? 0 : -0.5;
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * HALF_TURN * (first + seats[i]) / (double)count - HALF_TURN / 2;
        const Point center = moved((Point){0, 0}, direction_at(angle), radius);
        layout->nodes[i].outline.center = center;
        layout->nodes[i].name.box.center = center;
    }
}

static void arrange(Arena *arena, Layout *layout) {
    const Index *seats = seat_nodes(arena, layout->figure);
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        layout->label_style = attempts[i].style;
        double radius = attempts[i].first_ring * smallest_ring(layout);
        for (int ring = 0; ring < attempts[i].ring_count; ring++) {
            place_nodes(layout, seats, radius);
            if (route_edges(arena, layout, seats) &&
                place_labels(arena, layout, attempts[i].tolerated)) {
                return;
            }
            radius *= growth;
        }
    }
    /* No figure within the limits is known to get here; one that does is still drawn. */
    place_labels(arena, layout, FLAW_OVERLAP);
}

typedef struct {
    Point low;
    Point high;
} Extent;

static void include_box(Extent *extent, const Box *box) {
    const Point reach = {box_reach(box, (Point){1, 0}), box_reach(box, (Point){0, 1})};
    const Point low = moved(box->center, reach, -1);
    const Point high = moved(box->center, reach, 1);
    extent->low = (Point){least(extent->low.x, low.x), least(extent->low.y, low.y)};
    extent->high = (Point){greatest(extent->high.x, high.x), greatest(extent->high.y, high.y)};
}

/* The ring's centre lies among the nodes, so it adds nothing to start from there. */
static Extent find_extent(const Layout *layout) {
    Extent extent = {{0, 0}, {0, 0}};
    for (size_t i = 0; i < layout->figure->nodes.count; i++) {
        include_box(&extent, &layout->nodes[i].outline);
    }
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        const Trace trace = trace_curve(&layout->edges[i].curve);
        for (size_t j = 0; j <= TRACE_SEGMENTS; j++) {
            include_box(&extent, &(Box){.center = trace.points[j]});
        }
        if (layout->edges[i].label.lines.count > 0) {
            include_box(&extent, &layout->edges[i].label.box);
        }
    }
    return extent;
}

static void shift(Layout *layout, Point by) {
    for (size_t i = 0; i < layout->figure->nodes.count; i++) {
        PlacedNode *node = &layout->nodes[i];
        node->outline.center = moved(node->outline.center, by, 1);
        node->name.box.center = node->outline.center;
    }
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        PlacedEdge *edge = &layout->edges[i];
        edge->curve = (Curve){moved(edge->curve.start, by, 1), moved(edge->curve.control, by, 1),
                              moved(edge->curve.end, by, 1)};
        edge->label.box.center = moved(edge->label.box.center, by, 1);
    }
}

Layout lay_out(Arena *arena, const Figure *figure) {
    Layout layout = {.figure = figure,
                     .nodes = NEW_ZEROED(arena, PlacedNode, figure->nodes.count),
                     .edges = NEW_ZEROED(arena, PlacedEdge, figure->edges.count)};
    measure_parts(arena, &layout);
    arrange(arena, &layout);
    const Extent extent = find_extent(&layout);
    const Point margins = {MARGIN, MARGIN};
    shift(&layout, vector_between(extent.low, margins));
    layout.size = moved(vector_between(extent.low, extent.high), margins, 2);
    return layout;
}

void lay_out_caption(Arena *arena, Layout *layout) {
    const size_t columns = larger((size_t)layout->size.x / 9, LEAST_CAPTION_COLUMNS);
    Lettering caption = measure_lines(
        break_lines(arena, layout->figure->caption, columns, CAPTION_LINES), LABEL_FONT_SIZE);
    if (caption.lines.count == 0) {
        return;
    }
    const Point half_size = caption.box.half_size;
    const double width = greatest(layout->size.x, 2 * (half_size.x + MARGIN));
    shift(layout, (Point){(width - layout->size.x) / 2, 0});
    caption.box.center = (Point){width / 2, layout->size.y + half_size.y};
    layout->caption = caption;
    layout->size = (Point){width, layout->size.y + 2 * half_size.y + MARGIN};
}
