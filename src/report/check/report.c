/* Hands each record to the renderer of the format. */
#include "report/check/report.h"

#include "report/check/csv.h"
#include "report/check/explanation.h"
#include "report/check/graph_figure.h"
#include "report/check/json.h"
#include "report/check/summary.h"
#include "report/message.h"
#include "report/view/figure.h"

void report_begin(Report *report) {
    report->page = (Page){
        .medium = formats[report->format].medium, .out = report->out, .color = report->color};
    report->overview = overview_start(report->arena->heap, report->columns);
    report->held = writer_to_string(report->arena);
    if (report->format == FORMAT_CSV) {
        write_csv_header(report->out, report->columns);
    } else if (report->page.medium != NULL) {
        page_begin(&report->page, "Schedule analysis");
    }
}

static bool makes_rows(const Report *report) {
    return report->format == FORMAT_TEXT && !report->in_full;
}

Detail report_detail(const Report *report) {
    if (report->format == FORMAT_CSV) {
        return DETAIL_VERDICTS;
    }
    return makes_rows(report) && report->count > 0 ? DETAIL_EVIDENCE : DETAIL_FULL;
}

static void write_section(Page *page, Arena *arena, const Record *record, const char *title) {
    if (title != NULL) {
        page_title(page, title);
    }
    if (record->error != NULL) {
        write_error(page, arena, record->error);
    } else if (record->wants_working) {
        write_explanation(page, arena, record);
    } else {
        write_summary(page, arena, record);
    }
}

/* A section opens with its schedule, so one that has no name and no file just gets a number. */
static const char *section_title(const Report *report, Arena *arena, const Record *record) {
    return record->name == NULL && record->file == NULL
               ? format_string(arena, "Schedule %zu", report->count + 1)
               : record_title(arena, record, report->names_files);
}

static void add_row(Report *report, Arena *arena, const Record *record, const char *title) {
    overview_add(&report->overview, arena, record, title);
    tally_add(&report->tally, record);
}

/* One schedule gets a report and many get a table, but which it is shows only with the second. */
static void add_text(Report *report, Arena *arena, const Record *record) {
    if (report->in_full) {
        const bool needs_title = record->name != NULL || report->names_files || report->count > 0;
        if (record->error == NULL) {
            write_section(&report->page, arena, record,
                          needs_title ? section_title(report, arena, record) : NULL);
        }
        return;
    }
    if (report->count == 0 && record->error == NULL) {
        Page page = {.medium = &terminal_medium, .out = &report->held, .color = report->color};
        write_section(&page, arena, record, record->name);
    }
    add_row(report, arena, record, record_title(arena, record, report->names_files));
    if (overview_is_full(&report->overview)) {
        overview_write_rows(&report->overview, report->out, report->color);
    }
}

static void add_html(Report *report, Arena *arena, const Record *record) {
    const char *title = section_title(report, arena, record);
    write_section(&report->page, arena, record, title);
    add_row(report, arena, record, title);
}

static void add_picture(const Report *report, Arena *arena, const Record *record) {
    if (record->error == NULL) {
        const Figure figure = record->polygraph != NULL
                                  ? polygraph_figure(arena, record->polygraph)
                                  : precedence_figure(arena, record->analysis, record->name);
        formats[report->format].write_figure(report->out, arena, &figure);
    }
}

void report_add(Report *report, Arena *arena, const Record *record) {
    switch (report->format) {
    case FORMAT_TEXT:
        add_text(report, arena, record);
        break;
    case FORMAT_JSON:
        write_json_record(report->out, arena, record);
        break;
    case FORMAT_CSV:
        write_csv_record(report->out, report->columns, record);
        break;
    case FORMAT_HTML:
        add_html(report, arena, record);
        break;
    default:
        add_picture(report, arena, record);
        break;
    }
    report->count++;
}

void report_catch_up(Report *report) {
    if (makes_rows(report) && report->count > 1) {
        overview_write_rows(&report->overview, report->out, report->color);
    }
}

void report_end(Report *report, Arena *arena) {
    if (makes_rows(report) && report->count == 1) {
        put_bytes(report->out, report->held.data, report->held.size);
    } else if (makes_rows(report) && report->count > 1) {
        overview_write_rows(&report->overview, report->out, report->color);
        report->page.previous = BLOCK_TABLE;
        tally_write_count(&report->tally, &report->page, arena, true);
        tally_write_treatments(&report->tally, &report->page, arena);
    } else if (report->format == FORMAT_HTML && report->count > 1) {
        overview_write_summary(&report->overview, &report->page, arena);
        tally_write_count(&report->tally, &report->page, arena, false);
    }
    if (report->page.medium != NULL) {
        page_end(&report->page);
    }
}
