/* What one file says about one exercise, and the marks that it earns. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_ANSWER_H
#define SCHEDCHECK_EXECUTE_GRADE_ANSWER_H

#include "execute/grade/judgement.h"

/* Each is worth one point. */
typedef struct {
    Topic question; /* NONE for an open exercise, which is one question however much is claimed */
    Grade grade;
} Mark;

typedef struct {
    Judgement judgement;
    bool counts; /* false for a claim that answers nothing that was asked */
} Remark;

typedef struct {
    const Exercise *exercise;
    ClaimArray claims;
    const Diagnostic *error; /* a line for this exercise could not be read, so none is judged */
    const Schedule *altered; /* the file's copy of the schedule, if it is not the sheet's */
    ARRAY(Remark) remarks;   /* one for each different claim */
    ARRAY(Mark) marks;       /* one for each question */
} Answer;

/* Fills in the remarks and the marks. */
void answer_mark(Answer *answer, Arena *arena, Arena *scratch);

bool answer_has_gaps(const Answer *answer);

/* Marks as unreadable what is missing, since it may lie in something that could not be read. */
void answer_excuse_gaps(Answer *answer);

#endif
