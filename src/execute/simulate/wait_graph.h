/* The wait-for graph, read off the lock table and the queues as they stand. It is only for
 * protocols that ask for one lock at a time. */
#ifndef SCHEDCHECK_EXECUTE_SIMULATE_WAIT_GRAPH_H
#define SCHEDCHECK_EXECUTE_SIMULATE_WAIT_GRAPH_H

#include "base/digraph.h"
#include "execute/simulate/waiting.h"

/* Working space for any number of searches. Start with only `waiting` set. */
typedef struct {
    const Waiting *waiting;
    Index *parent; /* by transaction; all NONE between searches */
    IndexArray reached;
    BlockerArray neighbours;
    size_t steps_left; /* for listing the neighbours of one transaction */
    bool is_cut;       /* some list was left unfinished */
} CycleSearch;

/* A short cycle through a waiting transaction, each waiting for the next; empty if none. */
IndexArray find_wait_cycle(CycleSearch *search, Index start);

/* For each transaction, a number that it shares with just those on a cycle with it; NONE if it
 * lies on no cycle. The numbers are below the count of transactions. */
const Index *group_deadlocked(const Waiting *waiting);

#endif
