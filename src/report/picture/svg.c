/* A figure as SVG. It uses no style sheet, marker or id: slide programs understand it, and any
 * number can share a page. */
#include "report/escape.h"
#include "report/picture/layout.h"

typedef struct {
    const char *ink;
    const char *paper;
    const char *alert;
} Palette;

typedef struct {
    Writer *out;
    const Layout *layout;
    Palette palette;
} Svg;

/* From the middle of a line of capitals down to its baseline, in font sizes. */
static const double baseline_drop = 0.35;

static void put_attribute(Writer *out, const char *name, double value) {
    put_format(out, " %s=\"", name);
    put_rounded(out, value, 1);
    put_char(out, '"');
}

static void put_point(Writer *out, const char *before, Point point) {
    put(out, before);
    put_rounded(out, point.x, 1);
    put_char(out, ' ');
    put_rounded(out, point.y, 1);
}

static const char *color_of(const Svg *svg, bool highlighted) {
    return highlighted ? svg->palette.alert : svg->palette.ink;
}

/* The highlight is heavier as well as red, for print and for the colour-blind. */
static void put_stroke(const Svg *svg, bool highlighted) {
    put_format(svg->out, " stroke=\"%s\" stroke-width=\"%s\"", color_of(svg, highlighted),
               highlighted ? "3" : "1.4");
}

/* Opens a group whose origin is the middle of the lettering. */
static void open_lettering(const Svg *svg, const Lettering *lettering, bool highlighted) {
    Writer *out = svg->out;
    put_point(out, "<g transform=\"translate(", lettering->box.center);
    if (magnitude(lettering->box.axis.y) > 0.001) {
        put(out, ") rotate(");
        put_rounded(out, angle_of(lettering->box.axis) * 180 / HALF_TURN, 1);
    }
    put_format(out, ")\" fill=\"%s\"", color_of(svg, highlighted));
    put_attribute(out, "font-size", lettering->font_size);
    put(out, highlighted ? " font-weight=\"bold\">" : ">");
}

/* If the lines are not simply the `whole` text, pointing at them shows that. */
static void close_lettering(const Svg *svg, const Lettering *lettering, const char *whole) {
    Writer *out = svg->out;
    const StringArray *lines = &lettering->lines;
    if (lines->count > 0 && strcmp(lines->at[0], whole) != 0) {
        put(out, "<title>");
        put_markup(out, span_of(whole));
        put(out, "</title>");
    }
    for (size_t i = 0; i < lines->count; i++) {
        const double lines_down = (double)i - (double)(lines->count - 1) / 2;
        put(out, "<text");
        put_attribute(out, "y", (lines_down * LINE_PITCH + baseline_drop) * lettering->font_size);
        put_char(out, '>');
        put_markup(out, span_of(lines->at[i]));
        put(out, "</text>");
    }
    put(out, "</g>\n");
}

static void draw_edge(const Svg *svg, const FigureEdge *edge, const Curve *curve) {
    Writer *out = svg->out;
    const double length = edge->highlighted ? ARROW_LENGTH + 2 : ARROW_LENGTH;
    const double base_t = 1 - length / (2 * distance_between(curve->control, curve->end));
    const Point forwards = direction_between(curve_point(curve, base_t), curve->end);
    const Point tip = moved(curve->end, forwards, -1);
    const Point base = moved(tip, forwards, -length);

    /* The line stops under the arrowhead, so as not to blunt it. */
    put_point(out, "<path d=\"M", curve->start);
    put_point(out, "Q", part_way(curve->start, curve->control, base_t));
    put_point(out, " ", curve_point(curve, base_t));
    put(out, "\" fill=\"none\"");
    put_stroke(svg, edge->highlighted);
    put(out, edge->dashed ? " stroke-dasharray=\"7 5\"/>" : "/>");

    put_point(out, "<path d=\"M", tip);
    put_point(out, "L", moved(base, left_of(forwards), 0.4 * length));
    put_point(out, "L", moved(base, left_of(forwards), -0.4 * length));
    put_format(out, "Z\" fill=\"%s\"/>\n", color_of(svg, edge->highlighted));
}

static void draw_edges(const Svg *svg, bool highlighted) {
    const Figure *figure = svg->layout->figure;
    for (size_t i = 0; i < figure->edges.count; i++) {
        if (figure->edges.at[i].highlighted == highlighted) {
            draw_edge(svg, &figure->edges.at[i], &svg->layout->edges[i].curve);
        }
    }
}

