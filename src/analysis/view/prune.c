/* Settles the choices of which one side would close a cycle, round after round.
 *
 * That takes reachability, but no table of it. A sweep along the order carries a bit for each of
 * a few hundred sources, and covers only the stretch in which something is asked about them. */
#include "analysis/view/problem.h"

enum {
    WORD_BITS = 64,
    SWEEP_WORDS = 8,
    SWEEP_SOURCES = SWEEP_WORDS * WORD_BITS,
    /* A round that settles less than this share of the choices leaves the rest to the search. */
    WORTHWHILE_SHARE = 200,
};

typedef struct {
    uint64_t words[SWEEP_WORDS];
} SourceSet;

/* Nodes are named by their ranks here. */
typedef struct {
    Problem *problem;
    Digraph graph;
    Digraph doubts;        /* from each node to the sides whose arcs run backwards into it */
    bool *impossible;      /* by side */
    IndexArray sources;    /* of the sweep in hand, ascending */
    Index last;            /* the last node that it must reach */
    ARRAY(SourceSet) sets; /* the sources that reach each node, from the first source on */
} Round;

static Digraph collect_doubts(const Problem *problem) {
    const size_t side_count = 2 * problem->choices.count;
    Arc *doubts = NEW_ARRAY(problem->scratch, Arc, side_count);
    size_t count = 0;
    for (Side side = 0; side < side_count; side++) {
        const Arc arc = problem_arc(problem, side);
        if (!runs_forwards(problem, arc)) {
            doubts[count++] = (Arc){problem->rank[arc.to], side};
        }
    }
    return digraph_build(problem->scratch, problem->polygraph->node_count, doubts, count);
}

/* The side is impossible if the head of its arc reaches this node. */
static Index tail_of(const Round *round, Side side) {
    return round->problem->rank[problem_arc(round->problem, side).from];
}

/* Takes sources from `node` on, and returns where the next sweep begins. */
static Index gather_sources(Round *round, Index node) {
    const Digraph *doubts = &round->doubts;
    round->sources.count = 0;
    round->last = node;
    for (; node < doubts->node_count && round->sources.count < SWEEP_SOURCES; node++) {
        if (doubts->first[node] == doubts->first[node + 1]) {
            continue;
        }
        if (round->sources.count > 0 && node > round->last) {
            break;
        }
        round->sources.at[round->sources.count++] = node;
        for (Index i = doubts->first[node]; i < doubts->first[node + 1]; i++) {
            round->last = (Index)larger(round->last, tail_of(round, doubts->targets[i]));
        }
    }
    return node;
}

static void spread_sources(Round *round) {
    const Digraph *graph = &round->graph;
    const Index first = round->sources.at[0];
    round->sets.count = 0;
    for (Index node = first; node <= round->last; node++) {
        PUSH(round->problem->scratch, &round->sets, (SourceSet){{0}});
    }
    SourceSet *sets = round->sets.at;
    for (size_t i = 0; i < round->sources.count; i++) {
        sets[round->sources.at[i] - first].words[i / WORD_BITS] = UINT64_C(1) << i % WORD_BITS;
    }
    for (Index node = first; node < round->last; node++) {
        const SourceSet set = sets[node - first];
        for (Index arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
            const Index target = graph->targets[arc];
            for (size_t word = 0; target <= round->last && word < SWEEP_WORDS; word++) {
                sets[target - first].words[word] |= set.words[word];
            }
        }
    }
    round->problem->meter->spent +=
        round->sets.count + graph->first[round->last] - graph->first[first];
}

static void resolve_doubts(Round *round) {
    const Digraph *doubts = &round->doubts;
    for (size_t i = 0; i < round->sources.count; i++) {
        const Index source = round->sources.at[i];
        for (Index k = doubts->first[source]; k < doubts->first[source + 1]; k++) {
            const Side side = doubts->targets[k];
            const SourceSet *set = &round->sets.at[tail_of(round, side) - round->sources.at[0]];
            round->impossible[side] = (set->words[i / WORD_BITS] >> i % WORD_BITS & 1U) != 0;
        }
    }
}

/* By side. Once the budget is spent, the remaining sides pass as possible. */
static const bool *find_impossible_sides(Problem *problem) {
    arena_reset(problem->scratch);
    Round round = {
        .problem = problem,
        .graph = graph_by_rank(problem),
        .doubts = collect_doubts(problem),
        .impossible = NEW_ZEROED(problem->scratch, bool, 2 * problem->choices.count),
        .sources = index_array(problem->scratch, SWEEP_SOURCES),
    };
    for (Index next = 0; next < round.graph.node_count && meter_allows(problem->meter);) {
        next = gather_sources(&round, next);
        if (round.sources.count > 0) {
            spread_sources(&round);
            resolve_doubts(&round);
        }
    }
    problem->meter->spent +=
        4 * ((uint64_t)round.graph.node_count + problem->arcs.count + problem->choices.count);
    return round.impossible;
}

/* Adds the arcs of the choices that have lost a side, and moves those choices past the end of the
 * list. One that has lost both gets an arc all the same, which closes a cycle. */
static void settle(Problem *problem, const bool *impossible) {
    ChoiceArray *choices = &problem->choices;
    size_t open = 0;
    for (Index i = 0; i < choices->count; i++) {
        const Side side = side_of(i, 0);
        if (impossible[side] || impossible[opposite(side)]) {
            const Arc arc = problem_arc(problem, impossible[side] ? opposite(side) : side);
            PUSH(problem->arena, &problem->arcs, arc);
        } else {
            const Choice choice = choices->at[i];
            choices->at[i] = choices->at[open];
            choices->at[open++] = choice;
        }
    }
    choices->count = open;
}

/* One of the choices just settled, up to `limit`, whose arc lies on a cycle. */
static Choice find_last_straw(Problem *problem, size_t limit) {
    const Digraph graph = digraph_build(problem->scratch, problem->polygraph->node_count,
                                        problem->arcs.at, problem->arcs.count);
    const Components components = digraph_components(problem->scratch, &graph);
    Side side = side_of((Index)problem->choices.count, 0);
    for (; side + 1 < 2 * limit; side++) {
        const Arc arc = problem_arc(problem, side);
        if (components.of_node[arc.from] == components.of_node[arc.to]) {
            break;
        }
    }
    return problem->choices.at[choice_of(side)];
}

bool prune_choices(Problem *problem) {
    while (problem->choices.count > 0) {
        const size_t before = problem->choices.count;
        settle(problem, find_impossible_sides(problem));
        const size_t settled = before - problem->choices.count;
        problem->solution->effort.pruned += settled;
        if (settled > 0 && !restore_order(problem)) {
            problem->solution->last_straw = find_last_straw(problem, before);
            return false;
        }
        if (settled <= before / WORTHWHILE_SHARE) {
            break;
        }
    }
    return true;
}
