/* Values in words, and the table that follows them through a schedule. */
#ifndef SCHEDCHECK_REPORT_EVALUATE_STEPS_H
#define SCHEDCHECK_REPORT_EVALUATE_STEPS_H

#include "execute/evaluate/evaluation.h"
#include "report/page.h"

/* "12.5", "100/3 (33.33...)" or "unset" */
const char *phrase_value(Arena *arena, Value value);

/* "A = 150, B = 200" */
const char *phrase_items(Arena *arena, const Program *program, const Value *items);

void write_step_table(Page *page, Arena *arena, const Evaluation *evaluation);

#endif
