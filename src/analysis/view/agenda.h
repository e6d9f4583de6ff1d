/* The choices that wait for a decision, those most involved in recent dead ends first. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_AGENDA_H
#define SCHEDCHECK_ANALYSIS_VIEW_AGENDA_H

#include "base/array.h"

typedef struct {
    uint64_t activity; /* an integer, so that the search takes the same course everywhere */
    Index slot;        /* in the heap, or NONE */
} Urgency;

typedef struct {
    Arena *arena;
    ARRAY(Urgency) choices;
    IndexArray heap;
    uint64_t bump; /* grows with every dead end, which makes the earlier ones fade */
} Agenda;

Agenda agenda_create(Arena *arena);

/* Makes one more choice known, without putting it on the agenda. */
void agenda_grow(Agenda *agenda);

/* Does nothing if the choice is on the agenda already. */
void agenda_add(Agenda *agenda, Index choice);

/* Removes the most urgent choice. NONE if there is none. */
Index agenda_take(Agenda *agenda);

/* Records that the choice had a part in the current dead end. */
void agenda_bump(Agenda *agenda, Index choice);

/* Moves on to the next dead end. Returns the steps that this took. */
size_t agenda_age(Agenda *agenda);

/* Whether the choice had a part in one of the last hundred dead ends or so. */
bool agenda_is_hot(const Agenda *agenda, Index choice);

#endif
