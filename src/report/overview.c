/* The rows of a batch, and its tally. */
#include "report/overview.h"

#include "analysis/structure.h"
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
    if (names_files && record->analysis != NULL) {
        return clip_text(arena, phrase_schedule(arena, record->analysis->schedule, WIDEST_NAME),
                         WIDEST_NAME);
    }
    return record->line > 0 ? format_string(arena, "line %zu", record->line) : "input";
}

Overview overview_start(Arena *arena, PropertySet columns, bool names_files) {
    return (Overview){.arena = arena_create(arena->heap),
                      .columns = columns,
                      .names_files = names_files,
                      .lasting = arena};
}

static const char *remark_on(Arena *arena, const Analysis *analysis) {
    const Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    const Finding *view = &analysis->findings[PROPERTY_VIEW_SERIALIZABLE];
    if (conflict->verdict != VERDICT_NO) {
        return phrase_order(arena, analysis->schedule, conflict->order);
    }
    const char *cycle = describe_finding(arena, analysis, PROPERTY_CONFLICT_SERIALIZABLE);
    return view->verdict != VERDICT_YES
               ? cycle
               : format_string(arena, "%s; view order %s", cycle,
                               phrase_order(arena, analysis->schedule, view->order));
}

static void note_treatment(Overview *overview, const char *state, const char *treatment) {
    for (size_t i = 0; i < overview->treatments.count; i += 2) {
        if (overview->treatments.at[i] == state && overview->treatments.at[i + 1] == treatment) {
            return;
        }
    }
    PUSH(overview->lasting, &overview->treatments, state);
    PUSH(overview->lasting, &overview->treatments, treatment);
}

static void tally(Overview *overview, const Analysis *analysis, OverviewRow *row) {
    static const char aborted[] = "Aborted";
    static const char unfinished[] = "Unfinished";
    const Schedule *schedule = analysis->schedule;
    overview->analysed++;
    overview->columns |= analysis->asked;
    overview->undecided += properties_with(analysis, VERDICT_UNDECIDED) != 0 ? 1 : 0;
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        row->verdicts[id] = (uint8_t)analysis->findings[id].verdict;
        overview->holding[id] += row->verdicts[id] == VERDICT_YES ? 1 : 0;
    }
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (schedule->transactions[i].fate == FATE_ABORTED) {
            note_treatment(overview, aborted, aborted_treatment(&analysis->request->conventions));
        } else if (is_unfinished(schedule, &schedule->transactions[i])) {
            note_treatment(overview, unfinished,
                           unfinished_treatment(&analysis->request->conventions));
        }
    }
}

static const char *list_mismatches(Arena *arena, const Record *record) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < record->mismatches.count; i++) {
        put(&text, i == 0 ? "does not match the declared transactions: " : "; ");
        put(&text, describe_mismatch(arena, record->analysis->schedule, &record->mismatches.at[i]));
    }
    return writer_string(&text);
}

void overview_add(Overview *overview, Arena *arena, const Record *record) {
    Arena *kept = overview->arena;
    OverviewRow row = {
        .title = span_copy(kept, span_of(record_title(arena, record, overview->names_files)))};
    if (record->error != NULL) {
        overview->unreadable++;
        row.remark = format_string(kept, "error: %s", record->error->message);
    } else {
        tally(overview, record->analysis, &row);
        row.remark = span_copy(kept, span_of(remark_on(arena, record->analysis)));
    }
    if (record->mismatches.count > 0) {
        overview->mismatched++;
        row.mismatch = list_mismatches(kept, record);
    }
    PUSH(kept, &overview->rows, row);
}

bool overview_is_full(const Overview *overview) {
    return overview->rows.count >= ROWS_HELD;
}

static const char *column_heading(size_t id) {
    return properties[id].short_name != NULL ? properties[id].short_name : properties[id].name;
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
    const bool has_orders = set_has(overview->columns, PROPERTY_CONFLICT_SERIALIZABLE);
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
                         : (Cell){has_orders ? remark_heading : "", TONE_STRONG},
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

static const char *lower_title(Arena *arena, size_t id) {
    return format_string(arena, "%c%s", ascii_lower(properties[id].title[0]),
                         properties[id].title + 1);
}

static const char *count_sentence(const Overview *overview, Arena *arena) {
    Writer text = writer_to_string(arena);
    put(&text, phrase_count(arena, overview->analysed, "schedule"));
    const char *separator = ": ";
    for (size_t id = 0; id < PROPERTY_COUNT && overview->analysed > 0; id++) {
        if (set_has(overview->columns, id)) {
            put_format(&text, "%s%zu %s", separator, overview->holding[id], lower_title(arena, id));
            separator = ", ";
        }
    }
    put_char(&text, '.');
    if (overview->undecided > 0) {
        put_format(&text, " %zu with an undecided verdict (?).", overview->undecided);
    }
    if (overview->mismatched > 0) {
        put_format(&text, " %zu not as declared.", overview->mismatched);
    }
    if (overview->unreadable > 0) {
        put_format(&text, " %zu more could not be read.", overview->unreadable);
    }
    return writer_string(&text);
}

void overview_write_count(const Overview *overview, Page *page, Arena *arena) {
    page_paragraph(page, count_sentence(overview, arena));
    for (size_t i = 0; i < overview->treatments.count; i += 2) {
        page_text(page, BLOCK_REMARK, TONE_FAINT,
                  format_string(arena, "%s transactions: %s", overview->treatments.at[i],
                                overview->treatments.at[i + 1]));
    }
}

void overview_write_summary(const Overview *overview, Page *page, Arena *arena) {
    Table table = {.arena = arena, .has_header = true, .is_summary = true};
    table_add(&table, TONE_PLAIN, title_heading);
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(overview->columns, id)) {
            table_add(&table, TONE_PLAIN, properties[id].title);
        }
    }
    table_add(&table, TONE_PLAIN, remark_heading);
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
        table_add(&table, TONE_PLAIN, row->remark);
    }
    page_table(page, &table);
    page_paragraph(page, count_sentence(overview, arena));
}
