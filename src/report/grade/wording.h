/* What grading has to say, in the manner of wording.h: plain text that starts in lower case and has
 * no full stop. */
#ifndef SCHEDCHECK_REPORT_GRADE_WORDING_H
#define SCHEDCHECK_REPORT_GRADE_WORDING_H

#include "execute/grade/answer.h"

/* "right", "wrong", "missing", "unreadable" or "undecided" */
const char *grade_word(Grade grade);

/* As it is written in a claim: the short name, unless the full one is a single word. */
const char *spell_topic(Arena *arena, Topic topic);

/* Why the claim is not right, with evidence to learn from; NULL if it is right. */
const char *describe_judgement(Arena *arena, const Judgement *judgement);

/* The first place where the answer's copy of the schedule departs from the sheet's. */
const char *describe_alteration(Arena *arena, const Answer *answer);

/* The message, and the hint if there is one. */
const char *describe_error(Arena *arena, const Diagnostic *error);

#endif
