/* Finds the parts of a polygraph that need thought.
 *
 * Suppose that every choice fell as it does in the schedule. The strongly connected components of
 * the resulting graph are the knots. In an order that takes the components one after another, two
 * intervals can overlap only inside a knot, so only there are choices listed in advance. This is a
 * place to start and no restriction: the search adds any other choice once it is violated. */
#include "analysis/view/problem.h"

enum {
    MOST_LISTED_CHOICES = 1 << 20,
    LARGEST_LISTED_KNOT = 1 << 18, /* in nodes; pruning a knot is quadratic in time */
};

static Components find_knots(Problem *problem) {
    const Polygraph *polygraph = problem->polygraph;
    const size_t forced_count = problem->arcs.count;
    for (size_t g = 0; g < polygraph->groups.count; g++) {
        const Group group = polygraph->groups.at[g];
        for (Index i = group.first; i + 1 < group.limit; i++) {
            const Interval *pair = &polygraph->intervals.at[i];
            PUSH(problem->arena, &problem->arcs, (Arc){pair[0].end, pair[1].start});
        }
    }
    const Digraph graph = digraph_build(problem->scratch, polygraph->node_count, problem->arcs.at,
                                        problem->arcs.count);
    problem->arcs.count = forced_count;
    return digraph_components(problem->scratch, &graph);
}

/* A stable sort, so the arcs inside a component still run forwards. */
static void order_by_component(Problem *problem, const Components *knots) {
    const Index node_count = problem->polygraph->node_count;
    Index *next_rank = NEW_ARRAY(problem->scratch, Index, knots->count);
    for (Index component = knots->count, rank = 0; component-- > 0;) {
        next_rank[component] = rank;
        rank += knots->size[component];
    }
    for (Index rank = 0; rank < node_count; rank++) {
        const Index node = problem->node_at[rank];
        problem->rank[node] = next_rank[knots->of_node[node]]++;
    }
    for (Index node = 0; node < node_count; node++) {
        problem->node_at[problem->rank[node]] = node;
    }
}

static bool share_knot(const Components *knots, Interval earlier, Interval later) {
    const Index knot = knots->of_node[earlier.end];
    return knot == knots->of_node[later.start] && knots->size[knot] <= LARGEST_LISTED_KNOT;
}

/* Lists neighbours first, then intervals that are two apart, and so on while there is room. A
 * group's intervals lie on one path, so those in a knot are consecutive. */
static void list_choices(Problem *problem, const Components *knots) {
    const Polygraph *polygraph = problem->polygraph;
    const Interval *intervals = polygraph->intervals.at;
    /* The tail of a group, from an interval that may have further rivals. */
    Group *tails = NEW_ARRAY(problem->scratch, Group, polygraph->intervals.count);
    size_t count = 0;
    for (size_t g = 0; g < polygraph->groups.count; g++) {
        for (Group tail = polygraph->groups.at[g]; tail.first < tail.limit; tail.first++) {
            tails[count++] = tail;
        }
    }
    size_t pairs = 0;
    for (Index distance = 1; count > 0; distance++) {
        size_t kept = 0;
        for (size_t i = 0; i < count && pairs < MOST_LISTED_CHOICES; i++) {
            const Index one = tails[i].first;
            const Index other = one + distance;
            if (other < tails[i].limit && share_knot(knots, intervals[one], intervals[other])) {
                tails[kept++] = tails[i];
                pairs++;
                if (!is_point(intervals[one]) || !is_point(intervals[other])) {
                    PUSH(problem->arena, &problem->choices, (Choice){{one, other}});
                }
            }
        }
        count = kept;
    }
}

void isolate_knots(Problem *problem) {
    arena_reset(problem->scratch);
    const Components knots = find_knots(problem);
    order_by_component(problem, &knots);
    list_choices(problem, &knots);
}
