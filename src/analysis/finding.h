/* The answer to one question about a schedule, with its evidence as data. */
#ifndef SCHEDCHECK_ANALYSIS_FINDING_H
#define SCHEDCHECK_ANALYSIS_FINDING_H

#include "base/array.h"

typedef enum {
    VERDICT_ABSENT, /* not asked, or the question does not apply */
    VERDICT_YES,
    VERDICT_NO,
    VERDICT_UNDECIDED, /* a search reached its limit */
} Verdict;

static inline Verdict verdict_of(bool holds) {
    return holds ? VERDICT_YES : VERDICT_NO;
}

/* Two operations, by position, that put the transaction of one before that of the other. */
typedef struct {
    Index earlier;
    Index later;
} Precedence;

typedef ARRAY(Precedence) PrecedenceArray;

/* Evidence of a shape that only one family of analyses needs. */
typedef struct ViewRefutation ViewRefutation;
typedef struct LockEvidence LockEvidence;

/* The header of each analysis says which members it sets. The rest are empty. */
typedef struct {
    Verdict verdict;
    bool spent_budget;     /* undecided, and a larger budget might decide it */
    IndexArray operations; /* the positions that break the property */
    IndexArray order;      /* the transactions in a serial order that shows that it holds */
    IndexArray cycle;      /* the transactions of a cycle that rules one out, each once */
    PrecedenceArray steps; /* steps.at[i] leads from cycle.at[i] to the next */
    const ViewRefutation *refutation;
    const LockEvidence *locks;
} Finding;

/* A "no" because of the given positions; any that is NONE is left out. */
static inline Finding finding_broken_by(Arena *arena, Index first, Index second, Index third) {
    const Index positions[] = {first, second, third};
    IndexArray operations = index_array(arena, COUNT_OF(positions));
    for (size_t i = 0; i < COUNT_OF(positions); i++) {
        if (positions[i] != NONE) {
            operations.at[operations.count++] = positions[i];
        }
    }
    return (Finding){.verdict = VERDICT_NO, .operations = operations};
}

#endif
