/* The columns of a table, as its header lays them out, and the one that a cell stands in. */
#ifndef SCHEDCHECK_PARSE_COLUMNS_H
#define SCHEDCHECK_PARSE_COLUMNS_H

#include "parse/lines/cells.h"

typedef struct {
    size_t start; /* of its title, on the screen */
    size_t end;
    uint32_t number;
    TitleKind kind;
    bool is_transaction;
    bool is_titled;
    bool is_used; /* some step stands in it */
} Column;

typedef struct {
    ARRAY(Column) list;
    char delimiter;        /* a space if the cells are only lined up */
    bool has_border;       /* a bar comes before the first cell */
    bool is_lettered;      /* the transactions were numbered from left to right */
    const char *duplicate; /* a title that repeats a transaction, or NULL */
} Columns;

/* `delimiter` is what header_delimiter gave. */
Columns read_columns(Arena *arena, Span header, char delimiter);

/* Goes along one row. */
typedef struct {
    const Columns *columns;
    Cells cells;
    size_t index;         /* of the column reached */
    Span stretch;         /* in a lined-up row: what is left before the next wide space */
    const char *measured; /* and a point whose place on the screen is known */
    size_t screen;
} RowWalk;

typedef struct {
    Span text;
    Column *column;   /* NULL beyond the last */
    bool is_doubtful; /* it is nearly as close to another column */
} PlacedCell;

RowWalk walk_row(const Columns *columns, Span row);

/* For a line that starts inside the quotes of the cell at `index`. */
RowWalk resume_row(const Columns *columns, Span rest, size_t index);

/* The next cell that is not empty. */
bool next_placed_cell(RowWalk *walk, PlacedCell *cell);

#endif
