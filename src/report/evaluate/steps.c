/* A row for each step: the step in its transaction's column, the variables that it sets, and the
 * items that it changes, each in a column of its own. Too many of either share one column. */
#include "report/evaluate/steps.h"

#include "report/escape.h"
#include "schedule/spelling.h"

enum { MOST_COLUMNS = 6, WIDEST_STEP = 50, DIGITS_OF_A_FRACTION = 4 };

const char *phrase_value(Arena *arena, Value value) {
    if (value == NULL) {
        return "unset";
    }
    Writer text = writer_to_string(arena);
    const bool terminates = rational_terminates(value);
    if (!terminates) {
        put_fraction(&text, value);
        put(&text, " (");
    }
    put_rational(&text, value, DIGITS_OF_A_FRACTION);
    put(&text, terminates ? "" : "...)");
    return writer_string(&text);
}

static const char *phrase_changes(Arena *arena, const Scope *scope, ChangeArray changes) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < changes.count; i++) {
        put_format(&text, "%s%s = %s", i > 0 ? ", " : "", scope->names.at[changes.at[i].slot],
                   phrase_value(arena, changes.at[i].value));
    }
    return writer_string(&text);
}

static ChangeArray every_item(Arena *arena, const Program *program, const Value *items) {
    ChangeArray changes = {0};
    for (Index slot = 0; slot < program->database.names.count; slot++) {
        PUSH(arena, &changes, (Change){slot, items[slot]});
    }
    return changes;
}

const char *phrase_items(Arena *arena, const Program *program, const Value *items) {
    return phrase_changes(arena, &program->database, every_item(arena, program, items));
}

typedef struct {
    Table table;
    const Program *program;
    bool splits_transactions; /* into a column each */
    bool splits_items;
} StepTable;

static size_t transaction_columns(const StepTable *steps) {
    return steps->splits_transactions ? steps->program->schedule->transaction_count : 1;
}

static size_t item_columns(const StepTable *steps) {
    return steps->splits_items ? steps->program->database.names.count : 1;
}

static void add_header(StepTable *steps) {
    const Program *program = steps->program;
    for (size_t i = 0; i < transaction_columns(steps); i++) {
        table_add(&steps->table, TONE_PLAIN,
                  steps->splits_transactions ? program->locals[i].owner : "Step");
    }
    table_add(&steps->table, TONE_PLAIN, "Local");
    for (size_t i = 0; i < item_columns(steps); i++) {
        table_add(&steps->table, TONE_PLAIN,
                  steps->splits_items ? program->database.names.at[i] : "Database");
    }
}

static void add_items(StepTable *steps, ChangeArray changes) {
    Table *table = &steps->table;
    if (!steps->splits_items) {
        table_add(table, TONE_PLAIN,
                  phrase_changes(table->arena, &steps->program->database, changes));
        return;
    }
    const size_t first = table->cells.count;
    table_skip(table, item_columns(steps));
    for (size_t i = 0; i < changes.count; i++) {
        table->cells.at[first + changes.at[i].slot].text =
            phrase_value(table->arena, changes.at[i].value);
    }
}

static const char *phrase_step(const StepTable *steps, const Step *step) {
    Arena *arena = steps->table.arena;
    if (step->position != NONE) {
        return spell_operation(arena, steps->program->schedule, step->position);
    }
    const char *source = span_copy(arena, span_trim(passage_text(step->routine.code.source)));
    const char *text = clip_text(arena, source, WIDEST_STEP);
    return steps->splits_transactions
               ? text
               : format_string(arena, "%s: %s", steps->program->locals[step->transaction].owner,
                               text);
}

static void add_step_row(StepTable *steps, const Step *step, const Effect *effect) {
    Table *table = &steps->table;
    const size_t column = steps->splits_transactions ? step->transaction : 0;
    table_skip(table, column);
    table_add(table, TONE_PLAIN, phrase_step(steps, step));
    table_skip(table, transaction_columns(steps) - column - 1);
    if (step->position == NONE && effect->variables.count == 0) {
        table_add(table, TONE_FAINT, "(condition false)");
    } else {
        const Scope *locals = &steps->program->locals[step->transaction];
        table_add(table, TONE_PLAIN, phrase_changes(table->arena, locals, effect->variables));
    }
    add_items(steps, effect->items);
}

void write_step_table(Page *page, Arena *arena, const Evaluation *evaluation) {
    const Program *program = evaluation->program;
    StepTable steps = {
        .table = {.arena = arena, .has_header = true},
        .program = program,
        .splits_transactions = program->schedule->transaction_count <= MOST_COLUMNS,
        .splits_items = program->database.names.count <= MOST_COLUMNS,
    };
    steps.table.column_count = transaction_columns(&steps) + 1 + item_columns(&steps);
    add_header(&steps);
    table_skip(&steps.table, transaction_columns(&steps) + 1);
    add_items(&steps, every_item(arena, program, program->initial));
    for (size_t i = 0; i < program->steps.count; i++) {
        add_step_row(&steps, &program->steps.at[i], &evaluation->run.effects.at[i]);
    }
    page_table(page, &steps.table);
}
