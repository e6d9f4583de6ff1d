/* A schedule in the making: small, copied by value, and changed one random step at a time. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_DRAFT_H
#define SCHEDCHECK_EXECUTE_GENERATE_DRAFT_H

#include "base/limits.h"
#include "base/random.h"
#include "schedule/schedule.h"

typedef struct {
    uint32_t transactions;
    uint32_t items;
    uint32_t accesses;   /* reads and writes */
    uint32_t aborts;     /* of the transactions, how many abort */
    uint32_t unfinished; /* and how many others never end */
} DraftSize;

typedef struct {
    uint8_t kind; /* an OperationKind: a read, a write, a commit or an abort */
    uint8_t transaction;
    uint8_t item;
} DraftStep;

/* No step follows the end of its transaction. */
typedef struct {
    DraftSize size;
    uint32_t count;
    DraftStep steps[LIMIT_EXERCISE_ACCESSES + LIMIT_EXERCISE_TRANSACTIONS];
} Draft;

/* Random transactions, one after another. There must be an access for each. */
Draft draft_serial(Random *random, DraftSize size);

/* Makes one small random change, which keeps the size. False if that spoilt the draft. */
bool draft_change(Draft *draft, Random *random);

/* The transactions are T1, T2 and so on, and the items A, B and so on in order of first use. */
const Schedule *draft_schedule(Arena *arena, const Draft *draft);

/* A text that two drafts share if their reads and writes differ only in names and numbers. */
const char *draft_pattern(Arena *arena, const Draft *draft);

#endif
