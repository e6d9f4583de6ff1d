/* Tables with a column for each transaction, where time runs downward. */
#include "parse/lines/margin.h"
#include "parse/shapes/columns.h"
#include "parse/shapes/shapes.h"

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
    bool in_cell;     /* the latest line ended between quotes: */
    size_t open_cell; /* in this cell of its row, */
    Offset quote;     /* which opened here */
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
    if (table->columns.is_lettered) {
        draft_note(table->draft, table->header,
                   "these transactions were numbered from left to right, starting with T1", NULL);
    }
    const Column *first = &table->columns.list.at[0];
    table->may_have_times =
        first->is_titled && !first->is_transaction && has_text(outline->text, "T1");
    draft_take_line(table->draft, table->document);
}

/* A column of times, values or comments is passed over, unless an operation has strayed into it. */
static void read_other_cell(Table *table, PlacedCell cell) {
    const Survey survey = survey_steps((Scanner){.rest = cell.text});
    const Column *column = cell.column;
    const bool is_remark =
        column != NULL && column->is_titled && column != table->columns.list.at &&
        (survey.words > 0 || (column->kind == TITLE_REMARKS && survey.bracketed == 0));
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

/* A spreadsheet puts a cell of several lines in quotes. Finds whether the row ends inside one. */
static void track_quotes(Table *table, Span row, const RowWalk *walk) {
    for (size_t i = 0; i < row.size && is_one_of(table->columns.delimiter, ",;\t"); i++) {
        if (row.data[i] == '"') {
            table->in_cell = !table->in_cell;
            table->quote = document_offset(table->document, &row.data[i]);
        }
    }
    table->open_cell = walk->index - 1;
    table->in_cell &= walk->cells.delimiter != ' ';
}

static void read_row(Table *table) {
    Draft *draft = table->draft;
    Document *document = table->document;
    const size_t size_above = draft_size(draft);
    const Span row = document->outline.text;
    RowWalk walk = table->in_cell ? resume_row(&table->columns, row, table->open_cell)
                                  : walk_row(&table->columns, row);
    for (PlacedCell cell; next_placed_cell(&walk, &cell);) {
        const size_t size_to_left = draft_size(draft);
        cell.text = without_comment(cell.text);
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
    track_quotes(table, row, &walk);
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
    const bool is_near = !table->document->gap.has_blank;
    if (has_name(&next->label) && has_char(next->text, ':')) {
        return false;
    }
    if (is_laid_out) {
        return true;
    }
    if (survey->numbered == 0) {
        return !is_one_of(delimiter, "|&") || has_substance(survey) ||
               (is_near && survey->endings > 0);
    }
    if (!is_one_of(delimiter, BLANKS)) {
        return is_near && survey->operations == 1;
    }
    return !survey->has_several_transactions || has_text(next->body, "  ");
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
    if (table->in_cell) {
        return next->kind != LINE_END && table->document->gap.lines == 0;
    }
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
    case LINE_RECORD: /* 3  C  -  - */
        return is_laid_out || (table->has_substance && !table->document->gap.has_blank);
    default:
        return false;
    }
}

/* Passes over a line of prose right under a row. True if the table goes on right under that. */
static bool resumes_after_prose(Table *table) {
    Document *document = table->document;
    const Outline *next = &document->outline;
    if (table->in_cell || next->kind != LINE_PROSE || document->gap.has_blank ||
        !table->has_substance || span_trim(next->text).size == 0) {
        return false;
    }
    const Offset prose = document_offset(document, span_trim(next->text).data);
    const bool is_noted = draft_note_stray_line(table->draft, document);
    pass_over_line(document);
    if (!is_row(table) || document->gap.has_blank || next->kind != LINE_STEPS) {
        return false;
    }
    if (!is_noted) {
        draft_note_remark(table->draft, prose);
    }
    return true;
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
    const bool is_answer = document->options.purpose == READ_ANSWERS; /* `T2, T1` may be one */
    const Passage header =
        is_answer ? lasting_passage(document, span_trim(document->outline.text)) : (Passage){0};
    read_header(&table);
    while (is_row(&table) || resumes_after_prose(&table)) {
        read_row(&table);
    }
    if (table.in_cell) {
        draft_fail(draft, table.quote, "this quotation mark is never closed",
                   "close it at the end of its cell, or delete it");
    }
    check_columns_are_used(&table);
    if (!table.has_substance) {
        *draft = untouched;
        if (is_answer) {
            PUSH(document->source.text.arena, &document->prose, header);
        }
    }
}
