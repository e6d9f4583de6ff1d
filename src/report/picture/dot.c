/* A figure in the DOT language, for Graphviz to lay out. */
#include "report/escape.h"
#include "report/picture/lettering.h"

enum { LABEL_COLUMNS = 40, CAPTION_COLUMNS = 60, TITLE_COLUMNS = 200 };

/* Graphviz reads entities even in a quoted string. Breaking the lines also keeps a long text
 * within what its scanner can take at once. */
static void put_quoted(Writer *out, StringArray lines) {
    static Escapes escapes = {['"'] = "\\\"", ['\\'] = "\\\\", ['&'] = "&amp;"};
    put_char(out, '"');
    for (size_t i = 0; i < lines.count; i++) {
        put(out, i > 0 ? "\\n" : "");
        put_escaped(out, span_of(lines.at[i]), escapes);
    }
    put_char(out, '"');
}

/* Ends the statement of a node or an edge. */
static void put_attributes(Writer *out, StringArray label, bool highlighted, const char *style) {
    put(out, " [label=");
    put_quoted(out, label);
    if (highlighted) {
        put(out,
            ", color=\"#" FIGURE_ALERT_RGB "\", fontcolor=\"#" FIGURE_ALERT_RGB "\", penwidth=2.5");
    }
    if (style != NULL) {
        put_format(out, ", style=%s", style);
    }
    put(out, "];\n");
}

void write_dot(Writer *out, Arena *arena, const Figure *figure) {
    put(out, "digraph ");
    put_quoted(out, break_lines(arena, figure->title, TITLE_COLUMNS, 1));
    put(out, " {\n"
             "  graph [rankdir=LR, nodesep=0.45, ranksep=0.7, fontname=Helvetica, fontsize=12];\n"
             "  node [shape=circle, fontname=Helvetica];\n"
             "  edge [fontname=Helvetica, fontsize=12];\n");
    if (figure->caption != NULL) {
        put(out, "  label=");
        put_quoted(out, break_lines(arena, figure->caption, CAPTION_COLUMNS, SIZE_MAX));
        put(out, ";\n");
    }
    const char **identifiers = node_identifiers(arena, figure);
    for (size_t i = 0; i < figure->nodes.count; i++) {
        const FigureNode *node = &figure->nodes.at[i];
        put_format(out, "  %s", identifiers[i]);
        put_attributes(out, break_lines(arena, node->label, LABEL_COLUMNS, SIZE_MAX),
                       node->highlighted, node->auxiliary ? "dotted" : NULL);
    }
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        put_format(out, "  %s -> %s", identifiers[edge->from], identifiers[edge->to]);
        put_attributes(out, break_lines(arena, edge->label, LABEL_COLUMNS, SIZE_MAX),
                       edge->highlighted, edge->dashed ? "dashed" : NULL);
    }
    put(out, "}\n");
}
