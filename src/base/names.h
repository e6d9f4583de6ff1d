/* A table that gives each distinct name a dense index, in order of first appearance. */
#ifndef SCHEDCHECK_BASE_NAMES_H
#define SCHEDCHECK_BASE_NAMES_H

#include "base/array.h"
#include "base/span.h"

typedef struct NameSlot NameSlot;

/* A zeroed table is empty. */
typedef struct {
    StringArray names; /* by index; copies in the arena */
    NameSlot *slots;
    size_t slot_count; /* zero or a power of two */
} NameTable;

/* The index of `name`, which is added if it is new. */
Index names_intern(NameTable *table, Arena *arena, Span name);

/* The same for many names, and faster in a large table. An empty name gets NONE. */
void names_intern_all(NameTable *table, Arena *arena, const Span *names, size_t count,
                      Index *indexes);

/* The index of `name`, or NONE. */
Index names_find(const NameTable *table, Span name);

#endif
