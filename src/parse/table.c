/* Tables with a column for each transaction, where time runs downward. */
#include "parse/columns.h"
#include "parse/shapes.h"

#define ALIGN_HINT "put each operation right under its transaction, or write its number: R1(A)"

typedef struct {
    Draft *draft;
    Document *document;
    Columns columns;
    Offset header;
    bool may_have_times; /* `T1` at the start of a row can be a time, and not a transaction */
    bool has_substance;  /* some row is surely part of a schedule */
    bool relies_on_alignment;
    bool noted_tie;
} Table;

static void fail_at(Table *table, const char *at, const char *message, const char *hint) {
    draft_fail(table->draft, document_offset(table->document, at), message, hint);
}

static void read_header(Table *table) {
    const Outline *outline = &table->document->outline;
    table->columns = read_columns(table->draft->arena, outline->text, outline->delimiter);
    table->header = document_offset(table->document, span_trim(outline->text).data);
    if (table->columns.duplicate != NULL) {
        fail_at(table, table->columns.duplicate, "this transaction already has a column",
                "put tables under one another, not side by side");
    }
    const Column *first = &table->columns.list.at[0];
    table->may_have_times =
        first->is_titled && !first->is_transaction && has_text(outline->text, "T1");
    draft_take_line(table->draft, table->document);
}

/* A column of times, values or comments is passed over, unless an operation has strayed into it. */
static void read_other_cell(Table *table, PlacedCell cell) {
    const Survey survey = survey_steps((Scanner){.rest = cell.text});
    const bool is_remark = survey.words > 0 && cell.column != NULL && cell.column->is_titled &&
                           cell.column != table->columns.list.at;
    if (survey.operations + survey.broken > 0 && !survey.has_lead && !is_remark &&
        count_characters(cell.text) > 1) {
        table->has_substance |= has_substance(&survey);
        fail_at(table, cell.text.data, "this operation is in no transaction's column", ALIGN_HINT);
    }
}

/* Where columns are only lined up, an operation's own number outweighs its position. */
static void check_position(Table *table, PlacedCell cell, const Step *step) {
    const bool is_lined_up = is_one_of(table->columns.delimiter, BLANKS);
    table->relies_on_alignment |= is_lined_up && !step->is_numbered;
    if (cell.is_doubtful && !step->is_numbered) {
        fail_at(table, step->text.data, "this operation stands between two columns", ALIGN_HINT);
    } else if (step->number != cell.column->number && !is_lined_up) {
        fail_at(table, step->text.data, "this operation is in the column of another transaction",
                "move it, or correct its number");
    }
}

static void read_transaction_cell(Table *table, PlacedCell cell) {
    Scanner scanner = {
        .rest = cell.text, .has_owner = true, .owner = cell.column->number, .in_cell = true};
    const Survey survey = survey_steps(scanner);
    table->has_substance |= has_substance(&survey);
    cell.column->is_used |= survey.run.size > 0;
    if (!survey.has_lead && survey.marks == 0 &&
        judge_text(cell.text, &survey) == READS_AS_EXCERPT) {
        scanner.rest = text_between(cell.text.data, end_of(survey.run));
        draft_note_prose(table->draft, table->document, end_of(survey.run));
    }
    for (Step step; scan_step(&scanner, &step);) {
        if (step.type == STEP_OPERATION) {
            check_position(table, cell, &step);
        }
        draft_add_step(table->draft, table->document, &step);
    }
}

/* The rest of such a cell would start the next line, and seem to stand in the first column. */
static void check_quotes(Table *table, Span row) {
    const char *open = NULL;
    for (size_t i = 0; i < row.size && is_one_of(table->columns.delimiter, ",;\t"); i++) {
        if (row.data[i] == '"') {
            open = open == NULL ? &row.data[i] : NULL;
        }
    }
    if (open != NULL) {
        fail_at(table, open, "this cell runs over several lines",
                "give each operation a row of its own, or part them with ;");
    }
}

