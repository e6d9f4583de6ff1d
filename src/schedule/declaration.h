/* What a sheet says around its schedules: the transactions that they interleave, and the local
 * computations between reads and writes. Computations stay text until they are evaluated. */
#ifndef SCHEDCHECK_SCHEDULE_DECLARATION_H
#define SCHEDCHECK_SCHEDULE_DECLARATION_H

#include "base/diagnostic.h"
#include "schedule/schedule.h"

/* A piece of the input that is kept for another parser: `size` bytes from `place`. */
typedef struct {
    Place place;
    size_t size;
} Passage;

static inline Span passage_text(Passage passage) {
    return passage.size == 0 ? span_of("")
                             : (Span){passage.place.text.data + passage.place.offset, passage.size};
}

/* A local step such as `A := A - 50` or `if B < 220 then B := B * 1.1`. */
typedef struct {
    Passage source;
    uint32_t number; /* of its transaction */
    Index before;    /* the position of the next operation in the input; the count if none */
} Computation;

typedef ARRAY(Computation) ComputationArray;

/* `T1: read(A); A := A - 50; write(A)` */
typedef struct {
    const Schedule *body; /* has exactly one transaction */
    ComputationArray computations;
    const Place *places; /* of each operation of the body */
} Declaration;

/* One for each transaction number, in the order written. */
typedef ARRAY(Declaration) DeclarationArray;

#endif
