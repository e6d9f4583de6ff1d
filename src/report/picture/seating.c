/* Untangles the highlighted cycle, then moves one node at a time to its best seat ("sifting"). */
#include "report/picture/seating.h"

enum {
    SIFTING_ROUNDS = 4,
    HIGHLIGHTED_WEIGHT = 8, /* against 1, so that the cycle is the last to be crossed */
};

typedef struct {
    size_t count;
    Index *order; /* the nodes, clockwise */
    int *weights; /* for each pair of nodes, of the edges between them */
} Ring;

static int *weigh_pairs(Arena *arena, const Figure *figure) {
    const size_t count = figure->nodes.count;
    int *weights = NEW_ZEROED(arena, int, count *count);
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        const int weight = edge->highlighted ? HIGHLIGHTED_WEIGHT : 1;
        weights[edge->from * count + edge->to] += weight;
        weights[edge->to * count + edge->from] += weight;
    }
    return weights;
}

/* Gives the seats of the cycle's nodes to the same nodes in the cycle's order. */
static void untangle_cycle(Arena *arena, const Figure *figure, Ring *ring) {
    Index *next = new_unset_indexes(arena, ring->count);
    Index first = NONE;
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        if (edge->highlighted) {
            next[edge->from] = edge->to;
            first = edge->from < first ? edge->from : first;
        }
    }
    IndexArray cycle = {0};
    bool *visited = NEW_ZEROED(arena, bool, ring->count);
    for (Index node = first; node != NONE && !visited[node]; node = next[node]) {
        visited[node] = true;
        PUSH(arena, &cycle, node);
    }
    const bool can_cross_itself = cycle.count > 3;
    for (size_t seat = 0, seated = 0; can_cross_itself && seat < ring->count; seat++) {
        if (visited[seat]) {
            ring->order[seat] = cycle.at[seated++];
        }
    }
}

/* Swaps the node in `seat` with the next, and returns the change in crossings: an edge of the one
 * and an edge of the other, to different nodes, now cross if and only if they did not. */
static int swap_with_next(Ring *ring, size_t seat) {
    const size_t next = (seat + 1) % ring->count;
    const Index first = ring->order[seat];
    const Index second = ring->order[next];
    int change = 0;
    int first_so_far = 0;
    int second_so_far = 0;
    for (size_t step = 2; step < ring->count; step++) {
        const Index other = ring->order[(seat + step) % ring->count];
        const int to_first = ring->weights[first * ring->count + other];
        const int to_second = ring->weights[second * ring->count + other];
        change += to_first * second_so_far - to_second * first_so_far;
        first_so_far += to_first;
        second_so_far += to_second;
    }
    ring->order[seat] = second;
    ring->order[next] = first;
    return change;
}

/* Takes the node in `seat` past all the others, and back to where it did best. True if it moved. */
static bool sift(Ring *ring, size_t seat) {
    size_t best_steps = 0;
    int best_change = 0;
    int change = 0;
    size_t steps = 0;
    while (steps + 2 < ring->count) {
        change += swap_with_next(ring, (seat + steps++) % ring->count);
        if (change < best_change) {
            best_change = change;
            best_steps = steps;
        }
    }
    while (steps > best_steps) {
        swap_with_next(ring, (seat + --steps) % ring->count);
    }
    return best_steps > 0;
}

const Index *seat_nodes(Arena *arena, const Figure *figure) {
    const size_t count = figure->nodes.count;
    Ring ring = {count, NEW_ARRAY(arena, Index, count), weigh_pairs(arena, figure)};
    for (Index node = 0; node < count; node++) {
        ring.order[node] = node;
    }
    untangle_cycle(arena, figure, &ring);
    bool improved = true;
    for (int round = 0; improved && round < SIFTING_ROUNDS; round++) {
        improved = false;
        for (size_t seat = count; seat-- > 0;) {
            improved |= sift(&ring, seat);
        }
    }
    Index *seats = NEW_ARRAY(arena, Index, count);
    for (Index seat = 0; seat < count; seat++) {
        seats[ring.order[seat]] = seat;
    }
    for (size_t node = count; node-- > 0;) {
        seats[node] = (Index)((seats[node] + count - seats[0]) % count);
    }
    return seats;
}
