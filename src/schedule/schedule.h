/* A schedule: a list of operations, with the transactions and items that they name.
 *
 * An operation is identified by its position, from 0. Transactions are indexed in order of their
 * numbers, so comparing indexes compares numbers. Items are indexed in order of first use. */
#ifndef SCHEDCHECK_SCHEDULE_SCHEDULE_H
#define SCHEDCHECK_SCHEDULE_SCHEDULE_H

#include "base/array.h"

typedef enum {
    OP_READ,
    OP_WRITE,
    OP_BEGIN,
    OP_COMMIT,
    OP_ABORT,
    OP_LOCK_SHARED,
    OP_LOCK_EXCLUSIVE,
    OP_LOCK, /* the one mode of a single-mode scheme: exclusive */
    OP_LOCK_INTENTION_SHARED,
    OP_LOCK_INTENTION_EXCLUSIVE,
    OP_LOCK_SHARED_INTENTION_EXCLUSIVE,
    OP_UNLOCK,
} OperationKind;

enum { OPERATION_KIND_COUNT = OP_UNLOCK + 1 };

static inline bool is_lock(OperationKind kind) {
    return kind >= OP_LOCK_SHARED && kind < OP_UNLOCK;
}

static inline bool is_ending(OperationKind kind) {
    return kind == OP_COMMIT || kind == OP_ABORT;
}

static inline bool takes_item(OperationKind kind) {
    return kind != OP_BEGIN && !is_ending(kind);
}

/* What an operation does to its item. Analyses of data ask this and not the kind, because in a
 * schedule of locks alone the locks stand for the reads and writes. */
typedef enum { ACCESS_NONE, ACCESS_READ, ACCESS_WRITE } Access;

typedef struct {
    Index transaction;
    Index item;     /* NONE for a begin, a commit or an abort */
    uint8_t kind;   /* an OperationKind */
    uint8_t access; /* an Access */
    bool implied;   /* a commit that a convention added */
} Operation;

typedef enum { FATE_OPEN, FATE_COMMITTED, FATE_ABORTED } Fate;

typedef struct {
    uint32_t number;
    Index first;  /* the position of its first operation */
    Index end;    /* the position of its commit or abort; NONE while open */
    uint8_t fate; /* a Fate */
    bool dropped; /* a convention leaves it out of the graph and the serializability tests */
} Transaction;

typedef struct {
    const Operation *operations;
    const Transaction *transactions;
    const char *const *items; /* each name as first spelt */
    Index operation_count;
    Index transaction_count;
    Index item_count;
    bool exact_names; /* names are compared byte for byte, not folded */
    bool has_locks;   /* some operation locks or unlocks */
    bool locks_only;  /* and none reads or writes */
} Schedule;

static inline const Transaction *transaction_at(const Schedule *schedule, Index position) {
    return &schedule->transactions[schedule->operations[position].transaction];
}

/* The operation's access as the serializability tests see it: none if its transaction is dropped.
 */
static inline Access kept_access(const Schedule *schedule, Index position) {
    return transaction_at(schedule, position)->dropped ? ACCESS_NONE
                                                       : schedule->operations[position].access;
}

/* The position of the transaction's commit, or NONE. */
static inline Index commit_of(const Transaction *transaction) {
    return transaction->fate == FATE_COMMITTED ? transaction->end : NONE;
}

/* The index of the transaction with this number, or NONE. */
Index schedule_find_transaction(const Schedule *schedule, uint32_t number);

/* The transactions of `order` that are not dropped. Works in place. */
IndexArray without_dropped(const Schedule *schedule, IndexArray order);

/* Positions in groups: group g is positions[first[g]] up to positions[first[g + 1]], ascending. */
typedef struct {
    const Index *first;
    const Index *positions;
} PositionGroups;

/* Every operation, by transaction. */
PositionGroups group_by_transaction(Arena *arena, const Schedule *schedule);

/* The operations with a kept access, by item. */
PositionGroups group_kept_by_item(Arena *arena, const Schedule *schedule);

#endif
