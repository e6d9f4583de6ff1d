/* A figure as a Mermaid flowchart, which GitHub and many editors draw within Markdown. */
#include "report/escape.h"
#include "report/picture/lettering.h"

/* Even between quotes Mermaid looks for HTML, Markdown, formulas, icons and directives. */
static Escapes entities = {
    ['!'] = "#33;",  ['"'] = "#34;", ['#'] = "#35;",  ['$'] = "#36;",  ['%'] = "#37;",
    ['&'] = "#38;",  ['*'] = "#42;", [':'] = "#58;",  [';'] = "#59;",  ['<'] = "#60;",
    ['>'] = "#62;",  ['@'] = "#64;", ['['] = "#91;",  ['\\'] = "#92;", [']'] = "#93;",
    ['_'] = "#95;",  ['`'] = "#96;", ['{'] = "#123;", ['|'] = "#124;", ['}'] = "#125;",
    ['~'] = "#126;",
};

/* It also takes "1. " or "- " at the start for a list, and any line with "direction LR" or the
 * like in it for that statement. */
static void put_text(Writer *out, const char *text) {
    text += strspn(text, " \t");
    if (text[0] == '\0') {
        put(out, "#32;"); /* nothing at all is a syntax error */
    } else if (is_digit(text[0]) || text[0] == '-' || text[0] == '+') {
        put_format(out, "#%d;", *text++);
    }
    for (const char *word; (word = strstr(text, "direction")) != NULL; text = word + 1) {
        put_escaped(out, (Span){text, (size_t)(word - text)}, entities);
        put(out, "#100;");
    }
    put_escaped(out, span_of(text), entities);
}

static void put_quoted(Writer *out, const char *before, const char *text, const char *after) {
    put_format(out, "%s\"", before);
    put_text(out, text);
    put_format(out, "\"%s", after);
}

static void write_node(Writer *out, const FigureNode *node, const char *identifier) {
    put_format(out, "  %s", identifier);
    put_quoted(out, "((", node->label, "))\n");
    if (node->highlighted) {
        put_format(out, "  style %s stroke:#" FIGURE_ALERT_RGB ",stroke-width:3px\n", identifier);
    }
    if (node->auxiliary) {
        put_format(out, "  style %s stroke-dasharray:2 3\n", identifier);
    }
}

static void write_edges(Writer *out, const Figure *figure, const char **identifiers) {
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        put_format(out, "  %s %s", identifiers[edge->from], edge->dashed ? "-.->" : "-->");
        if (edge->label != NULL) {
            put_quoted(out, "|", edge->label, "|");
        }
        put_format(out, " %s\n", identifiers[edge->to]);
    }
    bool has_highlight = false;
    for (size_t i = 0; i < figure->edges.count; i++) {
        if (figure->edges.at[i].highlighted) {
            put(out, has_highlight ? "," : "  linkStyle ");
            put_number(out, i);
            has_highlight = true;
        }
    }
    put(out, has_highlight ? " stroke:#" FIGURE_ALERT_RGB ",stroke-width:3px\n" : "");
}

void write_mermaid(Writer *out, Arena *arena, const Figure *figure) {
    put(out, "flowchart LR\n  accTitle: ");
    put_text(out, figure->title);
    put_char(out, '\n');
    const char **identifiers = node_identifiers(arena, figure);
    for (size_t i = 0; i < figure->nodes.count; i++) {
        write_node(out, &figure->nodes.at[i], identifiers[i]);
    }
    write_edges(out, figure, identifiers);
    if (figure->caption != NULL) {
        put_quoted(out, "  caption[", figure->caption, "]\n");
        put(out, "  style caption fill:none,stroke:none\n");
    }
}
