/* The closing count of a batch. */
#ifndef SCHEDCHECK_REPORT_CHECK_TALLY_H
#define SCHEDCHECK_REPORT_CHECK_TALLY_H

#include "report/check/record.h"
#include "report/page.h"

/* Start with all zero. */
typedef struct {
    size_t analysed;
    size_t unreadable;
    size_t mismatched;
    size_t undecided;
    size_t judged[PROPERTY_COUNT]; /* the schedules to which the property applied */
    size_t holding[PROPERTY_COUNT];
    unsigned aborted_rules; /* a bit for each AbortedRule that came into play */
    unsigned unfinished_rules;
} Tally;

void tally_add(Tally *tally, const Record *record);

/* With `gives_short_names`, it also serves as the key to the headings of a table. */
void tally_write_count(const Tally *tally, Page *page, Arena *arena, bool gives_short_names);

/* How aborted and unfinished transactions were treated, if there were any. */
void tally_write_treatments(const Tally *tally, Page *page, Arena *arena);

#endif
