/* The rows of a batch, as text that streams or as one table on a page. */
#include "report/check/overview.h"

#include "base/unicode.h"
#include "report/escape.h"
#include "report/phrase.h"
#include "report/wording.h"

enum { ROWS_HELD = 1000, WIDEST_NAME = 40, COLUMN_GAP = 2 };

static const char title_heading[] = "Schedule";
static const char remark_heading[] = "Order or cycle";

const char *record_title(Arena *arena, const Record *record, bool names_files) {
    const char *name = record->name != NULL ? clip_text(arena, record->name, WIDEST_NAME) : NULL;
    if (names_files && record->file != NULL) {
        if (name != NULL) {
            return format_string(arena, "%s: %s", record->file, name);
        }
        return record->line > 0 ? format_string(arena, "%s:%zu", record->file, record->line)
                                : record->file;
    }
    if (name != NULL) {
        return name;
    }
    if (names_files && record->error == NULL) {
        return clip_text(arena, phrase_schedule(arena, record->analysis->schedule, WIDEST_NAME),
                         WIDEST_NAME);
    }
    if (names_files && record->error->place.text.size > 0) {
        return clip_text(arena, span_copy(arena, record->error->place.text), WIDEST_NAME);
    }
    return record->line > 0 ? format_string(arena, "line %zu", record->line) : "input";
}

Overview overview_start(Heap *heap, PropertySet columns) {
    return (Overview){.arena = arena_create(heap), .columns = columns};
}

static bool has_orders(PropertySet columns) {
    return set_has(columns, PROPERTY_CONFLICT_SERIALIZABLE) ||
           set_has(columns, PROPERTY_VIEW_SERIALIZABLE);
}

static const char *order_or_cycle(Arena *arena, const Analysis *analysis) {
    const Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    const Finding *view = &analysis->findings[PROPERTY_VIEW_SERIALIZABLE];
    if (!has_orders(analysis->asked)) {
        return "";
    }
    if (conflict->verdict != VERDICT_NO) {
        return conflict->order.count > 0 ? phrase_order(arena, analysis->schedule, conflict->order)
                                         : "(no transaction is left)";
    }
    const char *cycle = describe_finding(arena, analysis, PROPERTY_CONFLICT_SERIALIZABLE);
    return view->verdict != VERDICT_YES
               ? cycle
               : format_string(arena, "%s; view order %s", cycle,
                               phrase_order(arena, analysis->schedule, view->order));
}

static const char *list_mismatches(Arena *arena, const Record *record) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < record->mismatches.count; i++) {
        put(&text, i == 0 ? "does not match the declared transactions: " : "; ");
        put(&text, describe_mismatch(arena, record->analysis->schedule, &record->mismatches.at[i]));
    }
    return writer_string(&text);
}

void overview_add(Overview *overview, Arena *arena, const Record *record, const char *title) {
    Arena *kept = overview->arena;
    OverviewRow row = {.title = span_copy(kept, span_of(title))};
    if (record->error != NULL) {
        row.remark = format_string(kept, "error: %s", record->error->message);
    } else {
        overview->columns |= record->analysis->asked;
        for (size_t id = 0; id < PROPERTY_COUNT; id++) {
            row.verdicts[id] = (uint8_t)record->analysis->findings[id].verdict;
        }
        row.remark = span_copy(kept, span_of(order_or_cycle(arena, record->analysis)));
    }
    if (record->mismatches.count > 0) {
        row.mismatch = list_mismatches(kept, record);
    }
    PUSH(kept, &overview->rows, row);
}

bool overview_is_full(const Overview *overview) {
    return overview->rows.count >= ROWS_HELD;
}

/* A name that --only accepts, and a short one. */
static const char *column_heading(size_t id) {
    const Property *property = &properties[id];
    if (property->short_name != NULL) {
        return property->short_name;
    }
    return set_has(LOCK_PROPERTIES, id) ? property->synonyms[0] : property->name;
}

