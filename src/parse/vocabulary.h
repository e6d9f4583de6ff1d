/* The words that name operations and transactions. */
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

#endif
