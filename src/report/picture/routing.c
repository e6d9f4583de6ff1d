/* The edges between two nodes form a bundle, in which each has a lane; a lone edge is straight. On
 * a crowded ring the bundles bow inwards, to pass the nodes between their ends. Last, the ends
 * that meet at a node are spread out, so that each arrowhead can be told apart. */
#include "report/picture/routing.h"

enum {
    NODE_CLEARANCE = 10, /* between an edge and a node that it passes */
    END_SPACING = 10,    /* between the ends at a node, if there is room */
    NARROW_LANE = 26,
    RIM_LANE = 36, /* between neighbours on the ring, where there is room to spare */
    LANE_MARGIN = 12,
    MOST_BOW_STEPS = 8,

};

/* How far the middle of an edge moves inwards at each step, as a share of its length. */
static const double bow_step = 0.025;

/* The angle over which the ends at a node may be spread. */
static const double widest_fan = 0.9 * HALF_TURN;

/* As seen along one of its edges, with the lanes numbered from 0 on the right. */
typedef struct {
    unsigned lane;
    unsigned last_lane;
    double label_room; /* between lanes, for any two labels to stand side by side */
} Bundle;

/* How far the middle of an edge lies to the left of the straight line. */
typedef struct {
    double lane;
    double bow; /* for each step */
} Bend;

typedef struct {
    Point *point;
    double angle;    /* from the direction of the ring's centre */
    double earliest; /* the angle if it gave way to all the ends before it */
} End;

Trace trace_curve(const Curve *curve) {
    Trace trace;
    const Point middle = part_way(curve->start, curve->end, 0.5);
    trace.bounds = (Box){.center = part_way(middle, curve->control, 0.25),
                         .axis = direction_between(curve->start, curve->end)};
    Point *half_size = &trace.bounds.half_size;
    for (size_t i = 0; i <= TRACE_SEGMENTS; i++) {
        trace.points[i] = curve_point(curve, (double)i / TRACE_SEGMENTS);
        const Point offset =
            relative_to(vector_between(trace.bounds.center, trace.points[i]), trace.bounds.axis);
        *half_size = (Point){greatest(half_size->x, magnitude(offset.x)),
                             greatest(half_size->y, magnitude(offset.y))};
    }
    return trace;
}

/* How far an edge's label reaches from its lane towards the next. */
static double label_reach(const Layout *layout, size_t edge, Point across) {
    const Box level = {.half_size = layout->edges[edge].label.box.half_size, .axis = {1, 0}};
    if (layout->label_style == LABELS_BESIDE) {
        return 0;
    }
    return layout->label_style == LABELS_ALONG ? level.half_size.y : box_reach(&level, across);
}

/* Edges keep to the left, so that a cycle of two runs clockwise. */
static Bundle find_bundle(const Layout *layout, size_t index, Point left) {
    const FigureEdge *edge = &layout->figure->edges.at[index];
    Bundle bundle = {0};
    double most_reach = 0;
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        const FigureEdge *other = &layout->figure->edges.at[i];
        const bool is_parallel = other->from == edge->from && other->to == edge->to;
        const bool is_opposite = other->from == edge->to && other->to == edge->from;
        if (is_parallel || is_opposite) {
            const double reach = label_reach(layout, i, left);
            bundle.label_room = greatest(bundle.label_room, most_reach + reach + LANE_MARGIN);
            most_reach = greatest(most_reach, reach);
            bundle.lane += is_opposite || i < index;
            bundle.last_lane += i != index;
        }
    }
    return bundle;
}

static Bend find_bend(const Layout *layout, const Index *seats, size_t index) {
    const FigureEdge *edge = &layout->figure->edges.at[index];
    const Point from = layout->nodes[edge->from].outline.center;
    const Point to = layout->nodes[edge->to].outline.center;
    const Point left = left_of(direction_between(from, to));
    const double outwards = dot_product(direction_between((Point){0, 0}, from), left);
    const double length = distance_between(from, to);
    const size_t count = layout->figure->nodes.count;
    const size_t span = (seats[edge->to] + count - seats[edge->from]) % count;
    const bool is_on_rim = span == 1 || span == count - 1;

    /* An edge bent by this much leaves its node some 2/3 of the way to the next bundle. */
    const double elbow_room = 0.5 * length / (double)count;
    const Bundle bundle = find_bundle(layout, index, left);
    const double lane_width = greatest(greatest(0.85 * elbow_room, bundle.label_room),
                                       is_on_rim ? RIM_LANE : NARROW_LANE);
    const double half_width = bundle.last_lane * lane_width / 2;
    const double lane = bundle.lane * lane_width - half_width;
    if (is_on_rim) {
        return (Bend){lane + outwards * greatest(0, half_width - elbow_room), 0};
    }
    return (Bend){lane, -outwards * length * bow_step};
}

