/* Why a schedule has no equivalent serial order. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_REFUTATION_H
#define SCHEDCHECK_ANALYSIS_VIEW_REFUTATION_H

#include "analysis/view/constraints.h"
#include "analysis/view/versions.h"

typedef enum {
    REFUTED_BY_READ,    /* `read` */
    REFUTED_BY_CYCLE,   /* the arcs of `core`, in order */
    REFUTED_BY_CHOICES, /* `core`, minimised, with the rivals placed in turn */
    REFUTED_BY_SEARCH,  /* too large to show: the search ended on the order of `writes` */
} RefutationKind;

struct ViewRefutation {
    RefutationKind kind;
    ImpossibleRead read;
    Constraints core;
    Index writes[2];
};

/* Each returns a "no" with its refutation, and with the operations that this names. */
Finding refute_by_read(Arena *arena, ImpossibleRead read);

/* For a schedule whose polygraph has no solution. `last_straw` is the solver's, or NULL if the arcs
 * are cyclic. */
Finding refute_by_polygraph(Arena *arena, const Equivalence *equivalence,
                            const Polygraph *polygraph, const Origins *origins,
                            const Choice *last_straw);

#endif
