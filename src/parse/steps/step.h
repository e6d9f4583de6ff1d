/* The third layer of the reader: a line's text as a series of steps. Scanning never stops at a
 * fault and allocates nothing, so it also serves to find out what sort of line this is. */
#ifndef SCHEDCHECK_PARSE_STEP_H
#define SCHEDCHECK_PARSE_STEP_H

#include "parse/steps/vocabulary.h"

typedef enum {
    STEP_OPERATION,
    STEP_COMPUTATION, /* A := A - 50 */
    STEP_OWNER,       /* T1:, which the unnumbered operations after it belong to */
    STEP_ASIDE,       /* a word such as `waits`, which changes nothing */
    STEP_WORD,        /* anything else that could be prose */
    STEP_SUSPECT,     /* has the shape of an operation, but is none: Z1(A) */
    STEP_BROKEN,      /* surely meant as an operation: R1(A */
} StepType;

/* Why a word, a suspect or a broken step is not an operation. */
typedef enum {
    FAULT_UNKNOWN,
    FAULT_CHARACTER,
    FAULT_UNOPENED,
    FAULT_UNCLOSED,
    FAULT_NO_ITEM,
    FAULT_NEEDLESS_ITEM,
    FAULT_SPACED_ITEM,
    FAULT_SEVERAL_ITEMS,
    FAULT_ARITHMETIC,
    FAULT_LOCK_MODE,
    FAULT_LONG_NAME,
    FAULT_LARGE_NUMBER,
    FAULT_SECOND_LABEL,
    FAULT_RECORD,
    FAULT_NO_FIELD,
    FAULT_EXTRA_FIELD,
} Fault;

typedef struct {
    StepType type;
    Span text;
    Verb verb;
    Span item;
    uint32_t number;   /* of its transaction */
    bool is_numbered;  /* it states the number itself */
    bool is_owned;     /* it has the number from an owner or from its column */
    bool is_bracketed; /* its item is in brackets */
    bool has_value;    /* w1[x=5] */
    Fault fault;
    const char *fault_at;
} Step;

/* Start with `rest` set, and the owner if there is one. */
typedef struct {
    Span rest;
    bool has_owner;
    uint32_t owner;
    bool in_cell; /* of a table, where nothing is prose */
    bool after_computation;
    size_t open_brackets;
    size_t operations; /* scanned so far */
} Scanner;

/* False at the end of the text. */
bool scan_step(Scanner *scanner, Step *step);

/* Whether an operation, sound or broken, comes first, after any separators and an owner. */
bool starts_with_operation(Span text);

/* The same for a text that may be long, at a fixed cost: only its front is looked at. */
bool glimpses_operation(Span text);

/* Whether the rest of a computation starts with a comma between digits, which does not end it. */
bool is_decimal_comma(Span rest);

/* Skips blanks, punctuation, arrows and opening brackets. */
void skip_separators(Span *rest);

/* Gives an operation the item in a record's field, or breaks it if that is no name. */
void set_field_as_item(Step *step, Span field);

/* For step.c. Takes what starts with a verb, as an operation or a failed one; false if no verb. */
bool take_operation(Scanner *scanner, Step *step);

#endif
