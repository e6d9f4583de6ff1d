/* Keeps count of what a prefix has released and what it has left open. A junction counts as placed
 * as soon as it waits for nothing, since it can do no good by coming later. */
#include "analysis/view/prefix.h"

enum { WORD_BITS = 64 };

static void set_bit(uint64_t *words, size_t bit, bool value) {
    const uint64_t mask = UINT64_C(1) << bit % WORD_BITS;
    words[bit / WORD_BITS] = value ? words[bit / WORD_BITS] | mask : words[bit / WORD_BITS] & ~mask;
}

/* The first bit that is set from `bit` up to `limit`, or else something no less than `limit`. */
static size_t next_bit(const uint64_t *words, size_t bit, size_t limit) {
    while (bit < limit) {
        const uint64_t rest = words[bit / WORD_BITS] >> bit % WORD_BITS;
        if ((rest & 1U) != 0) {
            break;
        }
        bit += rest != 0 ? 1 : WORD_BITS - bit % WORD_BITS;
    }
    return bit;
}

static size_t words_for(size_t bits) {
    return bits / WORD_BITS + 1;
}

static void set_ready(Prefix *prefix, Index transaction, bool is_ready) {
    const size_t word = transaction / WORD_BITS;
    set_bit(prefix->ready, transaction, is_ready);
    set_bit(prefix->ready_words, word, prefix->ready[word] != 0);
}

Index prefix_next_ready(const Prefix *prefix, Index least) {
    const size_t word_count = words_for(prefix->polygraph->transaction_count);
    for (size_t word = least / WORD_BITS; word < word_count;) {
        const size_t limit = (word + 1) * WORD_BITS;
        const size_t bit = next_bit(prefix->ready, larger(least, word * WORD_BITS), limit);
        if (bit < limit) {
            return (Index)bit;
        }
        word = next_bit(prefix->ready_words, word + 1, word_count);
    }
    return NONE;
}

static Digraph intervals_by_node(Arena *arena, const Polygraph *polygraph, bool by_start) {
    Arc *members = NEW_ARRAY(arena, Arc, polygraph->intervals.count);
    for (Index i = 0; i < polygraph->intervals.count; i++) {
        const Interval interval = polygraph->intervals.at[i];
        members[i] = (Arc){by_start ? interval.start : interval.end, i};
    }
    return digraph_build(arena, polygraph->node_count, members, polygraph->intervals.count);
}

Prefix prefix_create(Arena *arena, const Polygraph *polygraph, IndexArray transactions) {
    const size_t word_count = words_for(polygraph->transaction_count);
    Prefix prefix = {
        .order = index_array(arena, transactions.count),
        .polygraph = polygraph,
        .is_placed = NEW_ZEROED(arena, bool, polygraph->transaction_count),
        .starts = intervals_by_node(arena, polygraph, true),
        .group_of = NEW_ARRAY(arena, Index, polygraph->intervals.count),
        .ends = intervals_by_node(arena, polygraph, false),
        .successors =
            digraph_build(arena, polygraph->node_count, polygraph->arcs.at, polygraph->arcs.count),
        .open = NEW_ZEROED(arena, int, polygraph->groups.count),
        .ready = NEW_ZEROED(arena, uint64_t, word_count),
        .ready_words = NEW_ZEROED(arena, uint64_t, words_for(word_count)),
    };
    prefix.waiting_for = digraph_in_degrees(arena, &prefix.successors);
    for (Index g = 0; g < polygraph->groups.count; g++) {
        for (Index i = polygraph->groups.at[g].first; i < polygraph->groups.at[g].limit; i++) {
            prefix.group_of[i] = g;
        }
    }
    for (size_t i = 0; i < transactions.count; i++) {
        set_ready(&prefix, transactions.at[i], prefix.waiting_for[transactions.at[i]] == 0);
    }
    return prefix;
}

bool prefix_blocks(const Prefix *prefix, Index transaction) {
    const Digraph *starts = &prefix->starts;
    for (Index i = starts->first[transaction]; i < starts->first[transaction + 1]; i++) {
        if (prefix->open[prefix->group_of[starts->targets[i]]] > 0) {
            return true;
        }
    }
    return false;
}

static void count_open(Prefix *prefix, const Digraph *intervals, Index node, int change) {
    for (Index i = intervals->first[node]; i < intervals->first[node + 1]; i++) {
        prefix->open[prefix->group_of[intervals->targets[i]]] += change;
    }
}

/* Counts one of the node's predecessors as placed, or no longer. Returns whether that matters. */
static bool count_waiting(Prefix *prefix, Index node, bool placed) {
    return placed ? --prefix->waiting_for[node] == 0 : prefix->waiting_for[node]++ == 0;
}

/* Arcs from a junction lead only to transactions. */
static void set_junction_placed(Prefix *prefix, Index junction, bool placed) {
    const Digraph *graph = &prefix->successors;
    count_open(prefix, &prefix->ends, junction, placed ? -1 : 1);
    for (Index arc = graph->first[junction]; arc < graph->first[junction + 1]; arc++) {
        if (count_waiting(prefix, graph->targets[arc], placed)) {
            set_ready(prefix, graph->targets[arc], placed);
        }
    }
}

static void set_placed(Prefix *prefix, Index transaction, bool placed) {
    const Digraph *graph = &prefix->successors;
    prefix->is_placed[transaction] = placed;
    set_ready(prefix, transaction, !placed);
    count_open(prefix, &prefix->starts, transaction, placed ? 1 : -1);
    count_open(prefix, &prefix->ends, transaction, placed ? -1 : 1);
    for (Index arc = graph->first[transaction]; arc < graph->first[transaction + 1]; arc++) {
        const Index node = graph->targets[arc];
        if (!count_waiting(prefix, node, placed)) {
            continue;
        }
        if (node < prefix->polygraph->transaction_count) {
            set_ready(prefix, node, placed);
        } else {
            set_junction_placed(prefix, node, placed);
        }
    }
}

void prefix_push(Prefix *prefix, Index transaction) {
    prefix->order.at[prefix->order.count++] = transaction;
    set_placed(prefix, transaction, true);
}

Index prefix_pop(Prefix *prefix) {
    const Index transaction = prefix->order.at[--prefix->order.count];
    set_placed(prefix, transaction, false);
    return transaction;
}
