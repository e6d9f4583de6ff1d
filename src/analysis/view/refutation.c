/* Finds evidence for a "no" that a reader can check: minimal if the schedule is small, and
 * otherwise what linear time allows. */
#include "analysis/view/refutation.h"

#include "analysis/view/reasoning.h"
#include "analysis/view/solver.h"
#include "base/limits.h"
#include "base/sort.h"

typedef struct {
    Arena *scratch;
    const Schedule *schedule;
    const Constraints *all;
    bool *is_spared; /* by arc, and then by choice */
    Meter meter;
} Minimiser;

/* The constraints that are not spared. A choice makes no sense without the arc of its read. */
static Constraints remaining(Arena *arena, const Minimiser *minimiser) {
    const Constraints *all = minimiser->all;
    bool has_choice[SMALL_OPERATIONS] = {false};
    Constraints rest = {0};
    for (size_t i = 0; i < all->choices.count; i++) {
        if (!minimiser->is_spared[all->arcs.count + i]) {
            PUSH(arena, &rest.choices, all->choices.at[i]);
            has_choice[all->choices.at[i].read] = true;
        }
    }
    for (size_t i = 0; i < all->arcs.count; i++) {
        if (!minimiser->is_spared[i] || has_choice[all->arcs.at[i].later]) {
            PUSH(arena, &rest.arcs, all->arcs.at[i]);
        }
    }
    return rest;
}

/* Each choice becomes a group of its own: the time from the write to the read, and the rival. */
static Polygraph polygraph_of(Arena *arena, const Schedule *schedule,
                              const Constraints *constraints) {
    const Index count = schedule->transaction_count;
    Polygraph polygraph = {.transaction_count = count, .node_count = count};
    for (size_t i = 0; i < constraints->arcs.count; i++) {
        const ForcedArc *arc = &constraints->arcs.at[i];
        PUSH(arena, &polygraph.arcs, arc_between(schedule, arc->earlier, arc->later));
    }
    for (Index i = 0; i < constraints->choices.count; i++) {
        const RivalChoice *choice = &constraints->choices.at[i];
        const Arc seen = arc_between(schedule, choice->write, choice->read);
        const Index rival = schedule->operations[choice->rival].transaction;
        PUSH(arena, &polygraph.intervals, (Interval){seen.from, seen.to});
        PUSH(arena, &polygraph.intervals, (Interval){rival, rival});
        PUSH(arena, &polygraph.groups, (Group){2 * i, 2 * i + 2});
    }
    return polygraph;
}

static bool still_contradicts(Minimiser *minimiser) {
    Arena *scratch = minimiser->scratch;
    arena_reset(scratch);
    const Constraints rest = remaining(scratch, minimiser);
    const Polygraph polygraph = polygraph_of(scratch, minimiser->schedule, &rest);
    const Solution solution = solve_polygraph(scratch, &polygraph, &minimiser->meter, WITH_PRUNING);
    return solution.verdict == VERDICT_NO;
}

/* Tries to do without each constraint in turn: choices first, as they are the harder to follow. */
static Constraints minimise(Arena *arena, const Schedule *schedule, const Constraints *all) {
    const size_t count = all->arcs.count + all->choices.count;
    Minimiser minimiser = {
        .scratch = arena_create(arena->heap),
        .schedule = schedule,
        .all = all,
        .is_spared = NEW_ZEROED(arena, bool, count),
        .meter = meter_start(&(Budget){.steps = LIMIT_EVIDENCE_STEPS}),
    };
    for (size_t i = count; i-- > 0;) {
        minimiser.is_spared[i] = true;
        minimiser.is_spared[i] = still_contradicts(&minimiser);
    }
    arena_destroy(minimiser.scratch);
    return remaining(arena, &minimiser);
}

static ForcedArc classify(const Schedule *schedule, const View *view, Index earlier, Index later) {
    const Operation *first = &schedule->operations[earlier];
    ArcReason reason = BECAUSE_IMPLIED;
    if (view->seen[later] == earlier) {
        reason = BECAUSE_SEEN;
    } else if (first->access == ACCESS_READ && view->seen[earlier] == NONE) {
        reason = BECAUSE_INITIAL;
    } else if (first->access == ACCESS_WRITE && view->final_write[first->item] == later) {
        reason = BECAUSE_FINAL;
    }
    return (ForcedArc){reason, earlier, later};
}

