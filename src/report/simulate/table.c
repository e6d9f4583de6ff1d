/* The table that lectures draw: time runs down, and each transaction has a column. */
#include <inttypes.h>

#include "report/phrase.h"
#include "report/simulate/report.h"
#include "report/simulate/wording.h"
#include "schedule/spelling.h"

enum { MOST_ROWS = 500, ROWS_OF_HUGE = 40, MOST_COLUMNS = 8 };

typedef struct {
    const Simulation *simulation;
    Table table;
    bool has_columns; /* one for each transaction, and not one for all */
    bool has_stamps;
} Layout;

static void add_number(Table *table, Tone tone, uint64_t number) {
    table_add(table, tone, format_string(table->arena, "%" PRIu64, number));
}

static void add_header(Layout *layout) {
    Table *table = &layout->table;
    const Schedule *cast = layout->simulation->cast;
    table_add(table, TONE_PLAIN, "Step");
    for (Index i = 0; layout->has_columns && i < cast->transaction_count; i++) {
        table_add(table, TONE_PLAIN, spell_transaction(table->arena, cast, i));
    }
    if (!layout->has_columns) {
        table_add(table, TONE_PLAIN, "Operation");
    }
    if (layout->has_stamps) {
        table_add(table, TONE_PLAIN, "Read TS");
        table_add(table, TONE_PLAIN, "Write TS");
    }
    table_add(table, TONE_PLAIN, "What happens");
    table->column_count = table->cells.count;
}

/* What is not carried out stands in brackets. */
static const char *cell_of(Arena *arena, const Schedule *cast, const Event *event) {
    if (event->kind == EVENT_DEADLOCK) {
        return "";
    }
    if (event->kind == EVENT_RESTART || event->kind == EVENT_UNRECOVERABLE) {
        return format_string(arena, "[%s]",
                             spell_transaction(arena, cast, event->operation.transaction));
    }
    const char *operation = spell_request(arena, cast, event->operation);
    const bool is_undone = event->kind >= EVENT_WAIT && event->kind <= EVENT_SKIP_OBSOLETE;
    return is_undone ? format_string(arena, "[%s]", operation) : operation;
}

static void add_stamps(Layout *layout, const Event *event) {
    Table *table = &layout->table;
    if (!has_item_stamps(layout->simulation, event)) {
        table_skip(table, 2);
        return;
    }
    const char *item = layout->simulation->cast->items[event->request.item];
    table_add(table, TONE_PLAIN,
              format_string(table->arena, "%s: %" PRIu64, item, event->read_stamp));
    table_add(table, TONE_PLAIN,
              format_string(table->arena, "%s: %" PRIu64, item, event->write_stamp));
}

/* A run of releases gives its reason once. */
static bool goes_on_releasing(const Event *event, const Event *previous) {
    return previous != NULL && previous->kind == event->kind &&
           (event->kind == EVENT_RELEASE_DONE || event->kind == EVENT_RELEASE_AT_END);
}

static void add_row(Layout *layout, const Event *event, const Event *previous) {
    Table *table = &layout->table;
    const Schedule *cast = layout->simulation->cast;
    const Tone tone = event_tone(event->kind);
    if (previous == NULL || previous->step != event->step) {
        add_number(table, TONE_FAINT, event->step);
    } else {
        table_skip(table, 1);
    }
    const Index column = event->operation.transaction;
    table_skip(table, layout->has_columns ? column : 0);
    table_add(table, tone, cell_of(table->arena, cast, event));
    table_skip(table, layout->has_columns ? cast->transaction_count - column - 1 : 0);
    if (layout->has_stamps) {
        add_stamps(layout, event);
    }
    table_add(table, tone,
              goes_on_releasing(event, previous)
                  ? ""
                  : describe_event(table->arena, layout->simulation, event));
}

void write_event_table(Page *page, Arena *arena, const Simulation *simulation) {
    const EventArray events = simulation->events;
    const size_t rows = events.count <= MOST_ROWS ? events.count : ROWS_OF_HUGE;
    Layout layout = {
        .simulation = simulation,
        .table = {.arena = arena, .has_header = true, .flush_left = true},
        .has_columns = simulation->cast->transaction_count <= MOST_COLUMNS,
        .has_stamps = !uses_locks(simulation->scheduler->protocol),
    };
    add_header(&layout);
    for (size_t i = 0; i < rows; i++) {
        add_row(&layout, &events.at[i], i == 0 ? NULL : &events.at[i - 1]);
    }
    page_table(page, &layout.table);
    if (rows < events.count) {
        page_text(page, BLOCK_PARAGRAPH, TONE_FAINT,
                  format_string(arena, "... and %s%s; --format json lists up to %d.",
                                simulation->truncated ? "at least " : "",
                                phrase_count(arena, events.count - rows, "more event"),
                                LIMIT_SIMULATION_EVENTS));
    }
}
