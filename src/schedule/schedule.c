/* Looking things up in a schedule. */
#include "schedule/schedule.h"

#include "base/digraph.h"

Index schedule_find_transaction(const Schedule *schedule, uint32_t number) {
    Index low = 0;
    Index high = schedule->transaction_count;
    while (low < high) {
        const Index middle = low + (high - low) / 2;
        if (schedule->transactions[middle].number == number) {
            return middle;
        }
        if (schedule->transactions[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NONE;
}

IndexArray without_dropped(const Schedule *schedule, IndexArray order) {
    size_t kept = 0;
    for (size_t i = 0; i < order.count; i++) {
        if (!schedule->transactions[order.at[i]].dropped) {
            order.at[kept++] = order.at[i];
        }
    }
    order.count = kept;
    return order;
}

/* Groups are the adjacency lists of a graph with an arc from each group to its positions. */
static PositionGroups group(Arena *arena, Index group_count, const Arc *members, size_t count) {
    const Digraph lists = digraph_build(arena, group_count, members, count);
    arena_release(arena, members);
    return (PositionGroups){lists.first, lists.targets};
}

PositionGroups group_by_transaction(Arena *arena, const Schedule *schedule) {
    Arc *members = NEW_ARRAY(arena, Arc, schedule->operation_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        members[position] = (Arc){schedule->operations[position].transaction, position};
    }
    return group(arena, schedule->transaction_count, members, schedule->operation_count);
}

PositionGroups group_kept_by_item(Arena *arena, const Schedule *schedule) {
    Arc *members = NEW_ARRAY(arena, Arc, schedule->operation_count);
    size_t count = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (kept_access(schedule, position) != ACCESS_NONE) {
            members[count++] = (Arc){schedule->operations[position].item, position};
        }
    }
    return group(arena, schedule->item_count, members, count);
}
