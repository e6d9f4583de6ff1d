/* The marks of a class: a row for each file, a column for each question. */
#ifndef SCHEDCHECK_REPORT_GRADE_BOOK_H
#define SCHEDCHECK_REPORT_GRADE_BOOK_H

#include "execute/grade/submission.h"
#include "report/page.h"

typedef struct GradebookRow GradebookRow;

/* Start with only `arena` set. Without a key, the columns are all that any file has. */
typedef struct {
    Arena *arena;
    ARRAY(GradebookRow) rows;
    StringArray headings;
    NameTable columns; /* the same, as labels are compared */
} Gradebook;

/* Keeps nothing of the submission, which must be finished. */
void gradebook_add(Gradebook *book, const Submission *submission);

void write_gradebook_csv(Writer *out, const Gradebook *book);

/* Each file's score, and how many of its answers fell short in each way. */
void write_gradebook_summary(Page *page, const Gradebook *book);

#endif