static void read_row(Table *table) {
    Draft *draft = table->draft;
    Document *document = table->document;
    const size_t size_above = draft_size(draft);
    check_quotes(table, document->outline.text);
    RowWalk walk = walk_row(&table->columns, document->outline.text);
    for (PlacedCell cell; next_placed_cell(&walk, &cell);) {
        const size_t size_to_left = draft_size(draft);
        if (cell.column != NULL && cell.column->is_transaction) {
            read_transaction_cell(table, cell);
        } else {
            read_other_cell(table, cell);
        }
        if (size_above < size_to_left && size_to_left < draft_size(draft) && !table->noted_tie) {
            table->noted_tie = true;
            draft_note(draft, document_offset(document, cell.text.data),
                       "operations in one row were read from left to right", NULL);
        }
    }
    document->outline.passed_over = NULL; /* the cells have been judged one by one */
    draft_take_line(draft, document);
}

/* Whether the line has the table's delimiters: a sentence has commas too, but seldom so many. */
static bool is_laid_out_as_row(const Columns *columns, Span line) {
    if (columns->delimiter == ' ' || !has_char(line, columns->delimiter)) {
        return false;
    }
    Cells cells = {.rest = line, .delimiter = columns->delimiter};
    size_t count = 0;
    for (Span cell; take_cell(&cells, &cell);) {
        count++;
    }
    return count == columns->list.count || !is_one_of(columns->delimiter, ",;");
}

/* For a line of steps without the table's layout, or beyond a blank line. */
static bool are_steps_a_row(const Table *table, const Outline *next, bool is_laid_out) {
    const Survey *survey = &next->survey;
    const char delimiter = table->columns.delimiter;
    if (has_name(&next->label) && has_char(next->text, ':')) {
        return false;
    }
    if (is_laid_out) {
        return true;
    }
    if (survey->numbered == 0) {
        return !is_one_of(delimiter, "|&") || has_substance(survey);
    }
    const bool is_spread = !survey->has_several_transactions || has_text(next->body, "  ");
    return is_one_of(delimiter, BLANKS) && is_spread;
}

/* For a line that would be prose anywhere else, such as `waits` or `R(A)   reads the old value`. */
static bool is_prose_a_row(const Table *table, const Outline *next, bool is_laid_out) {
    const bool is_near = !table->document->gap.has_blank;
    if (is_laid_out || is_one_of(table->columns.delimiter, "|&")) {
        return is_laid_out && (is_near || next->survey.bracketed > 0);
    }
    const Survey survey =
        survey_steps((Scanner){.rest = next->text, .has_owner = true, .in_cell = true});
    return is_all_steps(&survey) || (is_near && survey.bracketed > 0 && !survey.has_lead);
}

static bool is_row(const Table *table) {
    const Outline *next = document_peek(table->document);
    const bool is_laid_out = is_laid_out_as_row(&table->columns, next->text);
    Span start = next->text;
    switch (next->kind) {
    case LINE_PROSE:
    case LINE_SENTENCE:
    case LINE_LABEL:
        return is_prose_a_row(table, next, is_laid_out);
    case LINE_STEPS:
        return (is_laid_out && !table->document->gap.has_blank) ||
               are_steps_a_row(table, next, is_laid_out);
    case LINE_TRANSACTION:
        skip_separators(&start);
        return char_at(start, 0) == 't' || (table->may_have_times && is_laid_out);
    case LINE_RECORD:
        return is_laid_out;
    default:
        return false;
    }
}

/* Pasting can strip a table of its spaces, and so move every operation to the first column. */
static void check_columns_are_used(Table *table) {
    for (size_t i = 0; i < table->columns.list.count && table->relies_on_alignment; i++) {
        const Column *column = &table->columns.list.at[i];
        if (column->is_transaction && !column->is_used) {
            draft_fail(table->draft, table->header,
                       format_string(table->draft->arena,
                                     "nothing stands under T%lu, so the columns may have slipped",
                                     (unsigned long)column->number),
                       ALIGN_HINT);
            return;
        }
    }
}

void read_table(Draft *draft, Document *document) {
    Table table = {.draft = draft, .document = document};
    const Draft untouched = *draft;
    read_header(&table);
    while (is_row(&table)) {
        read_row(&table);
    }
    check_columns_are_used(&table);
    if (!table.has_substance) {
        *draft = untouched;
    }
}
