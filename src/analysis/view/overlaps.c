/* Looks for the choices that an order violates, without going through all pairs of intervals. */
#include "analysis/view/problem.h"

#include "base/sort.h"

static bool is_in_sequence(const Problem *problem, Group group) {
    const Interval *intervals = problem->polygraph->intervals.at;
    for (Index i = group.first; i + 1 < group.limit; i++) {
        if (!runs_forwards(problem, (Arc){intervals[i].end, intervals[i + 1].start})) {
            return false;
        }
    }
    return true;
}

/* Takes the intervals by their starts, and pairs each with the earlier one that ends last. */
static void list_overlaps_of(Problem *problem, Group group) {
    const Interval *intervals = problem->polygraph->intervals.at;
    const Index count = group.limit - group.first;
    arena_reset(problem->scratch);
    uint64_t *by_start = NEW_ARRAY(problem->scratch, uint64_t, count);
    for (Index i = group.first; i < group.limit; i++) {
        by_start[i - group.first] = pack_pair(problem->rank[intervals[i].start], i);
    }
    sort_keys(problem->scratch, by_start, count);
    Index longest = low_of(by_start[0]);
    for (Index i = 1; i < count; i++) {
        const Index next = low_of(by_start[i]);
        const Index end = problem->rank[intervals[longest].end];
        if (high_of(by_start[i]) < end) {
            PUSH(problem->arena, &problem->choices, (Choice){{longest, next}});
            problem->solution->effort.discovered++;
        }
        if (problem->rank[intervals[next].end] > end) {
            longest = next;
        }
    }
    problem->meter->spent += 4 * (uint64_t)count;
}

void list_overlaps(Problem *problem) {
    const Polygraph *polygraph = problem->polygraph;
    for (size_t g = 0; g < polygraph->groups.count; g++) {
        if (!is_in_sequence(problem, polygraph->groups.at[g])) {
            list_overlaps_of(problem, polygraph->groups.at[g]);
        }
    }
    problem->meter->spent += polygraph->intervals.count;
}
