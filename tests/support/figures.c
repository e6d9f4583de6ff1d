/* The figures of support/figures.h. */
#include "support/figures.h"

Figure figure_of_nodes(Arena *arena, size_t count) {
    Figure figure = {.title = "Graph"};
    for (size_t i = 0; i < count; i++) {
        PUSH(arena, &figure.nodes, (FigureNode){.label = format_string(arena, "T%zu", i + 1)});
    }
    return figure;
}

Figure sample_figure(Arena *arena) {
    Figure figure = figure_of_nodes(arena, 2);
    figure.nodes.at[0].highlighted = true;
    figure.nodes.at[1].highlighted = true;
    PUSH(arena, &figure.nodes, (FigureNode){.label = "Tf", .auxiliary = true});
    PUSH(arena, &figure.edges, (FigureEdge){.from = 0, .to = 1, .label = "X", .highlighted = true});
    PUSH(arena, &figure.edges, (FigureEdge){.from = 1, .to = 2, .dashed = true});
    PUSH(arena, &figure.edges,
         (FigureEdge){.from = 1, .to = 0, .label = "Y, Z", .highlighted = true});
    return figure;
}

size_t count_occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}