static Cell verdict_cell(const OverviewRow *row, size_t id) {
    const Verdict verdict = row->verdicts[id];
    if (verdict == VERDICT_ABSENT || verdict == VERDICT_UNDECIDED) {
        return (Cell){verdict == VERDICT_ABSENT ? "-" : "?",
                      verdict == VERDICT_ABSENT ? TONE_FAINT : TONE_DOUBT};
    }
    return (Cell){verdict_word(verdict), verdict_tone((PropertyId)id, verdict)};
}

/* The first cell of a line owes no padding, and the last is owed none if it is empty. */
static void put_cell(Writer *out, bool color, Cell cell, size_t width, size_t *owed) {
    const Span text = span_of(cell.text);
    if (text.size > 0) {
        put_repeated(out, ' ', *owed);
        put_toned(out, color, cell.tone, text);
        *owed = 0;
    }
    *owed += width - smaller(width, text_width(text)) + COLUMN_GAP;
}

/* Writes the header if `row` is NULL. */
static void write_line(const Overview *overview, Writer *out, bool color, const OverviewRow *row) {
    size_t owed = 0;
    put_cell(out, color,
             row != NULL ? (Cell){row->title, TONE_PLAIN} : (Cell){title_heading, TONE_STRONG},
             overview->title_width, &owed);
    for (size_t id = 0; overview->columns >> id != 0; id++) {
        if (set_has(overview->columns, id)) {
            const Cell heading = {column_heading(id), TONE_STRONG};
            put_cell(out, color, row != NULL ? verdict_cell(row, id) : heading,
                     larger(strlen(heading.text), strlen("yes")), &owed);
        }
    }
    put_cell(out, color,
             row != NULL ? (Cell){row->remark, TONE_PLAIN}
                         : (Cell){has_orders(overview->columns) ? remark_heading : "", TONE_STRONG},
             0, &owed);
    put_char(out, '\n');
    if (row != NULL && row->mismatch != NULL) {
        owed = COLUMN_GAP;
        put_cell(out, color, (Cell){row->mismatch, TONE_DOUBT}, 0, &owed);
        put_char(out, '\n');
    }
}

void overview_write_rows(Overview *overview, Writer *out, bool color) {
    size_t width = larger(overview->title_width, strlen(title_heading));
    for (size_t i = 0; i < overview->rows.count; i++) {
        width = larger(width, text_width(span_of(overview->rows.at[i].title)));
    }
    if (width != overview->title_width || overview->columns != overview->headed) {
        overview->title_width = width;
        overview->headed = overview->columns;
        write_line(overview, out, color, NULL);
    }
    for (size_t i = 0; i < overview->rows.count; i++) {
        write_line(overview, out, color, &overview->rows.at[i]);
    }
    memset(&overview->rows, 0, sizeof overview->rows);
    arena_reset(overview->arena);
}

void overview_write_summary(const Overview *overview, Page *page, Arena *arena) {
    Table table = {.arena = arena, .has_header = true, .is_summary = true};
    table_add(&table, TONE_PLAIN, title_heading);
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(overview->columns, id)) {
            table_add(&table, TONE_PLAIN, properties[id].title);
        }
    }
    table_add(&table, TONE_PLAIN, has_orders(overview->columns) ? remark_heading : "");
    table.column_count = table.cells.count;
    for (size_t i = 0; i < overview->rows.count; i++) {
        const OverviewRow *row = &overview->rows.at[i];
        PUSH(arena, &table.links, (Index)i + 1); /* each record has one title on the page */
        table_add(&table, TONE_PLAIN, row->title);
        for (size_t id = 0; id < PROPERTY_COUNT; id++) {
            if (set_has(overview->columns, id)) {
                PUSH(arena, &table.cells, verdict_cell(row, id));
            }
        }
        table_add(&table, TONE_PLAIN,
                  row->mismatch != NULL
                      ? format_string(arena, "%s (%s)", row->remark, row->mismatch)
                      : row->remark);
    }
    page_table(page, &table);
}
