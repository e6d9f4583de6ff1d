/* The working for the classes that ask more of a schedule than serializability or recovery do, and
 * for final-state serializability. It is quadratic, and meant for short schedules. */
#ifndef SCHEDCHECK_ANALYSIS_CLASS_WORKING_H
#define SCHEDCHECK_ANALYSIS_CLASS_WORKING_H

#include "analysis/analysis.h"

/* A conflict, held against the rule of a class. */
typedef struct {
    Precedence conflict;
    bool obeys;
} Trial;

typedef ARRAY(Trial) TrialArray;

/* A member is filled in if its class was asked for. */
typedef struct {
    /* For strict, rigorous, commit-ordered and timestamp ordering: from each transaction to each
     * other, the first conflict that the rule applies to. If that one obeys, all do. */
    TrialArray trials[PROPERTY_COUNT];
    IndexArray by_age; /* the transactions, oldest first */
    /* A commit, and the first operation of a transaction that starts after it; by commit. */
    PrecedenceArray successions;
    /* The reads that the final state depends on, each after the write that it sees, or NONE. */
    PrecedenceArray live_reads;
} ClassWorking;

ClassWorking find_class_working(Arena *arena, const Analysis *analysis);

#endif
