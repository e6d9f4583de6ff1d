/* Checks a serial order against the schedule itself. */
#include "analysis/view/replay.h"

static bool is_same_write(const Equivalence *equivalence, Index one, Index other) {
    if (one == NONE || other == NONE || equivalence->rule == VIEW_BY_OPERATION) {
        return one == other;
    }
    const Operation *operations = equivalence->schedule->operations;
    return operations[one].transaction == operations[other].transaction;
}

bool replay_is_equivalent(Arena *arena, const Equivalence *equivalence, IndexArray order) {
    const Schedule *schedule = equivalence->schedule;
    const View view = view_of(arena, schedule);
    const PositionGroups own = group_by_transaction(arena, schedule);
    Index *latest_write = new_unset_indexes(arena, schedule->item_count);
    for (size_t i = 0; i < order.count; i++) {
        for (Index k = own.first[order.at[i]]; k < own.first[order.at[i] + 1]; k++) {
            const Index position = own.positions[k];
            const Operation *operation = &schedule->operations[position];
            if (operation->access == ACCESS_WRITE) {
                latest_write[operation->item] = position;
            } else if (operation->access == ACCESS_READ && read_matters(equivalence, position) &&
                       !is_same_write(equivalence, latest_write[operation->item],
                                      view.seen[position])) {
                return false;
            }
        }
    }
    return memcmp(latest_write, view.final_write, schedule->item_count * sizeof(Index)) == 0;
}
