/* The runs that make up an evaluation, and the verdicts on them. */
#include "execute/evaluate/evaluation.h"

#include "base/sort.h"

static void swap(Index *a, Index *b) {
    const Index kept = *a;
    *a = *b;
    *b = kept;
}

/* Moves to the next permutation in lexicographic order; false if this is the last. */
static bool advance_order(IndexArray order) {
    size_t tail = order.count > 0 ? order.count - 1 : 0;
    while (tail > 0 && order.at[tail - 1] > order.at[tail]) {
        tail--;
    }
    if (tail == 0) {
        return false;
    }
    size_t successor = order.count - 1;
    while (order.at[successor] < order.at[tail - 1]) {
        successor--;
    }
    swap(&order.at[tail - 1], &order.at[successor]);
    for (size_t last = order.count - 1; tail < last; tail++, last--) {
        swap(&order.at[tail], &order.at[last]);
    }
    return true;
}

static IndexArray serial_steps(Arena *arena, const Program *program, IndexArray order) {
    Index *rank = new_unset_indexes(arena, program->schedule->transaction_count);
    for (Index i = 0; i < order.count; i++) {
        rank[order.at[i]] = i;
    }
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, program->steps.count);
    for (Index i = 0; i < program->steps.count; i++) {
        keys[i] = pack_pair(rank[program->steps.at[i].transaction], i);
    }
    sort_keys(arena, keys, program->steps.count);
    IndexArray steps = index_array(arena, program->steps.count);
    for (size_t i = 0; i < program->steps.count && high_of(keys[i]) != NONE; i++) {
        steps.at[steps.count++] = low_of(keys[i]);
    }
    return steps;
}

static Value copy_value(Arena *arena, Value value) {
    return value == NULL ? NULL : memcpy(NEW(arena, Rational), value, sizeof *value);
}

/* Values that equal the `known` ones are shared with those. Sets `*all_known` if all do. */
static Value *keep_values(Arena *arena, const Value *values, const Value *known, size_t count,
                          bool *all_known) {
    Value *kept = NEW_ARRAY(arena, Value, count);
    *all_known = true;
    for (size_t i = 0; i < count; i++) {
        const bool is_known = same_value(values[i], known[i]);
        kept[i] = is_known ? known[i] : copy_value(arena, values[i]);
        *all_known = *all_known && is_known;
    }
    return kept;
}

/* Runs in `scratch`, so that only the final state takes up memory. */
static void add_serial_run(Evaluation *evaluation, Arena *arena, Arena *scratch, IndexArray order) {
    const Program *program = evaluation->program;
    const State *own = &evaluation->run.state;
    const State state = program_run(scratch, program, serial_steps(scratch, program, order)).state;
    SerialRun serial = {0};
    for (size_t i = 0; i < order.count; i++) {
        PUSH(arena, &serial.order, order.at[i]);
    }
    if (state.error != NULL) {
        const char *message = span_copy(arena, span_of(state.error->message));
        serial.state.error = diagnostic_create(arena, state.error->place, message, NULL);
    } else {
        serial.state.items = keep_values(arena, state.items, own->items,
                                         program->database.names.count, &serial.same_items);
        serial.state.outputs = keep_values(arena, state.outputs, own->outputs,
                                           program->outputs.count, &serial.same_outputs);
        serial.state.invariant = copy_value(arena, state.invariant);
    }
    PUSH(arena, &evaluation->serial, serial);
    arena_reset(scratch);
}

/* The transactions that do not abort, in the order in which they start. */
static IndexArray survivors(Arena *arena, const Schedule *schedule) {
    IndexArray order = index_array(arena, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Transaction *transaction = transaction_at(schedule, position);
        if (transaction->first == position && transaction->fate != FATE_ABORTED) {
            order.at[order.count++] = schedule->operations[position].transaction;
        }
    }
    return order;
}

static bool lists_survivors(const Schedule *schedule, IndexArray order, size_t survivor_count) {
    for (size_t i = 0; i < order.count; i++) {
        if (schedule->transactions[order.at[i]].fate == FATE_ABORTED) {
            return false;
        }
    }
    return order.count == survivor_count;
}

static void run_serial_orders(Evaluation *evaluation, Arena *arena, IndexArray likely_order) {
    const IndexArray order = survivors(arena, evaluation->program->schedule);
    Arena *scratch = arena_create(arena->heap);
    evaluation->has_every_order = order.count <= LIMIT_SERIAL_TRANSACTIONS;
    if (evaluation->has_every_order) {
        sort_indexes(arena, order.at, order.count);
        do {
            add_serial_run(evaluation, arena, scratch, order);
        } while (advance_order(order));
    } else {
        const bool is_usable =
            lists_survivors(evaluation->program->schedule, likely_order, order.count);
        add_serial_run(evaluation, arena, scratch, is_usable ? likely_order : order);
    }
    arena_destroy(scratch);
}

static Verdict judge_result(const Evaluation *evaluation) {
    bool is_certain = evaluation->has_every_order;
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        if (evaluation->serial.at[i].same_items) {
            return VERDICT_YES;
        }
        is_certain = is_certain && evaluation->serial.at[i].state.error == NULL;
    }
    return is_certain ? VERDICT_NO : VERDICT_UNDECIDED;
}

static Verdict judge_invariant(const Routine *invariant, Value before, Value after) {
    if (before == NULL) {
        return VERDICT_ABSENT;
    }
    return verdict_of(same_value(before, after) &&
                      !(invariant->code.is_condition && rational_is_zero(before)));
}

Evaluation evaluate(Arena *arena, const Program *program, IndexArray likely_order) {
    Evaluation evaluation = {.program = program};
    IndexArray steps = index_array(arena, program->steps.count);
    evaluation.initial = program_run(arena, program, steps).state;
    for (Index i = 0; i < program->steps.count; i++) {
        steps.at[steps.count++] = i;
    }
    evaluation.run = program_run(arena, program, steps);
    const State *last = &evaluation.run.state;
    evaluation.error = last->error != NULL ? last->error : evaluation.initial.error;
    if (evaluation.error == NULL) {
        evaluation.invariant_held =
            judge_invariant(&program->invariant, evaluation.initial.invariant, last->invariant);
        run_serial_orders(&evaluation, arena, likely_order);
        evaluation.result_equivalent = judge_result(&evaluation);
    }
    return evaluation;
}
