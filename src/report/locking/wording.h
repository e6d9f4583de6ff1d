/* The findings about locks, in words and as JSON. */
#ifndef SCHEDCHECK_REPORT_LOCKING_WORDING_H
#define SCHEDCHECK_REPORT_LOCKING_WORDING_H

#include "analysis/finding.h"
#include "report/json_writer.h"
#include "report/page.h"

/* The reason for a "no", with no capital and no full stop; otherwise "". */
const char *describe_lock_finding(Arena *arena, const Schedule *schedule, const Finding *finding);

/* The lock points and their order, and for a schedule without locks, a placement. Any of the
 * findings may be absent; nothing is written unless one is a "yes" with evidence. */
void write_lock_details(Page *page, Arena *arena, const Schedule *schedule,
                        const Finding *two_phase, const Finding *strict, const Finding *rigorous);

/* The same as members of an object: `lock_points` with locks, `lock_placements` without. */
void write_lock_json(Json *json, Arena *arena, const Schedule *schedule, const Finding *two_phase,
                     const Finding *strict, const Finding *rigorous);

#endif
