/* One pass forwards finds what each read sees, and one backwards finds what is live. */
#include "analysis/view/reads.h"

View view_of(Arena *arena, const Schedule *schedule) {
    Index *seen = new_unset_indexes(arena, schedule->operation_count);
    Index *latest_write = new_unset_indexes(arena, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Index item = schedule->operations[position].item;
        const Access access = kept_access(schedule, position);
        if (access == ACCESS_READ) {
            seen[position] = latest_write[item];
        } else if (access == ACCESS_WRITE) {
            latest_write[item] = position;
        }
    }
    return (View){seen, latest_write};
}

const bool *find_live_operations(Arena *arena, const Schedule *schedule) {
    bool *live = NEW_ZEROED(arena, bool, schedule->operation_count);
    bool *writes_live_later = NEW_ZEROED(arena, bool, schedule->transaction_count);
    /* By item: the value that it has here is overwritten before any live read sees it. */
    bool *wasted = NEW_ZEROED(arena, bool, schedule->item_count);
    for (Index position = schedule->operation_count; position-- > 0;) {
        const Operation *operation = &schedule->operations[position];
        const Access access = kept_access(schedule, position);
        if (access == ACCESS_WRITE && !wasted[operation->item]) {
            live[position] = true;
            writes_live_later[operation->transaction] = true;
            wasted[operation->item] = true;
        } else if (access == ACCESS_READ && writes_live_later[operation->transaction]) {
            live[position] = true;
            wasted[operation->item] = false;
        }
    }
    return live;
}
