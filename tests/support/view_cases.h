/* Schedules that make the view test work, and the question to ask about them. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_VIEW_CASES_H
#define SCHEDCHECK_TESTS_SUPPORT_VIEW_CASES_H

#include "analysis/question.h"
#include "schedule/builder.h"
#include "support/schedules.h"

/* Wants evidence, and has the default budget. */
Question view_question(Arena *arena, const Schedule *schedule, ViewRule rule);

/* Adds a read or a write of the item with this number. */
void add_access(Builder *builder, OperationKind kind, uint32_t transaction, uint32_t item);

/* A serial run in random order, with `shape.accesses` by each transaction, after which the inner
 * versions of each item are shuffled. It is view-serializable unless `spoil` also swaps two
 * transactions on some items. */
const Schedule *shuffled_versions(Arena *arena, Random *random, Shape shape, bool spoil);

/* A formula with three literals a clause. Literal 2v says that variable v holds, 2v + 1 denies it.
 */
typedef struct {
    Index variable_count;
    IndexArray literals;
} Formula;

Formula random_formula(Arena *arena, Random *random, Index variable_count);

/* A schedule that is view-serializable exactly if the formula can be satisfied. */
const Schedule *schedule_of_formula(Arena *arena, const Formula *formula);

#endif
