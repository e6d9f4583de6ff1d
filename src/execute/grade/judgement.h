/* Whether one claim about an exercise is true. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_JUDGEMENT_H
#define SCHEDCHECK_EXECUTE_GRADE_JUDGEMENT_H

#include "execute/grade/sheet.h"
#include "execute/grade/witness.h"

/* Where several claims answer one question, the highest of their grades is the question's. So
 * repeating a claim gains nothing, and claiming both ways is wrong. */
typedef enum {
    GRADE_MISSING,
    GRADE_RIGHT,
    GRADE_UNDECIDED,
    GRADE_UNREADABLE,
    GRADE_WRONG,
} Grade;

enum { GRADE_COUNT = GRADE_WRONG + 1 };

typedef struct {
    const Claim *claim;
    Topic topic; /* what it was taken to be about; NONE if that is not known */
    Grade grade;
    const Diagnostic *error; /* why it is unreadable */

    /* Unless it is unreadable: the finding that it was held against. */
    const Analysis *analysis;
    PropertyId property;
    Fault fault; /* of an order or cycle that is wrong in itself, and not for that finding alone */
} Judgement;

/* `topic` is the claim's own, or a narrower one. The claim is not a question. The result keeps
 * nothing of `scratch`. */
Judgement judge(Arena *arena, Arena *scratch, const Exercise *exercise, const Claim *claim,
                Topic topic);

/* Why a question or claim on the topic has no answer for this exercise; NULL if it has one. */
const Diagnostic *find_unanswerable(Arena *arena, const Exercise *exercise, Topic topic,
                                    Place place);

#endif
