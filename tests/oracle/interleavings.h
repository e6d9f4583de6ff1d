/* Every run of a few short transactions, found by trying every word of transaction indexes. */
#ifndef SCHEDCHECK_TESTS_ORACLE_INTERLEAVINGS_H
#define SCHEDCHECK_TESTS_ORACLE_INTERLEAVINGS_H

#include "schedule/schedule.h"

typedef struct {
    uint64_t total;
    StringArray legal; /* spelt out, in dictionary order of their transactions */
    uint64_t deadlocks;
} AllRuns;

/* For up to three transactions, with shared and exclusive locks and nothing after an ending. */
AllRuns search_all_runs(Arena *arena, const Schedule *model);

#endif
