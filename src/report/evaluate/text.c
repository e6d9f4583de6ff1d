/* An evaluation as a page: the steps, the final states side by side, and what they come to. */
#include "report/check/summary.h"
#include "report/evaluate/report.h"
#include "report/evaluate/steps.h"
#include "report/phrase.h"
#include "report/wording.h"

static const char *phrase_invariant(Arena *arena, const Program *program) {
    return span_copy(arena, span_trim(passage_text(program->invariant.code.source)));
}

static const char *phrase_invariant_value(Arena *arena, const Program *program, Value value) {
    if (program->invariant.code.is_condition) {
        return rational_is_zero(value) ? "false" : "true";
    }
    return phrase_value(arena, value);
}

/* "T1's sum" */
static const char *phrase_output(Arena *arena, const Program *program, size_t index) {
    const Scope *locals = &program->locals[program->outputs.at[index].transaction];
    return format_string(arena, "%s's %s", locals->owner,
                         locals->names.at[program->outputs.at[index].variable]);
}

/* "A = 90, B = 260; T1's sum = 110; A + B is 350" */
static const char *phrase_state(Arena *arena, const Program *program, const State *state) {
    if (state->error != NULL) {
        return format_string(arena, "stops on line %zu: %s", state->error->place.line,
                             state->error->message);
    }
    Writer text = writer_to_string(arena);
    put(&text, phrase_items(arena, program, state->items));
    for (size_t i = 0; i < program->outputs.count; i++) {
        if (state->outputs[i] != NULL) {
            put_format(&text, "; %s = %s", phrase_output(arena, program, i),
                       phrase_value(arena, state->outputs[i]));
        }
    }
    if (state->invariant != NULL) {
        put_format(&text, "; %s is %s", phrase_invariant(arena, program),
                   phrase_invariant_value(arena, program, state->invariant));
    }
    return writer_string(&text);
}

static const char *phrase_serial_order(Arena *arena, const Program *program,
                                       const SerialRun *serial) {
    return serial->order.count > 0 ? phrase_order(arena, program->schedule, serial->order)
                                   : "no transaction";
}

static void write_states(Page *page, Arena *arena, const Evaluation *evaluation,
                         bool has_schedule) {
    const Program *program = evaluation->program;
    Table table = {.arena = arena, .column_count = 2, .flush_left = true};
    table_add(&table, TONE_PLAIN, "Initially");
    table_add(&table, TONE_PLAIN, phrase_state(arena, program, &evaluation->initial));
    if (has_schedule) {
        table_add(&table, TONE_STRONG, "After this schedule");
        table_add(&table, TONE_STRONG, phrase_state(arena, program, &evaluation->run.state));
    }
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        const SerialRun *serial = &evaluation->serial.at[i];
        table_add(&table, TONE_PLAIN,
                  format_string(arena, "After %s", phrase_serial_order(arena, program, serial)));
        table_add(&table, has_schedule && serial->same_items ? TONE_GOOD : TONE_PLAIN,
                  phrase_state(arena, program, &serial->state));
    }
    page_table(page, &table);
}

/* The first that leaves the schedule's items, by preference one that has its outputs too. */
static const SerialRun *best_match(const Evaluation *evaluation) {
    const SerialRun *best = NULL;
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        const SerialRun *serial = &evaluation->serial.at[i];
        if (serial->same_items && (best == NULL || (serial->same_outputs && !best->same_outputs))) {
            best = serial;
        }
    }
    return best;
}

static const char *describe_result(Arena *arena, const Evaluation *evaluation) {
    const SerialRun *match = best_match(evaluation);
    if (match != NULL) {
        return format_string(arena, "as %s, for these initial values",
                             phrase_serial_order(arena, evaluation->program, match));
    }
    if (evaluation->result_equivalent == VERDICT_NO) {
        return "no serial order ends in this state, from these initial values";
    }
    return evaluation->has_every_order ? "some serial order does not run to its end"
                                       : "the one serial order that was run ends otherwise";
}

static void add_verdict_row(Table *table, const char *title, Verdict verdict, const char *reason) {
    table_add(table, TONE_PLAIN, title);
    table_add(table, verdict_tone(PROPERTY_SERIAL, verdict), verdict_word(verdict));
    table_add(table, TONE_PLAIN, reason);
}

