/* Finds which requests wait at which points, and counts paths from the last point backwards. */
#include "execute/interleave/lattice.h"

#include "analysis/locking/checker.h"
#include "schedule/builder.h"

/* A bit for each transaction. Each at least doubles the points, so there are few. */
typedef uint32_t TransactionSet;

_Static_assert(LIMIT_LOCK_STATES < UINT32_MAX / 2, "the transactions must fit in a set");

static Index length_of(const Lattice *lattice, Index transaction) {
    return lattice->groups.first[transaction + 1] - lattice->groups.first[transaction];
}

static Index done_at(const Lattice *lattice, size_t point, Index transaction) {
    return (Index)(point / lattice->strides[transaction] % (length_of(lattice, transaction) + 1));
}

/* Where `blocks` says whether the operation at `request` must wait for `holder`, once that has
 * done `done` operations. */
static size_t blocking_index(const Lattice *lattice, Index request, Index holder, Index done) {
    const size_t row = (size_t)lattice->model->operation_count + lattice->model->transaction_count;
    return request * row + lattice->groups.first[holder] + holder + done;
}

/* Puts the question to the lock checker, so that "legal" means here just what it does there: the
 * request is set into the holder's operations, and the first fault is its own or it is not. */
static bool must_wait(Arena *scratch, const Lattice *lattice, const Conventions *conventions,
                      Operation request, Index holder, Index done) {
    const Index length = length_of(lattice, holder);
    const Index *positions = &lattice->groups.positions[lattice->groups.first[holder]];
    Operation *operations = NEW_ARRAY(scratch, Operation, (size_t)length + 1);
    for (Index i = 0; i < length; i++) {
        operations[i < done ? i : i + 1] = lattice->model->operations[positions[i]];
    }
    operations[done] = request;
    const Schedule *probe = conventions_apply(
        scratch, schedule_derive(scratch, lattice->model, operations, (size_t)length + 1),
        conventions);
    const LockEvidence evidence = check_locks(scratch, probe, RULE_LEGAL);
    const bool waits = evidence.fault != LOCK_FAULT_NONE &&
                       transaction_at(probe, evidence.operation)->number ==
                           lattice->model->transactions[request.transaction].number;
    arena_reset(scratch);
    return waits;
}

static const bool *find_blocks(Arena *arena, const Lattice *lattice,
                               const Conventions *conventions) {
    const Schedule *model = lattice->model;
    bool *blocks = NEW_ZEROED(arena, bool, blocking_index(lattice, model->operation_count, 0, 0));
    Arena *scratch = arena_create(arena->heap);
    for (Index position = 0; position < model->operation_count; position++) {
        const Operation request = model->operations[position];
        for (Index holder = 0; holder < model->transaction_count && is_lock(request.kind);
             holder++) {
            for (Index done = 1; done <= length_of(lattice, holder); done++) {
                blocks[blocking_index(lattice, position, holder, done)] =
                    holder != request.transaction &&
                    must_wait(scratch, lattice, conventions, request, holder, done);
            }
        }
    }
    arena_destroy(scratch);
    return blocks;
}

/* Those that the transaction's next operation must wait for; none if it has finished. */
static TransactionSet blockers_of(const Lattice *lattice, size_t point, Index transaction) {
    const Index done = done_at(lattice, point, transaction);
    if (done == length_of(lattice, transaction)) {
        return 0;
    }
    const Index request = lattice->groups.positions[lattice->groups.first[transaction] + done];
    if (!is_lock(lattice->model->operations[request].kind)) {
        return 0;
    }
    TransactionSet blockers = 0;
    for (Index holder = 0; holder < lattice->model->transaction_count; holder++) {
        const size_t index =
            blocking_index(lattice, request, holder, done_at(lattice, point, holder));
        blockers |= (TransactionSet)lattice->blocks[index] << holder;
    }
    return blockers;
}

static bool can_step(const Lattice *lattice, size_t point, Index transaction) {
    return done_at(lattice, point, transaction) < length_of(lattice, transaction) &&
           blockers_of(lattice, point, transaction) == 0;
}

/* Whether some wait for each other in a cycle, and not just for a lock that is never released.
 * Each round sets aside those who wait for none of the rest; a cycle is what remains. */
static bool is_deadlock(const Lattice *lattice, size_t point) {
    const Index count = lattice->model->transaction_count;
    TransactionSet waiting = ((TransactionSet)1 << count) - 1;
    for (TransactionSet before = 0; waiting != before;) {
        before = waiting;
        for (Index i = 0; i < count; i++) {
            if ((blockers_of(lattice, point, i) & waiting) == 0) {
                waiting &= ~((TransactionSet)1 << i);
            }
        }
    }
    return waiting != 0;
}

static bool is_finish(const Lattice *lattice, size_t point) {
    return point + 1 == lattice->strides[lattice->model->transaction_count];
}

/* Gives each point the number of paths from it that can go no further, and end at a goal. */
static void count_paths(const Lattice *lattice, bool (*is_goal)(const Lattice *, size_t),
                        Natural *paths) {
    const Index count = lattice->model->transaction_count;
    for (size_t point = lattice->strides[count]; point-- > 0;) {
        bool is_stuck = true;
        paths[point] = natural_of(0);
        for (Index transaction = 0; transaction < count; transaction++) {
            if (can_step(lattice, point, transaction)) {
                natural_add(&paths[point], &paths[point + lattice->strides[transaction]]);
                is_stuck = false;
            }
        }
        if (is_stuck && is_goal(lattice, point)) {
            paths[point] = natural_of(1);
        }
    }
}

const Lattice *lattice_build(Arena *arena, const Schedule *model, const Conventions *conventions) {
    Lattice *lattice = NEW(arena, Lattice);
    size_t *strides = NEW_ARRAY(arena, size_t, (size_t)model->transaction_count + 1);
    *lattice =
        (Lattice){.model = model, .groups = group_by_transaction(arena, model), .strides = strides};
    strides[0] = 1;
    for (Index i = 0; i < model->transaction_count; i++) {
        const size_t digits = (size_t)length_of(lattice, i) + 1;
        if (digits > LIMIT_LOCK_STATES / strides[i]) {
            return NULL;
        }
        strides[i + 1] = strides[i] * digits;
    }
    lattice->blocks = find_blocks(arena, lattice, conventions);
    lattice->completions = NEW_ARRAY(arena, Natural, strides[model->transaction_count]);
    count_paths(lattice, is_deadlock, lattice->completions);
    lattice->deadlocks = lattice->completions[0];
    count_paths(lattice, is_finish, lattice->completions);
    return lattice;
}

const Natural *lattice_ways(const Lattice *lattice, size_t point, Index transaction) {
    if (!can_step(lattice, point, transaction)) {
        return NULL;
    }
    const Natural *ways = &lattice->completions[point + lattice->strides[transaction]];
    return natural_is_zero(ways) ? NULL : ways;
}
