/* What there is to tell about one finished submission. The arena provides working space. */
#ifndef SCHEDCHECK_REPORT_GRADE_FEEDBACK_H
#define SCHEDCHECK_REPORT_GRADE_FEEDBACK_H

#include "execute/grade/submission.h"
#include "report/page.h"

/* Its score, and a row for all that is not right. */
void write_feedback(Page *page, Arena *arena, const Submission *submission);

/* One line with every mark and every claim. */
void write_feedback_json(Writer *out, Arena *arena, const Submission *submission);

#endif