static void bend_curve(Curve *curve, double to_left) {
    const Point left = left_of(direction_between(curve->start, curve->end));
    curve->control = moved(part_way(curve->start, curve->end, 0.5), left, 2 * to_left);
}

/* Fills `ends` with those at a node, in clockwise order, and returns their number. Angles are
 * taken as if the node were squeezed into a circle. */
static size_t gather_ends(Layout *layout, Index node, Point inwards, End *ends) {
    const Box *outline = &layout->nodes[node].outline;
    size_t count = 0;
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        const FigureEdge *edge = &layout->figure->edges.at[i];
        if (edge->from != node && edge->to != node) {
            continue;
        }
        Curve *curve = &layout->edges[i].curve;
        const Point heading = on_unit_circle_scale(curve->control, outline);
        const End end = {.point = edge->from == node ? &curve->start : &curve->end,
                         .angle = angle_of(relative_to(heading, inwards))};
        size_t place = count++;
        for (; place > 0 && ends[place - 1].angle > end.angle; place--) {
            ends[place] = ends[place - 1];
        }
        ends[place] = end;
    }
    return count;
}

/* Moves the ends at a node to its outline. Each goes midway between where it would be pushed by
 * those before it and by those after it. */
static void spread_ends(Layout *layout, Index node, End *ends) {
    const Box *outline = &layout->nodes[node].outline;
    const Point origin = {0, 0};
    const Point inwards = direction_between(origin, on_unit_circle_scale(origin, outline));
    const size_t count = gather_ends(layout, node, inwards, ends);
    if (count == 0) {
        return;
    }
    const double spacing = least(END_SPACING / outline->half_size.y, widest_fan / (double)count);
    double limit = -HALF_TURN;
    for (size_t i = 0; i < count; i++) {
        ends[i].earliest = greatest(ends[i].angle, limit);
        limit = ends[i].earliest + spacing;
    }
    limit = HALF_TURN;
    for (size_t i = count; i-- > 0;) {
        const double latest = least(ends[i].angle, limit);
        limit = latest - spacing;
        const Point turn = direction_at((ends[i].earliest + latest) / 2);
        const Point heading = relative_to(turn, (Point){inwards.x, -inwards.y});
        *ends[i].point = (Point){outline->center.x + heading.x * outline->half_size.x,
                                 outline->center.y + heading.y * outline->half_size.y};
    }
}

static bool clears_nodes(const Layout *layout, size_t index) {
    const FigureEdge *edge = &layout->figure->edges.at[index];
    const Trace trace = trace_curve(&layout->edges[index].curve);
    for (Index node = 0; node < layout->figure->nodes.count; node++) {
        const bool is_own = node == edge->from || node == edge->to;
        const Box zone = box_grown(layout->nodes[node].outline, is_own ? -0.5 : NODE_CLEARANCE);
        if (!boxes_overlap(&trace.bounds, &zone)) {
            continue;
        }
        for (size_t i = 0; i < TRACE_SEGMENTS; i++) {
            if (segment_meets_ellipse(trace.points[i], trace.points[i + 1], &zone)) {
                return false;
            }
        }
    }
    return true;
}

static bool route_with_bow(Layout *layout, const Bend *bends, int steps, End *ends) {
    const Figure *figure = layout->figure;
    for (size_t i = 0; i < figure->edges.count; i++) {
        Curve *curve = &layout->edges[i].curve;
        curve->start = layout->nodes[figure->edges.at[i].from].outline.center;
        curve->end = layout->nodes[figure->edges.at[i].to].outline.center;
        bend_curve(curve, bends[i].lane + steps * bends[i].bow);
    }
    for (Index node = 0; node < figure->nodes.count; node++) {
        spread_ends(layout, node, ends);
    }
    bool is_clear = true;
    for (size_t i = 0; i < figure->edges.count; i++) {
        /* The ends have come nearer to each other, and moved towards the lane. */
        const Box *from = &layout->nodes[figure->edges.at[i].from].outline;
        const Box *to = &layout->nodes[figure->edges.at[i].to].outline;
        Curve *curve = &layout->edges[i].curve;
        const double share =
            distance_between(curve->start, curve->end) / distance_between(from->center, to->center);
        bend_curve(curve, (bends[i].lane + steps * bends[i].bow) * share * share);
        is_clear = is_clear && clears_nodes(layout, i);
    }
    return is_clear;
}

bool route_edges(Arena *arena, Layout *layout, const Index *seats) {
    const size_t count = layout->figure->edges.count;
    Bend *bends = NEW_ARRAY(arena, Bend, count);
    for (size_t i = 0; i < count; i++) {
        bends[i] = find_bend(layout, seats, i);
    }
    End *ends = NEW_ARRAY(arena, End, count);
    for (int steps = 0; steps <= MOST_BOW_STEPS; steps++) {
        if (route_with_bow(layout, bends, steps, ends)) {
            return true;
        }
    }
    return false;
}
