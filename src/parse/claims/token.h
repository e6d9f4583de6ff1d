/* The words and marks of a line of claims, whatever their case or script. */
#ifndef SCHEDCHECK_PARSE_CLAIMS_TOKEN_H
#define SCHEDCHECK_PARSE_CLAIMS_TOKEN_H

#include "base/array.h"
#include "base/unicode.h"

typedef enum {
    WORD_END,
    WORD_NAME,        /* any other word: perhaps a part of a property's name */
    WORD_TRANSACTION, /* T1 */
    WORD_NUMBER,      /* 1 */
    WORD_YES,
    WORD_NO,       /* stands before a name or after it */
    WORD_NOT,      /* likewise */
    WORD_NOR,      /* parts two claims, and denies the second */
    WORD_FILLER,   /* "it is a" */
    WORD_COMMA,    /* or what else parts claims */
    WORD_AND,      /* or "but" */
    WORD_OR,       /* between two orders or cycles */
    WORD_LINK,     /* an arrow or a dash */
    WORD_COLON,    /* or "=" */
    WORD_QUESTION, /* the mark */
    WORD_OPEN,     /* a bracket */
    WORD_CLOSE,
    WORD_STRAY, /* a mark with no meaning here, or a number past the limit */
} WordKind;

typedef struct {
    WordKind kind;
    uint32_t number;  /* of a transaction or a number */
    const char *text; /* in small letters, if it is a word; otherwise NULL */
    size_t start;     /* in the line of claims, in bytes */
    size_t end;
} ClaimToken;

/* The tokens of the text, and then a WORD_END. */
const ClaimToken *claim_tokens(Arena *arena, Span text);

/* The ASCII character that stands for `c`, a small one if a letter; NUL if there is none. Subscript
 * digits, full-width forms and look-alike letters have one. */
char ascii_twin(CodePoint c);

#endif
