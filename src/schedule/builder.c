/* Turns transaction numbers into indexes, merges item spellings, and finds where transactions
 * begin and end. */
#include "schedule/builder.h"

#include "base/sort.h"
#include "base/unicode.h"

/* Numbers count as dense while their range is no larger than this plus the schedule. */
enum { DENSE_SLACK = 64 };

typedef ARRAY(Transaction) TransactionArray;

static Transaction unseen_transaction(uint32_t number) {
    return (Transaction){.number = number, .first = NONE, .end = NONE};
}

/* What one pass over the unfinished operations tells. */
typedef struct {
    unsigned kinds;  /* a bit for each OperationKind present */
    uint32_t lowest; /* transaction number */
    uint32_t highest;
} Survey;

static Survey survey_operations(const Operation *operations, size_t count) {
    Survey survey = {.lowest = count > 0 ? UINT32_MAX : 0};
    for (size_t i = 0; i < count; i++) {
        survey.kinds |= 1U << operations[i].kind;
        survey.lowest = (uint32_t)smaller(survey.lowest, operations[i].transaction);
        survey.highest = (uint32_t)larger(survey.highest, operations[i].transaction);
    }
    return survey;
}

/* A transaction for every number in the range, so that a number needs no looking up. */
static TransactionArray cover_dense_numbers(Arena *arena, Survey survey) {
    const size_t count = (size_t)(survey.highest - survey.lowest) + 1;
    Transaction *transactions = NEW_ARRAY(arena, Transaction, count);
    for (uint32_t i = 0; i < count; i++) {
        transactions[i] = unseen_transaction(survey.lowest + i);
    }
    return (TransactionArray){transactions, count, count};
}

/* Removes the transactions that have no operation. */
static void close_gaps(Builder *builder, TransactionArray *transactions) {
    Index kept = 0;
    while (kept < transactions->count && transactions->at[kept].first != NONE) {
        kept++;
    }
    if (kept == transactions->count) {
        return;
    }
    Index *index_of = NEW_ARRAY(builder->arena, Index, transactions->count);
    kept = 0;
    for (size_t i = 0; i < transactions->count; i++) {
        index_of[i] = kept;
        transactions->at[kept] = transactions->at[i];
        kept += transactions->at[i].first != NONE ? 1 : 0;
    }
    transactions->count = kept;
    for (size_t i = 0; i < builder->operations.count; i++) {
        builder->operations.at[i].transaction = index_of[builder->operations.at[i].transaction];
    }
    arena_release(builder->arena, index_of);
}

/* Gives the operations their indexes at once. */
static TransactionArray index_sparse_numbers(Builder *builder) {
    Operation *operations = builder->operations.at;
    const size_t count = builder->operations.count;
    uint64_t *uses = NEW_ARRAY(builder->arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        uses[i] = pack_pair(operations[i].transaction, (Index)i);
    }
    sort_keys(builder->arena, uses, count);
    TransactionArray transactions = {NEW_ARRAY(builder->arena, Transaction, 1), 0, 1};
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || high_of(uses[i]) != high_of(uses[i - 1])) {
            PUSH(builder->arena, &transactions, unseen_transaction(high_of(uses[i])));
        }
        operations[low_of(uses[i])].transaction = (Index)transactions.count - 1;
    }
    arena_release(builder->arena, uses);
    return transactions;
}

/* Fills in each operation's access and each transaction's extent. False at a late operation.
 * Subtracting `base` makes an index of what an operation holds. */
static bool trace_transactions(Builder *builder, Transaction *transactions, uint32_t base,
                               bool locks_only) {
    static const uint8_t direct[OPERATION_KIND_COUNT] = {
        [OP_READ] = ACCESS_READ,
        [OP_WRITE] = ACCESS_WRITE,
    };
    static const uint8_t through_locks[OPERATION_KIND_COUNT] = {
        [OP_LOCK_SHARED] = ACCESS_READ,
        [OP_LOCK_SHARED_INTENTION_EXCLUSIVE] = ACCESS_READ,
        [OP_LOCK_EXCLUSIVE] = ACCESS_WRITE,
        [OP_LOCK] = ACCESS_WRITE,
    };
    const uint8_t *access_of = locks_only ? through_locks : direct;
    const size_t count = builder->operations.count;
    for (Index position = 0; position < count; position++) {
        Operation *operation = &builder->operations.at[position];
        operation->transaction -= base;
        Transaction *transaction = &transactions[operation->transaction];
        if (transaction->end != NONE && operation->kind != OP_UNLOCK) {
            builder->late_operation = position;
            builder->late_after = transaction->end;
            builder->late_number = transaction->number;
            return false;
        }
        operation->access = access_of[operation->kind];
        transaction->first = (Index)smaller(transaction->first, position);
        if (is_ending(operation->kind)) {
            transaction->end = position;
            transaction->fate = operation->kind == OP_COMMIT ? FATE_COMMITTED : FATE_ABORTED;
        }
    }
    return true;
}

