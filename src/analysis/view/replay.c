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

/* The latest places in the order of those that have used an item so far. */
typedef struct {
    Index writer;
    Index user;
} LatestPlaces;

bool replay_keeps_conflicts(Arena *arena, const Schedule *schedule, IndexArray order) {
    Index *place_of = new_unset_indexes(arena, schedule->transaction_count);
    for (Index place = 0; place < order.count; place++) {
        place_of[order.at[place]] = place;
    }
    LatestPlaces *items = NEW_ZEROED(arena, LatestPlaces, schedule->item_count);
    bool kept = true;
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation *operation = &schedule->operations[position];
        const Index place = place_of[operation->transaction];
        if (operation->access != ACCESS_NONE && place != NONE) {
            /* Reads and writes alternate unpredictably, so a mask selects instead of a branch. */
            const Index if_write = operation->access == ACCESS_WRITE ? NONE : 0;
            LatestPlaces *latest = &items[operation->item];
            kept &= place >= larger(latest->writer, latest->user & if_write);
            latest->writer = (Index)larger(latest->writer, place & if_write);
            latest->user = (Index)larger(latest->user, place);
        }
    }
    arena_release(arena, items);
    arena_release(arena, place_of);
    return kept;
}
