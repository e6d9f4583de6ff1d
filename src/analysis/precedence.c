/* Builds the precedence graph: in outline for the verdicts, and in full to be shown. */
#include "analysis/precedence.h"

#include <stdlib.h>

#include "base/limits.h"

/* Each access follows the item's last writer, and each read precedes its next writer. Any other
 * conflict is a chain of these, through the writes in between. */
ArcArray essential_arcs(Arena *arena, const Schedule *schedule) {
    const Operation *operations = schedule->operations;
    const size_t capacity = 2 * (size_t)schedule->operation_count;
    Arc *arcs = NEW_ARRAY(arena, Arc, capacity);
    size_t count = 0;

    Index *last_writer = new_unset_indexes(arena, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Access access = kept_access(schedule, position);
        if (access != ACCESS_NONE) {
            const Arc arc = {last_writer[operations[position].item],
                             operations[position].transaction};
            arcs[count] = arc;
            count += arc.from != NONE && arc.from != arc.to ? 1 : 0;
            last_writer[operations[position].item] = access == ACCESS_WRITE ? arc.to : arc.from;
        }
    }

    Index *next_writer = new_unset_indexes(arena, schedule->item_count);
    for (Index position = schedule->operation_count; position-- > 0;) {
        const Access access = kept_access(schedule, position);
        if (access != ACCESS_NONE) {
            const Index reader = operations[position].transaction;
            const Index writer =
                access == ACCESS_WRITE ? reader : next_writer[operations[position].item];
            arcs[count] = (Arc){reader, writer};
            count += writer != NONE && writer != reader ? 1 : 0;
            next_writer[operations[position].item] = writer;
        }
    }
    return (ArcArray){arcs, count, capacity};
}

Digraph essential_graph(Arena *arena, const Schedule *schedule) {
    const ArcArray arcs = essential_arcs(arena, schedule);
    const Digraph graph = digraph_build(arena, schedule->transaction_count, arcs.at, arcs.count);
    arena_release(arena, arcs.at);
    return graph;
}

Components precedence_components(Arena *arena, const Schedule *schedule) {
    const Digraph graph = essential_graph(arena, schedule);
    const Components components = digraph_components(arena, &graph);
    arena_release(arena, graph.targets);
    arena_release(arena, graph.first);
    return components;
}

typedef struct {
    Arc arc;
    Precedence pair;
    const char *item;
} Conflict;

/* A transaction's dealings with the item at hand, so far. */
typedef struct {
    Index item;
    Index first_access;
    Index first_write;
    Index last_read;   /* the writers before this are linked to it already */
    Index last_write;  /* and so is everyone before this */
    Index next_writer; /* where to go on in the two lists */
    Index next_user;
} Dealings;

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    Dealings *dealings; /* by transaction */
    IndexArray users;   /* the item's transactions, in order of first access */
    IndexArray writers; /* in order of first write */
    ARRAY(Conflict) found;
} ConflictSearch;

static bool is_linked(const Dealings *from, const Dealings *to) {
    return from->first_write < to->last_read || from->first_access < to->last_write;
}

/* Adds the operation's conflicts with transactions not yet linked to its own on this item. */
static void link_operation(ConflictSearch *search, Index position) {
    const Operation operation = search->schedule->operations[position];
    const bool writes = operation.access == ACCESS_WRITE;
    Dealings *own = &search->dealings[operation.transaction];
    if (own->item != operation.item) {
        *own = (Dealings){.item = operation.item, .first_access = position, .first_write = NONE};
        search->users.at[search->users.count++] = operation.transaction;
    }
    const IndexArray *rivals = writes ? &search->users : &search->writers;
    Index *next = writes ? &own->next_user : &own->next_writer;
    for (; *next < rivals->count && search->found.count <= LIMIT_GRAPH_CONFLICTS; ++*next) {
        const Dealings *rival = &search->dealings[rivals->at[*next]];
        if (rival != own && !is_linked(rival, own)) {
            const Index earlier = writes ? rival->first_access : rival->first_write;
            PUSH(search->arena, &search->found,
                 (Conflict){{rivals->at[*next], operation.transaction},
                            {earlier, position},
                            search->schedule->items[operation.item]});
        }
    }
    *(writes ? &own->last_write : &own->last_read) = position;
    if (writes && own->first_write == NONE) {
        own->first_write = position;
        search->writers.at[search->writers.count++] = operation.transaction;
    }
}

