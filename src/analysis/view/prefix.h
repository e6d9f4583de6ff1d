/* The beginning of a solution of a polygraph, which grows and shrinks a transaction at a time. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_PREFIX_H
#define SCHEDCHECK_ANALYSIS_VIEW_PREFIX_H

#include "analysis/view/polygraph.h"

typedef struct {
    IndexArray order;
    const Polygraph *polygraph;
    bool *is_placed; /* by transaction */
    Digraph starts;  /* from each node to the intervals that it starts */
    Index *group_of; /* by interval */
    Digraph ends;
    Digraph successors;
    Index *waiting_for; /* by node: its arcs from nodes that are not placed */
    int *open;          /* by group: its intervals that have started and not ended */
    /* A bit for each transaction that waits for nothing and is not placed, and a bit for each word
     * of those that is not zero. */
    uint64_t *ready;
    uint64_t *ready_words;
} Prefix;

/* An empty prefix, which only `transactions` can join. */
Prefix prefix_create(Arena *arena, const Polygraph *polygraph, IndexArray transactions);

/* The smallest transaction from `least` on that no arc keeps from coming next, or NONE. */
Index prefix_next_ready(const Prefix *prefix, Index least);

/* Whether the transaction would start an interval inside another. */
bool prefix_blocks(const Prefix *prefix, Index transaction);

void prefix_push(Prefix *prefix, Index transaction);
Index prefix_pop(Prefix *prefix);

#endif
