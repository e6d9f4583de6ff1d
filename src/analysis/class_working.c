/* Applies the definition of each class directly, conflict by conflict. */
#include "analysis/class_working.h"

#include "analysis/view/reads.h"

typedef struct {
    const Schedule *schedule;
    PropertyId id;
    const uint64_t *stamps; /* for timestamp ordering */
} Rule;

static bool are_in_conflict(Operation a, Operation b) {
    return a.transaction != b.transaction && a.item == b.item && a.access != ACCESS_NONE &&
           b.access != ACCESS_NONE && (a.access == ACCESS_WRITE || b.access == ACCESS_WRITE);
}

static bool applies_to(const Rule *rule, Precedence conflict) {
    const Schedule *schedule = rule->schedule;
    if (rule->id == PROPERTY_STRICT) {
        return schedule->operations[conflict.earlier].access == ACCESS_WRITE;
    }
    return rule->id != PROPERTY_COMMIT_ORDERED ||
           (!transaction_at(schedule, conflict.earlier)->dropped &&
            !transaction_at(schedule, conflict.later)->dropped);
}

static bool obeys(const Rule *rule, Precedence conflict) {
    const Schedule *schedule = rule->schedule;
    const Index from = schedule->operations[conflict.earlier].transaction;
    const Index to = schedule->operations[conflict.later].transaction;
    if (rule->stamps != NULL) {
        return rule->stamps[from] < rule->stamps[to];
    }
    if (rule->id == PROPERTY_COMMIT_ORDERED) {
        return commit_of(&schedule->transactions[from]) <= commit_of(&schedule->transactions[to]);
    }
    return schedule->transactions[from].end < conflict.later;
}

static TrialArray try_conflicts(Arena *arena, const Rule *rule) {
    const Operation *operations = rule->schedule->operations;
    const size_t count = rule->schedule->transaction_count;
    const size_t pair_count = count * count;
    bool *is_tried = NEW_ZEROED(arena, bool, pair_count);
    TrialArray trials = {0};
    for (Index later = 0; later < rule->schedule->operation_count; later++) {
        for (Index earlier = later; earlier-- > 0;) {
            const Precedence pair = {earlier, later};
            const size_t cell =
                (operations[earlier].transaction * count) + operations[later].transaction;
            if (!is_tried[cell] && are_in_conflict(operations[earlier], operations[later]) &&
                applies_to(rule, pair)) {
                is_tried[cell] = true;
                PUSH(arena, &trials, (Trial){pair, obeys(rule, pair)});
            }
        }
    }
    return trials;
}

static IndexArray order_by_age(Arena *arena, const uint64_t *stamps, Index count) {
    IndexArray order = index_array(arena, count);
    for (; order.count < count; order.count++) {
        size_t older = 0;
        for (Index other = 0; other < count; other++) {
            older += stamps[other] < stamps[order.count] ? 1 : 0;
        }
        order.at[older] = (Index)order.count;
    }
    return order;
}

static PrecedenceArray find_successions(Arena *arena, const Schedule *schedule) {
    PrecedenceArray successions = {0};
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (schedule->operations[position].kind != OP_COMMIT) {
            continue;
        }
        for (Index i = 0; i < schedule->transaction_count; i++) {
            const Transaction *successor = &schedule->transactions[i];
            if (!successor->dropped && successor->first > position) {
                PUSH(arena, &successions, (Precedence){position, successor->first});
            }
        }
    }
    return successions;
}

static PrecedenceArray find_live_reads(Arena *arena, const Schedule *schedule) {
    const View view = view_of(arena, schedule);
    const bool *is_live = find_live_operations(arena, schedule);
    PrecedenceArray reads = {0};
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (kept_access(schedule, position) == ACCESS_READ && is_live[position]) {
            PUSH(arena, &reads, (Precedence){view.seen[position], position});
        }
    }
    return reads;
}

ClassWorking find_class_working(Arena *arena, const Analysis *analysis) {
    static const PropertyId ruled[] = {PROPERTY_STRICT, PROPERTY_RIGOROUS, PROPERTY_COMMIT_ORDERED};
    const Schedule *schedule = analysis->schedule;
    ClassWorking working = {0};
    for (size_t i = 0; i < COUNT_OF(ruled); i++) {
        if (set_has(analysis->asked, ruled[i])) {
            working.trials[ruled[i]] = try_conflicts(arena, &(Rule){schedule, ruled[i], NULL});
        }
    }
    if (analysis->findings[PROPERTY_TIMESTAMP_ORDERING].verdict != VERDICT_ABSENT) {
        Index unlisted = NONE;
        const Rule rule = {
            schedule, PROPERTY_TIMESTAMP_ORDERING,
            conventions_timestamps(arena, schedule, &analysis->request->conventions, &unlisted)};
        working.trials[rule.id] = try_conflicts(arena, &rule);
        working.by_age = order_by_age(arena, rule.stamps, schedule->transaction_count);
    }
    if (set_has(analysis->asked, PROPERTY_ORDER_PRESERVING)) {
        working.successions = find_successions(arena, schedule);
    }
    if (set_has(analysis->asked, PROPERTY_FINAL_STATE_SERIALIZABLE)) {
        working.live_reads = find_live_reads(arena, schedule);
    }
    return working;
}