static void draw_label(const Svg *svg, const FigureEdge *edge, const Lettering *label) {
    open_lettering(svg, label, edge->highlighted);
    if (svg->layout->label_style != LABELS_BESIDE) {
        const Point half_size = {label->box.half_size.x + 2, label->box.half_size.y - 1};
        put(svg->out, "<rect");
        put_attribute(svg->out, "x", -half_size.x);
        put_attribute(svg->out, "y", -half_size.y);
        put_attribute(svg->out, "width", 2 * half_size.x);
        put_attribute(svg->out, "height", 2 * half_size.y);
        put_format(svg->out, " rx=\"4\" fill=\"%s\"/>", svg->palette.paper);
    }
    close_lettering(svg, label, edge->label);
}

static void draw_node(const Svg *svg, const FigureNode *node, const PlacedNode *placed) {
    open_lettering(svg, &placed->name, node->highlighted);
    put(svg->out, "<ellipse");
    put_attribute(svg->out, "rx", placed->outline.half_size.x);
    put_attribute(svg->out, "ry", placed->outline.half_size.y);
    put_format(svg->out, " fill=\"%s\"", svg->palette.paper);
    put_stroke(svg, node->highlighted);
    put(svg->out, node->auxiliary ? " stroke-dasharray=\"2 3\"/>" : "/>");
    close_lettering(svg, &placed->name, node->label);
}

/* Completes an <svg> tag, and gives it a title. */
static void put_frame(const Svg *svg) {
    const Point size = svg->layout->size;
    put_attribute(svg->out, "width", size.x);
    put_attribute(svg->out, "height", size.y);
    put_point(svg->out, " viewBox=\"0 0 ", size);
    put(svg->out, "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\""
                  " text-anchor=\"middle\">\n<title>");
    put_markup(svg->out, span_of(svg->layout->figure->title));
    put(svg->out, "</title>\n");
}

/* The edges in words, for a screen reader. */
static void put_description(Writer *out, const Figure *figure) {
    put(out, figure->edges.count == 0 ? "<desc>No edges." : "<desc>");
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        put(out, i > 0 ? " " : "");
        put_markup(out, span_of(figure->nodes.at[edge->from].label));
        put(out, " to ");
        put_markup(out, span_of(figure->nodes.at[edge->to].label));
        if (edge->label != NULL) {
            put(out, ": ");
            put_markup(out, span_of(edge->label));
        }
        put(out, edge->dashed ? " (dashed)" : "");
        put(out, edge->highlighted ? " (highlighted)." : ".");
    }
    put(out, "</desc>\n");
}

static void draw_graph(const Svg *svg) {
    const Layout *layout = svg->layout;
    const Figure *figure = layout->figure;
    draw_edges(svg, false);
    draw_edges(svg, true);
    for (size_t i = 0; i < figure->edges.count; i++) {
        if (layout->edges[i].label.lines.count > 0) {
            draw_label(svg, &figure->edges.at[i], &layout->edges[i].label);
        }
    }
    for (size_t i = 0; i < figure->nodes.count; i++) {
        draw_node(svg, &figure->nodes.at[i], &layout->nodes[i]);
    }
}

void write_svg(Writer *out, Arena *arena, const Figure *figure) {
    Layout layout = lay_out(arena, figure);
    lay_out_caption(arena, &layout);
    const Svg svg = {out, &layout, {"#1f2328", "#ffffff", "#" FIGURE_ALERT_RGB}};
    put(out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    put_frame(&svg);
    put_description(out, figure);
    put_format(out, "<rect width=\"100%%\" height=\"100%%\" rx=\"8\" fill=\"%s\"/>\n",
               svg.palette.paper);
    draw_graph(&svg);
    if (layout.caption.lines.count > 0) {
        open_lettering(&svg, &layout.caption, false);
        close_lettering(&svg, &layout.caption, figure->caption);
    }
    put(out, "</svg>\n");
}

void write_inline_svg(Writer *out, Arena *arena, const Figure *figure) {
    const Layout layout = lay_out(arena, figure);
    const Svg svg = {out, &layout, {"currentColor", "var(--paper)", "var(--alert)"}};
    put(out, "<svg style=\"--width:");
    put_rounded(out, layout.size.x, 0);
    put(out, "px\"");
    put_frame(&svg);
    put_description(out, figure);
    draw_graph(&svg);
    put(out, "</svg>\n");
}
