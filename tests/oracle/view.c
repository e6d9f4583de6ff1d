/* Runs schedules on symbolic values. For the final state, a value is a term of Herbrand's: the
 * write applied to all that its transaction has read. Equal terms get equal numbers. */
#include "oracle/view.h"

#include "base/sort.h"

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    Likeness likeness;
    ARRAY(uint64_t) pairs; /* term n + 1 is the pair of terms or positions at n; 0 is initial */
} Machine;

typedef struct {
    Index *seen;  /* by position */
    Index *state; /* by item */
} Outcome;

static Index pair_term(Machine *machine, Index one, Index other) {
    const uint64_t pair = pack_pair(one, other);
    for (Index i = 0; i < machine->pairs.count; i++) {
        if (machine->pairs.at[i] == pair) {
            return i + 1;
        }
    }
    PUSH(machine->arena, &machine->pairs, pair);
    return (Index)machine->pairs.count;
}

static Index value_written(Machine *machine, Index position, Index arguments) {
    switch (machine->likeness) {
    case SAME_WRITES_SEEN:
        return position + 1;
    case SAME_WRITERS_SEEN:
        return machine->schedule->operations[position].transaction + 1;
    default:
        return pair_term(machine, NONE - position, arguments);
    }
}

static Outcome execute(Machine *machine, IndexArray positions) {
    const Schedule *schedule = machine->schedule;
    const Outcome outcome = {NEW_ZEROED(machine->arena, Index, schedule->operation_count),
                             NEW_ZEROED(machine->arena, Index, schedule->item_count)};
    Index *arguments = NEW_ZEROED(machine->arena, Index, schedule->transaction_count);
    for (size_t i = 0; i < positions.count; i++) {
        const Index position = positions.at[i];
        const Operation operation = schedule->operations[position];
        Index *own = &arguments[operation.transaction];
        if (kept_access(schedule, position) == ACCESS_WRITE) {
            outcome.state[operation.item] = value_written(machine, position, *own);
        } else if (kept_access(schedule, position) == ACCESS_READ) {
            if (machine->likeness == SAME_FINAL_STATE) {
                *own = pair_term(machine, *own, outcome.state[operation.item]);
            } else {
                outcome.seen[position] = outcome.state[operation.item];
            }
        }
    }
    return outcome;
}

bool oracle_is_alike(Arena *arena, const Schedule *schedule, Likeness likeness, IndexArray order) {
    IndexArray as_given = index_array(arena, schedule->operation_count);
    IndexArray serial = index_array(arena, schedule->operation_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        as_given.at[as_given.count++] = position;
    }
    for (size_t i = 0; i < order.count; i++) {
        for (Index position = 0; position < schedule->operation_count; position++) {
            if (schedule->operations[position].transaction == order.at[i]) {
                serial.at[serial.count++] = position;
            }
        }
    }
    Machine machine = {.arena = arena, .schedule = schedule, .likeness = likeness};
    const Outcome one = execute(&machine, as_given);
    const Outcome other = execute(&machine, serial);
    return memcmp(one.seen, other.seen, schedule->operation_count * sizeof(Index)) == 0 &&
           memcmp(one.state, other.state, schedule->item_count * sizeof(Index)) == 0;
}

/* The permutation of the kept transactions with this number; false past the last. */
static bool nth_order(const Schedule *schedule, size_t number, IndexArray *order) {
    order->count = 0;
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        if (!schedule->transactions[transaction].dropped) {
            order->at[order->count++] = transaction;
        }
    }
    size_t block = 1;
    for (size_t i = 1; i <= order->count; i++) {
        block *= i;
    }
    for (size_t i = 0; i < order->count && number < block; i++) {
        block /= order->count - i;
        const size_t skipped = number / block;
        const Index chosen = order->at[i + skipped];
        memmove(&order->at[i + 1], &order->at[i], skipped * sizeof(Index));
        order->at[i] = chosen;
        number %= block;
    }
    return number < block;
}

OrderList oracle_alike_orders(Arena *arena, const Schedule *schedule, Likeness likeness) {
    OrderList orders = {0};
    IndexArray order = index_array(arena, schedule->transaction_count);
    for (size_t number = 0; nth_order(schedule, number, &order); number++) {
        if (oracle_is_alike(arena, schedule, likeness, order)) {
            PUSH(arena, &orders, order);
            order = index_array(arena, schedule->transaction_count);
        }
    }
    return orders;
}
