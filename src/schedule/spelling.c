/* Writes operations and transactions in the standard notation. */
#include "schedule/spelling.h"

const char *kind_symbol(OperationKind kind) {
    static const char *const symbols[OPERATION_KIND_COUNT] = {
        [OP_READ] = "R",
        [OP_WRITE] = "W",
        [OP_BEGIN] = "B",
        [OP_COMMIT] = "C",
        [OP_ABORT] = "A",
        [OP_LOCK_SHARED] = "SL",
        [OP_LOCK_EXCLUSIVE] = "XL",
        [OP_LOCK] = "L",
        [OP_LOCK_INTENTION_SHARED] = "ISL",
        [OP_LOCK_INTENTION_EXCLUSIVE] = "IXL",
        [OP_LOCK_SHARED_INTENTION_EXCLUSIVE] = "SIXL",
        [OP_UNLOCK] = "U",
    };
    return symbols[kind];
}

void put_operation(Writer *writer, const Schedule *schedule, Operation operation) {
    put(writer, kind_symbol(operation.kind));
    put_number(writer, schedule->transactions[operation.transaction].number);
    if (operation.item != NONE) {
        put_char(writer, '(');
        put(writer, schedule->items[operation.item]);
        put_char(writer, ')');
    }
}

void put_transaction(Writer *writer, const Schedule *schedule, Index transaction) {
    put_char(writer, 'T');
    put_number(writer, schedule->transactions[transaction].number);
}

void put_schedule(Writer *writer, const Schedule *schedule) {
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (position > 0) {
            put_char(writer, ' ');
        }
        put_operation(writer, schedule, schedule->operations[position]);
    }
}

void put_transactions(Writer *writer, const Schedule *schedule, IndexArray transactions,
                      const char *separator) {
    const size_t separator_size = strlen(separator);
    for (size_t i = 0; i < transactions.count; i++) {
        if (i > 0) {
            put_bytes(writer, separator, separator_size);
        }
        put_transaction(writer, schedule, transactions.at[i]);
    }
}

const char *spell_operation(Arena *arena, const Schedule *schedule, Index position) {
    Writer writer = writer_to_string(arena);
    put_operation(&writer, schedule, schedule->operations[position]);
    return writer_string(&writer);
}

const char *spell_transaction(Arena *arena, const Schedule *schedule, Index transaction) {
    Writer writer = writer_to_string(arena);
    put_transaction(&writer, schedule, transaction);
    return writer_string(&writer);
}

const char *spell_schedule(Arena *arena, const Schedule *schedule) {
    Writer writer = writer_to_string(arena);
    put_schedule(&writer, schedule);
    return writer_string(&writer);
}
