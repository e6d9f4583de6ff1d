/* Each label in turn tries places from the middle of its edge outwards, and takes the first that
 * has no flaw, or else the one with the least. */
#include "report/picture/labelling.h"

#include "report/picture/routing.h"

enum {
    EDGE_GAP = 4,          /* between an edge and the label beside it */
    LABEL_MARGIN = 4,      /* kept free of nodes and other labels */
    BESIDE_MARGIN = 18,    /* kept free of other labels, where no line runs between them */
    BESIDE_CLEARANCE = 12, /* kept free of other edges, well over EDGE_GAP to leave no doubt */
    ON_EDGE_CLEARANCE = 3,
    ELBOW_ROOM = 9, /* further clearance, for a label that can have it */
    STEPS_EACH_WAY = 16,
};

/* As a share of the edge. */
static const double step_length = 0.025;

/* The sine of the least angle at which an edge plainly crosses a sloping label. */
static const double plain_crossing = 0.4;

typedef struct {
    Layout *layout;
    const Trace *traces;
    Flaw tolerated;
    double extra_clearance;
} Labeller;

typedef struct {
    Box box;
    Flaw flaw;
    size_t edges_met;
} Place;

/* `side` is 1 for the left of the edge and -1 for the right. */
static Box box_at(const Layout *layout, size_t edge, double t, double side) {
    const Curve *curve = &layout->edges[edge].curve;
    const Point direction = curve_direction(curve, t);
    Box box = {curve_point(curve, t), layout->edges[edge].label.box.half_size, {1, 0}};
    if (layout->label_style == LABELS_BESIDE) {
        const Point left = left_of(direction);
        box.center = moved(box.center, left, side * (box_reach(&box, left) + EDGE_GAP));
    } else if (layout->label_style == LABELS_ALONG) {
        /* Upright, and if vertical then read from below. */
        const bool is_backwards = direction.x < direction.y / 1000;
        box.axis = is_backwards ? (Point){-direction.x, -direction.y} : direction;
    }
    return box;
}

/* Only the labels of earlier edges have their places. */
static bool overlaps_anything(const Layout *layout, size_t edge, const Box *box) {
    const Box zone = box_grown(*box, LABEL_MARGIN);
    const Box wider_zone =
        layout->label_style == LABELS_BESIDE ? box_grown(*box, BESIDE_MARGIN) : zone;
    for (size_t i = 0; i < edge; i++) {
        const Lettering *label = &layout->edges[i].label;
        if (label->lines.count > 0 && boxes_overlap(&wider_zone, &label->box)) {
            return true;
        }
    }
    for (size_t i = 0; i < layout->figure->nodes.count; i++) {
        const Box with_arrowheads = box_grown(layout->nodes[i].outline, ARROW_LENGTH);
        if (box_meets_ellipse(&zone, &with_arrowheads)) {
            return true;
        }
    }
    return false;
}

static Flaw flaw_from_edge(const Trace *trace, const Box *zone, LabelStyle style) {
    if (!boxes_overlap(&trace->bounds, zone)) {
        return FLAW_NONE;
    }
    Flaw flaw = FLAW_NONE;
    for (size_t i = 0; i < TRACE_SEGMENTS && flaw != FLAW_DOUBTFUL; i++) {
        if (segment_meets_box(trace->points[i], trace->points[i + 1], zone)) {
            const Point step = vector_between(trace->points[i], trace->points[i + 1]);
            const double across = dot_product(step, left_of(zone->axis));
            const bool is_steep =
                across * across > plain_crossing * plain_crossing * dot_product(step, step);
            flaw = style == LABELS_ALONG && is_steep ? FLAW_CROSSED : FLAW_DOUBTFUL;
        }
    }
    return flaw;
}

/* What other edges should keep out of. The middle of a wide label beside a sloping edge is far
 * from that edge, and must be farther still from the others. */
