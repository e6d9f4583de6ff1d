/* Many schedules as a table, a row each, with a closing count. */
#ifndef SCHEDCHECK_REPORT_OVERVIEW_H
#define SCHEDCHECK_REPORT_OVERVIEW_H

#include "report/page.h"
#include "report/record.h"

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
    bool names_files;

    size_t analysed;
    size_t unreadable;
    size_t mismatched;
    size_t undecided;
    size_t holding[PROPERTY_COUNT];
    StringArray treatments; /* the conventions that mattered, each once */
    Arena *lasting;
} Overview;

/* Says which schedule a record is: its name, or else where it stands. */
const char *record_title(Arena *arena, const Record *record, bool names_files);

Overview overview_start(Arena *arena, PropertySet columns, bool names_files);
void overview_add(Overview *overview, Arena *arena, const Record *record);

/* As text, rows are written in batches, so that they align and yet memory stays bounded. */
bool overview_is_full(const Overview *overview);
void overview_write_rows(Overview *overview, Writer *out, bool color);
void overview_write_count(const Overview *overview, Page *page, Arena *arena);

/* All rows and the count at once, for a page that can show them first. */
void overview_write_summary(const Overview *overview, Page *page, Arena *arena);

#endif