static const Schedule *assemble(Builder *builder, const char *const *items, size_t item_count) {
    const size_t count = builder->operations.count;
    const Survey survey = survey_operations(builder->operations.at, count);
    const bool is_dense = survey.highest - survey.lowest < count + DENSE_SLACK;
    TransactionArray transactions =
        is_dense ? cover_dense_numbers(builder->arena, survey) : index_sparse_numbers(builder);
    const bool has_locks = survey.kinds >> OP_LOCK_SHARED != 0;
    const bool locks_only = has_locks && (survey.kinds & (1U << OP_READ | 1U << OP_WRITE)) == 0;
    builder->late_operation = NONE;
    if (!trace_transactions(builder, transactions.at, is_dense ? survey.lowest : 0, locks_only)) {
        return NULL;
    }
    close_gaps(builder, &transactions);
    Schedule *schedule = NEW_ARRAY(builder->arena, Schedule, 1);
    *schedule = (Schedule){
        .operations = builder->operations.at,
        .transactions = transactions.at,
        .items = items,
        .operation_count = (Index)count,
        .transaction_count = (Index)transactions.count,
        .item_count = (Index)item_count,
        .has_locks = has_locks,
        .locks_only = locks_only,
        .exact_names = builder->exact_names,
    };
    return schedule;
}

/* Names in ASCII that all keep to one case are distinct as they stand. */
static bool could_merge(const StringArray *spellings) {
    bool has_small = false;
    bool has_capital = false;
    for (size_t i = 0; i < spellings->count; i++) {
        for (const char *c = spellings->at[i]; *c != '\0'; c++) {
            if ((unsigned char)*c >= 0x80) {
                return true;
            }
            has_small |= *c >= 'a' && *c <= 'z';
            has_capital |= *c >= 'A' && *c <= 'Z';
        }
    }
    return has_small && has_capital;
}

/* Points the operations at items instead of spellings, and returns the items' names. */
static StringArray merge_spellings(Builder *builder) {
    Arena *arena = builder->arena;
    const StringArray *spellings = &builder->spellings.names;
    Index *item_of = new_unset_indexes(arena, spellings->count);
    NameTable folded = {0};
    StringArray items = {0};
    for (Index position = 0; position < builder->operations.count; position++) {
        Operation *operation = &builder->operations.at[position];
        if (operation->item == NONE) {
            continue;
        }
        if (item_of[operation->item] == NONE) {
            const char *spelling = spellings->at[operation->item];
            const Index item =
                names_intern(&folded, arena, span_of(fold_name(arena, span_of(spelling))));
            if (item < items.count) {
                PUSH(arena, &builder->merges, (NameMerge){items.at[item], spelling, position});
            } else {
                PUSH(arena, &items, spelling);
            }
            item_of[operation->item] = item;
        }
        operation->item = item_of[operation->item];
    }
    arena_release(arena, folded.slots);
    return items;
}

void builder_add_batch(Builder *builder, const Operation *operations, const Span *items,
                       size_t count) {
    Index spellings[BUILDER_BATCH];
    names_intern_all(&builder->spellings, builder->arena, items, count, spellings);
    for (size_t i = 0; i < count; i++) {
        PUSH(builder->arena, &builder->operations,
             (Operation){operations[i].transaction, spellings[i], .kind = operations[i].kind});
    }
}

const Schedule *builder_finish(Builder *builder) {
    arena_release(builder->arena, builder->spellings.slots);
    StringArray items = builder->spellings.names;
    if (!builder->exact_names && could_merge(&items)) {
        items = merge_spellings(builder);
    }
    return assemble(builder, items.at, items.count);
}

const Schedule *schedule_derive(Arena *arena, const Schedule *model, const Operation *operations,
                                size_t count) {
    Builder builder = {.arena = arena, .exact_names = model->exact_names};
    builder.operations.at = NEW_ARRAY(arena, Operation, count);
    builder.operations.count = count;
    for (size_t i = 0; i < count; i++) {
        builder.operations.at[i] = operations[i];
        builder.operations.at[i].transaction =
            model->transactions[operations[i].transaction].number;
    }
    return assemble(&builder, model->items, model->item_count);
}
