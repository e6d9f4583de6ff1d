/* The pieces that sentences about a schedule are made of. Each returns plain text in the arena,
 * of bounded length however large the schedule. */
#ifndef SCHEDCHECK_REPORT_PHRASE_H
#define SCHEDCHECK_REPORT_PHRASE_H

#include "base/writer.h"
#include "schedule/schedule.h"

/* Fills in a pattern. With a digit n, {n} is the operation at positions[n], {Tn} its transaction,
 * and {In} its item. */
const char *phrase(Arena *arena, const Schedule *schedule, const char *pattern,
                   const Index *positions);

/* "T1 T2 T3"; for a long one its start, and how many more there are. */
const char *phrase_order(Arena *arena, const Schedule *schedule, IndexArray order);

/* "T1 -> T2 -> T1" */
const char *phrase_cycle(Arena *arena, const Schedule *schedule, IndexArray cycle);

/* "T1, T2 and T3" */
const char *phrase_transactions(Arena *arena, const Schedule *schedule, IndexArray transactions);

/* Up to `most` operations; implied commits stand in square brackets. */
const char *phrase_schedule(Arena *arena, const Schedule *schedule, size_t most);

/* "1 edge", "3 edges" */
const char *phrase_count(Arena *arena, uint64_t count, const char *noun);

/* With a capital first letter. */
const char *capitalized(Arena *arena, const char *text);

/* "conflict-serializable" for "conflict_serializable", as it is typed in an option. */
const char *hyphenated(Arena *arena, const char *name);

#endif
