/* The report of `simulate`: a page, a line of JSON, or the wait-for graph. */
#ifndef SCHEDCHECK_REPORT_SIMULATE_REPORT_H
#define SCHEDCHECK_REPORT_SIMULATE_REPORT_H

#include "execute/simulate/simulation.h"
#include "report/check/record.h"
#include "report/page.h"

/* The record's analysis is that of the executed schedule, with evidence. */
void write_simulation(Page *page, Arena *arena, const Record *record, const Simulation *simulation);
void write_simulation_json(Writer *out, Arena *arena, const Record *record,
                           const Simulation *simulation);

/* The events as a table, with a column for each transaction while they are few. */
void write_event_table(Page *page, Arena *arena, const Simulation *simulation);

/* The waits that never end; or else the deadlocks that were broken; or else, dashed, all waits. */
Figure wait_for_figure(Arena *arena, const Simulation *simulation);

#endif