static Box zone_around(const Layout *layout, Box box, Point on_edge) {
    if (layout->label_style != LABELS_BESIDE) {
        return box_grown(box, ON_EDGE_CLEARANCE);
    }
    const double reach = distance_between(box.center, on_edge) + BESIDE_CLEARANCE - EDGE_GAP;
    box = box_grown(box, BESIDE_CLEARANCE);
    box.half_size = (Point){greatest(box.half_size.x, reach), greatest(box.half_size.y, reach)};
    return box;
}

static bool is_better(const Place *place, const Place *best) {
    return place->flaw != best->flaw ? place->flaw < best->flaw
                                     : place->edges_met < best->edges_met;
}

static void try_place(const Labeller *labeller, size_t edge, double t, double side, Place *best) {
    const Layout *layout = labeller->layout;
    const LabelStyle style = layout->label_style;
    const Box box = box_at(layout, edge, t, side);
    if (overlaps_anything(layout, edge, &box)) {
        return;
    }
    const Box zone = box_grown(zone_around(layout, box, curve_point(&layout->edges[edge].curve, t)),
                               labeller->extra_clearance);
    Place place = {.box = box};
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        const Flaw flaw =
            i == edge ? FLAW_NONE : flaw_from_edge(&labeller->traces[i], &zone, style);
        place.flaw = flaw > place.flaw ? flaw : place.flaw;
        place.edges_met += flaw != FLAW_NONE;
        if (place.flaw > labeller->tolerated || !is_better(&place, best)) {
            return;
        }
    }
    *best = place;
}

/* How far to the left the edge bulges. */
static double bulge_of(const Curve *curve) {
    const Point left = left_of(direction_between(curve->start, curve->end));
    return dot_product(vector_between(curve->start, curve->control), left);
}

/* The side to which the edge bulges; if it is straight, the one away from the ring's centre; and
 * if it runs through that, the upper. */
static double outer_side(const Curve *curve) {
    const Point left = left_of(direction_between(curve->start, curve->end));
    const double bulge = bulge_of(curve);
    const double outwards = dot_product(curve->control, left);
    if (magnitude(bulge) > 1) {
        return bulge > 0 ? 1 : -1;
    }
    if (magnitude(outwards) > ARROW_LENGTH) {
        return outwards > 0 ? 1 : -1;
    }
    return left.y < left.x / 1000 ? 1 : -1;
}

static Place find_place(const Labeller *labeller, size_t edge) {
    const Layout *layout = labeller->layout;
    const Curve *curve = &layout->edges[edge].curve;
    const double outer = outer_side(curve);
    /* Inside a bend, a label would stand between two edges of a bundle. */
    const bool has_choice = layout->label_style == LABELS_BESIDE && magnitude(bulge_of(curve)) <= 1;
    const int side_count = has_choice ? 2 : 1;
    Place best = {.box = box_at(layout, edge, 0.5, outer), .flaw = FLAW_OVERLAP};
    for (int i = 0; i <= 2 * STEPS_EACH_WAY; i++) {
        const int steps = i % 2 == 0 ? i / 2 : -(i + 1) / 2; /* 0, -1, 1, -2, 2, ... */
        for (int side = 0; side < side_count && best.flaw != FLAW_NONE; side++) {
            try_place(labeller, edge, 0.5 + steps * step_length, side == 0 ? outer : -outer, &best);
        }
    }
    return best;
}

bool place_labels(Arena *arena, Layout *layout, Flaw tolerated) {
    const size_t count = layout->figure->edges.count;
    Trace *traces = NEW_ARRAY(arena, Trace, count);
    for (size_t i = 0; i < count; i++) {
        traces[i] = trace_curve(&layout->edges[i].curve);
    }
    const Labeller choosy = {layout, traces, FLAW_NONE,
                             layout->label_style == LABELS_BESIDE ? 0 : ELBOW_ROOM};
    const Labeller content = {layout, traces, tolerated, 0};
    for (size_t i = 0; i < count; i++) {
        if (layout->edges[i].label.lines.count > 0) {
            Place place = find_place(&choosy, i);
            if (place.flaw != FLAW_NONE) {
                place = find_place(&content, i);
            }
            if (place.flaw > tolerated) {
                return false;
            }
            layout->edges[i].label.box = place.box;
        }
    }
    return true;
}
