/* The words that name operations and transactions, and those that tell prose from them. */
#ifndef SCHEDCHECK_PARSE_VOCABULARY_H
#define SCHEDCHECK_PARSE_VOCABULARY_H

#include "parse/text.h"
#include "schedule/schedule.h"

typedef struct {
    OperationKind kind;
    bool is_end;       /* a commit, unless its transaction also commits or aborts outright */
    bool is_letter;    /* `r`, `c` */
    bool is_spelt_out; /* `read`, `Slock`; but not `Com` or `sl` */
} Verb;

/* Takes the name of an operation, such as `r`, `Com` or `lock-S`. */
bool take_verb(Span *rest, Verb *verb);

/* The operation's name that `word` is probably a slip for, or NULL. */
const char *nearest_verb(Span word);

/* Takes `T1`, `t_1`, `Tx1`, `Transaction 1` or the like. */
bool take_transaction(Span *rest, uint32_t *number);

/* Whether the word heads a part of a sheet: `Exercise`, `Q` and so on. */
bool is_heading_word(Span word);

/* Whether it introduces an answer: `Answer`, `Solution`. */
bool is_answer_word(Span word);

/* Whether it can stand for a part of a question, as in `2(b)`. In `2(x)` it is an item. */
bool is_part_name(Span word);

/* Whether it relates operations in a sentence about them: `before`, `conflicts`. */
bool is_linking_word(Span word);

/* Whether it starts a verdict on a schedule: `not`, `serializable`. */
bool is_verdict_word(Span word);

/* Whether textbooks write it with brackets, though it is no operation: TS(T1), SG(H). */
bool is_function_name(Span word);

#endif
