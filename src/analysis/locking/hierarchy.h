/* The tree that `/` makes of item names: emp/row7 lies below emp. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_HIERARCHY_H
#define SCHEDCHECK_ANALYSIS_LOCKING_HIERARCHY_H

#include "schedule/schedule.h"

typedef struct {
    /* The same operations. Its items go on with the ancestors that no operation names. */
    const Schedule *schedule;
    const Index *parents; /* of each item, NONE for a root; NULL if all are roots */
} Hierarchy;

/* Whether no item lies below another. */
bool has_flat_items(const Schedule *schedule);

Hierarchy hierarchy_of(Arena *arena, const Schedule *schedule);

static inline Index parent_item(const Hierarchy *hierarchy, Index item) {
    return hierarchy->parents == NULL ? NONE : hierarchy->parents[item];
}

#endif
