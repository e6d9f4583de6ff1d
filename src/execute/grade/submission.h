/* One file of answers, from its entries to its score. A key is read in the same way. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_SUBMISSION_H
#define SCHEDCHECK_EXECUTE_GRADE_SUBMISSION_H

#include "execute/grade/answer.h"
#include "parse/reader.h"

typedef enum {
    ROLE_KEYED,      /* answers the exercises of a key */
    ROLE_STANDALONE, /* states its own exercises, and `csr?` asks a question */
    ROLE_KEY,        /* likewise, but an answer asks its question too */
} Role;

typedef struct {
    const char *file;
    ARRAY(Answer) answers;      /* one for each exercise of the sheet */
    DiagnosticArray strays;     /* what could not be read, and belongs to no exercise */
    DiagnosticArray complaints; /* every error but those that the entries came with */
    bool is_blank;              /* it has strays and nothing else, so it gets no score */

    /* Set by submission_finish. */
    size_t marks[GRADE_COUNT]; /* how many questions have each grade */
    size_t question_count;
    bool has[GRADE_COUNT]; /* also among the claims that do not count, and the strays */
    bool has_altered;

    Arena *arena;
    Role role;
    Sheet *sheet;
    size_t first_line; /* of the first entry about an exercise */
} Submission;

/* `sheet` is the key's for ROLE_KEYED, and otherwise an empty one. */
Submission *submission_start(Arena *arena, const char *file, Role role, Sheet *sheet);

/* The entry must have been read into the submission's arena. The request holds the conventions in
 * force at the entry; with a key, it is not used. */
void submission_add(Submission *submission, const Entry *entry, const Request *request);

/* `prose` has the lines of the file that the reader passed over. */
void submission_finish(Submission *submission, PassageArray prose);

#endif
