/* A figure as a tikzpicture environment, for a document that loads TikZ; it needs no library. */
#include "report/picture/latex.h"
#include "report/picture/layout.h"

/* At this scale the layout's font sizes are 10 and 12 points. */
static const double points_per_pixel = 0.71;

/* In points: the text width of an article. A larger picture is scaled down to it. */
static const double most_size = 345;

typedef struct {
    Writer *out;
    const Layout *layout;
} Tikz;

/* In points, and with y upwards. */
static void put_coordinate(const Tikz *tikz, const char *before, Point point) {
    put_format(tikz->out, "%s(", before);
    put_rounded(tikz->out, point.x * points_per_pixel, 1);
    put_char(tikz->out, ',');
    put_rounded(tikz->out, (tikz->layout->size.y - point.y) * points_per_pixel, 1);
    put_char(tikz->out, ')');
}

static void put_lines(Writer *out, const StringArray *lines) {
    put(out, " {");
    for (size_t i = 0; i < lines->count; i++) {
        put(out, i > 0 ? "\\\\" : "");
        put_latex(out, span_of(lines->at[i]));
    }
    put(out, "};\n");
}

static void begin_picture(const Tikz *tikz) {
    Writer *out = tikz->out;
    const Point size = tikz->layout->size;
    put(out, "% ");
    put_latex(out, span_of(tikz->layout->figure->title));
    put(out, "\n% Paste or \\input this in a document that has \\usepackage{tikz}.\n"
             "\\begin{tikzpicture}[x=1pt, y=1pt, scale=");
    const double scale = least(1, most_size / (greatest(size.x, size.y) * points_per_pixel));
    put_rounded(out, scale, 3);
    put(out, ", transform shape, line width=");
    put_rounded(out, 0.8 * scale, 2);
    put(out, "pt,\n"
             "    every node/.style={inner sep=1pt, align=center},\n"
             "    transaction/.style={node font=\\sffamily\\fontsize{12}{14}\\selectfont},\n"
             "    items/.style={node font=\\sffamily\\fontsize{10}{12}\\selectfont},\n"
             "    highlight/.style={color=alert, font=\\bfseries, line width=");
    put_rounded(out, 1.8 * scale, 2);
    put(out, "pt}]\n  \\definecolor{alert}{HTML}{" FIGURE_ALERT_RGB "}\n");
}

static void draw_node(const Tikz *tikz, const FigureNode *node, const PlacedNode *placed) {
    Writer *out = tikz->out;
    put_format(out, "  \\draw[%s%s]", node->auxiliary ? "dotted" : "solid",
               node->highlighted ? ", highlight" : "");
    put_coordinate(tikz, " ", placed->outline.center);
    put(out, " ellipse (");
    put_rounded(out, placed->outline.half_size.x * points_per_pixel, 1);
    put(out, " and ");
    put_rounded(out, placed->outline.half_size.y * points_per_pixel, 1);
    put(out, ") node[transaction]");
    put_lines(out, &placed->name.lines);
}

/* TikZ draws cubic curves, of which a quadratic one is a special case. */
static void draw_edge(const Tikz *tikz, const FigureEdge *edge, const Curve *curve) {
    put_format(tikz->out, "  \\draw[-latex%s%s]", edge->dashed ? ", dashed" : "",
               edge->highlighted ? ", highlight" : "");
    put_coordinate(tikz, " ", curve->start);
    if (distance_between(curve->control, part_way(curve->start, curve->end, 0.5)) < 0.1) {
        put_coordinate(tikz, " -- ", curve->end);
    } else {
        put_coordinate(tikz, " .. controls ", part_way(curve->control, curve->start, 1.0 / 3));
        put_coordinate(tikz, " and ", part_way(curve->control, curve->end, 1.0 / 3));
        put_coordinate(tikz, " .. ", curve->end);
    }
}

static void draw_lettering(const Tikz *tikz, const Lettering *lettering, bool highlighted,
                           bool filled) {
    if (lettering->lines.count == 0) {
        return;
    }
    put_format(tikz->out, "  \\node[items%s%s", highlighted ? ", highlight" : "",
               filled ? ", fill=white" : "");
    if (magnitude(lettering->box.axis.y) > 0.001) {
        put(tikz->out, ", rotate=");
        put_rounded(tikz->out, -angle_of(lettering->box.axis) * 180 / HALF_TURN, 1);
    }
    put_coordinate(tikz, "] at ", lettering->box.center);
    put_lines(tikz->out, &lettering->lines);
}

void write_tikz(Writer *out, Arena *arena, const Figure *figure) {
    Layout layout = lay_out(arena, figure);
    lay_out_caption(arena, &layout);
    const Tikz tikz = {out, &layout};
    begin_picture(&tikz);
    for (size_t i = 0; i < figure->nodes.count; i++) {
        draw_node(&tikz, &figure->nodes.at[i], &layout.nodes[i]);
    }
    const char **identifiers = node_identifiers(arena, figure);
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        draw_edge(&tikz, edge, &layout.edges[i].curve);
        put_format(out, "; %% %s -> %s\n", identifiers[edge->from], identifiers[edge->to]);
    }
    for (size_t i = 0; i < figure->edges.count; i++) {
        draw_lettering(&tikz, &layout.edges[i].label, figure->edges.at[i].highlighted,
                       layout.label_style != LABELS_BESIDE);
    }
    draw_lettering(&tikz, &layout.caption, false, false);
    put(out, "\\end{tikzpicture}\n");
}
