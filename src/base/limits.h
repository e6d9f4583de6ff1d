/* Every limit of the program. docs/limits.md explains them to users. */
#ifndef SCHEDCHECK_BASE_LIMITS_H
#define SCHEDCHECK_BASE_LIMITS_H

#include <stdint.h>

/* Input past one of these is refused with an error that names the limit. */
enum {
    LIMIT_SCHEDULE_BYTES = 2000000000,  /* the text of one schedule; a file may hold any number */
    LIMIT_OPERATIONS = 100000000,       /* in one schedule */
    LIMIT_NAME_BYTES = 1000,            /* an item name or a label */
    LIMIT_LINE_REMARKS = 100,           /* schedules with an error or a note on one line */
    LIMIT_NESTING = 100,                /* brackets and conditions in a computation */
    LIMIT_NUMBER_BITS = 500,            /* the numerator or denominator of a value: 150 digits */
    LIMIT_EVALUATED_STEPS = 10000,      /* operations and computations of a schedule in eval */
    LIMIT_INTERLEAVED_OPERATIONS = 500, /* of all transactions together, in interleave */
    LIMIT_INTERLEAVINGS = 10000000,     /* examined one by one */
    LIMIT_LOCK_STATES = 600000, /* the product of (length + 1) over transactions with locks */
};
#define LIMIT_TRANSACTION_NUMBER UINT32_MAX

/* The same for grade and generate. */
enum {
    LIMIT_CLAIMS = 1000,              /* in one file about one schedule */
    LIMIT_EXERCISES = 10000,          /* generated in one run */
    LIMIT_EXERCISE_TRANSACTIONS = 20, /* in a generated schedule */
    LIMIT_EXERCISE_ITEMS = 26,        /* one for each letter */
    LIMIT_EXERCISE_ACCESSES = 100,    /* reads and writes */
};

/* Output past one of these is cut, and says so. Verdicts are never affected. */
enum {
    LIMIT_GRAPH_CONFLICTS = 100000,   /* (transaction, transaction, item) triples of a full graph */
    LIMIT_ANOMALIES = 1000,           /* of each kind */
    LIMIT_ROLLBACKS = 100000,         /* transactions listed as rolling back, over all aborts */
    LIMIT_PLACEMENT = 100000,         /* operations of a schedule that gets its locks written in */
    LIMIT_SIMULATION_EVENTS = 100000, /* recorded in one simulation */
    LIMIT_BLOCKERS = 10,              /* transactions named as standing in the way of one lock */
    LIMIT_CYCLES = 20,                /* listed in a worked solution */
    LIMIT_WORKED_OPERATIONS = 200,    /* of a schedule that gets a worked solution */
    LIMIT_WORKED_TRANSACTIONS = 20,
    LIMIT_SERIAL_TRANSACTIONS = 5, /* eval runs every serial order of up to this many */
};

/* These bound the memory of the view search. One that would need more is undecided. */
enum {
    LIMIT_VIEW_CHOICES = 2000000,      /* listed, besides one for each write */
    LIMIT_VIEW_CLAUSE_SIDES = 8000000, /* in all learnt clauses together */
};

/* Steps allowed to a search for evidence that may be quadratic, beyond one pass of the input. */
enum { LIMIT_EVIDENCE_STEPS = 50000000 };

#endif
