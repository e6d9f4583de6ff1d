/* Distances, angles and intersections. Roots and trigonometry are worked out here rather than by
 * libm, whose last digits vary between platforms and would make the pictures vary too. */
#include "report/picture/geometry.h"

#include "base/array.h"

enum { SERIES_TERMS = 60 };

/* Newton's method, which from above falls until it has converged. */
static double square_root(double square) {
    if (square <= 0) {
        return 0;
    }
    double root = 1;
    while (root * root < square) {
        root *= 2;
    }
    for (;;) {
        const double next = (root + square / root) / 2;
        if (next >= root) {
            return root;
        }
        root = next;
    }
}

double distance_between(Point a, Point b) {
    const Point vector = vector_between(a, b);
    return square_root(dot_product(vector, vector));
}

Point direction_between(Point from, Point to) {
    const double distance = distance_between(from, to);
    return distance > 0 ? (Point){(to.x - from.x) / distance, (to.y - from.y) / distance}
                        : (Point){1, 0};
}

/* The power series of e^(i angle). */
Point direction_at(double angle) {
    Point sum = {0, 0};
    Point term = {1, 0};
    for (int n = 1; n <= SERIES_TERMS; n++) {
        sum = moved(sum, term, 1);
        term = (Point){-term.y * angle / n, term.x * angle / n};
    }
    return sum;
}

/* Bisects the angle until it is so small that two terms of the arctangent's series will do. */
double angle_of(Point vector) {
    enum { BISECTIONS = 6 };
    for (int i = 0; i < BISECTIONS; i++) {
        vector.x += distance_between((Point){0, 0}, vector);
    }
    if (vector.x <= 0) {
        return HALF_TURN;
    }
    const double tangent = vector.y / vector.x;
    return (tangent - tangent * tangent * tangent / 3) * (1 << BISECTIONS);
}

Point curve_direction(const Curve *curve, double t) {
    return direction_between(part_way(curve->start, curve->control, t),
                             part_way(curve->control, curve->end, t));
}

static bool are_apart_along(const Box *a, const Box *b, Point direction) {
    return magnitude(dot_product(vector_between(a->center, b->center), direction)) >
           box_reach(a, direction) + box_reach(b, direction);
}

/* Two convex shapes that do not meet are apart across one of their sides. */
bool boxes_overlap(const Box *a, const Box *b) {
    return !are_apart_along(a, b, a->axis) && !are_apart_along(a, b, left_of(a->axis)) &&
           !are_apart_along(a, b, b->axis) && !are_apart_along(a, b, left_of(b->axis));
}

bool segment_meets_box(Point from, Point to, const Box *box) {
    const Point middle = part_way(from, to, 0.5);
    const Point offset = relative_to(vector_between(box->center, middle), box->axis);
    const Point half = relative_to(vector_between(middle, to), box->axis);
    return magnitude(offset.x) <= box->half_size.x + magnitude(half.x) &&
           magnitude(offset.y) <= box->half_size.y + magnitude(half.y) &&
           magnitude(dot_product(offset, left_of(half))) <=
               box->half_size.x * magnitude(half.y) + box->half_size.y * magnitude(half.x);
}

Point on_unit_circle_scale(Point point, const Box *outline) {
    const Point offset = vector_between(outline->center, point);
    return (Point){offset.x / outline->half_size.x, offset.y / outline->half_size.y};
}

bool segment_meets_ellipse(Point from, Point to, const Box *outline) {
    const Point start = on_unit_circle_scale(from, outline);
    const Point step = vector_between(start, on_unit_circle_scale(to, outline));
    const double square = dot_product(step, step);
    const double share = square > 0 ? -dot_product(start, step) / square : 0;
    const Point nearest = moved(start, step, least(greatest(share, 0), 1));
    return dot_product(nearest, nearest) < 1;
}

bool box_meets_ellipse(const Box *box, const Box *outline) {
    if (!boxes_overlap(box, outline)) {
        return false;
    }
    static const Point corners[] = {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}, {1, 1}};
    Point previous = box->center;
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const Point side = moved(box->center, box->axis, corners[i].x * box->half_size.x);
        const Point corner = moved(side, left_of(box->axis), corners[i].y * box->half_size.y);
        if (segment_meets_ellipse(previous, corner, outline)) {
            return true;
        }
        previous = corner;
    }
    return segment_meets_box(outline->center, outline->center, box);
}
