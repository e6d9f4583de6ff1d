/* An evaluation as a JSON record. Values are JSON numbers, which are exact wherever a decimal can
 * be; the items for which none can are also given as fractions. */
#include "report/check/json.h"
#include "report/evaluate/report.h"

/* More than a double holds, so that a reader which uses those loses nothing. */
enum { SIGNIFICANT_DIGITS = 20 };

static void json_value(Json *json, const char *key, Value value) {
    if (value == NULL) {
        json_null(json, key);
        return;
    }
    json_literal(json, key, "");
    put_rational(json->out, value, SIGNIFICANT_DIGITS);
}

static void write_items(Json *json, const char *key, const Program *program, const Value *items) {
    json_open_object(json, key);
    for (size_t i = 0; i < program->database.names.count; i++) {
        json_value(json, program->database.names.at[i], items[i]);
    }
    json_close_object(json);
}

static void write_fractions(Json *json, Arena *arena, const Program *program, const Value *items) {
    bool is_open = false;
    for (size_t i = 0; i < program->database.names.count; i++) {
        if (items[i] == NULL || rational_terminates(items[i])) {
            continue;
        }
        if (!is_open) {
            json_open_object(json, "fractions");
            is_open = true;
        }
        Writer fraction = writer_to_string(arena);
        put_fraction(&fraction, items[i]);
        json_string(json, program->database.names.at[i], writer_string(&fraction));
    }
    if (is_open) {
        json_close_object(json);
    }
}

static void write_outputs(Json *json, const Program *program, const Value *values) {
    const Output *outputs = program->outputs.at;
    json_open_object(json, "locals");
    for (size_t i = 0; i < program->outputs.count;) {
        const Index transaction = outputs[i].transaction;
        const Scope *locals = &program->locals[transaction];
        json_open_object(json, locals->owner);
        for (; i < program->outputs.count && outputs[i].transaction == transaction; i++) {
            json_value(json, locals->names.at[outputs[i].variable], values[i]);
        }
        json_close_object(json);
    }
    json_close_object(json);
}

static void write_state(Json *json, Arena *arena, const Program *program, const State *state) {
    if (state->error != NULL) {
        json_null(json, "final");
        json_error(json, "error", state->error);
        return;
    }
    write_items(json, "final", program, state->items);
    write_fractions(json, arena, program, state->items);
    if (program->outputs.count > 0) {
        write_outputs(json, program, state->outputs);
    }
}

static void write_serial_runs(Json *json, Arena *arena, const Evaluation *evaluation) {
    json_open_array(json, "serial");
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        json_open_object(json, NULL);
        json_transactions(json, "order", evaluation->program->schedule,
                          evaluation->serial.at[i].order);
        write_state(json, arena, evaluation->program, &evaluation->serial.at[i].state);
        json_close_object(json);
    }
    json_close_array(json);
    if (!evaluation->has_every_order) {
        json_bool(json, "truncated", true);
    }
}

static void write_invariant_value(Json *json, const char *key, const Program *program,
                                  Value value) {
    if (program->invariant.code.is_condition) {
        json_bool(json, key, !rational_is_zero(value));
    } else {
        json_value(json, key, value);
    }
}

static void write_invariant(Json *json, const Evaluation *evaluation) {
    json_open_object(json, "invariant");
    write_invariant_value(json, "before", evaluation->program, evaluation->initial.invariant);
    write_invariant_value(json, "after", evaluation->program, evaluation->run.state.invariant);
    json_verdict(json, "held", evaluation->invariant_held);
    json_close_object(json);
}

static void write_void_reads(Json *json, const Schedule *schedule, const Run *run) {
    json_open_array(json, "aborted_reads");
    for (size_t i = 0; i < run->void_reads.count; i++) {
        const VoidRead read = run->void_reads.at[i];
        json_open_object(json, NULL);
        json_transaction(json, "reader", schedule, schedule->operations[read.read].transaction);
        json_transaction(json, "writer", schedule, schedule->operations[read.write].transaction);
        json_string(json, "item", schedule->items[schedule->operations[read.read].item]);
        json_value(json, "value", read.value);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_schedule_run(Json *json, Arena *arena, const Evaluation *evaluation,
                               const Analysis *analysis) {
    const Program *program = evaluation->program;
    json_schedule(json, "schedule", program->schedule);
    write_state(json, arena, program, &evaluation->run.state);
    json_verdict(json, "result_equivalent", evaluation->result_equivalent);
    json_verdicts(json, analysis);
    if (evaluation->invariant_held != VERDICT_ABSENT) {
        write_invariant(json, evaluation);
    }
    if (evaluation->run.void_reads.count > 0) {
        write_void_reads(json, program->schedule, &evaluation->run);
    }
}

void write_evaluation_json(Writer *out, Arena *arena, const Record *record,
                           const Evaluation *evaluation) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_origin(&json, record->name, record->file, record->line);
    if (record->analysis != NULL) {
        write_schedule_run(&json, arena, evaluation, record->analysis);
    } else {
        json_null(&json, "schedule");
    }
    write_items(&json, "initial", evaluation->program, evaluation->program->initial);
    write_serial_runs(&json, arena, evaluation);
    json_close_object(&json);
}
