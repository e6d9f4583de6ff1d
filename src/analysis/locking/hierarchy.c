/* Finds each item's parent by name, and adds those that the schedule lacks. */
#include "analysis/locking/hierarchy.h"

#include "base/names.h"
#include "base/unicode.h"

/* What precedes the last slash; empty for a root. */
static Span parent_name(const char *name) {
    const char *slash = strrchr(name, '/');
    return (Span){name, slash == NULL ? 0 : (size_t)(slash - name)};
}

bool has_flat_items(const Schedule *schedule) {
    for (Index item = 0; item < schedule->item_count; item++) {
        if (parent_name(schedule->items[item]).size > 0) {
            return false;
        }
    }
    return true;
}

typedef struct {
    Arena *arena;
    bool exact_names;
    NameTable keys;
    StringArray names;
} Items;

static Index find_or_add(Items *items, Span name) {
    const Span key = items->exact_names ? name : span_of(fold_name(items->arena, name));
    const Index item = names_intern(&items->keys, items->arena, key);
    if (item == items->names.count) {
        PUSH(items->arena, &items->names, span_copy(items->arena, name));
    }
    return item;
}

Hierarchy hierarchy_of(Arena *arena, const Schedule *schedule) {
    if (has_flat_items(schedule)) {
        return (Hierarchy){schedule, NULL};
    }
    Items items = {.arena = arena, .exact_names = schedule->exact_names};
    for (Index item = 0; item < schedule->item_count; item++) {
        find_or_add(&items, span_of(schedule->items[item]));
    }
    IndexArray parents = {0};
    for (size_t item = 0; item < items.names.count; item++) {
        const Span name = parent_name(items.names.at[item]);
        const Index parent = name.size == 0 ? NONE : find_or_add(&items, name);
        PUSH(arena, &parents, parent);
    }
    arena_release(arena, items.keys.slots);
    Schedule *extended = NEW_ARRAY(arena, Schedule, 1);
    *extended = *schedule;
    extended->items = items.names.at;
    extended->item_count = (Index)items.names.count;
    return (Hierarchy){extended, parents.at};
}
