/* Both skews begin alike: Ti reads x, and Tj overwrites it. So for each Ti on a cycle, the search
 * marks the transactions that overwrite its reads, then looks among them for the way back: one
 * that Ti reads from, or one that read what Ti writes.
 *
 * That is a search for four-cycles, for which no linear method is known, so it has a limit. */
#include "analysis/skew.h"

#include "analysis/precedence.h"

/* What a transaction does to one item. */
typedef struct {
    Index transaction;
    Index item;
    Index first_read; /* NONE if it only writes */
    Index last_write; /* NONE if it only reads */
} Use;

/* How some Tj overwrites what the transaction at hand has read. */
typedef struct {
    Index reader;         /* the rest is stale unless this is the transaction at hand */
    Precedence on[2];     /* on two items, so that one of them differs from any y */
    Precedence pure;      /* on an item that the reader never writes */
    bool read_skew_found; /* for this pair of transactions */
} Overwrites;

typedef struct {
    Anomalies *anomalies;
    Arena *arena;
    const Schedule *schedule;
    Components components;
    ARRAY(Use) uses;         /* of the transactions on cycles, item by item */
    Digraph uses_of;         /* from a transaction to its uses */
    Digraph writers_of;      /* from an item to the uses that write */
    Digraph pure_readers_of; /* from an item to the uses that only read */
    PrecedenceArray sources; /* the write and the read of each reads-from within a component */
    Digraph sources_of;      /* from a transaction to its sources */
    Overwrites *overwrites;  /* by transaction */
    size_t steps;
} SkewSearch;

static bool share_component(const SkewSearch *search, Index a, Index b) {
    return a != b && search->components.of_node[a] == search->components.of_node[b];
}

static void collect_item(SkewSearch *search, const Index *positions, size_t count, Index *use_of) {
    const Operation *operations = search->schedule->operations;
    const size_t first_use = search->uses.count;
    Index last_write = NONE;
    for (size_t i = 0; i < count; i++) {
        const Index position = positions[i];
        const Index transaction = operations[position].transaction;
        const bool writes = operations[position].access == ACCESS_WRITE;
        last_write = writes ? position : last_write;
        if (!lies_on_cycle(&search->components, transaction)) {
            continue;
        }
        if (use_of[transaction] == NONE || use_of[transaction] < first_use) {
            use_of[transaction] = (Index)search->uses.count;
            PUSH(search->arena, &search->uses,
                 (Use){transaction, operations[position].item, NONE, NONE});
        }
        Use *use = &search->uses.at[use_of[transaction]];
        if (writes) {
            use->last_write = position;
            continue;
        }
        use->first_read = (Index)smaller(use->first_read, position);
        if (last_write != NONE &&
            share_component(search, operations[last_write].transaction, transaction)) {
            PUSH(search->arena, &search->sources, (Precedence){last_write, position});
        }
    }
}

static void index_uses(SkewSearch *search) {
    Arena *arena = search->arena;
    const Schedule *schedule = search->schedule;
    ArcArray all = {0};
    ArcArray writing = {0};
    ArcArray reading = {0};
    for (Index i = 0; i < search->uses.count; i++) {
        const Use *use = &search->uses.at[i];
        ArcArray *by_item = use->last_write != NONE ? &writing : &reading;
        PUSH(arena, &all, (Arc){use->transaction, i});
        PUSH(arena, by_item, (Arc){use->item, i});
    }
    search->uses_of = digraph_build(arena, schedule->transaction_count, all.at, all.count);
    search->writers_of = digraph_build(arena, schedule->item_count, writing.at, writing.count);
    search->pure_readers_of = digraph_build(arena, schedule->item_count, reading.at, reading.count);
    all.count = 0;
    for (Index i = 0; i < search->sources.count; i++) {
        PUSH(arena, &all, (Arc){schedule->operations[search->sources.at[i].later].transaction, i});
    }
    search->sources_of = digraph_build(arena, schedule->transaction_count, all.at, all.count);
    arena_release(arena, reading.at);
    arena_release(arena, writing.at);
    arena_release(arena, all.at);
}

