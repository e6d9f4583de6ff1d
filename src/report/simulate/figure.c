/* The wait-for graph as a figure: an edge leads from a waiting transaction to one in its way. */
#include "report/simulate/report.h"
#include "schedule/spelling.h"

typedef struct {
    Arena *arena;
    const Schedule *cast;
    Figure figure;
    Index *node_of; /* by transaction, or NONE */
    bool is_cut;
} Sketch;

/* NONE if the figure is full. The cycles are drawn first, so their nodes are made highlighted. */
static Index node_for(Sketch *sketch, Index transaction, bool highlighted) {
    if (sketch->node_of[transaction] == NONE && sketch->figure.nodes.count < FIGURE_MOST_NODES) {
        sketch->node_of[transaction] = (Index)sketch->figure.nodes.count;
        PUSH(sketch->arena, &sketch->figure.nodes,
             (FigureNode){.label = spell_transaction(sketch->arena, sketch->cast, transaction),
                          .highlighted = highlighted});
    }
    sketch->is_cut |= sketch->node_of[transaction] == NONE;
    return sketch->node_of[transaction];
}

/* `edge` joins transactions. One that is there already stays as it is. */
static void add_edge(Sketch *sketch, FigureEdge edge) {
    Figure *figure = &sketch->figure;
    edge.from = node_for(sketch, edge.from, edge.highlighted);
    edge.to = node_for(sketch, edge.to, edge.highlighted);
    if (edge.from == NONE || edge.to == NONE) {
        return;
    }
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *drawn = &figure->edges.at[i];
        if (drawn->from == edge.from && drawn->to == edge.to && drawn->label == edge.label) {
            return;
        }
    }
    if (figure->edges.count < FIGURE_MOST_EDGES) {
        PUSH(sketch->arena, &figure->edges, edge);
    } else {
        sketch->is_cut = true;
    }
}

static void add_cycle(Sketch *sketch, const Deadlock *deadlock) {
    const IndexArray cycle = deadlock->cycle;
    for (size_t i = 0; i < cycle.count; i++) {
        add_edge(sketch,
                 (FigureEdge){cycle.at[i], cycle.at[(i + 1) % cycle.count],
                              sketch->cast->items[deadlock->items.at[i]], .highlighted = true});
    }
}

static void add_wait(Sketch *sketch, Operation request, BlockerArray blockers, bool has_ended) {
    sketch->is_cut |= blockers.count > LIMIT_BLOCKERS;
    for (size_t i = 0; i < blockers.count; i++) {
        add_edge(sketch, (FigureEdge){request.transaction, blockers.at[i].transaction,
                                      sketch->cast->items[request.item], .dashed = has_ended});
    }
}

static const char *add_past_waits(Sketch *sketch, const Simulation *simulation) {
    for (Index i = 0; i < sketch->cast->transaction_count && !sketch->is_cut; i++) {
        node_for(sketch, i, false);
    }
    sketch->is_cut |= simulation->truncated;
    bool has_waits = false;
    for (size_t i = 0; i < simulation->events.count; i++) {
        const Event *event = &simulation->events.at[i];
        has_waits |= event->kind == EVENT_WAIT;
        add_wait(sketch, event->request, event->blockers, true);
    }
    return has_waits || simulation->truncated ? "No deadlock: each wait came to an end."
                                              : "No transaction had to wait.";
}

Figure wait_for_figure(Arena *arena, const Simulation *simulation) {
    Sketch sketch = {
        .arena = arena,
        .cast = simulation->cast,
        .figure = {.title = "Wait-for graph"},
        .node_of = new_unset_indexes(arena, simulation->cast->transaction_count),
    };
    for (size_t i = 0; i < simulation->deadlocks.count; i++) {
        add_cycle(&sketch, &simulation->deadlocks.at[i]);
    }
    for (size_t i = 0; i < simulation->stuck.count; i++) {
        add_wait(&sketch, simulation->stuck.at[i].request, simulation->stuck.at[i].blockers, false);
    }
    const char *caption = "The waits that never end.";
    if (simulation->deadlocks.count == 0) {
        caption = add_past_waits(&sketch, simulation);
    } else if (simulation->stuck.count == 0) {
        caption = "The deadlocks, each as it stood before an abort broke it.";
    }
    sketch.figure.caption =
        format_string(arena, "%s%s", caption, sketch.is_cut ? " Only a part is drawn." : "");
    return sketch.figure;
}
