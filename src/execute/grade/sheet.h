/* A sheet of exercises, each found by its label or by its schedule. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_SHEET_H
#define SCHEDCHECK_EXECUTE_GRADE_SHEET_H

#include "analysis/analysis.h"
#include "base/names.h"
#include "execute/grade/topic.h"

typedef struct {
    const char *name;         /* its label; "#3" for the third if it has none of its own */
    size_t line;              /* where the sheet states it */
    const Schedule *schedule; /* as typed; NULL if it could not be read */
    IndexArray questions;     /* topics, each once; empty if it is open to any claims */
    TopicSet asked;           /* the same */

    Arena *arena;
    Request request;
    const Analysis **analyses; /* by property, each made when it is first needed */
} Exercise;

/* An analysis that decides the property, with evidence. A whole class shares it. */
const Analysis *exercise_analysis(const Exercise *exercise, PropertyId id);

static inline const Finding *exercise_finding(const Exercise *exercise, PropertyId id) {
    return &exercise_analysis(exercise, id)->findings[id];
}

/* Does nothing if it is asked already. */
void exercise_ask(Exercise *exercise, Topic topic);

/* Gives the first exercise with each key. */
typedef struct {
    NameTable keys;
    IndexArray exercises;
} Directory;

/* Start with only `arena` set. */
typedef struct {
    Arena *arena;
    ARRAY(Exercise) exercises;
    Directory by_label;
    Directory by_schedule;
    NameTable prose; /* a key's titles and instructions, which a submission may copy */
} Sheet;

/* The label or the schedule may be NULL. Only the conventions and the budget of the request count.
 * All three must outlive the sheet, except for the Request itself. */
Index sheet_add(Sheet *sheet, const char *label, size_t line, const Schedule *schedule,
                const Request *request);

/* Each gives the index of an exercise, or NONE; and NONE for NULL. The arena is working space. */
Index sheet_find_label(const Sheet *sheet, Arena *arena, const char *label);
Index sheet_find_schedule(const Sheet *sheet, Arena *arena, const Schedule *schedule);

/* Whether two schedules have the same operations, as item names are compared. */
bool same_schedule(Arena *arena, const Schedule *a, const Schedule *b);

/* What two labels share if they differ only in case, subscripts, spaces or punctuation. */
const char *label_key(Arena *arena, const char *label);

#endif
