/* Turns a schedule into the polygraph whose solutions are its equivalent serial orders. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_VERSIONS_H
#define SCHEDCHECK_ANALYSIS_VIEW_VERSIONS_H

#include "analysis/finding.h"
#include "analysis/view/polygraph.h"
#include "analysis/view/reads.h"

typedef enum {
    READ_POSSIBLE,
    READ_OF_OVERWRITTEN, /* `other` is a later write of the item by the same writer */
    READ_PAST_OWN_WRITE, /* `other` is the reader's own earlier write of the item */
    READ_NOT_REPEATED,   /* `other` is the reader's earlier read, which saw something else */
} ReadFault;

/* A read that sees another transaction's write as it would in no serial order. */
typedef struct {
    ReadFault fault;
    Index read;
    Index write;
    Index other;
} ImpossibleRead;

/* The operations behind the parts of a polygraph. */
typedef struct {
    PrecedenceArray of_arc; /* NONE at an end that is a junction */
    IndexArray of_interval; /* the write that starts it */
} Origins;

/* If this returns a fault, the polygraph is of no use. `origins` is NULL or zeroed. */
ImpossibleRead build_polygraph(Arena *arena, const Equivalence *equivalence, Polygraph *polygraph,
                               Origins *origins);

#endif
