/* What each piece of markup or typography stands for in plain text. */
#ifndef SCHEDCHECK_PARSE_MARKUP_H
#define SCHEDCHECK_PARSE_MARKUP_H

#include "parse/text.h"

typedef enum {
    EFFECT_NONE,
    EFFECT_BREAK,      /* ends the line */
    EFFECT_SOFT_BREAK, /* ends the line, except inside a table's cell */
    EFFECT_ROW_START,  /* the line now runs on to the next EFFECT_BREAK */
    EFFECT_OPEN,       /* starts a group, which is invisible unless it holds an item: r1{x} */
    EFFECT_CLOSE,
} Effect;

/* What to do with the start of a text. A zeroed one means that there is no markup there. */
typedef struct {
    size_t size;         /* of the markup, in bytes */
    const char *text;    /* what it stands for; if NULL, */
    CodePoint character; /* this, or nothing if this is 0 */
    Effect effect;
} Rewrite;

/* For a text that starts with a backslash. */
Rewrite rewrite_latex(Span text);

/* For a text that starts with '<' or '&'. */
Rewrite rewrite_html(Span text);

/* The plain twin of a character: '1' for a subscript one, ';' for a Greek question mark and so on.
 * Most are their own; an invisible one gives 0. */
CodePoint plain_character(CodePoint c);

#endif
