/* Plane geometry for drawings. The x axis points right and the y axis down, so angles, in radians,
 * run clockwise. */
#ifndef SCHEDCHECK_REPORT_PICTURE_GEOMETRY_H
#define SCHEDCHECK_REPORT_PICTURE_GEOMETRY_H

#include <stdbool.h>

#define HALF_TURN 3.14159265358979323846

/* A position, or a vector. */
typedef struct {
    double x;
    double y;
} Point;

/* A quadratic Bezier curve. */
typedef struct {
    Point start;
    Point control;
    Point end;
} Curve;

/* A rectangle whose width lies along the unit vector `axis`. */
typedef struct {
    Point center;
    Point half_size;
    Point axis;
} Box;

static inline double least(double a, double b) {
    return a < b ? a : b;
}

static inline double greatest(double a, double b) {
    return a > b ? a : b;
}

static inline double magnitude(double a) {
    return greatest(a, -a);
}

static inline Point vector_between(Point from, Point to) {
    return (Point){to.x - from.x, to.y - from.y};
}

static inline Point moved(Point point, Point vector, double times) {
    return (Point){point.x + vector.x * times, point.y + vector.y * times};
}

/* The point that lies `share` of the way. */
static inline Point part_way(Point from, Point to, double share) {
    return moved(from, vector_between(from, to), share);
}

static inline double dot_product(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/* A quarter turn anticlockwise. */
static inline Point left_of(Point vector) {
    return (Point){vector.y, -vector.x};
}

/* The vector as seen when the unit vector `axis` is taken for the x axis. */
static inline Point relative_to(Point vector, Point axis) {
    return (Point){dot_product(vector, axis), -dot_product(vector, left_of(axis))};
}

/* `t` runs from 0 at the start to 1 at the end. */
static inline Point curve_point(const Curve *curve, double t) {
    return part_way(part_way(curve->start, curve->control, t),
                    part_way(curve->control, curve->end, t), t);
}

/* How far the box extends from its centre along a unit vector. */
static inline double box_reach(const Box *box, Point direction) {
    const Point local = relative_to(direction, box->axis);
    return box->half_size.x * magnitude(local.x) + box->half_size.y * magnitude(local.y);
}

static inline Box box_grown(Box box, double margin) {
    box.half_size = moved(box.half_size, (Point){1, 1}, margin);
    return box;
}

double distance_between(Point a, Point b);

/* A unit vector; to the right if the points are the same. */
Point direction_between(Point from, Point to);

/* The unit vector at an angle of up to two turns either way, and the converse. */
Point direction_at(double angle);
double angle_of(Point vector);

Point curve_direction(const Curve *curve, double t);

bool boxes_overlap(const Box *a, const Box *b);
bool segment_meets_box(Point from, Point to, const Box *box);

/* Where the point lands when the ellipse in the level box `outline` is made the unit circle. */
Point on_unit_circle_scale(Point point, const Box *outline);

bool segment_meets_ellipse(Point from, Point to, const Box *outline);
bool box_meets_ellipse(const Box *box, const Box *outline);

#endif
