/* Every limit of the program. docs/limits.md explains them to users. */
#ifndef SCHEDCHECK_BASE_LIMITS_H
#define SCHEDCHECK_BASE_LIMITS_H

#include <stdint.h>

/* Input past one of these is refused with an error that names the limit. */
enum {
    LIMIT_SCHEDULE_BYTES = 2000000000, /* the text of one schedule; a file may hold any number */
    LIMIT_OPERATIONS = 100000000,      /* in one schedule */
    LIMIT_NAME_BYTES = 1000,           /* an item name or a label */
    LIMIT_NESTING = 100,               /* brackets and conditions in a computation */
};
#define LIMIT_TRANSACTION_NUMBER UINT32_MAX

/* Output past one of these is cut, and says so. Verdicts are never affected. */
enum {
    LIMIT_GRAPH_CONFLICTS = 100000, /* (transaction, transaction, item) triples of a full graph */
    LIMIT_ANOMALIES = 1000,         /* of each kind */
    LIMIT_ROLLBACKS = 100000,       /* transactions listed as rolling back, over all aborts */
    LIMIT_CYCLES = 20,              /* listed in a worked solution */
};

/* Steps allowed to a search for evidence that may be quadratic, beyond one pass of the input. */
enum { LIMIT_EVIDENCE_STEPS = 50000000 };

#endif
