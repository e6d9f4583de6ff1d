/* Makes the interleavings of some transactions one at a time: all in order, or some at random. */
#ifndef SCHEDCHECK_EXECUTE_INTERLEAVE_INTERLEAVER_H
#define SCHEDCHECK_EXECUTE_INTERLEAVE_INTERLEAVER_H

#include "execute/interleave/lattice.h"

typedef struct {
    Schedule schedule; /* the current interleaving, which the next overwrites */

    const Schedule *model;
    const Lattice *lattice; /* if set, only legal interleavings are made */
    PositionGroups groups;
    Operation *operations;
    Transaction *transactions;
    Index length; /* placed so far */
    Index *next;  /* by transaction: the index in `groups.positions` of its next operation */
    size_t point; /* in the lattice */
} Interleaver;

/* `model` is any schedule of the transactions. A lattice must allow at least one. */
Interleaver interleaver_start(Arena *arena, const Schedule *model, const Lattice *lattice);

/* Makes the first, or else the next, taking them as words of transaction numbers in dictionary
 * order. False after the last. */
bool interleaver_advance(Interleaver *interleaver);

/* Makes one at random, each with the same chance. */
void interleaver_draw(Interleaver *interleaver, Random *random);

#endif
