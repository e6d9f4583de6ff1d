/* What stands in front of a line's steps: bullets, numbers and names. */
#ifndef SCHEDCHECK_PARSE_LABEL_H
#define SCHEDCHECK_PARSE_LABEL_H

#include "parse/text.h"

typedef struct {
    Span name; /* empty if there is none */
    bool has_bullet;
    bool is_ordinal; /* the name is only a number, which may count schedules or operations */
    uint64_t ordinal;
} Label;

/* Whether it is more than a number. */
static inline bool has_name(const Label *label) {
    return label->name.size > 0 && !label->is_ordinal;
}

/* Takes everything in front of the steps. The last name wins: `2. S1:` is named S1. */
Label take_label(Span *rest);

/* Takes the time in front of a table's row, `3` or `t3`. */
bool take_time(Span *rest, uint64_t *time);

/* Whether it is how textbooks name a schedule: S, S1, Sa', H2, Schedule B. */
bool is_schedule_name(Span name);

/* Whether it starts as the heading of a part of a sheet does: `Exercise 3`, `Q2`. */
bool is_heading(Span text);

/* Whether it names one thing, rather than heading several as `Exercise 3` does. */
bool is_single_name(Span name);

/* The name as reports show it: `Schedule S_1` is S1. */
const char *tidy_name(Arena *arena, Span name);

#endif
