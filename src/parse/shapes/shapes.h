/* The fifth layer of the reader: the ways in which lines make up a schedule. Each function starts
 * at the document's next line, which is of the kind that it names, and takes all that belong. */
#ifndef SCHEDCHECK_PARSE_SHAPES_H
#define SCHEDCHECK_PARSE_SHAPES_H

#include "parse/shapes/draft.h"

/* What the lines of a sequence were like. */
typedef struct {
    bool is_list; /* an operation a line */
    bool is_labelled;
    bool is_closed; /* it ended in a full stop or the like */
} SequenceForm;

/* LINE_STEPS: a schedule on a line, wrapped over several, or with an operation on each.
 * `under_label` says that a line with only the schedule's name came before. */
SequenceForm read_sequence(Draft *draft, Document *document, bool under_label);

/* For read_sequence: fills an empty draft from a line that was only glanced at. False unless it is
 * all in the standard notation; the document's next line is then whatever was not read. */
bool take_plain_line(Draft *draft, Document *document);

/* Notes that the document's next line, a LINE_STEPS, could be more of the sequence just read. */
void note_possible_sequel(Draft *draft, Document *document, SequenceForm form, bool after_prose);

/* LINE_HEADER: a column for each transaction. The draft stays empty if the table is another sort.
 */
void read_table(Draft *draft, Document *document);

/* LINE_RECORD */
void read_records(Draft *draft, Document *document);

/* Where a step stands in its row. */
typedef struct {
    uint32_t cell;
    uint32_t column;
    bool is_computation;
    Index index; /* among the draft's operations or computations */
} Slot;

/* Lines that each start with a transaction: its declaration, or its row or turn in a schedule. */
typedef struct {
    ARRAY(Slot) slots;
    size_t count;
    bool has_repeats; /* a transaction heads two lines, so they are turns */
    bool by_cell;     /* rows start in different cells */
    bool by_column;   /* or in different columns */
    bool has_holes;   /* some row has an empty cell or a wide space between two steps */
    bool has_cells;
} Rows;

/* LINE_TRANSACTION. The draft has the steps in the order of the lines. */
Rows read_rows(Draft *draft, Document *document);

/* Whether the rows can only be a schedule. */
static inline bool rows_are_schedule(const Rows *rows) {
    return rows->has_repeats || rows->by_cell || rows->by_column;
}

/* Puts the draft in order of time, as a schedule. */
void arrange_rows(Draft *draft, const Rows *rows);

#endif
