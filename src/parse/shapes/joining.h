/* The rules for whether a line goes on the schedule above it or starts another. */
#ifndef SCHEDCHECK_PARSE_JOINING_H
#define SCHEDCHECK_PARSE_JOINING_H

#include "parse/shapes/shapes.h"

/* What is known of the lines that have been joined so far. */
typedef struct {
    SequenceForm form;
    size_t lines;
    size_t spacing;  /* filler lines between the first two */
    bool is_guessed; /* some line was joined without being told to */

    /* Of the first line. */
    size_t indent;
    size_t column; /* of its first step */
    bool has_owners;
    bool has_one_transaction;

    /* Of the latest line. */
    LineEnding ending;
    bool is_ordinal;
    uint64_t ordinal;
    bool ends_in_owner; /* the `T1:` of an operation on the next line */
    uint32_t owner;
    Offset owner_offset;
} Sequence;

/* Whether the line could be one entry of a list of steps: `R1(A)`, or `3. T1: R(A), W(A)`. */
bool is_one_turn(const Outline *outline);

/* Whether the document's next line belongs to the sequence. */
bool sequence_continues(Sequence *sequence, Draft *draft, Document *document);

#endif
