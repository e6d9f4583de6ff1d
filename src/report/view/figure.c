/* Turns constraints into edges, one for all that join the same transactions in the same way. */
#include "report/view/figure.h"

#include <stdlib.h>

#include "report/view/wording.h"
#include "schedule/spelling.h"

enum { MOST_LABEL_PARTS = 4 };

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    const TextbookPolygraph *polygraph;
    Figure figure;
    IndexArray transactions;   /* by node; NONE for T0 and Tf */
    ARRAY(StringArray) labels; /* by edge */
    bool is_overfull;          /* some edge found no room */
} Drawing;

static Drawing start_drawing(Arena *arena, const TextbookPolygraph *polygraph) {
    return (Drawing){.arena = arena,
                     .schedule = polygraph->schedule,
                     .polygraph = polygraph,
                     .figure.title = "Polygraph"};
}

static Index add_node(Drawing *drawing, const char *label, Index transaction) {
    PUSH(drawing->arena, &drawing->figure.nodes,
         (FigureNode){.label = label, .auxiliary = transaction == NONE});
    PUSH(drawing->arena, &drawing->transactions, transaction);
    return (Index)drawing->figure.nodes.count - 1;
}

/* Leaves room for Tf. */
static void add_transaction(Drawing *drawing, Index transaction) {
    if (drawing->figure.nodes.count + 1 == FIGURE_MOST_NODES) {
        drawing->is_overfull = true;
        return;
    }
    add_node(drawing, spell_transaction(drawing->arena, drawing->schedule, transaction),
             transaction);
}

/* The node of the operation's transaction; NONE if that is not drawn. */
static Index node_of(const Drawing *drawing, Index position) {
    for (Index node = 0; node < drawing->transactions.count; node++) {
        if (drawing->transactions.at[node] == drawing->schedule->operations[position].transaction) {
            return node;
        }
    }
    return NONE;
}

static void add_label_part(Arena *arena, StringArray *parts, const char *part) {
    for (size_t i = 0; i < parts->count; i++) {
        if (strcmp(parts->at[i], part) == 0) {
            return;
        }
    }
    if (parts->count <= MOST_LABEL_PARTS) { /* one more, to tell that the label is cut */
        PUSH(arena, parts, part);
    }
}

static int compare_parts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *join_label(Arena *arena, StringArray parts) {
    if (parts.count > 1) {
        qsort((void *)parts.at, parts.count, sizeof *parts.at, compare_parts);
    }
    Writer label = writer_to_string(arena);
    for (size_t i = 0; i < parts.count; i++) {
        put(&label, i > 0 ? ", " : "");
        put(&label, i < MOST_LABEL_PARTS ? parts.at[i] : "...");
    }
    return writer_string(&label);
}

static void add_edge(Drawing *drawing, FigureEdge edge) {
    Figure *figure = &drawing->figure;
    if (edge.from == NONE || edge.to == NONE) {
        return;
    }
    size_t i = 0;
    while (i < figure->edges.count &&
           (figure->edges.at[i].from != edge.from || figure->edges.at[i].to != edge.to ||
            figure->edges.at[i].dashed != edge.dashed)) {
        i++;
    }
    if (i == FIGURE_MOST_EDGES) {
        drawing->is_overfull = true;
        return;
    }
    if (i == figure->edges.count) {
        PUSH(drawing->arena, &figure->edges, edge);
        PUSH(drawing->arena, &drawing->labels, (StringArray){0});
    }
    if (edge.label != NULL) {
        add_label_part(drawing->arena, &drawing->labels.at[i], edge.label);
    }
    if (edge.highlighted) {
        figure->edges.at[i].highlighted = true;
        figure->nodes.at[edge.from].highlighted = figure->nodes.at[edge.to].highlighted = true;
    }
}

static const char *item_at(const Drawing *drawing, Index position) {
    return drawing->schedule->items[drawing->schedule->operations[position].item];
}

typedef enum { LABELLED = 1, HIGHLIGHTED = 2 } Emphasis;

static void add_constraints(Drawing *drawing, const Constraints *constraints, unsigned emphasis) {
    const bool labelled = (emphasis & LABELLED) != 0;
    const bool highlighted = (emphasis & HIGHLIGHTED) != 0;
    for (size_t i = 0; i < constraints->arcs.count; i++) {
        const ForcedArc *arc = &constraints->arcs.at[i];
        add_edge(drawing, (FigureEdge){node_of(drawing, arc->earlier), node_of(drawing, arc->later),
                                       labelled ? item_at(drawing, arc->earlier) : NULL,
                                       highlighted, false});
    }
    for (size_t i = 0; i < constraints->choices.count; i++) {
        const RivalChoice *choice = &constraints->choices.at[i];
        const Index write = node_of(drawing, choice->write);
        const Index read = node_of(drawing, choice->read);
        const Index rival = node_of(drawing, choice->rival);
        if (write != NONE && read != NONE && rival != NONE) {
            const char *label =
                labelled ? format_string(drawing->arena, "%s (%zu)", item_at(drawing, choice->read),
                                         choice_number(drawing->polygraph, choice))
                         : NULL;
            add_edge(drawing, (FigureEdge){rival, write, label, highlighted, true});
            add_edge(drawing, (FigureEdge){read, rival, label, highlighted, true});
        }
    }
}

