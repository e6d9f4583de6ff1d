/* Random programs, against an interpreter in machine integers and against the theory. */
#include "analysis/analysis.h"
#include "execute/evaluate/evaluation.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

enum { TRANSACTIONS = 4, ITEMS = 3, ACCESSES = 9, MOST_OPERATIONS = 32 };

/* Every transaction keeps a digest d of what it has read, and writes values made from that. */
static const char *declare(Arena *arena, const Schedule *schedule, Index transaction) {
    Writer text = writer_to_string(arena);
    put_format(&text, "%s: d := %u", spell_transaction(arena, schedule, transaction),
               (unsigned)transaction + 1);
    for (Index i = 0; i < schedule->operation_count; i++) {
        const Operation operation = schedule->operations[i];
        if (operation.transaction != transaction) {
            continue;
        }
        const char *item = operation.item == NONE ? "" : schedule->items[operation.item];
        if (operation.kind == OP_READ) {
            put_format(&text, "; read(%s); d := 3 * d + %s", item, item);
        } else if (operation.kind == OP_WRITE) {
            put_format(&text, "; d := d + 1; %s := 2 * d; write(%s)", item, item);
        } else if (is_ending(operation.kind)) {
            put(&text, operation.kind == OP_COMMIT ? "; commit" : "; abort");
        }
    }
    return writer_string(&text);
}

static uint64_t initial_value(const Schedule *schedule, Index item) {
    return (uint64_t)(schedule->items[item][0] - 'A' + 1) * 100;
}

typedef struct {
    uint64_t items[ITEMS];
    uint64_t digests[TRANSACTIONS];
    uint64_t replaced[MOST_OPERATIONS];
} Interpreter;

static Interpreter start_interpreter(const Schedule *schedule) {
    Interpreter interpreter = {.digests = {1, 2, 3, 4}};
    for (Index item = 0; item < schedule->item_count; item++) {
        interpreter.items[item] = initial_value(schedule, item);
    }
    return interpreter;
}

/* Runs the operations of one transaction, or with NONE of all. */
static void interpret(Interpreter *interpreter, const Schedule *schedule, Index only) {
    for (Index i = 0; i < schedule->operation_count; i++) {
        const Operation operation = schedule->operations[i];
        uint64_t *digest = &interpreter->digests[operation.transaction];
        if (only != NONE && operation.transaction != only) {
            continue;
        }
        if (operation.kind == OP_READ) {
            *digest = 3 * *digest + interpreter->items[operation.item];
        } else if (operation.kind == OP_WRITE) {
            interpreter->replaced[i] = interpreter->items[operation.item];
            interpreter->items[operation.item] = 2 * ++*digest;
        }
        for (Index j = i; operation.kind == OP_ABORT && j-- > 0;) {
            const Operation earlier = schedule->operations[j];
            if (earlier.kind == OP_WRITE && earlier.transaction == operation.transaction) {
                interpreter->items[earlier.item] = interpreter->replaced[j];
            }
        }
    }
}

static void assert_same_items(const Schedule *schedule, const State *state,
                              const Interpreter *interpreter) {
    for (Index item = 0; item < schedule->item_count; item++) {
        const Rational expected = rational_of(interpreter->items[item]);
        assert_true(same_value(state->items[item], &expected));
    }
}

static Evaluation evaluate_with_digests(Arena *arena, const Schedule *schedule) {
    Writer sheet = writer_to_string(arena);
    put(&sheet, "init: A = 100, B = 200, C = 300\n");
    for (Index i = 0; i < schedule->transaction_count; i++) {
        put_format(&sheet, "%s\n", declare(arena, schedule, i));
    }
    put_format(&sheet, "S: %s\n", spell_schedule(arena, schedule));
    ReadOptions *options = NEW(arena, ReadOptions);
    options->purpose = READ_PROGRAMS;
    Entry entry;
    assert_true(reader_next(reader_from_bytes(arena, span_of(writer_string(&sheet)), options),
                            arena, &entry));
    assert_null(entry.error);
    const Program *program = program_load(arena, &(ProgramSource){.entry = &entry});
    assert_null(program->error);
    const Evaluation evaluation = evaluate(arena, program, (IndexArray){0});
    assert_null(evaluation.error);
    return evaluation;
}

/* Returns whether the schedule ends as some serial order does. */
static bool compare_with_interpreter(const Schedule *schedule, const Evaluation *evaluation) {
    Interpreter own = start_interpreter(schedule);
    interpret(&own, schedule, NONE);
    assert_same_items(schedule, &evaluation->run.state, &own);
    bool matches = false;
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        const SerialRun *run = &evaluation->serial.at[i];
        Interpreter serial = start_interpreter(schedule);
        for (size_t j = 0; j < run->order.count; j++) {
            interpret(&serial, schedule, run->order.at[j]);
        }
        assert_same_items(schedule, &run->state, &serial);
        matches = matches || memcmp(serial.items, own.items, sizeof own.items) == 0;
    }
    return matches;
}

static void assert_every_order_once(Arena *arena, const Schedule *schedule,
                                    const Evaluation *evaluation) {
    size_t survivors = 0;
    size_t orders = 1;
    for (Index i = 0; i < schedule->transaction_count; i++) {
        orders *= schedule->transactions[i].fate == FATE_ABORTED ? 1 : ++survivors;
    }
    NameTable distinct = {0};
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        const char *order = spell_order(arena, schedule, evaluation->serial.at[i].order);
        assert_int_equal(names_intern(&distinct, arena, span_of(order)), i);
    }
    assert_int_equal(evaluation->serial.count, orders);
}

static void random_programs_end_where_they_should(void **state) {
    const Request request = {.asked = PROPERTY_BIT(PROPERTY_VIEW_SERIALIZABLE) |
                                      PROPERTY_BIT(PROPERTY_STRICT)};
    Random random = {11};
    size_t mismatches = 0;
    for (int round = 0; round < 2000; round++) {
        const Schedule *schedule =
            random_schedule(*state, &random, (Shape){TRANSACTIONS, ITEMS, ACCESSES});
        const Evaluation evaluation = evaluate_with_digests(*state, schedule);
        const bool matches = compare_with_interpreter(schedule, &evaluation);
        assert_int_equal(evaluation.result_equivalent, verdict_of(matches));
        assert_every_order_once(*state, schedule, &evaluation);
        /* Strictness is what makes it safe to undo by restoring old values. */
        assert_true(matches ||
                    properties_with(analyze(*state, schedule, &request), VERDICT_NO) != 0);
        mismatches += matches ? 0 : 1;
        arena_reset(*state);
    }
    assert_in_range(mismatches, 100, 1900);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(random_programs_end_where_they_should)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
