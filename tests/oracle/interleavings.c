/* Extends all prefixes by one operation at a time, and looks back through each for its locks. */
#include "oracle/interleavings.h"

#include "schedule/spelling.h"

enum { MOST_TRANSACTIONS = 3, MOST_OPERATIONS = 12 };

typedef struct {
    Operation operations[MOST_OPERATIONS];
    Index length;
    bool is_legal;
} Prefix;

typedef ARRAY(Prefix) PrefixArray;

/* NULL if the transaction has finished. */
static const Operation *next_operation(const Schedule *model, const Prefix *prefix,
                                       Index transaction) {
    Index done = 0;
    for (Index i = 0; i < prefix->length; i++) {
        done += prefix->operations[i].transaction == transaction ? 1 : 0;
    }
    for (Index i = 0; i < model->operation_count; i++) {
        if (model->operations[i].transaction == transaction && done-- == 0) {
            return &model->operations[i];
        }
    }
    return NULL;
}

static bool waits_for(const Schedule *model, const Prefix *prefix, Index asker, Index holder) {
    const Operation *request = next_operation(model, prefix, asker);
    if (request == NULL || !is_lock(request->kind) || asker == holder) {
        return false;
    }
    bool clashes = false;
    for (Index i = 0; i < prefix->length; i++) {
        const Operation earlier = prefix->operations[i];
        if (earlier.transaction != holder ||
            (earlier.item != request->item && earlier.item != NONE)) {
            continue;
        }
        if (is_ending(earlier.kind) || earlier.kind == OP_UNLOCK) {
            clashes = false;
        } else if (is_lock(earlier.kind)) {
            clashes = clashes || earlier.kind != OP_LOCK_SHARED || request->kind != OP_LOCK_SHARED;
        }
    }
    return clashes;
}

static bool may_go(const Schedule *model, const Prefix *prefix, Index asker) {
    for (Index holder = 0; holder < model->transaction_count; holder++) {
        if (waits_for(model, prefix, asker, holder)) {
            return false;
        }
    }
    return next_operation(model, prefix, asker) != NULL;
}

static bool ends_in_deadlock(const Schedule *model, const Prefix *prefix) {
    bool has_cycle = false;
    for (Index a = 0; a < MOST_TRANSACTIONS; a++) {
        if (may_go(model, prefix, a)) {
            return false;
        }
        const Index b = (a + 1) % MOST_TRANSACTIONS;
        const Index c = (a + 2) % MOST_TRANSACTIONS;
        has_cycle |= waits_for(model, prefix, a, b) && waits_for(model, prefix, b, a);
        has_cycle |= waits_for(model, prefix, a, b) && waits_for(model, prefix, b, c) &&
                     waits_for(model, prefix, c, a);
        has_cycle |= waits_for(model, prefix, a, c) && waits_for(model, prefix, c, b) &&
                     waits_for(model, prefix, b, a);
    }
    return has_cycle;
}

static void extend(Arena *arena, const Schedule *model, const Prefix *prefix, PrefixArray *longer) {
    for (Index transaction = 0; transaction < model->transaction_count; transaction++) {
        const Operation *next = next_operation(model, prefix, transaction);
        if (next != NULL) {
            Prefix extended = *prefix;
            extended.operations[extended.length++] = *next;
            extended.is_legal = prefix->is_legal && may_go(model, prefix, transaction);
            PUSH(arena, longer, extended);
        }
    }
}

AllRuns search_all_runs(Arena *arena, const Schedule *model) {
    AllRuns runs = {0};
    PrefixArray prefixes = {0};
    PUSH(arena, &prefixes, (Prefix){.is_legal = true});
    for (Index length = 0; length < model->operation_count; length++) {
        PrefixArray longer = {0};
        for (size_t i = 0; i < prefixes.count; i++) {
            const Prefix *prefix = &prefixes.at[i];
            runs.deadlocks += prefix->is_legal && ends_in_deadlock(model, prefix) ? 1 : 0;
            extend(arena, model, prefix, &longer);
        }
        prefixes = longer;
    }
    runs.total = prefixes.count;
    for (size_t i = 0; i < prefixes.count; i++) {
        Schedule schedule = *model;
        schedule.operations = prefixes.at[i].operations;
        if (prefixes.at[i].is_legal) {
            PUSH(arena, &runs.legal, spell_schedule(arena, &schedule));
        }
    }
    return runs;
}
