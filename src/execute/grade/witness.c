/* Each check takes a pass or two over the schedule, and no search. */
#include "execute/grade/witness.h"

#include "analysis/conflict.h"
#include "analysis/cycle.h"
#include "analysis/view/reads.h"

/* Transactions of the schedule, each at most once. */
typedef struct {
    IndexArray transactions;
    Index *rank; /* by transaction: its place in the list, or NONE */
    Fault fault;
} Listing;

static Listing list_members(Arena *arena, const Schedule *schedule, IndexArray numbers) {
    Listing listing = {.transactions = index_array(arena, numbers.count),
                       .rank = new_unset_indexes(arena, schedule->transaction_count)};
    for (size_t i = 0; i < numbers.count && listing.fault.kind == FAULT_NONE; i++) {
        const Index transaction = schedule_find_transaction(schedule, numbers.at[i]);
        if (transaction == NONE) {
            listing.fault = (Fault){FAULT_UNKNOWN, .number = numbers.at[i]};
        } else if (schedule->transactions[transaction].dropped) {
            listing.fault = (Fault){FAULT_DROPPED, .number = numbers.at[i]};
        } else if (listing.rank[transaction] != NONE) {
            listing.fault = (Fault){FAULT_REPEATED, .number = numbers.at[i]};
        } else {
            listing.rank[transaction] = (Index)i;
            listing.transactions.at[listing.transactions.count++] = transaction;
        }
    }
    return listing;
}

static Listing list_all(Arena *arena, const Schedule *schedule, IndexArray numbers) {
    Listing listing = list_members(arena, schedule, numbers);
    for (Index i = 0; i < schedule->transaction_count && listing.fault.kind == FAULT_NONE; i++) {
        if (listing.rank[i] == NONE && !schedule->transactions[i].dropped) {
            listing.fault = (Fault){FAULT_OMITTED, .number = schedule->transactions[i].number};
        }
    }
    return listing;
}

static uint64_t listed_rank(const void *context, const Schedule *schedule, Index position) {
    const Listing *listing = context;
    return listing->rank[schedule->operations[position].transaction];
}

Fault check_conflict_order(Arena *arena, const Schedule *schedule, IndexArray numbers) {
    const Listing order = list_all(arena, schedule, numbers);
    if (order.fault.kind != FAULT_NONE) {
        return order.fault;
    }
    const Precedence conflict =
        first_inversion(arena, schedule, (Ranking){listed_rank, &order, true});
    return (Fault){conflict.later == NONE ? FAULT_NONE : FAULT_REVERSED,
                   .operation = conflict.earlier, .rival = conflict.later};
}

static bool is_same_source(const Schedule *schedule, ViewRule rule, Index a, Index b) {
    return a == b || (rule == VIEW_BY_TRANSACTION && a != NONE && b != NONE &&
                      transaction_at(schedule, a) == transaction_at(schedule, b));
}

Fault check_view_order(Arena *arena, const Schedule *schedule, ViewRule rule, IndexArray numbers) {
    const Listing order = list_all(arena, schedule, numbers);
    if (order.fault.kind != FAULT_NONE) {
        return order.fault;
    }
    const View view = view_of(arena, schedule);
    const PositionGroups groups = group_by_transaction(arena, schedule);
    Index *last_write = new_unset_indexes(arena, schedule->item_count);
    for (size_t i = 0; i < order.transactions.count; i++) {
        const Index transaction = order.transactions.at[i];
        for (Index j = groups.first[transaction]; j < groups.first[transaction + 1]; j++) {
            const Index position = groups.positions[j];
            const Operation operation = schedule->operations[position];
            if (operation.access == ACCESS_WRITE) {
                last_write[operation.item] = position;
            } else if (operation.access == ACCESS_READ &&
                       !is_same_source(schedule, rule, view.seen[position],
                                       last_write[operation.item])) {
                return (Fault){FAULT_OTHER_READ, .operation = position,
                               .rival = view.seen[position], .instead = last_write[operation.item]};
            }
        }
    }
    for (Index item = 0; item < schedule->item_count; item++) {
        if (last_write[item] != view.final_write[item]) {
            return (Fault){FAULT_OTHER_LAST, .rival = view.final_write[item],
                           .instead = last_write[item]};
        }
    }
    return (Fault){.kind = FAULT_NONE};
}

Fault check_cycle(Arena *arena, const Schedule *schedule, IndexArray numbers) {
    const Listing cycle = list_members(arena, schedule, numbers);
    if (cycle.fault.kind != FAULT_NONE) {
        return cycle.fault;
    }
    if (numbers.count == 1) {
        return (Fault){FAULT_LONE, .number = numbers.at[0]};
    }
    const PrecedenceArray steps = cycle_steps(arena, schedule, cycle.transactions);
    for (size_t i = 0; i < numbers.count; i++) {
        if (steps.at[i].later == NONE) {
            return (Fault){FAULT_NO_EDGE, .number = numbers.at[i],
                           .next_number = numbers.at[(i + 1) % numbers.count]};
        }
    }
    return (Fault){.kind = FAULT_NONE};
}
