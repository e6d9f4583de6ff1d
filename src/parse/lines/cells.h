/* The cells of a table's row, and the header that says which transaction each belongs to. */
#ifndef SCHEDCHECK_PARSE_CELLS_H
#define SCHEDCHECK_PARSE_CELLS_H

#include "parse/text.h"

/* Start with `rest` and `delimiter` set. With a space for a delimiter the cells are aligned: they
 * end at a tab or two spaces, and none is empty. */
typedef struct {
    Span rest;
    char delimiter;
    bool in_quotes; /* at the start of `rest` */
    bool is_done;
} Cells;

/* Takes the next cell, without the blanks and quotes around it. */
bool take_cell(Cells *cells, Span *cell);

/* Likewise in a header, where one space is enough between `T1` and `T2`. */
bool take_title(Cells *cells, Span *title);

typedef enum {
    TITLE_OTHER,
    TITLE_NUMBERED, /* `T1`, `Transaction 1:`, `T1 (transfer)` */
    TITLE_LETTERED, /* `TA`, `Ti`, `Session B`: a transaction, in a table with no numbered ones */
    TITLE_REMARKS,  /* `Comment`, `Notes` */
} TitleKind;

/* Sets `number` for a TITLE_NUMBERED. */
TitleKind classify_title(Span title, uint32_t *number);

/* The delimiter of a header that names transactions, or NUL if the text is none. */
char header_delimiter(Span text);

#endif
