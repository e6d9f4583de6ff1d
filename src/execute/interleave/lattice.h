/* The runs that locks allow, counted without going through them.
 *
 * Who holds which lock depends only on how far each transaction has come, and not on the order in
 * which they got there. So runs are paths through a lattice of such points, and the paths from a
 * point are those from its successors together. */
#ifndef SCHEDCHECK_EXECUTE_INTERLEAVE_LATTICE_H
#define SCHEDCHECK_EXECUTE_INTERLEAVE_LATTICE_H

#include "base/limits.h"
#include "base/natural.h"
#include "schedule/conventions.h"

/* A point is a number with a digit for each transaction: how many of its operations are done. */
typedef struct {
    const Schedule *model;
    PositionGroups groups;
    const size_t *strides; /* by transaction, the weight of its digit; then the number of points */
    const bool *blocks;    /* see `blocking_index` */
    Natural *completions;  /* by point: the ways to finish from it. At point 0, the legal ones. */
    Natural deadlocks;     /* the ways to reach a point where nobody can go on, some in a cycle */
} Lattice;

/* NULL if it would have more than LIMIT_LOCK_STATES points. */
const Lattice *lattice_build(Arena *arena, const Schedule *model, const Conventions *conventions);

/* The ways to finish from `point` that start with a step of the transaction; NULL for none. */
const Natural *lattice_ways(const Lattice *lattice, size_t point, Index transaction);

#endif
