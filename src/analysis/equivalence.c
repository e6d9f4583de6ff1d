/* Pairs each operation with its twin in the other schedule, and then compares what they see. */
#include "analysis/equivalence.h"

#include "analysis/conflict.h"
#include "analysis/view/reads.h"
#include "base/unicode.h"

static const Difference no_difference = {DIFFERENCE_NONE, NONE, NONE, NONE};

/* The compared operations of a schedule, transaction by transaction. */
static IndexArray steps_of(Arena *arena, const Schedule *schedule) {
    const PositionGroups groups = group_by_transaction(arena, schedule);
    IndexArray steps = index_array(arena, schedule->operation_count);
    for (Index i = 0; i < schedule->operation_count; i++) {
        const Operation operation = schedule->operations[groups.positions[i]];
        if (operation.access != ACCESS_NONE || is_ending(operation.kind)) {
            steps.at[steps.count++] = groups.positions[i];
        }
    }
    arena_release(arena, groups.positions);
    return steps;
}

static bool are_twins(const Comparison *comparison, Index in_first, Index in_second) {
    const Operation a = comparison->first->operations[in_first];
    const Operation b = comparison->second->operations[in_second];
    if (a.access == ACCESS_NONE || b.access == ACCESS_NONE) {
        return a.kind == b.kind;
    }
    return a.access == b.access &&
           same_name(comparison->first->items[a.item], comparison->second->items[b.item],
                     comparison->first->exact_names);
}

/* Past the last step, a number above all others. */
static uint64_t number_at(const Schedule *schedule, IndexArray steps, size_t step) {
    return step < steps.count ? transaction_at(schedule, steps.at[step])->number : UINT64_MAX;
}

/* Fills in `twin`, by position in the first schedule, as far as the operations agree. */
static Difference pair_operations(Arena *arena, const Comparison *comparison, Index *twin) {
    const IndexArray first = steps_of(arena, comparison->first);
    const IndexArray second = steps_of(arena, comparison->second);
    for (size_t step = 0; step < larger(first.count, second.count); step++) {
        const uint64_t a = number_at(comparison->first, first, step);
        const uint64_t b = number_at(comparison->second, second, step);
        if (a != b || !are_twins(comparison, first.at[step], second.at[step])) {
            return (Difference){DIFFERENCE_OPERATION, NONE, a <= b ? first.at[step] : NONE,
                                b <= a ? second.at[step] : NONE};
        }
        twin[first.at[step]] = second.at[step];
    }
    return no_difference;
}

static uint64_t twin_rank(const void *context, const Schedule *schedule, Index position) {
    const Index *twin = context;
    (void)schedule;
    return twin[position];
}

static Difference compare_conflicts(Arena *arena, const Comparison *comparison, const Index *twin) {
    const Precedence pair =
        first_inversion(arena, comparison->first, (Ranking){twin_rank, twin, true});
    return pair.later == NONE ? no_difference
                              : (Difference){DIFFERENCE_ORDER, pair.later, pair.earlier, NONE};
}

typedef struct {
    const Comparison *comparison;
    const Index *twin;
    View first;
    View second;
} Views;

static bool same_source(const Views *views, ViewRule rule, Index in_first, Index in_second) {
    if (in_first == NONE || in_second == NONE) {
        return in_first == in_second;
    }
    if (rule == VIEW_BY_OPERATION) {
        return views->twin[in_first] == in_second;
    }
    return transaction_at(views->comparison->first, in_first)->number ==
           transaction_at(views->comparison->second, in_second)->number;
}

static Difference compare_reads(const Views *views, const Equivalence *equivalence) {
    const Schedule *first = views->comparison->first;
    for (Index read = 0; read < first->operation_count; read++) {
        if (kept_access(first, read) == ACCESS_READ && read_matters(equivalence, read)) {
            const Difference seen = {DIFFERENCE_READ, read, views->first.seen[read],
                                     views->second.seen[views->twin[read]]};
            if (!same_source(views, equivalence->rule, seen.in_first, seen.in_second)) {
                return seen;
            }
        }
    }
    return no_difference;
}

static Difference compare_final_writes(const Views *views) {
    for (Index item = 0; item < views->comparison->first->item_count; item++) {
        const Index write = views->first.final_write[item];
        if (write != NONE) {
            const Index twin = views->twin[write];
            const Index other =
                views->second.final_write[views->comparison->second->operations[twin].item];
            if (other != twin) {
                return (Difference){DIFFERENCE_FINAL_WRITE, NONE, write, other};
            }
        }
    }
    return no_difference;
}

static Difference either(Difference preferred, Difference other) {
    return preferred.kind != DIFFERENCE_NONE ? preferred : other;
}

Comparison compare_schedules(Arena *arena, const Schedule *first, const Schedule *second,
                             const Conventions *conventions) {
    Comparison comparison = {
        .first = conventions_apply(arena, first, conventions),
        .second = conventions_apply(arena, second, conventions),
    };
    Index *twin = new_unset_indexes(arena, comparison.first->operation_count);
    const Difference mismatch = pair_operations(arena, &comparison, twin);
    if (mismatch.kind != DIFFERENCE_NONE) {
        for (size_t kind = 0; kind < EQUIVALENCE_KIND_COUNT; kind++) {
            comparison.differences[kind] = mismatch;
        }
        return comparison;
    }
    const Views views = {&comparison, twin, view_of(arena, comparison.first),
                         view_of(arena, comparison.second)};
    const Equivalence view = view_equivalence(comparison.first, conventions->view_by);
    const Equivalence final_state = final_state_equivalence(arena, comparison.first);
    const Difference final_write = compare_final_writes(&views);
    comparison.differences[EQUIVALENCE_CONFLICT] = compare_conflicts(arena, &comparison, twin);
    comparison.differences[EQUIVALENCE_VIEW] = either(compare_reads(&views, &view), final_write);
    comparison.differences[EQUIVALENCE_FINAL_STATE] =
        either(final_write, compare_reads(&views, &final_state));
    return comparison;
}
