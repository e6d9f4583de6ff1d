/* A lock scheduler that simply tries every waiting transaction again whenever anything changes. */
#ifndef SCHEDCHECK_TESTS_ORACLE_SCHEDULER_H
#define SCHEDCHECK_TESTS_ORACLE_SCHEDULER_H

#include "execute/simulate/simulation.h"

enum { ORACLE_TRANSACTIONS = 8, ORACLE_ITEMS = 5 };

typedef struct {
    const char *accesses; /* the reads and writes that ran, each followed by a space */
    bool is_stuck[ORACLE_TRANSACTIONS];
    bool is_deadlocked[ORACLE_TRANSACTIONS];
    bool waits_for[ORACLE_TRANSACTIONS][ORACLE_TRANSACTIONS];
    unsigned overtaken[ORACLE_TRANSACTIONS];
} OracleRun;

/* Under DEADLOCK_STOP, for requests without locks or a hierarchy. An abort does not cascade. */
OracleRun oracle_schedule(Arena *arena, const Schedule *requests, const Scheduler *scheduler);

#endif
