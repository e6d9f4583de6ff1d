/* The report on a stream of schedules, in any format. */
#ifndef SCHEDCHECK_REPORT_CHECK_REPORT_H
#define SCHEDCHECK_REPORT_CHECK_REPORT_H

#include "report/check/overview.h"
#include "report/check/record.h"
#include "report/check/tally.h"
#include "report/format.h"

/* Start with the members above the gap set. */
typedef struct {
    Arena *arena; /* lasts as long as the report */
    Writer *out;
    FormatId format;
    bool color;
    PropertySet columns; /* the properties of a table or CSV */
    bool names_files;    /* there are several inputs */
    bool in_full;        /* as text, each schedule gets a report and not a row */

    size_t count; /* of records so far */
    Page page;
    Overview overview;
    Tally tally;
    Writer held; /* the report on the first schedule, while it may be the only one */
} Report;

void report_begin(Report *report);

/* The detail that the analysis of the next record needs. */
Detail report_detail(const Report *report);

/* `arena` provides working space. */
void report_add(Report *report, Arena *arena, const Record *record);

/* Writes out what was held back for the sake of alignment, as the input may now pause. */
void report_catch_up(Report *report);

void report_end(Report *report, Arena *arena);

#endif
