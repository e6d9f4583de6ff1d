/* The lock table. An item's holders form a ring for each mode, so that finding an incompatible one
 * costs the same however many share the item. */
#include "analysis/locking/lock_table.h"

enum { HELD_MODES = MODE_COUNT - 1 };

/* Gives the transaction a lock on the item and on all above it, unless it has them. `latest` holds
 * the newest lock on each item. */
static Index enter_lock(LockTable *table, const Hierarchy *hierarchy, Index *latest,
                        Operation operation) {
    const Index own = table->first_lock[operation.transaction];
    IndexArray *missing = &table->path;
    Index item = operation.item;
    while (item != NONE && (latest[item] == NONE || latest[item] < own)) {
        PUSH(table->arena, missing, item);
        item = parent_item(hierarchy, item);
    }
    Index lock = item == NONE ? NONE : latest[item];
    while (missing->count > 0) {
        item = missing->at[--missing->count];
        PUSH(table->arena, &table->locks,
             (Lock){.transaction = operation.transaction, .item = item, .parent = lock});
        lock = latest[item] = (Index)(table->locks.count - 1);
    }
    return lock;
}

static bool has_plain_locks(const Schedule *schedule) {
    bool has_plain = false;
    for (Index i = 0; schedule->has_locks && i < schedule->operation_count; i++) {
        if (schedule->operations[i].kind == OP_LOCK_EXCLUSIVE) {
            return false;
        }
        has_plain |= schedule->operations[i].kind == OP_LOCK;
    }
    return has_plain;
}

LockTable lock_table_create(Arena *arena, const Schedule *schedule) {
    const Hierarchy hierarchy = hierarchy_of(arena, schedule);
    const size_t item_count = hierarchy.schedule->item_count;
    Index *first_lock = NEW_ZEROED(arena, Index, (size_t)schedule->transaction_count + 1);
    Index *lock_at = NEW_ARRAY(arena, Index, schedule->operation_count);
    LockTable table = {
        .arena = arena,
        .schedule = hierarchy.schedule,
        .is_flat = hierarchy.parents == NULL,
        .has_plain_locks = has_plain_locks(schedule),
        .first_lock = first_lock,
        .lock_at = lock_at,
        .holders = new_unset_indexes(arena, item_count * HELD_MODES),
    };
    const PositionGroups groups = group_by_transaction(arena, schedule);
    Index *latest = new_unset_indexes(arena, item_count);
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        for (Index i = groups.first[transaction]; i < groups.first[transaction + 1]; i++) {
            const Index position = groups.positions[i];
            lock_at[position] =
                enter_lock(&table, &hierarchy, latest, schedule->operations[position]);
        }
        first_lock[transaction + 1] = (Index)table.locks.count;
    }
    arena_release(arena, latest);
    arena_release(arena, groups.positions);
    arena_release(arena, groups.first);
    return table;
}

LockTable lock_table_twin(const LockTable *table) {
    LockTable twin = *table;
    twin.locks.at = NEW_ARRAY(table->arena, Lock, table->locks.count);
    twin.locks.capacity = table->locks.count;
    for (size_t lock = 0; lock < table->locks.count; lock++) {
        twin.locks.at[lock] = table->locks.at[lock];
    }
    twin.holders =
        new_unset_indexes(table->arena, (size_t)table->schedule->item_count * HELD_MODES);
    twin.path = (IndexArray){0};
    return twin;
}

void lock_table_release(const LockTable *table) {
    arena_release(table->arena, table->locks.at);
    arena_release(table->arena, table->holders);
    arena_release(table->arena, table->lock_at);
    arena_release(table->arena, table->first_lock);
}

static Index *ring_of(const LockTable *table, Index item, LockMode mode) {
    return &table->holders[(size_t)item * HELD_MODES + mode - MODE_IS];
}

static void leave_ring(LockTable *table, Index lock) {
    Lock *locks = table->locks.at;
    const Lock leaving = locks[lock];
    locks[leaving.previous].next = leaving.next;
    locks[leaving.next].previous = leaving.previous;
    Index *first = ring_of(table, leaving.item, leaving.mode);
    if (*first == lock) {
        *first = leaving.next == lock ? NONE : leaving.next;
    }
}

static void join_ring(LockTable *table, Index lock) {
    Lock *locks = table->locks.at;
    Index *first = ring_of(table, locks[lock].item, locks[lock].mode);
    if (*first == NONE) {
        *first = locks[lock].previous = lock;
    }
    const Index last = locks[*first].previous;
    locks[lock].previous = last;
    locks[lock].next = *first;
    locks[last].next = locks[*first].previous = lock;
}

void lock_table_set(LockTable *table, Index lock, LockMode mode) {
    if (held_mode(table, lock) == mode) {
        return;
    }
    if (held_mode(table, lock) != MODE_NONE) {
        leave_ring(table, lock);
    }
    table->locks.at[lock].mode = (uint8_t)mode;
    if (mode != MODE_NONE) {
        join_ring(table, lock);
    }
}

Index first_holder(const LockTable *table, Index item, LockMode mode) {
    return *ring_of(table, item, mode);
}

Index next_holder(const LockTable *table, Index lock) {
    const Lock *entry = &table->locks.at[lock];
    return entry->next == first_holder(table, entry->item, entry->mode) ? NONE : entry->next;
}

/* As next_obstacle, but the asker's own lock counts too. */
static Index next_incompatible(const LockTable *table, Index item, LockMode asked, Index after) {
    Index found = after == NONE ? NONE : next_holder(table, after);
    LockMode held = after == NONE ? MODE_NONE : held_mode(table, after);
    while (found == NONE && held++ < MODE_X) {
        const Index first = first_holder(table, item, held);
        found = first == NONE || modes_compatible(held, asked) ? NONE : first;
    }
    return found;
}

Index next_obstacle(const LockTable *table, Index lock, LockMode mode, Index after) {
    const Index item = table->locks.at[lock].item;
    const Index found = next_incompatible(table, item, mode, after);
    return found == lock ? next_incompatible(table, item, mode, lock) : found;
}

IndexArray lock_path(LockTable *table, Index lock) {
    IndexArray *path = &table->path;
    path->count = 0;
    for (Index step = lock; step != NONE; step = table->locks.at[step].parent) {
        PUSH(table->arena, path, NONE);
    }
    for (size_t depth = path->count; depth-- > 0; lock = table->locks.at[lock].parent) {
        path->at[depth] = lock;
    }
    return *path;
}
