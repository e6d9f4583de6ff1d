/* Works out what a dead end teaches: a clause that would have avoided it. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_LESSON_H
#define SCHEDCHECK_ANALYSIS_VIEW_LESSON_H

#include "analysis/view/agenda.h"
#include "analysis/view/clauses.h"

/* Start with a zeroed one, and use it again and again. */
typedef struct {
    IndexArray sides; /* the only one of the current level, then the latest of the rest */
    Index level;      /* that of the second side, or 0: there the clause forces something new */
    Index glue;
    /* Working space. */
    ARRAY(uint8_t) marks; /* by choice */
    IndexArray marked;
    IndexArray pending;
    ARRAY(bool) has_level;
} Lesson;

/* `dead_end` holds sides that are all taken and cannot all be, at least one of them at the current
 * level, which is not 0. Every choice that had a part in it is bumped on the agenda. */
void draw_lesson(Lesson *lesson, const Clauses *clauses, Agenda *agenda, IndexArray dead_end);

/* Moves the side of the highest level, from place `from` on, to that place. */
void bring_latest_forward(const Clauses *clauses, IndexArray sides, size_t from);

#endif
