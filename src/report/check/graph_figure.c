/* Chooses what of a precedence graph to draw. */
#include "report/check/graph_figure.h"

#include "report/phrase.h"
#include "schedule/spelling.h"

enum { MOST_ITEMS_IN_LABEL = 6, NODES_OF_A_PART = 12 };

static const char *edge_label(Arena *arena, const Schedule *schedule, PrecedenceArray conflicts) {
    Writer label = writer_to_string(arena);
    for (size_t i = 0; i < smaller(conflicts.count, MOST_ITEMS_IN_LABEL); i++) {
        put(&label, i > 0 ? ", " : "");
        put(&label, schedule->items[schedule->operations[conflicts.at[i].later].item]);
    }
    put(&label, conflicts.count > MOST_ITEMS_IN_LABEL ? ", ..." : "");
    return writer_string(&label);
}

/* The given transactions, and all edges between them. */
static void draw_transactions(Figure *figure, Arena *arena, const Analysis *analysis,
                              IndexArray shown) {
    const Schedule *schedule = analysis->schedule;
    const IndexArray cycle = analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].cycle;
    Index *next_on_cycle = new_unset_indexes(arena, schedule->transaction_count);
    Index *node_of = new_unset_indexes(arena, schedule->transaction_count);
    for (size_t i = 0; i < cycle.count; i++) {
        next_on_cycle[cycle.at[i]] = cycle.at[(i + 1) % cycle.count];
    }
    for (Index i = 0; i < shown.count; i++) {
        node_of[shown.at[i]] = i;
        PUSH(arena, &figure->nodes,
             (FigureNode){.label = spell_transaction(arena, schedule, shown.at[i]),
                          .highlighted = next_on_cycle[shown.at[i]] != NONE});
    }
    for (size_t i = 0; i < analysis->graph->edges.count; i++) {
        const Edge *edge = &analysis->graph->edges.at[i];
        if (node_of[edge->from] != NONE && node_of[edge->to] != NONE) {
            PUSH(arena, &figure->edges,
                 (FigureEdge){node_of[edge->from], node_of[edge->to],
                              edge_label(arena, schedule, edge->conflicts),
                              .highlighted = next_on_cycle[edge->from] == edge->to});
        }
    }
}

/* A long cycle is closed through one node that stands for the rest. */
static void draw_cycle(Figure *figure, Arena *arena, const Schedule *schedule,
                       const Finding *conflict) {
    const size_t length = conflict->cycle.count;
    const Index count = length <= FIGURE_MOST_NODES ? (Index)length : NODES_OF_A_PART;
    for (Index i = 0; i < count; i++) {
        const bool is_rest = i + 1 == count && count < length;
        const char *label = is_rest ? format_string(arena, "%zu more", length - i)
                                    : spell_transaction(arena, schedule, conflict->cycle.at[i]);
        const PrecedenceArray step = {.at = &conflict->steps.at[is_rest ? length - 1 : i],
                                      .count = 1};
        PUSH(arena, &figure->nodes, (FigureNode){label, .highlighted = true, .auxiliary = is_rest});
        PUSH(arena, &figure->edges,
             (FigureEdge){i, (i + 1) % count, edge_label(arena, schedule, step),
                          .highlighted = true});
    }
}

Figure precedence_figure(Arena *arena, const Analysis *analysis, const char *name) {
    const Schedule *schedule = analysis->schedule;
    const Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    Figure figure = {.title = name != NULL ? format_string(arena, "Precedence graph of %s", name)
                                           : "Precedence graph"};
    const IndexArray kept =
        without_dropped(schedule, ascending_indexes(arena, schedule->transaction_count));
    if (kept.count <= FIGURE_MOST_NODES && analysis->graph->edges.count <= FIGURE_MOST_EDGES &&
        !analysis->graph->truncated) {
        draw_transactions(&figure, arena, analysis, kept);
        figure.caption = kept.count == 0 ? "Every transaction is left out of the graph." : NULL;
        return figure;
    }
    const char *shown = "one of its cycles";
    if (conflict->verdict == VERDICT_NO) {
        draw_cycle(&figure, arena, schedule, conflict);
    } else {
        const size_t count = smaller(conflict->order.count, NODES_OF_A_PART);
        draw_transactions(&figure, arena, analysis,
                          (IndexArray){.at = conflict->order.at, .count = count});
        shown = analysis->graph->truncated
                    ? "some edges at the start of its serial order, as it has no cycle"
                    : "the start of its serial order, as it has no cycle";
    }
    figure.caption = format_string(arena, "The graph of %s is too large to draw. This shows %s.",
                                   phrase_count(arena, kept.count, "transaction"), shown);
    return figure;
}
