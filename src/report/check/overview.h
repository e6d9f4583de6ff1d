/* Many schedules as a table, a row each. */
#ifndef SCHEDCHECK_REPORT_CHECK_OVERVIEW_H
#define SCHEDCHECK_REPORT_CHECK_OVERVIEW_H

#include "report/check/record.h"
#include "report/page.h"

typedef struct {
    const char *title;
    const char *remark;   /* the order, the cycle or the error */
    const char *mismatch; /* may be NULL */
    uint8_t verdicts[PROPERTY_COUNT];
} OverviewRow;

typedef struct {
    Arena *arena; /* holds the rows not yet written */
    ARRAY(OverviewRow) rows;
    PropertySet columns; /* grows with the lock verdicts of the rows */
    PropertySet headed;  /* the columns of the last header written */
    size_t title_width;
} Overview;

/* Says which schedule a record is: its name, or else where it stands. */
const char *record_title(Arena *arena, const Record *record, bool names_files);

Overview overview_start(Heap *heap, PropertySet columns);
void overview_add(Overview *overview, Arena *arena, const Record *record, const char *title);

/* As text, rows are written in batches, so that they align and yet memory stays bounded. */
bool overview_is_full(const Overview *overview);
void overview_write_rows(Overview *overview, Writer *out, bool color);

/* All rows at once, for a page that can show them first. */
void overview_write_summary(const Overview *overview, Page *page, Arena *arena);

#endif