static int compare_conflicts(const void *left, const void *right) {
    const Conflict *a = left;
    const Conflict *b = right;
    if (a->arc.from != b->arc.from) {
        return a->arc.from < b->arc.from ? -1 : 1;
    }
    if (a->arc.to != b->arc.to) {
        return a->arc.to < b->arc.to ? -1 : 1;
    }
    return strcmp(a->item, b->item);
}

static PrecedenceGraph gather_edges(Arena *arena, Conflict *conflicts, size_t count) {
    PrecedenceGraph graph = {.truncated = count > LIMIT_GRAPH_CONFLICTS};
    count = smaller(count, LIMIT_GRAPH_CONFLICTS);
    if (count > 0) {
        qsort(conflicts, count, sizeof *conflicts, compare_conflicts);
    }
    Precedence *pairs = NEW_ARRAY(arena, Precedence, count);
    for (size_t i = 0; i < count; i++) {
        const Arc arc = conflicts[i].arc;
        if (i == 0 || arc.from != conflicts[i - 1].arc.from || arc.to != conflicts[i - 1].arc.to) {
            PUSH(arena, &graph.edges, (Edge){arc.from, arc.to, {.at = &pairs[i]}});
        }
        pairs[i] = conflicts[i].pair;
        graph.edges.at[graph.edges.count - 1].conflicts.count++;
    }
    return graph;
}

PrecedenceGraph precedence_graph(Arena *arena, const Schedule *schedule) {
    const PositionGroups by_item = group_kept_by_item(arena, schedule);
    ConflictSearch search = {.arena = arena,
                             .schedule = schedule,
                             .users = index_array(arena, schedule->transaction_count),
                             .writers = index_array(arena, schedule->transaction_count)};
    search.dealings = NEW_ARRAY(arena, Dealings, schedule->transaction_count);
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        search.dealings[transaction].item = NONE;
    }
    for (Index item = 0; item < schedule->item_count; item++) {
        search.users.count = 0;
        search.writers.count = 0;
        for (Index i = by_item.first[item];
             i < by_item.first[item + 1] && search.found.count <= LIMIT_GRAPH_CONFLICTS; i++) {
            link_operation(&search, by_item.positions[i]);
        }
    }
    arena_release(arena, search.dealings);
    arena_release(arena, by_item.positions);
    return gather_edges(arena, search.found.at, search.found.count);
}

static bool in_conflict(const Schedule *schedule, Index first, Index second) {
    const Operation a = schedule->operations[first];
    const Operation b = schedule->operations[second];
    return kept_access(schedule, first) != ACCESS_NONE &&
           kept_access(schedule, second) != ACCESS_NONE && a.transaction != b.transaction &&
           a.item == b.item && (a.access == ACCESS_WRITE || b.access == ACCESS_WRITE);
}

PrecedenceArray all_conflicts(Arena *arena, const Schedule *schedule) {
    PrecedenceArray conflicts = {0};
    for (Index earlier = 0; earlier < schedule->operation_count; earlier++) {
        for (Index later = earlier + 1; later < schedule->operation_count; later++) {
            if (in_conflict(schedule, earlier, later)) {
                PUSH(arena, &conflicts, (Precedence){earlier, later});
            }
        }
    }
    return conflicts;
}

const Edge *find_edge(const PrecedenceGraph *graph, Index from, Index to) {
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (graph->edges.at[i].from == from && graph->edges.at[i].to == to) {
            return &graph->edges.at[i];
        }
    }
    return NULL;
}
