/* Whether two schedules are equivalent, and where they first differ. */
#ifndef SCHEDCHECK_ANALYSIS_EQUIVALENCE_H
#define SCHEDCHECK_ANALYSIS_EQUIVALENCE_H

#include "schedule/conventions.h"

typedef enum { EQUIVALENCE_CONFLICT, EQUIVALENCE_VIEW, EQUIVALENCE_FINAL_STATE } EquivalenceKind;

enum { EQUIVALENCE_KIND_COUNT = EQUIVALENCE_FINAL_STATE + 1 };

/* The comment on each kind gives the meaning of `subject`, `in_first` and `in_second`. Where a
 * write is NONE, the initial value is meant. */
typedef enum {
    DIFFERENCE_NONE,
    DIFFERENCE_OPERATION, /* -, and what each has at the same step of a transaction, or NONE */
    DIFFERENCE_ORDER,     /* an operation, and the one that it follows in the first schedule only */
    DIFFERENCE_READ,      /* a read, and the write that it sees in each */
    DIFFERENCE_FINAL_WRITE, /* -, and an item's last write in each */
} DifferenceKind;

/* `in_second` is a position in the second schedule, and the others are in the first. */
typedef struct {
    DifferenceKind kind;
    Index subject;
    Index in_first;
    Index in_second;
} Difference;

typedef struct {
    const Schedule *first; /* with the conventions applied */
    const Schedule *second;
    Difference differences[EQUIVALENCE_KIND_COUNT];
} Comparison;

/* Each transaction must have the same reads, writes and ending in both; begins and locks are
 * ignored. The tests themselves pass over dropped transactions. */
Comparison compare_schedules(Arena *arena, const Schedule *first, const Schedule *second,
                             const Conventions *conventions);

#endif
