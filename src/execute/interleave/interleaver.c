/* Backtracking in place. Neighbours in dictionary order share all but their last few operations,
 * and the lattice rules out dead ends, so the next interleaving costs next to nothing. */
#include "execute/interleave/interleaver.h"

Interleaver interleaver_start(Arena *arena, const Schedule *model, const Lattice *lattice) {
    Interleaver interleaver = {
        .schedule = *model,
        .model = model,
        .lattice = lattice,
        .groups = group_by_transaction(arena, model),
        .operations = NEW_ARRAY(arena, Operation, model->operation_count),
        .transactions = NEW_ARRAY(arena, Transaction, model->transaction_count),
        .next = NEW_ARRAY(arena, Index, model->transaction_count),
    };
    for (Index i = 0; i < model->transaction_count; i++) {
        interleaver.transactions[i] = model->transactions[i];
        interleaver.next[i] = interleaver.groups.first[i];
    }
    interleaver.schedule.operations = interleaver.operations;
    interleaver.schedule.transactions = interleaver.transactions;
    return interleaver;
}

static void place_next(Interleaver *interleaver, Index transaction) {
    const Index index = interleaver->next[transaction]++;
    const Index position = interleaver->length++;
    const Operation operation =
        interleaver->model->operations[interleaver->groups.positions[index]];
    interleaver->operations[position] = operation;
    if (index == interleaver->groups.first[transaction]) {
        interleaver->transactions[transaction].first = position;
    }
    if (is_ending(operation.kind)) {
        interleaver->transactions[transaction].end = position;
    }
    if (interleaver->lattice != NULL) {
        interleaver->point += interleaver->lattice->strides[transaction];
    }
}

/* Takes back the last operation, and returns its transaction. */
static Index retract(Interleaver *interleaver) {
    const Index transaction = interleaver->operations[--interleaver->length].transaction;
    interleaver->next[transaction]--;
    if (interleaver->lattice != NULL) {
        interleaver->point -= interleaver->lattice->strides[transaction];
    }
    return transaction;
}

static Index remaining(const Interleaver *interleaver, Index transaction) {
    return interleaver->groups.first[transaction + 1] - interleaver->next[transaction];
}

/* The first transaction, counting from `from`, that may go next; or NONE. */
static Index first_ready(const Interleaver *interleaver, Index from) {
    for (Index i = from; i < interleaver->model->transaction_count; i++) {
        if (remaining(interleaver, i) > 0 &&
            (interleaver->lattice == NULL ||
             lattice_ways(interleaver->lattice, interleaver->point, i) != NULL)) {
            return i;
        }
    }
    return NONE;
}

bool interleaver_advance(Interleaver *interleaver) {
    Index ready = first_ready(interleaver, 0);
    while (ready == NONE && interleaver->length > 0) {
        ready = first_ready(interleaver, retract(interleaver) + 1);
    }
    for (; ready != NONE; ready = first_ready(interleaver, 0)) {
        place_next(interleaver, ready);
    }
    return interleaver->length > 0;
}

/* A transaction starts as large a share of the ways to finish as it has of the operations left. */
static Index draw_unconstrained(const Interleaver *interleaver, Random *random) {
    Index lot = random_below(random, interleaver->model->operation_count - interleaver->length);
    Index transaction = 0;
    while (lot >= remaining(interleaver, transaction)) {
        lot -= remaining(interleaver, transaction++);
    }
    return transaction;
}

/* The transaction that starts the way to finish with this rank. Leaves the rank among its ways. */
static Index follow_rank(const Interleaver *interleaver, Natural *rank) {
    for (Index transaction = 0;; transaction++) {
        const Natural *ways = lattice_ways(interleaver->lattice, interleaver->point, transaction);
        if (ways == NULL) {
            continue;
        }
        if (natural_compare(rank, ways) < 0) {
            return transaction;
        }
        natural_subtract(rank, ways);
    }
}

void interleaver_draw(Interleaver *interleaver, Random *random) {
    const Lattice *lattice = interleaver->lattice;
    while (interleaver->length > 0) {
        retract(interleaver);
    }
    Natural rank =
        lattice == NULL ? natural_of(0) : natural_random_below(random, lattice->completions);
    while (interleaver->length < interleaver->model->operation_count) {
        place_next(interleaver, lattice == NULL ? draw_unconstrained(interleaver, random)
                                                : follow_rank(interleaver, &rank));
    }
}
