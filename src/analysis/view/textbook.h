/* The view test as it is handed in: what is read, what is written, and the whole polygraph. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_TEXTBOOK_H
#define SCHEDCHECK_ANALYSIS_VIEW_TEXTBOOK_H

#include "analysis/view/refutation.h"

/* The transactions that are shown of a polygraph that is too large. */
enum { PART_TRANSACTIONS = 6 };

/* T0 and Tf are implied: T0 precedes each initial read, and each final write precedes Tf. */
typedef struct {
    const Schedule *schedule;
    ViewRule rule;
    const Finding *finding;
    View view;
    bool is_part;            /* too large: all below is about a few of the transactions only */
    IndexArray transactions; /* ascending; none is dropped */
    IndexArray reads;        /* positions, ascending, as are the next two */
    IndexArray final_writes;
    IndexArray blind_writes; /* their transactions have not read the item before */
    /* For a yes that is no part, the rivals are placed in turn (see reasoning.h). */
    Constraints constraints;
} TextbookPolygraph;

/* `finding` is that of view serializability, with its evidence. */
TextbookPolygraph textbook_polygraph(Arena *arena, const Schedule *schedule, ViewRule rule,
                                     const Finding *finding);

/* The place among the polygraph's choices, from 1, of one of its own or of its refutation. */
size_t choice_number(const TextbookPolygraph *polygraph, const RivalChoice *choice);

#endif
