/* The one spelling of operations and transactions that all output uses: R1(A), C1, T1.
 * Item names come out as they are, so a renderer escapes the result for its format. */
#ifndef SCHEDCHECK_SCHEDULE_SPELLING_H
#define SCHEDCHECK_SCHEDULE_SPELLING_H

#include "base/writer.h"
#include "schedule/schedule.h"

/* "R", "C", "SL" and so on. */
const char *kind_symbol(OperationKind kind);

/* `operation` uses the schedule's indexes, but need not be in it. */
void put_operation(Writer *writer, const Schedule *schedule, Operation operation);
void put_transaction(Writer *writer, const Schedule *schedule, Index transaction);

/* All operations, with single spaces between them. */
void put_schedule(Writer *writer, const Schedule *schedule);

/* All the transactions of the list, with `separator` between them. */
void put_transactions(Writer *writer, const Schedule *schedule, IndexArray transactions,
                      const char *separator);

const char *spell_operation(Arena *arena, const Schedule *schedule, Index position);
const char *spell_transaction(Arena *arena, const Schedule *schedule, Index transaction);
const char *spell_schedule(Arena *arena, const Schedule *schedule);

#endif