static void mark_overwriters(SkewSearch *search, const Use *read) {
    const Digraph *writers = &search->writers_of;
    const Precedence none = {NONE, NONE};
    for (Index i = writers->first[read->item]; i < writers->first[read->item + 1]; i++) {
        const Use *write = &search->uses.at[writers->targets[i]];
        search->steps++;
        if (write->last_write < read->first_read ||
            !share_component(search, read->transaction, write->transaction)) {
            continue;
        }
        const Precedence pair = {read->first_read, write->last_write};
        Overwrites *overwrites = &search->overwrites[write->transaction];
        if (overwrites->reader != read->transaction) {
            *overwrites = (Overwrites){read->transaction, {pair, none}, none, false};
        } else if (overwrites->on[1].later == NONE) {
            overwrites->on[1] = pair;
        }
        if (read->last_write == NONE && overwrites->pure.later == NONE) {
            overwrites->pure = pair;
        }
    }
}

static void check_read_skew(SkewSearch *search, Precedence source) {
    const Operation *operations = search->schedule->operations;
    Overwrites *overwrites = &search->overwrites[operations[source.earlier].transaction];
    if (overwrites->reader != operations[source.later].transaction || overwrites->read_skew_found) {
        return;
    }
    const bool same_item =
        operations[overwrites->on[0].later].item == operations[source.later].item;
    const Precedence stale = overwrites->on[same_item ? 1 : 0];
    if (stale.later != NONE) {
        overwrites->read_skew_found = true;
        anomalies_add(search->anomalies, search->arena,
                      (Anomaly){ANOMALY_INCONSISTENT_ANALYSIS,
                                {stale.earlier, stale.later, source.earlier, source.later}});
    }
}

/* The pattern is symmetric, so only the transaction with the lower number reports it. */
static void check_write_skew(SkewSearch *search, const Use *write) {
    const Digraph *readers = &search->pure_readers_of;
    for (Index i = readers->first[write->item]; i < readers->first[write->item + 1]; i++) {
        const Use *read = &search->uses.at[readers->targets[i]];
        Overwrites *overwrites = &search->overwrites[read->transaction];
        search->steps++;
        if (read->transaction > write->transaction && read->first_read < write->last_write &&
            overwrites->reader == write->transaction && overwrites->pure.later != NONE) {
            anomalies_add(search->anomalies, search->arena,
                          (Anomaly){ANOMALY_WRITE_SKEW,
                                    {overwrites->pure.earlier, overwrites->pure.later,
                                     read->first_read, write->last_write}});
            overwrites->pure.later = NONE;
        }
    }
}

static void examine(SkewSearch *search, Index transaction) {
    const Digraph *uses = &search->uses_of;
    const Digraph *sources = &search->sources_of;
    if (uses->first[transaction + 1] - uses->first[transaction] < 2) {
        return; /* a skew takes two items */
    }
    for (Index i = uses->first[transaction]; i < uses->first[transaction + 1]; i++) {
        if (search->uses.at[uses->targets[i]].first_read != NONE) {
            mark_overwriters(search, &search->uses.at[uses->targets[i]]);
        }
    }
    for (Index i = sources->first[transaction]; i < sources->first[transaction + 1]; i++) {
        check_read_skew(search, search->sources.at[sources->targets[i]]);
    }
    for (Index i = uses->first[transaction]; i < uses->first[transaction + 1]; i++) {
        if (search->uses.at[uses->targets[i]].last_write != NONE) {
            check_write_skew(search, &search->uses.at[uses->targets[i]]);
        }
    }
}

void find_skews(Anomalies *anomalies, Arena *arena, const Schedule *schedule,
                PositionGroups by_item) {
    SkewSearch search = {.anomalies = anomalies, .arena = arena, .schedule = schedule};
    search.components = precedence_components(arena, schedule);

    Index *use_of = new_unset_indexes(arena, schedule->transaction_count);
    for (Index item = 0; item < schedule->item_count; item++) {
        collect_item(&search, &by_item.positions[by_item.first[item]],
                     by_item.first[item + 1] - by_item.first[item], use_of);
    }
    index_uses(&search);
    search.overwrites = NEW_ARRAY(arena, Overwrites, schedule->transaction_count);
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        search.overwrites[transaction].reader = NONE;
    }
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        if (search.steps > (size_t)LIMIT_EVIDENCE_STEPS + 2 * (size_t)schedule->operation_count) {
            anomalies->truncated = true;
            anomalies->unsettled =
                PROPERTY_RANGE(ANOMALY_INCONSISTENT_ANALYSIS, ANOMALY_WRITE_SKEW);
            break;
        }
        examine(&search, transaction);
    }
    arena_release(arena, search.overwrites);
    arena_release(arena, search.uses.at);
}
