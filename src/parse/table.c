/* Tables with a column for each transaction, where time runs downward. */
#include "parse/cells.h"
#include "parse/shapes.h"

#define ALIGN_HINT "put each operation right under its transaction, or write its number: R1(A)"

typedef struct {
    size_t start; /* on the screen */
    size_t end;
    uint32_t number;
    bool is_transaction;
    bool is_titled;
    bool is_used;
} Column;

typedef struct {
    Draft *draft;
    Document *document;
    ARRAY(Column) columns;
    char delimiter;
    bool has_border;         /* a bar before the first cell */
    bool has_times;          /* the first column is titled, and is no transaction */
    size_t last_transaction; /* the index of its column */
    Offset header;
    bool has_substance; /* some row is surely part of a schedule */
    bool relies_on_alignment;
    bool noted_tie;
} Table;

static Span without_border(const Table *table, Span row) {
    Span rest = row;
    skip_all_of(&rest, BLANKS);
    return table->has_border && skip_one_of(&rest, "|") ? rest : row;
}

static void read_titles(Table *table, Span text) {
    Cells cells = {.rest = without_border(table, text), .delimiter = table->delimiter};
    NameTable numbers = {0};
    const char *measured = text.data;
    size_t screen = 0;
    table->columns.count = 0;
    for (Span title; take_title(&cells, &title); measured = end_of(title)) {
        Column column = {.start = column_after(screen, text_between(measured, title.data)),
                         .is_titled = title.size > 0};
        screen = column.end = column_after(column.start, title);
        column.is_transaction = is_transaction_title(title, &column.number);
        if (column.is_transaction) {
            table->last_transaction = table->columns.count;
            const size_t count = numbers.names.count;
            if (names_intern(&numbers, table->draft->arena, number_key(&column.number)) < count) {
                draft_fail(table->draft, document_offset(table->document, title.data),
                           "this transaction already has a column",
                           "put tables under one another, not side by side");
            }
        }
        PUSH(table->draft->arena, &table->columns, column);
    }
}

/* Tabs that were typed to line columns up, rather than one to a cell, leave untitled columns. */
static bool is_padded_with_tabs(const Table *table) {
    for (size_t i = 1; i < table->last_transaction && table->delimiter == '\t'; i++) {
        if (!table->columns.at[i].is_titled) {
            return true;
        }
    }
    return false;
}

static void read_header(Table *table) {
    const Outline *outline = &table->document->outline;
    table->delimiter = outline->delimiter;
    table->has_border = starts_with(span_trim(outline->text), "|");
    table->header = document_offset(table->document, span_trim(outline->text).data);
    read_titles(table, outline->text);
    if (is_padded_with_tabs(table)) {
        table->delimiter = ' ';
        read_titles(table, outline->text);
    }
    const Column *first = &table->columns.at[0];
    table->has_times = first->is_titled && !first->is_transaction && has_text(outline->text, "T1");
    draft_take_line(table->draft, table->document);
}

static void fail_at(Table *table, Span cell, const char *message) {
    draft_fail(table->draft, document_offset(table->document, cell.data), message, ALIGN_HINT);
}

/* Whether the survey found what could only be meant as an operation. */
static bool is_substantial(const Survey *survey) {
    return survey->with_items + survey->broken + survey->suspects > 0;
}

/* A column of times, values or comments is passed over, unless an operation has strayed into it. */
static void read_other_cell(Table *table, Span cell, const Column *column) {
    Span rest = cell;
    uint32_t number = 0;
    const bool is_for_remarks = column != NULL && column->is_titled && column != table->columns.at;
    const Survey survey = survey_steps((Scanner){.rest = cell});
    const bool is_stray = survey.operations + survey.broken > 0 && !survey.has_lead &&
                          !(is_for_remarks && survey.words > 0) && count_characters(cell) > 1 &&
                          !take_transaction(&rest, &number);
    if (is_stray) {
        table->has_substance |= is_substantial(&survey);
        fail_at(table, cell, "this operation is in no transaction's column");
    }
}

