/* Who holds which item in which mode: the one table behind checking, placing and simulating.
 *
 * The operations are known beforehand, so every lock that a transaction could come to hold has an
 * entry from the start, and nothing is ever looked up by hashing. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_LOCK_TABLE_H
#define SCHEDCHECK_ANALYSIS_LOCKING_LOCK_TABLE_H

#include "analysis/locking/hierarchy.h"
#include "analysis/locking/mode.h"

/* One transaction's lock on one item, whether or not it is held at present. */
typedef struct {
    Index transaction;
    Index item;
    Index parent; /* the same transaction's lock on the item above, or NONE */
    Index next;   /* in the ring of those that hold the item in this mode */
    Index previous;
    uint8_t mode; /* a LockMode */
} Lock;

typedef struct {
    Arena *arena;
    const Schedule *schedule; /* with every item of the hierarchy */
    bool is_flat;
    bool has_plain_locks; /* the schedule writes L1(A), and never XL1(A) */
    ARRAY(Lock) locks;
    /* Transaction t has the locks from first_lock[t] up to first_lock[t + 1], in order of first
     * use, and so a parent before its children. */
    const Index *first_lock;
    const Index *lock_at; /* by position: the lock on the operation's item, or NONE */
    Index *holders;       /* by item and mode: the lock that has been held longest, or NONE */
    IndexArray path;
} LockTable;

/* A table in which nothing is held. */
LockTable lock_table_create(Arena *arena, const Schedule *schedule);

/* A second table with the same entries as one in which nothing is held. */
LockTable lock_table_twin(const LockTable *table);

/* Gives its memory back. Only `schedule` stays valid. */
void lock_table_release(const LockTable *table);

static inline LockMode held_mode(const LockTable *table, Index lock) {
    return table->locks.at[lock].mode;
}

/* Grants, upgrades, or with MODE_NONE releases. It does not ask whether that is legal. */
void lock_table_set(LockTable *table, Index lock, LockMode mode);

/* The lock that has held the item in this mode longest, or NONE. */
Index first_holder(const LockTable *table, Index item, LockMode mode);

/* The one that came after it, or NONE. */
Index next_holder(const LockTable *table, Index lock);

/* Walks the locks of other transactions that keep `lock` from being held in `mode`: the first if
 * `after` is NONE, and NONE past the last. Each step takes constant time. */
Index next_obstacle(const LockTable *table, Index lock, LockMode mode, Index after);

static inline Index first_obstacle(const LockTable *table, Index lock, LockMode mode) {
    return next_obstacle(table, lock, mode, NONE);
}

/* The locks from the root down to `lock`; empty for NONE. Valid until the next call. */
IndexArray lock_path(LockTable *table, Index lock);

/* What the lock at `depth` of a path must allow, so that the last can be held in `mode`. */
static inline LockMode mode_on_path(IndexArray path, size_t depth, LockMode mode) {
    return depth + 1 == path.count ? mode : mode_above(mode);
}

static inline Index lock_count_of(const LockTable *table, Index transaction) {
    return table->first_lock[transaction + 1] - table->first_lock[transaction];
}

/* The transaction's locks in an order for releasing them: children before their parents. */
static inline Index lock_to_release(const LockTable *table, Index transaction, Index nth) {
    return table->is_flat ? table->first_lock[transaction] + nth
                          : table->first_lock[transaction + 1] - 1 - nth;
}

/* The kind of operation that asks for `mode`, as the schedule spells it. */
static inline OperationKind lock_kind(const LockTable *table, LockMode mode) {
    return mode == MODE_X && table->has_plain_locks ? OP_LOCK : kind_of_mode(mode);
}

/* The operation that asks for the lock in `mode`, or with MODE_NONE unlocks it. */
static inline Operation lock_operation(const LockTable *table, Index lock, LockMode mode) {
    return (Operation){.transaction = table->locks.at[lock].transaction,
                       .item = table->locks.at[lock].item,
                       .kind = (uint8_t)lock_kind(table, mode)};
}

#endif
