/* Applies the conventions for aborted and unfinished transactions, and for timestamps. */
#include "schedule/conventions.h"

#include "schedule/builder.h"

/* For each open transaction, its last operation that is not an unlock (its first, if all are);
 * NONE for the others. */
static const Index *last_operations_of_open(Arena *arena, const Schedule *schedule) {
    Index *last = new_unset_indexes(arena, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (transaction_at(schedule, position)->fate == FATE_OPEN &&
            (operation.kind != OP_UNLOCK || last[operation.transaction] == NONE)) {
            last[operation.transaction] = position;
        }
    }
    return last;
}

static const Schedule *add_commits(Arena *arena, const Schedule *typed, bool early) {
    const Index *last = last_operations_of_open(arena, typed);
    Operation *operations =
        NEW_ARRAY(arena, Operation, (size_t)typed->operation_count + typed->transaction_count);
    Index added = 0;
    for (Index position = 0; position < typed->operation_count; position++) {
        const Index transaction = typed->operations[position].transaction;
        operations[early ? position + added : position] = typed->operations[position];
        if (last[transaction] == position) {
            operations[(early ? position + 1 : typed->operation_count) + added++] = (Operation){
                .transaction = transaction, .item = NONE, .kind = OP_COMMIT, .implied = true};
        }
    }
    const Schedule *completed =
        schedule_derive(arena, typed, operations, (size_t)typed->operation_count + added);
    arena_release(arena, operations);
    return completed;
}

static const Schedule *mark_dropped(Arena *arena, const Schedule *schedule,
                                    const Conventions *conventions) {
    const bool drops[] = {
        [FATE_OPEN] = conventions->unfinished == UNFINISHED_DROP,
        [FATE_COMMITTED] = false,
        [FATE_ABORTED] = conventions->aborted == ABORTED_DROP,
    };
    const Index count = schedule->transaction_count;
    Index first_dropped = 0;
    while (first_dropped < count && !drops[schedule->transactions[first_dropped].fate]) {
        first_dropped++;
    }
    if (first_dropped == count) {
        return schedule;
    }
    Transaction *transactions = NEW_ARRAY(arena, Transaction, count);
    for (Index i = 0; i < count; i++) {
        transactions[i] = schedule->transactions[i];
        transactions[i].dropped = drops[transactions[i].fate];
    }
    Schedule *marked = NEW_ARRAY(arena, Schedule, 1);
    *marked = *schedule;
    marked->transactions = transactions;
    return marked;
}

const Schedule *conventions_apply(Arena *arena, const Schedule *typed,
                                  const Conventions *conventions) {
    const bool early = conventions->unfinished == UNFINISHED_COMMIT_EARLY;
    const bool adds_commits = early || conventions->unfinished == UNFINISHED_COMMIT_LATE;
    return mark_dropped(arena, adds_commits ? add_commits(arena, typed, early) : typed,
                        conventions);
}

/* Counts 1, 2, 3 ... in the order in which the transactions start. */
static void stamp_by_start(const Schedule *schedule, uint64_t *stamps) {
    uint64_t started = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (transaction_at(schedule, position)->first == position) {
            stamps[schedule->operations[position].transaction] = ++started;
        }
    }
}

/* Returns the first transaction that the list lacks, or NONE. */
static Index stamp_from_list(Arena *arena, const Schedule *schedule, const Conventions *conventions,
                             uint64_t *stamps) {
    bool *stamped = NEW_ZEROED(arena, bool, schedule->transaction_count);
    for (size_t i = 0; i < conventions->listed.count; i++) {
        const Index transaction =
            schedule_find_transaction(schedule, conventions->listed.at[i].number);
        if (transaction != NONE) {
            stamps[transaction] = conventions->listed.at[i].stamp;
            stamped[transaction] = true;
        }
    }
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        if (!stamped[transaction]) {
            return transaction;
        }
    }
    return NONE;
}

const uint64_t *conventions_timestamps(Arena *arena, const Schedule *schedule,
                                       const Conventions *conventions, Index *unlisted) {
    uint64_t *stamps = NEW_ARRAY(arena, uint64_t, schedule->transaction_count);
    *unlisted = NONE;
    switch (conventions->timestamps) {
    case TIMESTAMPS_BY_NUMBER:
        for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
            stamps[transaction] = schedule->transactions[transaction].number;
        }
        break;
    case TIMESTAMPS_BY_START:
        stamp_by_start(schedule, stamps);
        break;
    case TIMESTAMPS_LISTED:
        *unlisted = stamp_from_list(arena, schedule, conventions, stamps);
        break;
    }
    return *unlisted == NONE ? stamps : NULL;
}