static void write_conclusions(Page *page, Arena *arena, const Evaluation *evaluation,
                              const Analysis *analysis) {
    const Program *program = evaluation->program;
    Table table = {.arena = arena, .column_count = 3, .flush_left = true};
    add_verdict_row(&table, "Result-equivalent", evaluation->result_equivalent,
                    describe_result(arena, evaluation));
    if (evaluation->invariant_held != VERDICT_ABSENT) {
        add_verdict_row(
            &table, "Invariant held", evaluation->invariant_held,
            format_string(arena, "%s is %s before and %s after", phrase_invariant(arena, program),
                          phrase_invariant_value(arena, program, evaluation->initial.invariant),
                          phrase_invariant_value(arena, program, evaluation->run.state.invariant)));
    }
    for (PropertyId id = 0; analysis->asked >> id != 0; id++) {
        if (set_has(analysis->asked, id)) {
            add_verdict_row(&table, properties[id].title, analysis->findings[id].verdict,
                            describe_finding(arena, analysis, id));
        }
    }
    page_table(page, &table);
}

static void write_remark(Page *page, const char *text) {
    page_text(page, BLOCK_REMARK, TONE_PLAIN, text);
}

static void write_abort_effects(Page *page, Arena *arena, const Evaluation *evaluation) {
    const Schedule *schedule = evaluation->program->schedule;
    const Run *run = &evaluation->run;
    for (size_t i = 0; i < run->void_reads.count; i++) {
        const VoidRead read = run->void_reads.at[i];
        const Index positions[] = {read.read, read.write,
                                   transaction_at(schedule, read.write)->end};
        const char *reader = phrase(arena, schedule, "{T0} read {I0}", positions);
        const char *source =
            phrase(arena, schedule, "from {1}, a value that {2} takes back", positions);
        write_remark(page, format_string(arena, "%s = %s %s", reader,
                                         phrase_value(arena, read.value), source));
    }
    for (size_t i = 0; i < run->erased_writes.count; i++) {
        const Index positions[] = {run->erased_writes.at[i].abort, run->erased_writes.at[i].write};
        write_remark(page, phrase(arena, schedule,
                                  "{0} restores an older {I1}, and so also erases {1}", positions));
    }
}

/* The database can come out right while a transaction has been told something wrong. */
static void write_wrong_outputs(Page *page, Arena *arena, const Evaluation *evaluation) {
    const Program *program = evaluation->program;
    for (size_t i = 0; i < program->outputs.count && evaluation->has_every_order; i++) {
        const Value value = evaluation->run.state.outputs[i];
        bool may_be_serial = false;
        for (size_t j = 0; j < evaluation->serial.count && !may_be_serial; j++) {
            const State *state = &evaluation->serial.at[j].state;
            may_be_serial = state->error != NULL || same_value(state->outputs[i], value);
        }
        if (!may_be_serial) {
            write_remark(page, format_string(arena, "%s comes to %s, unlike in any serial order",
                                             phrase_output(arena, program, i),
                                             phrase_value(arena, value)));
        }
    }
}

static bool all_orders_agree(const Evaluation *evaluation) {
    for (size_t i = 0; i < evaluation->serial.count; i++) {
        if (!evaluation->serial.at[i].same_items) {
            return false;
        }
    }
    return true;
}

void write_evaluation(Page *page, Arena *arena, const Record *record,
                      const Evaluation *evaluation) {
    const Analysis *analysis = record->analysis;
    if (analysis != NULL) {
        write_subject(page, arena, record);
        write_step_table(page, arena, evaluation);
    } else {
        page_paragraph(
            page,
            format_string(arena, "The transactions from line %zu, with no schedule", record->line));
    }
    write_states(page, arena, evaluation, analysis != NULL);
    if (analysis != NULL) {
        write_conclusions(page, arena, evaluation, analysis);
        write_abort_effects(page, arena, evaluation);
        write_wrong_outputs(page, arena, evaluation);
    } else if (evaluation->serial.count > 1) {
        write_remark(page, all_orders_agree(evaluation)
                               ? "For these initial values, all serial orders leave the same items"
                               : "For these initial values, the order of the transactions matters");
    }
    if (!evaluation->has_every_order) {
        write_remark(page,
                     format_string(arena,
                                   "With more than %d transactions, only one serial order is run",
                                   LIMIT_SERIAL_TRANSACTIONS));
    }
    if (analysis != NULL) {
        write_treatments(page, arena, analysis->schedule, &analysis->request->conventions);
    }
}