static void read_cell(Table *table, Span cell, Column *column, bool is_certain) {
    if (column == NULL || !column->is_transaction) {
        read_other_cell(table, cell, column);
        return;
    }
    Scanner scanner = {.rest = cell, .has_owner = true, .owner = column->number, .in_cell = true};
    const Survey survey = survey_steps(scanner);
    table->has_substance |= is_substantial(&survey);
    column->is_used |= survey.run.size > 0;
    if (survey.words > 0 && !survey.has_lead && judge_text(cell, &survey) == READS_AS_EXCERPT) {
        scanner.rest = text_between(cell.data, end_of(survey.run));
        draft_note_prose(table->draft, table->document, end_of(survey.run));
    }
    const bool is_aligned = table->delimiter == ' ' || table->delimiter == '\t';
    for (Step step; scan_step(&scanner, &step);) {
        const bool is_placed = step.type == STEP_OPERATION && !step.is_numbered;
        table->relies_on_alignment |= is_placed && is_aligned;
        if (is_placed && !is_certain) {
            fail_at(table, step.text, "this operation stands between two columns");
        } else if (step.type == STEP_OPERATION && step.number != column->number && !is_aligned) {
            fail_at(table, step.text, "this operation is in the column of another transaction");
        }
        draft_add_step(table->draft, table->document, &step);
    }
}

/* How far a cell is from being flush left, flush right or centred under a title. */
static size_t misalignment(const Column *column, size_t start, size_t end) {
    const size_t centres = distance_between(column->start + column->end, start + end) / 2;
    return smaller(centres, smaller(distance_between(column->start, start),
                                    distance_between(column->end, end)));
}

/* `first` moves along the columns as the row does. */
static void read_aligned_cell(Table *table, Span cell, size_t start, size_t *first) {
    Column *columns = table->columns.at;
    const size_t end = column_after(start, cell);
    while (*first + 1 < table->columns.count && columns[*first + 1].start <= start) {
        ++*first;
    }
    Column *best = &columns[*first];
    size_t runner_up = SIZE_MAX;
    for (size_t i = *first + 1; i < table->columns.count && columns[i - 1].start <= end; i++) {
        const size_t held = misalignment(best, start, end);
        const size_t offered = misalignment(&columns[i], start, end);
        runner_up = smaller(runner_up, larger(held, offered));
        best = offered < held || (!best->is_transaction && columns[i].start < end) ? &columns[i]
                                                                                   : best;
    }
    read_cell(table, cell, best, misalignment(best, start, end) * 3 / 2 <= runner_up);
}

/* A single space parts two cells if an operation follows it right under a title. */
static Span cut_at_title(const Table *table, Span cell, size_t start, size_t first) {
    const Column *columns = table->columns.at;
    Span rest = cell;
    for (size_t screen = start; rest.size > 0;) {
        screen = column_after(screen, take_until_one_of(&rest, " "));
        screen += skip_all_of(&rest, " ");
        while (first + 1 < table->columns.count && columns[first].start < screen) {
            first++;
        }
        const Span ahead = {rest.data, smaller(rest.size, 64)};
        if (columns[first].start == screen && starts_with_operation(ahead)) {
            return span_trim(text_between(cell.data, rest.data));
        }
    }
    return cell;
}

static void read_aligned_row(Table *table, Span row, size_t *busy) {
    Cells cells = {.rest = row, .delimiter = ' '};
    Span timed = span_trim(row);
    uint64_t time = 0;
    cells.rest = take_time(&timed, &time) ? timed : row;
    const char *measured = row.data;
    size_t screen = 0;
    size_t first = 0;
    for (Span stretch; take_cell(&cells, &stretch);) {
        while (stretch.size > 0) {
            screen = column_after(screen, text_between(measured, stretch.data));
            measured = stretch.data;
            const Span cell = cut_at_title(table, stretch, screen, first);
            const size_t size = draft_size(table->draft);
            read_aligned_cell(table, cell, screen, &first);
            *busy += draft_size(table->draft) > size ? 1 : 0;
            stretch = span_trim(text_after(stretch, cell.size));
        }
    }
}

