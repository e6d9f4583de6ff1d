/* The classes that the precedence graph decides. */
#include "analysis/conflict.h"

#include "analysis/cycle.h"
#include "analysis/serial_order.h"

static Finding refuted_by(Arena *arena, IndexArray cycle, PrecedenceArray steps) {
    IndexArray operations = index_array(arena, 2 * steps.count);
    for (size_t i = 0; i < steps.count; i++) {
        operations.at[operations.count++] = steps.at[i].earlier;
        operations.at[operations.count++] = steps.at[i].later;
    }
    return (Finding){
        .verdict = VERDICT_NO, .operations = operations, .cycle = cycle, .steps = steps};
}

Finding decide_conflict_serializable(const Question *question) {
    Arena *arena = question->arena;
    const Schedule *schedule = question->schedule;
    IndexArray order = {0};
    const Verdict verdict = find_serial_order(arena, schedule, &order);
    if (verdict == VERDICT_YES) {
        return (Finding){.verdict = verdict, .order = order};
    }
    if (verdict == VERDICT_UNDECIDED || !question->wants_evidence) {
        return (Finding){.verdict = verdict};
    }
    const IndexArray cycle = shortest_cycle(arena, schedule);
    return refuted_by(arena, cycle, cycle_steps(arena, schedule, cycle));
}

/* The precedence graph with real time added, without an arc for each pair of transactions: the
 * commits form a chain of moments, each after its own transaction and before those that start
 * later. Moments take the low node numbers, so that the smallest order never waits for one. */
static Digraph timed_graph(Arena *arena, const Schedule *schedule, Index moment_count) {
    ArcArray arcs = essential_arcs(arena, schedule);
    for (size_t i = 0; i < arcs.count; i++) {
        arcs.at[i] = (Arc){moment_count + arcs.at[i].from, moment_count + arcs.at[i].to};
    }
    Index passed = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Transaction *transaction = transaction_at(schedule, position);
        const Index node = moment_count + schedule->operations[position].transaction;
        if (passed > 0 && transaction->first == position && !transaction->dropped) {
            PUSH(arena, &arcs, (Arc){passed - 1, node});
        }
        if (commit_of(transaction) == position) {
            PUSH(arena, &arcs, (Arc){node, passed});
            if (passed > 0) {
                PUSH(arena, &arcs, (Arc){passed - 1, passed});
            }
            passed++;
        }
    }
    const Digraph graph =
        digraph_build(arena, moment_count + schedule->transaction_count, arcs.at, arcs.count);
    arena_release(arena, arcs.at);
    return graph;
}

static IndexArray without_moments(IndexArray nodes, Index moment_count) {
    size_t kept = 0;
    for (size_t i = 0; i < nodes.count; i++) {
        if (nodes.at[i] >= moment_count) {
            nodes.at[kept++] = nodes.at[i] - moment_count;
        }
    }
    nodes.count = kept;
    return nodes;
}

static Finding refute_real_time(const Question *question, const Digraph *graph,
                                Index moment_count) {
    Arena *arena = question->arena;
    const Transaction *transactions = question->schedule->transactions;
    const Components components = digraph_components(arena, graph);
    Index start = moment_count;
    while (!lies_on_cycle(&components, start)) {
        start++;
    }
    const IndexArray cycle =
        without_moments(digraph_cycle_through(arena, graph, start), moment_count);
    const PrecedenceArray steps = cycle_steps(arena, question->schedule, cycle);
    for (size_t i = 0; i < cycle.count; i++) {
        if (steps.at[i].later == NONE) {
            steps.at[i] = (Precedence){transactions[cycle.at[i]].end,
                                       transactions[cycle.at[(i + 1) % cycle.count]].first};
        }
    }
    return refuted_by(arena, cycle, steps);
}

Finding decide_order_preserving(const Question *question) {
    if (question->conflict->verdict == VERDICT_NO) {
        return *question->conflict;
    }
    const Schedule *schedule = question->schedule;
    Index commits = 0;
    for (Index i = 0; i < schedule->transaction_count; i++) {
        commits += schedule->transactions[i].fate == FATE_COMMITTED ? 1 : 0;
    }
    const Digraph graph = timed_graph(question->arena, schedule, commits);
    const IndexArray order = digraph_order(question->arena, &graph);
    Finding finding = {.verdict = verdict_of(order.count == graph.node_count)};
    if (finding.verdict == VERDICT_YES) {
        finding.order = without_dropped(schedule, without_moments(order, commits));
    } else if (question->wants_evidence) {
        finding = refute_real_time(question, &graph, commits);
    }
    arena_release(question->arena, graph.targets);
    return finding;
}

/* The highest-ranked of some operations. Zeroed, it outranks nothing. */
typedef struct {
    uint64_t rank;
    Index position;
} Highest;

Precedence first_inversion(Arena *arena, const Schedule *schedule, Ranking ranking) {
    Highest *accesses = NEW_ZEROED(arena, Highest, schedule->item_count);
    Highest *writes = NEW_ZEROED(arena, Highest, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        const Access access =
            ranking.skips_dropped ? kept_access(schedule, position) : operation.access;
        if (access == ACCESS_NONE) {
            continue;
        }
        const Highest own = {ranking.of(ranking.context, schedule, position), position};
        const Highest rival = (access == ACCESS_WRITE ? accesses : writes)[operation.item];
        if (rival.rank > own.rank) {
            return (Precedence){rival.position, position};
        }
        if (own.rank > accesses[operation.item].rank) {
            accesses[operation.item] = own;
        }
        if (access == ACCESS_WRITE) {
            writes[operation.item] = own;
        }
    }
    arena_release(arena, writes);
    arena_release(arena, accesses);
    return (Precedence){NONE, NONE};
}

static uint64_t commit_rank(const void *context, const Schedule *schedule, Index position) {
    (void)context;
    return commit_of(transaction_at(schedule, position));
}

Finding decide_commit_ordered(const Question *question) {
    if (question->conflict->verdict == VERDICT_NO) {
        return *question->conflict;
    }
    const Schedule *schedule = question->schedule;
    const Precedence inversion =
        first_inversion(question->arena, schedule, (Ranking){commit_rank, NULL, true});
    if (inversion.later == NONE) {
        return (Finding){.verdict = VERDICT_YES};
    }
    return finding_broken_by(question->arena, inversion.earlier, inversion.later,
                             transaction_at(schedule, inversion.later)->end);
}

static uint64_t timestamp_rank(const void *context, const Schedule *schedule, Index position) {
    const uint64_t *stamps = context;
    return stamps[schedule->operations[position].transaction];
}

Finding decide_timestamp_ordering(const Question *question) {
    Index unlisted = NONE;
    const uint64_t *stamps = conventions_timestamps(question->arena, question->schedule,
                                                    question->conventions, &unlisted);
    if (stamps == NULL) {
        return (Finding){.verdict = VERDICT_ABSENT};
    }
    const Precedence inversion = first_inversion(question->arena, question->schedule,
                                                 (Ranking){timestamp_rank, stamps, false});
    if (inversion.later == NONE) {
        return (Finding){.verdict = VERDICT_YES};
    }
    return finding_broken_by(question->arena, inversion.earlier, inversion.later, NONE);
}
