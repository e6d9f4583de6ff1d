/* What `interleave` reports. */
#ifndef SCHEDCHECK_REPORT_INTERLEAVE_REPORT_H
#define SCHEDCHECK_REPORT_INTERLEAVE_REPORT_H

#include "base/diagnostic.h"
#include "execute/interleave/census.h"
#include "report/page.h"

/* For a census that was taken. */
void write_census(Page *page, Arena *arena, const Census *census);

/* For one that was not: the limit in its way, and the total. */
const Diagnostic *describe_refusal(Arena *arena, const Census *census);

/* `refusal` is NULL if the census was taken. */
void write_census_json(Writer *out, const Census *census, const Diagnostic *refusal);

/* One line, which schedcheck can read back if it is not JSON. */
void write_listed_schedule(Writer *out, Writer *scratch, const Schedule *schedule, bool as_json);

#endif
