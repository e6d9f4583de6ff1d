/* The one-screen report on a schedule, and the parts of it that other reports use too. */
#ifndef SCHEDCHECK_REPORT_CHECK_SUMMARY_H
#define SCHEDCHECK_REPORT_CHECK_SUMMARY_H

#include "report/check/record.h"
#include "report/page.h"

void write_summary(Page *page, Arena *arena, const Record *record);

/* The schedule on one line, and how it departs from its declarations. */
void write_subject(Page *page, Arena *arena, const Record *record);

/* Up to `most` edges, each with its conflicts. */
void write_edge_table(Page *page, Arena *arena, const Analysis *analysis, size_t most);

/* A row for each asked property, with its evidence. Needs DETAIL_EVIDENCE. */
void write_verdicts(Page *page, Arena *arena, const Analysis *analysis);

/* Lock points or placed locks, if lock verdicts were asked for. */
void write_locks(Page *page, Arena *arena, const Analysis *analysis);

/* Up to `most` rollbacks, and as many commit obligations. */
void write_consequences(Page *page, Arena *arena, const Analysis *analysis, size_t most);

/* How aborted and unfinished transactions were treated. */
void write_treatments(Page *page, Arena *arena, const Schedule *schedule,
                      const Conventions *conventions);

void write_orders(Page *page, Arena *arena, const Record *record);

#endif
