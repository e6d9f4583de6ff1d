/* Whether a schedule is an interleaving of the transactions that its sheet declares. */
#ifndef SCHEDCHECK_ANALYSIS_CONFORMANCE_H
#define SCHEDCHECK_ANALYSIS_CONFORMANCE_H

#include "schedule/declaration.h"

typedef enum {
    MISMATCH_MISSING,   /* the schedule lacks a declared operation */
    MISMATCH_EXTRA,     /* it has one that is not declared */
    MISMATCH_MISPLACED, /* it has one ahead of its turn */
} MismatchKind;

/* The first point at which a transaction departs from its declaration. */
typedef struct {
    MismatchKind kind;
    const Declaration *declaration; /* NULL if the transaction has none */
    Index expected;                 /* position in the declaration's body; NONE if extra */
    Index position;                 /* in the schedule; NONE if missing */
} Mismatch;

typedef ARRAY(Mismatch) MismatchArray;

enum { MOST_MISMATCHES = 10 };

/* Begins are ignored. So are locks unless both sides have them, and a commit or abort that the
 * declaration leaves out; and an abort may cut a transaction short. */
MismatchArray find_mismatches(Arena *arena, const Schedule *schedule,
                              DeclarationArray declarations);

#endif