static void read_delimited_row(Table *table, Span row, size_t *busy) {
    Cells cells = {.rest = without_border(table, row), .delimiter = table->delimiter};
    size_t index = 0;
    for (Span cell; take_cell(&cells, &cell); index++) {
        const size_t size = draft_size(table->draft);
        if (cell.size > 0) {
            read_cell(table, cell, index < table->columns.count ? &table->columns.at[index] : NULL,
                      true);
        }
        *busy += draft_size(table->draft) > size ? 1 : 0;
    }
}

static void read_row(Table *table) {
    Document *document = table->document;
    const Span row = document->outline.text;
    const size_t size = draft_size(table->draft);
    size_t busy = 0; /* cells with an operation */
    if (table->delimiter == ' ' || (table->delimiter == '\t' && !has_char(row, '\t'))) {
        read_aligned_row(table, row, &busy);
    } else {
        read_delimited_row(table, row, &busy);
    }
    if (busy > 1 && !table->noted_tie && document->options.purpose != READ_TRANSACTIONS) {
        table->noted_tie = true;
        draft_note(table->draft, table->draft->offsets.at[size],
                   "operations in one row were read from left to right", NULL);
    }
    document->outline.passed_over = NULL; /* the cells have been judged one by one */
    draft_take_line(table->draft, document);
}

static size_t count_cells(const Table *table, Span row) {
    Cells cells = {.rest = row, .delimiter = table->delimiter};
    size_t count = 0;
    for (Span cell; take_cell(&cells, &cell);) {
        count++;
    }
    return count;
}

static bool is_row(const Table *table) {
    const Outline *next = document_peek(table->document);
    const Survey *survey = &next->survey;
    const bool is_ruled = is_one_of(table->delimiter, "|&");
    const bool is_delimited = table->delimiter != ' ' && has_char(next->text, table->delimiter);
    const bool is_full =
        is_delimited && (is_ruled || count_cells(table, next->text) == table->columns.count);
    const bool is_near = !table->document->gap.has_blank;
    Span start = next->text;
    skip_separators(&start);
    switch (next->kind) {
    case LINE_PROSE:
    case LINE_SENTENCE:
    case LINE_LABEL:
        if (is_full || (is_delimited && table->delimiter == '\t')) {
            return is_near || survey->bracketed > 0;
        }
        const Survey in_cells =
            survey_steps((Scanner){.rest = next->text, .has_owner = true, .in_cell = true});
        return !is_ruled &&
               (is_all_steps(&in_cells) ||
                (is_near && next->indent > table->columns.at[0].end && survey->bracketed > 0));
    case LINE_TRANSACTION:
        return char_at(start, 0) == 't' || (table->has_times && is_full);
    case LINE_RECORD:
        return is_full;
    case LINE_STEPS:
        if (is_full && is_near) {
            return true;
        }
        if (next->label.name.size > 0 && !next->label.is_ordinal && has_char(next->text, ':')) {
            return false;
        }
        if (survey->numbered == 0 || is_full) {
            return !is_ruled || is_full || is_substantial(survey);
        }
        return is_one_of(table->delimiter, " \t") &&
               (!survey->has_several_transactions || is_delimited || has_text(next->body, "  "));
    default:
        return false;
    }
}

/* Pasting can strip a table of its spaces, and so move every operation to the first column. */
static void check_columns_are_used(Table *table) {
    for (size_t i = 0; i < table->columns.count && table->relies_on_alignment; i++) {
        const Column *column = &table->columns.at[i];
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
