/* Compares each transaction of a schedule with its declaration, step by step. */
#include "analysis/conformance.h"

#include "base/unicode.h"

/* The operations of one transaction that take part in the comparison. */
typedef struct {
    const Schedule *schedule;
    IndexArray positions;
} Steps;

static bool same_step(const Steps *a, size_t i, const Steps *b, size_t j) {
    const Operation left = a->schedule->operations[a->positions.at[i]];
    const Operation right = b->schedule->operations[b->positions.at[j]];
    return left.kind == right.kind &&
           (left.item == NONE ||
            same_name(a->schedule->items[left.item], b->schedule->items[right.item],
                      a->schedule->exact_names));
}

/* How many of `others`, from `from` on, are the same as step `from` of `steps`. */
static size_t count_from(const Steps *steps, const Steps *others, size_t from) {
    size_t count = 0;
    for (size_t i = from; i < others->positions.count; i++) {
        count += same_step(steps, from, others, i) ? 1 : 0;
    }
    return count;
}

static bool is_compared(Operation operation, bool with_locks, bool with_ending) {
    if (is_lock(operation.kind) || operation.kind == OP_UNLOCK) {
        return with_locks;
    }
    return is_ending(operation.kind) ? with_ending : operation.kind != OP_BEGIN;
}

static Mismatch diagnose(const Steps *declared, const Steps *actual, size_t step) {
    const bool has_expected = step < declared->positions.count;
    const bool has_actual = step < actual->positions.count;
    if (has_expected && count_from(declared, actual, step) < count_from(declared, declared, step)) {
        return (Mismatch){MISMATCH_MISSING, NULL, declared->positions.at[step], NONE};
    }
    if (has_expected && has_actual &&
        count_from(actual, actual, step) <= count_from(actual, declared, step)) {
        return (Mismatch){MISMATCH_MISPLACED, NULL, declared->positions.at[step],
                          actual->positions.at[step]};
    }
    return (Mismatch){MISMATCH_EXTRA, NULL, NONE, has_actual ? actual->positions.at[step] : NONE};
}

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    PositionGroups by_transaction;
    MismatchArray found;
} Matching;

static void compare(Matching *matching, const Declaration *declaration, Index transaction) {
    const Schedule *schedule = matching->schedule;
    const Schedule *body = declaration->body;
    const bool aborted =
        transaction != NONE && schedule->transactions[transaction].fate == FATE_ABORTED;
    const bool with_locks = schedule->has_locks && body->has_locks;
    const bool with_ending = body->transactions[0].end != NONE && !aborted;
    Steps declared = {.schedule = body};
    Steps actual = {.schedule = schedule};
    for (Index position = 0; position < body->operation_count; position++) {
        if (is_compared(body->operations[position], with_locks, with_ending)) {
            PUSH(matching->arena, &declared.positions, position);
        }
    }
    const PositionGroups *groups = &matching->by_transaction;
    if (transaction != NONE) {
        for (Index i = groups->first[transaction]; i < groups->first[transaction + 1]; i++) {
            if (is_compared(schedule->operations[groups->positions[i]], with_locks, with_ending)) {
                PUSH(matching->arena, &actual.positions, groups->positions[i]);
            }
        }
    }
    size_t step = 0;
    while (step < smaller(declared.positions.count, actual.positions.count) &&
           same_step(&declared, step, &actual, step)) {
        step++;
    }
    if (step < actual.positions.count || (step < declared.positions.count && !aborted)) {
        Mismatch mismatch = diagnose(&declared, &actual, step);
        mismatch.declaration = declaration;
        PUSH(matching->arena, &matching->found, mismatch);
    }
}

MismatchArray find_mismatches(Arena *arena, const Schedule *schedule,
                              DeclarationArray declarations) {
    if (declarations.count == 0) {
        return (MismatchArray){0};
    }
    Matching matching = {arena, schedule, group_by_transaction(arena, schedule), {0}};
    bool *is_declared = NEW_ZEROED(arena, bool, schedule->transaction_count);
    for (size_t i = 0; i < declarations.count && matching.found.count < MOST_MISMATCHES; i++) {
        const uint32_t number = declarations.at[i].body->transactions[0].number;
        const Index transaction = schedule_find_transaction(schedule, number);
        compare(&matching, &declarations.at[i], transaction);
        if (transaction != NONE) {
            is_declared[transaction] = true;
        }
    }
    for (Index i = 0; i < schedule->transaction_count && matching.found.count < MOST_MISMATCHES;
         i++) {
        if (!is_declared[i]) {
            PUSH(arena, &matching.found,
                 (Mismatch){MISMATCH_EXTRA, NULL, NONE, schedule->transactions[i].first});
        }
    }
    return matching.found;
}
