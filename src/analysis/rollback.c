/* Follows reads-from, from each abort and between open transactions. */
#include "analysis/rollback.h"

#include "analysis/recovery.h"
#include "base/digraph.h"
#include "base/limits.h"

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    PrecedenceArray pairs; /* all of reads-from */
    Digraph by_writer;     /* from each transaction to the indexes of its pairs */
    Index *mark;           /* by transaction: the last search that reached it */
    size_t listed;
    size_t steps;
    Consequences result;
} Tracer;

/* Adds to `found` one pair for each unmarked reader from `writer` that has not aborted by `now`. */
static void add_readers(Tracer *tracer, Index writer, Index mark, Index now,
                        PrecedenceArray *found) {
    const Digraph *lists = &tracer->by_writer;
    for (Index i = lists->first[writer]; i < lists->first[writer + 1]; i++) {
        tracer->steps++;
        const Precedence pair = tracer->pairs.at[lists->targets[i]];
        const Index index = tracer->schedule->operations[pair.later].transaction;
        const Transaction *reader = &tracer->schedule->transactions[index];
        if (tracer->mark[index] != mark && !(reader->fate == FATE_ABORTED && reader->end <= now)) {
            tracer->mark[index] = mark;
            tracer->listed++;
            PUSH(tracer->arena, found, pair);
        }
    }
}

/* The limits apply between aborts, so that no list of victims is partial. */
static void trace_abort(Tracer *tracer, Index abort) {
    if (tracer->listed >= LIMIT_ROLLBACKS || tracer->steps >= LIMIT_EVIDENCE_STEPS) {
        tracer->result.truncated = true;
        return;
    }
    const Operation *operations = tracer->schedule->operations;
    PrecedenceArray victims = {0};
    add_readers(tracer, operations[abort].transaction, abort, abort, &victims);
    for (size_t i = 0; i < victims.count; i++) {
        add_readers(tracer, operations[victims.at[i].later].transaction, abort, abort, &victims);
    }
    if (victims.count > 0) {
        PUSH(tracer->arena, &tracer->result.rollbacks, (Rollback){abort, victims});
    }
}

/* A transaction that has to roll back will never commit, so it owes and is owed nothing. */
static bool may_commit(const Tracer *tracer, const Index *doomed_by, Index transaction) {
    return tracer->schedule->transactions[transaction].fate == FATE_OPEN &&
           doomed_by[transaction] == NONE;
}

static void set_aside_entangled(Tracer *tracer) {
    Arena *arena = tracer->arena;
    const Operation *operations = tracer->schedule->operations;
    PrecedenceArray *obligations = &tracer->result.obligations;
    Arc *arcs = NEW_ARRAY(arena, Arc, obligations->count);
    for (size_t i = 0; i < obligations->count; i++) {
        arcs[i] = (Arc){operations[obligations->at[i].earlier].transaction,
                        operations[obligations->at[i].later].transaction};
    }
    const Digraph graph =
        digraph_build(arena, tracer->schedule->transaction_count, arcs, obligations->count);
    const Components components = digraph_components(arena, &graph);
    for (Index transaction = 0; transaction < graph.node_count; transaction++) {
        if (lies_on_cycle(&components, transaction)) {
            PUSH(arena, &tracer->result.entangled, transaction);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < obligations->count; i++) {
        if (!lies_on_cycle(&components, arcs[i].to)) {
            obligations->at[kept++] = obligations->at[i];
        }
    }
    obligations->count = kept;
    arena_release(arena, arcs);
}

static void find_obligations(Tracer *tracer) {
    const Digraph *lists = &tracer->by_writer;
    PrecedenceArray *obligations = &tracer->result.obligations;
    Index *last_owed = new_unset_indexes(tracer->arena, lists->node_count);
    for (Index writer = 0; writer < lists->node_count; writer++) {
        for (Index i = lists->first[writer]; i < lists->first[writer + 1]; i++) {
            const Precedence pair = tracer->pairs.at[lists->targets[i]];
            const Index reader = tracer->schedule->operations[pair.later].transaction;
            if (may_commit(tracer, tracer->mark, writer) &&
                may_commit(tracer, tracer->mark, reader) && last_owed[reader] != writer) {
                last_owed[reader] = writer;
                PUSH(tracer->arena, obligations, pair);
            }
        }
    }
    if (obligations->count > 1) {
        set_aside_entangled(tracer);
    }
    tracer->result.truncated |= obligations->count > LIMIT_ROLLBACKS;
    obligations->count = smaller(obligations->count, LIMIT_ROLLBACKS);
}

/* Nothing follows unless some writer that was read never commits. */
static bool has_unsettled_source(Arena *arena, const Schedule *schedule) {
    ReadsFrom cursor = reads_from_start(arena, schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        if (transaction_at(schedule, pair.earlier)->fate != FATE_COMMITTED) {
            return true;
        }
    }
    return false;
}

Consequences find_consequences(Arena *arena, const Schedule *schedule) {
    if (!has_unsettled_source(arena, schedule)) {
        return (Consequences){0};
    }
    Tracer tracer = {
        .arena = arena,
        .schedule = schedule,
        .mark = new_unset_indexes(arena, schedule->transaction_count),
    };
    ArcArray members = {0};
    ReadsFrom cursor = reads_from_start(arena, schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        const Index writer = schedule->operations[pair.earlier].transaction;
        PUSH(arena, &members, (Arc){writer, (Index)tracer.pairs.count});
        PUSH(arena, &tracer.pairs, pair);
    }
    tracer.by_writer = digraph_build(arena, schedule->transaction_count, members.at, members.count);
    arena_release(arena, members.at);
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (schedule->operations[position].kind == OP_ABORT) {
            trace_abort(&tracer, position);
        }
    }
    find_obligations(&tracer);
    return tracer.result;
}
