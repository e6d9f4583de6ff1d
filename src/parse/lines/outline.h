/* The fourth layer of the reader: what sort of line this is, and where its parts lie. */
#ifndef SCHEDCHECK_PARSE_OUTLINE_H
#define SCHEDCHECK_PARSE_OUTLINE_H

#include "parse/lines/label.h"
#include "parse/steps/survey.h"

typedef enum {
    LINE_END,    /* there is no line */
    LINE_FILLER, /* nothing, or only markup or a rule */
    LINE_COMMENT,
    LINE_PROSE,
    LINE_SENTENCE, /* prose that mentions operations */
    LINE_LABEL,    /* a name and no more, for what comes next */
    LINE_CLAIMS,   /* `=> csr` or `S2 => csr` */
    LINE_INITIAL_VALUES,
    LINE_OPTIONS,
    LINE_STEPS,       /* a schedule or a part of one, sound or damaged */
    LINE_TRANSACTION, /* `T1: R(A) W(A)` */
    LINE_HEADER,      /* of a table with a column for each transaction */
    LINE_RECORD,
} LineKind;

typedef enum {
    ENDS_OPENLY,
    ENDS_WITH_BACKSLASH,
    ENDS_WITH_LINK, /* a comma, an arrow or a colon */
    ENDS_FOR_GOOD,  /* a full stop, claims or a remark */
} LineEnding;

typedef struct {
    LineKind kind;
    Span text;   /* without its comment and claims */
    Span body;   /* and without its label and any prose */
    Span claims; /* from the first `=>` */
    Label label;
    size_t indent;           /* in columns */
    const char *passed_over; /* where prose around the body starts, or NULL */
    LineEnding ending;
    bool is_heading; /* of Markdown */
    Survey survey;   /* of the body */
    uint32_t owner;  /* of a LINE_TRANSACTION */
    char delimiter;  /* of a LINE_HEADER */
} Outline;

/* For a line without markup. */
Outline outline_line(Span line);

static inline Scanner body_scanner(const Outline *outline) {
    return (Scanner){.rest = outline->body,
                     .has_owner = outline->kind == LINE_TRANSACTION,
                     .owner = outline->owner};
}

/* Where a second labelled schedule starts in `S1: r1(x) w2(x) S2: r2(x) w1(x)`, or NULL. */
const char *find_second_schedule(const Outline *outline);

/* Whether a LINE_STEPS is too slight to start a schedule: `End`, `A = 5`, `A1 - Transactions`. */
bool is_faint(const Outline *outline);

#endif
