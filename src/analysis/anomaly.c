/* The anomalies on one item, each found in one pass. Those on two items are in skew.c. */
#include "analysis/anomaly.h"

#include "analysis/recovery.h"
#include "analysis/running.h"
#include "analysis/skew.h"
#include "base/sort.h"

static void find_dirty_reads(Anomalies *anomalies, Arena *arena, const Schedule *schedule) {
    ReadsFrom cursor = reads_from_start(arena, schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        if (is_dirty_read(schedule, pair)) {
            anomalies_add(anomalies, arena,
                          (Anomaly){ANOMALY_DIRTY_READ, {pair.earlier, pair.later, NONE, NONE}});
        }
    }
}

static void find_dirty_writes(Anomalies *anomalies, Arena *arena, const Schedule *schedule) {
    Witnesses *writers = new_witnesses(arena, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.access == ACCESS_WRITE) {
            const Index rival = running_rival(writers[operation.item], schedule, position);
            if (rival != NONE) {
                anomalies_add(anomalies, arena,
                              (Anomaly){ANOMALY_DIRTY_WRITE, {rival, position, NONE, NONE}});
            }
            witnesses_add(&writers[operation.item], schedule, position);
        }
    }
    arena_release(arena, writers);
}

/* A transaction's latest operations on the item at hand. */
typedef struct {
    Index item;
    Index access;
    Index read;
} Latest;

/* Both anomalies are a write that intrudes between two neighbouring accesses of a transaction. */
static void scan_item(Anomalies *anomalies, Arena *arena, const Schedule *schedule,
                      const Index *positions, size_t count, Latest *latest) {
    Index last_write = 0; /* position 0 cannot intrude, so it also serves for "none" */
    for (size_t i = 0; i < count; i++) {
        const Index position = positions[i];
        const Operation operation = schedule->operations[position];
        const bool writes = operation.access == ACCESS_WRITE;
        Latest *own = &latest[operation.transaction];
        if (own->item != operation.item) {
            *own = (Latest){operation.item, NONE, NONE};
        }
        if (own->read != NONE && last_write > own->access && (writes || own->read == own->access)) {
            const PropertyId kind = writes ? ANOMALY_LOST_UPDATE : ANOMALY_NON_REPEATABLE_READ;
            anomalies_add(anomalies, arena,
                          (Anomaly){kind, {own->read, last_write, position, NONE}});
        }
        own->access = position;
        *(writes ? &last_write : &own->read) = position;
    }
}

static void find_intrusions(Anomalies *anomalies, Arena *arena, const Schedule *schedule,
                            PositionGroups by_item) {
    Latest *latest = NEW_ARRAY(arena, Latest, schedule->transaction_count);
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        latest[transaction].item = NONE;
    }
    for (Index item = 0; item < schedule->item_count; item++) {
        scan_item(anomalies, arena, schedule, &by_item.positions[by_item.first[item]],
                  by_item.first[item + 1] - by_item.first[item], latest);
    }
    arena_release(arena, latest);
}

static Index last_operation(const Anomaly *anomaly) {
    Index last = 0;
    for (size_t i = 0; i < ANOMALY_MOST_OPERATIONS && anomaly->operations[i] != NONE; i++) {
        last = (Index)larger(last, anomaly->operations[i]);
    }
    return last;
}

static void keep_in_order(Anomalies *anomalies, Arena *arena, PropertySet wanted) {
    const Anomaly *found = anomalies->found.at;
    const size_t count = anomalies->found.count;
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = pack_pair(last_operation(&found[i]), (Index)i);
    }
    sort_keys(arena, keys, count);
    anomalies->found.at = NEW_ARRAY(arena, Anomaly, anomalies->found.capacity);
    anomalies->found.count = 0;
    for (PropertyId kind = ANOMALY_DIRTY_READ; kind <= ANOMALY_WRITE_SKEW; kind++) {
        for (size_t i = 0; i < count && set_has(wanted, kind); i++) {
            if (found[low_of(keys[i])].kind == kind) {
                PUSH(arena, &anomalies->found, found[low_of(keys[i])]);
            }
        }
    }
}

Anomalies find_anomalies(Arena *arena, const Schedule *schedule, Verdict conflict,
                         PropertySet wanted) {
    Anomalies anomalies = {0};
    if (set_has(wanted, ANOMALY_DIRTY_READ)) {
        find_dirty_reads(&anomalies, arena, schedule);
    }
    if (set_has(wanted, ANOMALY_DIRTY_WRITE)) {
        find_dirty_writes(&anomalies, arena, schedule);
    }
    /* Each of the other four is a cycle of two transactions. */
    if (conflict == VERDICT_NO && wanted >= PROPERTY_BIT(ANOMALY_LOST_UPDATE)) {
        const PositionGroups by_item = group_kept_by_item(arena, schedule);
        find_intrusions(&anomalies, arena, schedule, by_item);
        if (wanted >= PROPERTY_BIT(ANOMALY_INCONSISTENT_ANALYSIS)) {
            find_skews(&anomalies, arena, schedule, by_item);
        }
        arena_release(arena, by_item.positions);
    }
    keep_in_order(&anomalies, arena, wanted);
    return anomalies;
}
