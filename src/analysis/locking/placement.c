/* Writes the locks and unlocks of a plan into its schedule. */
#include "analysis/locking/lock_plan.h"
#include "schedule/builder.h"

typedef struct {
    Arena *arena;
    LockPlan *plan;
    ARRAY(Operation) operations;
} Placement;

static void set_lock(Placement *placement, Index lock, LockMode mode) {
    LockTable *table = &placement->plan->table;
    if (held_mode(table, lock) != mode) {
        lock_table_set(table, lock, mode);
        PUSH(placement->arena, &placement->operations, lock_operation(table, lock, mode));
    }
}

/* Releases the transaction's locks that nothing from `position` on needs. */
static void release_finished(Placement *placement, Index transaction, Index position) {
    const LockPlan *plan = placement->plan;
    for (Index nth = 0; nth < lock_count_of(&plan->table, transaction); nth++) {
        const Index lock = lock_to_release(&plan->table, transaction, nth);
        if (plan->needs[lock].until < position) {
            set_lock(placement, lock, MODE_NONE);
        }
    }
}

static void pass_lock_point(Placement *placement, Index transaction, Index position) {
    const LockPlan *plan = placement->plan;
    const Index *first = plan->table.first_lock;
    for (Index lock = first[transaction]; lock < first[transaction + 1]; lock++) {
        set_lock(placement, lock, plan->needs[lock].mode);
    }
    release_finished(placement, transaction, position);
}

static void place_around(Placement *placement, Index position) {
    LockPlan *plan = placement->plan;
    const Operation operation = plan->table.schedule->operations[position];
    const LockMode mode = mode_of_kind(operation.kind, plan->rule);
    const IndexArray path = lock_path(&plan->table, plan->table.lock_at[position]);
    for (size_t depth = 0; depth < path.count; depth++) {
        const LockMode held = held_mode(&plan->table, path.at[depth]);
        set_lock(placement, path.at[depth], mode_join(held, mode_on_path(path, depth, mode)));
    }
    PUSH(placement->arena, &placement->operations, operation);
    if (is_ending(operation.kind)) {
        release_finished(placement, operation.transaction, position + 1);
    } else if (plan->lock_point[operation.transaction] <= position) {
        for (size_t depth = path.count; depth-- > 0;) {
            if (plan->needs[path.at[depth]].until == position) {
                set_lock(placement, path.at[depth], MODE_NONE);
            }
        }
    }
}

const Schedule *place_locks(Arena *arena, LockPlan *plan) {
    const Schedule *schedule = plan->table.schedule;
    /* Planning leaves the locks of open transactions in the table. */
    for (Index lock = 0; lock < plan->table.locks.count; lock++) {
        lock_table_set(&plan->table, lock, MODE_NONE);
    }
    Placement placement = {.arena = arena, .plan = plan};
    size_t passed = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        while (passed < plan->order.count && plan->lock_point[plan->order.at[passed]] == position) {
            pass_lock_point(&placement, plan->order.at[passed++], position);
        }
        place_around(&placement, position);
    }
    const Schedule *placed =
        schedule_derive(arena, schedule, placement.operations.at, placement.operations.count);
    arena_release(arena, placement.operations.at);
    return placed;
}