/* Transactions are numbered before junctions, so this begins with one. */
static IndexArray find_forced_cycle(Arena *arena, const Polygraph *polygraph) {
    const Digraph graph =
        digraph_build(arena, polygraph->node_count, polygraph->arcs.at, polygraph->arcs.count);
    const Components components = digraph_components(arena, &graph);
    Index start = 0;
    while (!lies_on_cycle(&components, start)) {
        start++;
    }
    return digraph_cycle_through(arena, &graph, start);
}

/* The two arcs through a junction make one step. */
static Constraints trace_forced_cycle(Arena *arena, const Schedule *schedule, const View *view,
                                      const Polygraph *polygraph, const Origins *origins) {
    const IndexArray cycle = find_forced_cycle(arena, polygraph);
    Index *successor = new_unset_indexes(arena, polygraph->node_count);
    Index *arc_from = NEW_ARRAY(arena, Index, polygraph->node_count);
    for (size_t i = 0; i < cycle.count; i++) {
        successor[cycle.at[i]] = cycle.at[(i + 1) % cycle.count];
    }
    for (Index i = (Index)polygraph->arcs.count; i-- > 0;) {
        if (successor[polygraph->arcs.at[i].from] == polygraph->arcs.at[i].to) {
            arc_from[polygraph->arcs.at[i].from] = i;
        }
    }
    Constraints core = {0};
    Index earlier = NONE;
    for (size_t i = 0; i < cycle.count; i++) {
        const Precedence origin = origins->of_arc.at[arc_from[cycle.at[i]]];
        earlier = origin.earlier != NONE ? origin.earlier : earlier;
        if (origin.later != NONE) {
            PUSH(arena, &core.arcs, classify(schedule, view, earlier, origin.later));
        }
    }
    return core;
}

static Finding finding_of(Arena *arena, const ViewRefutation *refutation, IndexArray named) {
    const IndexArray distinct = sort_distinct(arena, named);
    return (Finding){.verdict = VERDICT_NO, .operations = distinct, .refutation = refutation};
}

Finding refute_by_read(Arena *arena, ImpossibleRead read) {
    ViewRefutation *refutation = NEW(arena, ViewRefutation);
    refutation->kind = REFUTED_BY_READ;
    refutation->read = read;
    const Finding broken = finding_broken_by(arena, read.read, read.write, read.other);
    return finding_of(arena, refutation, broken.operations);
}

static IndexArray operations_of(Arena *arena, const Constraints *core) {
    IndexArray named = index_array(arena, 2 * core->arcs.count + core->choices.count);
    for (size_t i = 0; i < core->arcs.count; i++) {
        named.at[named.count++] = core->arcs.at[i].earlier;
        named.at[named.count++] = core->arcs.at[i].later;
    }
    for (size_t i = 0; i < core->choices.count; i++) {
        named.at[named.count++] = core->choices.at[i].rival;
    }
    return named;
}

static Finding refute_by_search(Arena *arena, const Origins *origins, Choice last_straw) {
    const Index one = origins->of_interval.at[last_straw.interval[0]];
    const Index other = origins->of_interval.at[last_straw.interval[1]];
    ViewRefutation *refutation = NEW(arena, ViewRefutation);
    *refutation = (ViewRefutation){.kind = REFUTED_BY_SEARCH, .writes = {one, other}};
    return finding_of(arena, refutation, finding_broken_by(arena, one, other, NONE).operations);
}

Finding refute_by_polygraph(Arena *arena, const Equivalence *equivalence,
                            const Polygraph *polygraph, const Origins *origins,
                            const Choice *last_straw) {
    const Schedule *schedule = equivalence->schedule;
    const View view = view_of(arena, schedule);
    ViewRefutation *refutation = NEW(arena, ViewRefutation);
    Constraints *core = &refutation->core;
    refutation->kind = REFUTED_BY_CYCLE;
    if (is_small_schedule(schedule) &&
        list_constraints(arena, equivalence, &view, kept_positions(arena, schedule), core)) {
        if (!reduce_to_cycle(arena, schedule, core)) {
            refutation->kind = REFUTED_BY_CHOICES;
            *core = minimise(arena, schedule, core);
            place_rivals(arena, schedule, core, (IndexArray){0});
        }
    } else if (last_straw == NULL) {
        *core = trace_forced_cycle(arena, schedule, &view, polygraph, origins);
    } else {
        return refute_by_search(arena, origins, *last_straw);
    }
    return finding_of(arena, refutation, operations_of(arena, core));
}
