/* Lists constraints straight from the definition of the polygraph. */
#include "analysis/view/constraints.h"

IndexArray kept_positions(Arena *arena, const Schedule *schedule) {
    IndexArray positions = index_array(arena, schedule->operation_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (kept_access(schedule, position) != ACCESS_NONE) {
            positions.at[positions.count++] = position;
        }
    }
    return positions;
}

typedef struct {
    Arena *arena;
    const Equivalence *equivalence;
    const View *view;
    const Operation *operations;
    IndexArray positions;
    IndexArray last_writes; /* of each item by each transaction */
    Constraints *constraints;
} Listing;

static bool is_last_write(const Listing *listing, size_t i) {
    const Operation *operation = &listing->operations[listing->positions.at[i]];
    for (size_t k = i + 1; k < listing->positions.count; k++) {
        const Operation *later = &listing->operations[listing->positions.at[k]];
        if (later->access == ACCESS_WRITE && is_same_use(operation, later)) {
            return false;
        }
    }
    return operation->access == ACCESS_WRITE;
}

/* A read that follows its transaction's own write, or that sees the same as an earlier read of the
 * transaction, says nothing new about the order. */
static bool is_telling_read(const Listing *listing, size_t i) {
    const Index read = listing->positions.at[i];
    const Operation *operation = &listing->operations[read];
    for (size_t k = 0; k < i; k++) {
        const Index earlier = listing->positions.at[k];
        if (is_same_use(operation, &listing->operations[earlier]) &&
            (listing->operations[earlier].access == ACCESS_WRITE ||
             listing->view->seen[earlier] == listing->view->seen[read])) {
            return false;
        }
    }
    return operation->access == ACCESS_READ && read_matters(listing->equivalence, read);
}

static bool is_listed(const Listing *listing, Index position) {
    for (size_t i = 0; i < listing->positions.count; i++) {
        if (listing->positions.at[i] == position) {
            return true;
        }
    }
    return false;
}

static void add_forced(Listing *listing, ArcReason reason, Index earlier, Index later) {
    PUSH(listing->arena, &listing->constraints->arcs, (ForcedArc){reason, earlier, later});
}

static void list_for_read(Listing *listing, Index read) {
    const Operation *operations = listing->operations;
    const Index write = listing->view->seen[read];
    if (write != NONE && !is_listed(listing, write)) {
        return;
    }
    if (write != NONE) {
        add_forced(listing, BECAUSE_SEEN, write, read);
    }
    for (size_t i = 0; i < listing->last_writes.count; i++) {
        const Index rival = listing->last_writes.at[i];
        if (operations[rival].item != operations[read].item ||
            operations[rival].transaction == operations[read].transaction) {
            continue;
        }
        if (write == NONE) {
            add_forced(listing, BECAUSE_INITIAL, read, rival);
        } else if (operations[rival].transaction != operations[write].transaction) {
            PUSH(listing->arena, &listing->constraints->choices,
                 (RivalChoice){
                     .write = write, .read = read, .rival = rival, .placement = RIVAL_UNPLACED});
        }
    }
}

static bool is_within_limit(const Constraints *constraints) {
    return constraints->arcs.count + constraints->choices.count <= SMALL_CONSTRAINTS;
}

bool list_constraints(Arena *arena, const Equivalence *equivalence, const View *view,
                      IndexArray positions, Constraints *constraints) {
    *constraints = (Constraints){0};
    Listing listing = {
        .arena = arena,
        .equivalence = equivalence,
        .view = view,
        .operations = equivalence->schedule->operations,
        .positions = positions,
        .last_writes = index_array(arena, positions.count),
        .constraints = constraints,
    };
    for (size_t i = 0; i < positions.count; i++) {
        if (is_last_write(&listing, i)) {
            listing.last_writes.at[listing.last_writes.count++] = positions.at[i];
        }
    }
    for (size_t i = 0; i < positions.count && is_within_limit(constraints); i++) {
        if (is_telling_read(&listing, i)) {
            list_for_read(&listing, positions.at[i]);
        }
    }
    for (size_t i = 0; i < listing.last_writes.count; i++) {
        const Index write = listing.last_writes.at[i];
        const Index final = view->final_write[listing.operations[write].item];
        if (write != final && is_listed(&listing, final)) {
            add_forced(&listing, BECAUSE_FINAL, write, final);
        }
    }
    return is_within_limit(constraints);
}
