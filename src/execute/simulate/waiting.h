/* The lock requests that wait: who is in their way, and whose turn it is to try again.
 *
 * Trying every waiting transaction after every release would be quadratic. Instead each is parked
 * at one lock that it cannot have, and the earliest that could now have its lock is always in the
 * `ready` queue. So they come out in the order in which they blocked, less the hopeless tries. */
#ifndef SCHEDCHECK_EXECUTE_SIMULATE_WAITING_H
#define SCHEDCHECK_EXECUTE_SIMULATE_WAITING_H

#include "analysis/locking/lock_table.h"
#include "base/queue.h"
#include "execute/simulate/simulation.h"

/* Locks of one transaction that are granted all at once: from `first` up to `end`. */
typedef struct {
    Index first;
    Index end;
} Demand;

typedef struct {
    Demand demand;
    Index ticket;    /* counts the waits as they begin; NONE unless it waits */
    Index parked_at; /* a lock of its demand */
    bool is_ready;
} Waiter;

typedef struct ItemQueue ItemQueue;

typedef struct {
    Arena *arena;
    QueueRule rule;
    LockTable held;
    LockTable wanted;   /* what the waiters ask for, each ring in order of ticket */
    uint8_t *asked;     /* by lock: the LockMode in which a demand wants it */
    Waiter *waiters;    /* by transaction */
    IndexArray tickets; /* the transaction that drew each */
    ItemQueue **queues; /* by item; NULL until somebody waits for it */
    PriorityQueue ready;
} Waiting;

Waiting waiting_create(Arena *arena, const Schedule *requests, QueueRule rule);

static inline Index owner_of(const Waiting *waiting, Index lock) {
    return waiting->held.locks.at[lock].transaction;
}

static inline Index item_of(const Waiting *waiting, Index lock) {
    return waiting->held.locks.at[lock].item;
}

static inline bool is_waiting(const Waiting *waiting, Index transaction) {
    return waiting->waiters[transaction].ticket != NONE;
}

/* The transaction that still waits with this ticket, or NONE. */
static inline Index ticket_holder(const Waiting *waiting, Index ticket) {
    const Index transaction = waiting->tickets.at[ticket];
    return waiting->waiters[transaction].ticket == ticket ? transaction : NONE;
}

/* Whether the request for this lock has to let earlier ones go first. */
static inline bool keeps_its_place(const Waiting *waiting, Index lock) {
    return waiting->rule == QUEUE_FIFO && held_mode(&waiting->held, lock) == MODE_NONE;
}

/* The first lock of the demand that cannot be granted now, or NONE. */
Index blocked_lock(const Waiting *waiting, Demand demand);

/* Replaces `blockers` with those in the way of the lock, up to `most` of them. */
void list_blockers(const Waiting *waiting, Index lock, size_t most, BlockerArray *blockers);

/* Begins the wait of the lock's transaction, or goes on with it after a try that failed. */
void wait_at(Waiting *waiting, Demand demand, Index blocked);

/* Ends a wait, however it went. Returns how often the transaction was overtaken in it. */
uint64_t stop_waiting(Waiting *waiting, Index transaction);

/* Counts a lock that is about to be granted against the incompatible requests that came first.
 * Returns the transaction of the earliest, or NONE. */
Index overtake(Waiting *waiting, Index lock);

/* To be called after each release of the item. */
void wake_waiters(Waiting *waiting, Index item);

/* Has a waiting transaction try again in its turn, even if that is hopeless. */
void make_ready(Waiting *waiting, Index transaction);

/* The next transaction to try again, or NONE. */
Index take_ready(Waiting *waiting);

#endif