static Drawing draw_transactions(Arena *arena, const TextbookPolygraph *polygraph, size_t count) {
    const Schedule *schedule = polygraph->schedule;
    Drawing drawing = start_drawing(arena, polygraph);
    const Index initial = add_node(&drawing, initial_transaction_name(schedule), NONE);
    for (size_t i = 0; i < count; i++) {
        add_transaction(&drawing, polygraph->transactions.at[i]);
    }
    const Index final = add_node(&drawing, FINAL_TRANSACTION_NAME, NONE);
    for (size_t i = 0; i < polygraph->reads.count; i++) {
        const Index read = polygraph->reads.at[i];
        if (polygraph->view.seen[read] == NONE) {
            add_edge(&drawing, (FigureEdge){.from = initial,
                                            .to = node_of(&drawing, read),
                                            .label = item_at(&drawing, read)});
        }
    }
    for (size_t i = 0; i < polygraph->final_writes.count; i++) {
        const Index write = polygraph->final_writes.at[i];
        add_edge(&drawing, (FigureEdge){.from = node_of(&drawing, write),
                                        .to = final,
                                        .label = item_at(&drawing, write)});
    }
    add_constraints(&drawing, &polygraph->constraints, LABELLED);
    return drawing;
}

static Drawing draw_core(Arena *arena, const TextbookPolygraph *polygraph,
                         const Constraints *core) {
    const IndexArray named = polygraph->finding->operations;
    Drawing drawing = start_drawing(arena, polygraph);
    for (size_t i = 0; i < named.count && !drawing.is_overfull; i++) {
        if (node_of(&drawing, named.at[i]) == NONE) {
            add_transaction(&drawing, drawing.schedule->operations[named.at[i]].transaction);
        }
    }
    add_constraints(&drawing, core, LABELLED | HIGHLIGHTED);
    return drawing;
}

static bool has_dashed_edge(const Figure *figure) {
    for (size_t i = 0; i < figure->edges.count; i++) {
        if (figure->edges.at[i].dashed) {
            return true;
        }
    }
    return false;
}

/* Joins the labels and writes the caption. `shown` names the part drawn; NULL if it is all. */
static Figure finish(Drawing *drawing, const char *shown) {
    const Finding *finding = drawing->polygraph->finding;
    Arena *arena = drawing->arena;
    Figure *figure = &drawing->figure;
    for (size_t i = 0; i < figure->edges.count; i++) {
        figure->edges.at[i].label = join_label(arena, drawing->labels.at[i]);
    }
    Writer caption = writer_to_string(arena);
    if (shown != NULL) {
        put_format(&caption, " The polygraph is too large to draw; this is %s.", shown);
    }
    if (has_dashed_edge(figure)) {
        put(&caption, " Of two dashed arcs with the same number, one must hold.");
    }
    if (finding->verdict == VERDICT_NO) {
        put_format(&caption, " Not view-serializable: %s.",
                   describe_view_refutation(arena, drawing->schedule, finding));
    }
    figure->caption = caption.size > 0 ? writer_string(&caption) + 1 : NULL;
    return *figure;
}

Figure polygraph_figure(Arena *arena, const TextbookPolygraph *polygraph) {
    const Finding *finding = polygraph->finding;
    static const Constraints no_core;
    const Constraints *core =
        finding->verdict == VERDICT_NO ? &finding->refutation->core : &no_core;
    Drawing drawing = draw_transactions(arena, polygraph, polygraph->transactions.count);
    if (!polygraph->is_part && !drawing.is_overfull) {
        add_constraints(&drawing, core, HIGHLIGHTED);
        return finish(&drawing, NULL);
    }
    if (core->arcs.count > 0) {
        drawing = draw_core(arena, polygraph, core);
        return finish(&drawing,
                      drawing.is_overfull ? "a part of its contradiction" : "its contradiction");
    }
    const size_t count = smaller(polygraph->transactions.count, PART_TRANSACTIONS);
    drawing = draw_transactions(arena, polygraph, count);
    return finish(&drawing, format_string(arena, "a part of it, with %zu transaction%s", count,
                                          plural(count)));
}
