/* Turns transaction numbers into indexes, merges item spellings, and finds where transactions
 * begin and end. */
#include "schedule/builder.h"

#include "base/sort.h"
#include "base/unicode.h"

/* Numbers count as dense while a table of them all is no larger than this plus the schedule. */
enum { DENSE_SLACK = 64 };

typedef ARRAY(Transaction) TransactionArray;

static Index add_transaction(Arena *arena, TransactionArray *transactions, uint32_t number) {
    PUSH(arena, transactions, (Transaction){.number = number, .first = NONE, .end = NONE});
    return (Index)(transactions->count - 1);
}

/* What one pass over the unfinished operations tells. */
typedef struct {
    unsigned kinds;   /* a bit for each OperationKind present */
    uint64_t *in_use; /* a bit for each transaction number, if they are dense; otherwise NULL */
    size_t bound;     /* above every number */
} Survey;

static Survey survey_operations(const Builder *builder) {
    const Operation *operations = builder->operations.at;
    const size_t count = builder->operations.count;
    const size_t dense_bound = count + DENSE_SLACK;
    uint64_t *in_use = NEW_ZEROED(builder->arena, uint64_t, dense_bound / 64 + 1);
    unsigned kinds = 0;
    size_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t number = smaller(operations[i].transaction, dense_bound);
        in_use[number / 64] |= UINT64_C(1) << number % 64;
        highest = larger(highest, number);
        kinds |= 1U << operations[i].kind;
    }
    return (Survey){kinds, highest < dense_bound ? in_use : NULL, highest + 1};
}

/* Fills in `index_of`, the index for each number in use. */
static TransactionArray index_dense_numbers(Arena *arena, const Survey *survey, Index *index_of) {
    TransactionArray transactions = {NEW_ARRAY(arena, Transaction, survey->bound), 0,
                                     survey->bound};
    for (uint32_t number = 0; number < survey->bound; number++) {
        if ((survey->in_use[number / 64] >> number % 64 & 1) != 0) {
            index_of[number] = add_transaction(arena, &transactions, number);
        }
    }
    return transactions;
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
    Index index = NONE;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || high_of(uses[i]) != high_of(uses[i - 1])) {
            index = add_transaction(builder->arena, &transactions, high_of(uses[i]));
        }
        operations[low_of(uses[i])].transaction = index;
    }
    arena_release(builder->arena, uses);
    return transactions;
}

/* Fills in each operation's access and each transaction's extent. False at a late operation.
 * `index_of` is NULL if the operations already have indexes in place of numbers. */
static bool trace_transactions(Builder *builder, Transaction *transactions, const Index *index_of,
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
        if (index_of != NULL) {
            operation->transaction = index_of[operation->transaction];
        }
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
    const Survey survey = survey_operations(builder);
    Index *index_of = survey.in_use != NULL ? NEW_ARRAY(builder->arena, Index, survey.bound) : NULL;
    const TransactionArray transactions =
        index_of != NULL ? index_dense_numbers(builder->arena, &survey, index_of)
                         : index_sparse_numbers(builder);
    const bool has_locks = survey.kinds >> OP_LOCK_SHARED != 0;
    const bool locks_only = has_locks && (survey.kinds & (1U << OP_READ | 1U << OP_WRITE)) == 0;
    builder->late_operation = NONE;
    if (!trace_transactions(builder, transactions.at, index_of, locks_only)) {
        return NULL;
    }
    Schedule *schedule = NEW_ARRAY(builder->arena, Schedule, 1);
    *schedule = (Schedule){
        .operations = builder->operations.at,
        .transactions = transactions.at,
        .items = items,
        .operation_count = (Index)builder->operations.count,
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
