/* A polygraph in linear space: the question that the solver answers.
 *
 * Wanted is an order of the nodes in which every arc runs forwards and no two intervals of a group
 * overlap. A group stands for an item, and an interval for the time from a write until its last
 * read. So each two intervals of a group are a choice, though nobody has to list them all. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_POLYGRAPH_H
#define SCHEDCHECK_ANALYSIS_VIEW_POLYGRAPH_H

#include "base/digraph.h"

/* Two nodes. Either arcs lead from `start` to `end`, or they are one node: a point. */
typedef struct {
    Index start;
    Index end;
} Interval;

/* The intervals from `first` up to `limit`, best in the order in which the schedule has them.
 * No node bounds two intervals of one group. */
typedef struct {
    Index first;
    Index limit;
} Group;

/* The first nodes are the transactions. Each of the rest is a junction, which follows several
 * readers and saves an arc from each of them to each later writer. */
typedef struct {
    Index transaction_count;
    Index node_count;
    ArcArray arcs;
    ARRAY(Interval) intervals;
    ARRAY(Group) groups;
} Polygraph;

/* Two intervals of a group, by index, one of which must end before the other starts. */
typedef struct {
    Index interval[2];
} Choice;

typedef ARRAY(Choice) ChoiceArray;

/* A way to settle a choice. Side 2c + s of choice c puts its interval[s] first. */
typedef Index Side;

static inline Side side_of(Index choice, Index first_interval) {
    return 2 * choice + first_interval;
}

static inline Index choice_of(Side side) {
    return side / 2;
}

static inline Side opposite(Side side) {
    return side ^ 1U;
}

static inline Arc arc_of_side(const Polygraph *polygraph, const Choice *choices, Side side) {
    const Index *pair = choices[choice_of(side)].interval;
    const Interval *intervals = polygraph->intervals.at;
    return (Arc){intervals[pair[side % 2]].end, intervals[pair[opposite(side) % 2]].start};
}

static inline bool is_point(Interval interval) {
    return interval.start == interval.end;
}

/* A copy to which arcs can be added. */
static inline ArcArray copy_arcs(Arena *arena, const ArcArray *arcs) {
    ArcArray copy = {0};
    for (size_t i = 0; i < arcs->count; i++) {
        PUSH(arena, &copy, arcs->at[i]);
    }
    return copy;
}

#endif
