/* The geometry of layouts, checked by sampling points rather than by the layout's own tests of
 * intersection. */
#include "base/random.h"
#include "report/picture/layout.h"
#include "report/picture/seating.h"
#include "support/figures.h"
#include "support/test.h"

enum { CURVE_SAMPLES = 200, SIDE_SAMPLES = 12, OUTLINE_SAMPLES = 4 * SIDE_SAMPLES };

static double squared_distance(Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static Point sample_curve(const Curve *curve, size_t i) {
    return curve_point(curve, (double)i / CURVE_SAMPLES);
}

static Point sample_outline(const Box *box, size_t i) {
    const double run = 2.0 * (double)(i % SIDE_SAMPLES) / SIDE_SAMPLES - 1;
    const Point on_sides[] = {{run, -1}, {1, run}, {-run, 1}, {-1, -run}};
    const Point local = on_sides[i / SIDE_SAMPLES];
    return moved(moved(box->center, box->axis, local.x * box->half_size.x), left_of(box->axis),
                 local.y * box->half_size.y);
}

static bool is_in_box(Point point, const Box *box) {
    const Point local = relative_to(vector_between(box->center, point), box->axis);
    return magnitude(local.x) < box->half_size.x && magnitude(local.y) < box->half_size.y;
}

/* Below 1 inside the node, and 1 on its outline. */
static double node_level(Point point, const PlacedNode *node) {
    const double x = (point.x - node->outline.center.x) / node->outline.half_size.x;
    const double y = (point.y - node->outline.center.y) / node->outline.half_size.y;
    return x * x + y * y;
}

static size_t nearest_sample(const Curve *curve, Point point) {
    size_t nearest = 0;
    double best = squared_distance(curve->start, point);
    for (size_t i = 1; i <= CURVE_SAMPLES; i++) {
        const double square = squared_distance(sample_curve(curve, i), point);
        if (square < best) {
            best = square;
            nearest = i;
        }
    }
    return nearest;
}

static double distance_to_curve(const Curve *curve, Point point) {
    return distance_between(sample_curve(curve, nearest_sample(curve, point)), point);
}

/* The point is in the picture, and in no node other than `own`. */
static void check_point_is_free(const Layout *layout, Point point, size_t own) {
    assert_true(point.x > 0 && point.x < layout->size.x);
    assert_true(point.y > 0 && point.y < layout->size.y);
    for (size_t i = 0; i < layout->figure->nodes.count; i++) {
        assert_true(i == own || node_level(point, &layout->nodes[i]) > 0.93);
    }
}

static void check_node(const Layout *layout, size_t index) {
    const PlacedNode *node = &layout->nodes[index];
    assert_true(node->name.box.half_size.x < node->outline.half_size.x);
    for (size_t i = 0; i < OUTLINE_SAMPLES; i++) {
        check_point_is_free(layout, sample_outline(&node->outline, i), index);
    }
}

static void check_edge(const Layout *layout, size_t index) {
    const FigureEdge *edge = &layout->figure->edges.at[index];
    const Curve *curve = &layout->edges[index].curve;
    assert_true(magnitude(node_level(curve->start, &layout->nodes[edge->from]) - 1) < 0.001);
    assert_true(magnitude(node_level(curve->end, &layout->nodes[edge->to]) - 1) < 0.001);
    for (size_t i = 0; i <= CURVE_SAMPLES; i++) {
        check_point_is_free(layout, sample_curve(curve, i), NONE);
    }
    for (size_t i = 0; i < index; i++) {
        const FigureEdge *other = &layout->figure->edges.at[i];
        if (smaller(other->from, other->to) == smaller(edge->from, edge->to) &&
            larger(other->from, other->to) == larger(edge->from, edge->to)) {
            assert_true(distance_to_curve(&layout->edges[i].curve, curve_point(curve, 0.5)) > 12);
        }
    }
}

static void check_label_is_free(const Layout *layout, size_t index) {
    const Box *box = &layout->edges[index].label.box;
    for (size_t i = 0; i < OUTLINE_SAMPLES; i++) {
        const Point point = sample_outline(box, i);
        check_point_is_free(layout, point, NONE);
        for (size_t other = 0; other < layout->figure->edges.count; other++) {
            assert_true(other == index || !is_in_box(point, &layout->edges[other].label.box));
        }
    }
}

/* The sine of the angle between a label and the curve where it passes nearest. */
static double slant_against(const Box *box, const Curve *curve) {
    const double t = (double)nearest_sample(curve, box->center) / CURVE_SAMPLES;
    return magnitude(relative_to(curve_direction(curve, t), box->axis).y);
}

/* A level label is nearest to its own edge and touched by no other. A sloping one is upright and
 * runs along its own edge, and any other that comes through it does so at an angle. */
static void check_label_has_one_owner(const Layout *layout, size_t index) {
    const Box *box = &layout->edges[index].label.box;
    const Curve *own = &layout->edges[index].curve;
    const bool slopes = layout->label_style == LABELS_ALONG;
    const double own_distance = distance_to_curve(own, box->center);
    assert_true(own_distance < box->half_size.x + box->half_size.y + 6);
    assert_true(slopes ? slant_against(box, own) < 0.05 && box->axis.x > -0.01 : box->axis.x == 1);
    for (size_t i = 0; i < layout->figure->edges.count; i++) {
        const Curve *other = &layout->edges[i].curve;
        const Point nearest = sample_curve(other, nearest_sample(other, box->center));
        if (i != index && slopes) {
            assert_true(!is_in_box(nearest, box) || slant_against(box, other) > 0.3);
        } else if (i != index) {
            assert_false(is_in_box(nearest, box));
            assert_true(distance_between(nearest, box->center) > own_distance + 3);
        }
    }
}

static void check_layout(Arena *arena, const Figure *figure) {
    const Layout layout = lay_out(arena, figure);
    for (size_t i = 0; i < figure->nodes.count; i++) {
        check_node(&layout, i);
    }
    for (size_t i = 0; i < figure->edges.count; i++) {
        check_edge(&layout, i);
        if (figure->edges.at[i].label != NULL) {
            check_label_is_free(&layout, i);
        }
        if (figure->edges.at[i].label != NULL && figure->nodes.count <= 12) {
            check_label_has_one_owner(&layout, i);
        }
    }
}

static void add_edge(Arena *arena, Figure *figure, Index from, Index to, const char *label) {
    PUSH(arena, &figure->edges, (FigureEdge){.from = from, .to = to, .label = label});
}

/* Some pairs of nodes get several edges. A `wild` figure has long names and labels too. */
static Figure random_figure(Arena *arena, Random *random, Index nodes, Index edges, bool wild) {
    static const char *const labels[] = {
        "X",
        "A, B",
        NULL,
        "balance",
        "X, Y, Z",
        "残高, 口座",
        "WWWWWWWWWWWWWWWWWWWWWWWWW",
        "checking, savings, branch_total, audit_log, interest, overdraft, fees, and 12 more"};
    Figure figure = figure_of_nodes(arena, nodes);
    for (size_t i = 0; wild && i < nodes; i++) {
        if (random_below(random, 4) == 0) {
            figure.nodes.at[i].label = "T4294967295";
        }
    }
    for (size_t i = 0; i < edges; i++) {
        const Index from = random_below(random, nodes);
        const Index to = (from + 1 + random_below(random, nodes - 1)) % nodes;
        add_edge(arena, &figure, from, to,
                 labels[random_below(random, wild ? COUNT_OF(labels) : 5)]);
        figure.edges.at[i].highlighted = random_below(random, 5) == 0;
    }
    return figure;
}

/* Bit n of `mask` tells whether to have the nth of all possible edges. */
static Figure figure_from_mask(Arena *arena, Index nodes, uint32_t mask) {
    Figure figure = figure_of_nodes(arena, nodes);
    for (Index i = 0; i < nodes * (nodes - 1); i++) {
        if ((mask >> i % 32 & 1) != 0) {
            const Index from = i % nodes;
            add_edge(arena, &figure, from, (from + 1 + i / nodes) % nodes, i % 3 ? "X" : "X, Y");
        }
    }
    return figure;
}

static void every_graph_of_up_to_four_nodes_is_small_with_level_labels(void **state) {
    for (Index nodes = 1; nodes <= 4; nodes++) {
        for (uint32_t mask = 0; mask < 1U << nodes * (nodes - 1); mask++) {
            const Figure figure = figure_from_mask(*state, nodes, mask);
            const Layout layout = lay_out(*state, &figure);
            assert_int_not_equal(layout.label_style, LABELS_ALONG);
            assert_true(layout.size.x < 400 && layout.size.y < 400);
            if (nodes < 4 || mask % 7 == 0) {
                check_layout(*state, &figure);
            }
            arena_reset(*state);
        }
    }
}

static void complete_graphs_are_legible(void **state) {
    for (Index nodes = 5; nodes <= 12; nodes++) {
        const Figure figure = figure_from_mask(*state, nodes, UINT32_MAX);
        check_layout(*state, &figure);
    }
}

static void random_figures_are_legible(void **state) {
    Random random = {5};
    for (int round = 0; round < 120; round++) {
        const Index nodes = 2 + random_below(&random, 11);
        const bool wild = round % 3 == 0;
        const Index edges = random_below(&random, nodes * (wild ? 5 : nodes));
        const Figure figure = random_figure(*state, &random, nodes, edges, wild);
        check_layout(*state, &figure);
        arena_reset(*state);
    }
}

static void nothing_overlaps_at_the_limits(void **state) {
    static const Index node_counts[] = {13, 20, FIGURE_MOST_NODES};
    Random random = {6};
    for (size_t i = 0; i < 2 * COUNT_OF(node_counts); i++) {
        const Figure figure =
            random_figure(*state, &random, node_counts[i / 2], FIGURE_MOST_EDGES, i % 2 == 0);
        check_layout(*state, &figure);
    }
}

static void a_scrambled_cycle_goes_round_the_ring(void **state) {
    enum { COUNT = FIGURE_MOST_NODES, STRIDE = 7 };
    Figure figure = figure_of_nodes(*state, COUNT);
    for (Index i = 0; i < COUNT; i++) {
        add_edge(*state, &figure, i, (i + STRIDE) % COUNT, NULL);
        figure.edges.at[i].highlighted = true;
    }
    const Index *seats = seat_nodes(*state, &figure);
    for (Index i = 0; i < COUNT; i++) {
        assert_int_equal(seats[i * STRIDE % COUNT], i);
    }
}

static void nodes_move_only_to_spare_a_crossing(void **state) {
    Figure figure = figure_of_nodes(*state, 4);
    add_edge(*state, &figure, 0, 2, NULL);
    const Index in_order[] = {0, 1, 2, 3};
    assert_memory_equal(seat_nodes(*state, &figure), in_order, sizeof in_order);

    add_edge(*state, &figure, 1, 3, NULL);
    const Index *seats = seat_nodes(*state, &figure);
    assert_int_equal(seats[0], 0);
    assert_int_not_equal(seats[2], 2);
}

static void a_caption_goes_below_and_widens_the_picture(void **state) {
    Figure figure = figure_of_nodes(*state, 1);
    figure.caption = "A caption that is much wider than one node, and takes two lines to tell.";
    Layout layout = lay_out(*state, &figure);
    lay_out_caption(*state, &layout);
    assert_int_equal(layout.caption.lines.count, 2);
    assert_true(magnitude(layout.nodes[0].outline.center.x - layout.size.x / 2) < 0.001);
    for (size_t i = 0; i < OUTLINE_SAMPLES; i++) {
        check_point_is_free(&layout, sample_outline(&layout.caption.box, i), NONE);
    }
}

static void roots_and_angles_are_accurate(void **state) {
    (void)state;
    assert_true(magnitude(distance_between((Point){1, 1}, (Point){4, 5}) - 5) < 1e-12);
    assert_true(magnitude(distance_between((Point){0, 0}, (Point){3e-4, 4e-4}) - 5e-4) < 1e-12);
    assert_true(magnitude(direction_at(HALF_TURN / 6).y - 0.5) < 1e-12);
    for (int degrees = -179; degrees <= 180; degrees++) {
        const double angle = degrees * HALF_TURN / 180 - 1e-4;
        assert_true(magnitude(angle_of(direction_at(angle)) - angle) < 1e-5);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_graph_of_up_to_four_nodes_is_small_with_level_labels),
        TEST(complete_graphs_are_legible),
        TEST(random_figures_are_legible),
        TEST(nothing_overlaps_at_the_limits),
        TEST(a_scrambled_cycle_goes_round_the_ring),
        TEST(nodes_move_only_to_spare_a_crossing),
        TEST(a_caption_goes_below_and_widens_the_picture),
        TEST(roots_and_angles_are_accurate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
