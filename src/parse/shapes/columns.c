/* Counts delimiters where a table has them, and otherwise goes by position on the screen. */
#include "parse/shapes/columns.h"

#include "base/names.h"
#include "parse/lines/label.h"
#include "parse/steps/step.h"

static Cells cells_of(const Columns *columns, Span row) {
    Span rest = row;
    skip_all_of(&rest, BLANKS);
    const bool has_border = columns->has_border && skip_one_of(&rest, "|");
    return (Cells){.rest = has_border ? rest : row, .delimiter = columns->delimiter};
}

static void number_lettered_columns(Columns *columns) {
    columns->is_lettered = true;
    uint32_t number = 0;
    for (size_t i = 0; i < columns->list.count; i++) {
        Column *column = &columns->list.at[i];
        column->is_transaction = column->kind == TITLE_LETTERED;
        column->number = column->is_transaction ? ++number : 0;
    }
}

static Columns read_titles(Arena *arena, Span header, char delimiter) {
    Columns columns = {.delimiter = delimiter, .has_border = starts_with(span_trim(header), "|")};
    Cells cells = cells_of(&columns, header);
    NameTable numbers = {0};
    const char *measured = header.data;
    size_t screen = 0;
    for (Span title; take_title(&cells, &title); measured = end_of(title)) {
        Column column = {.start = column_after(screen, text_between(measured, title.data)),
                         .is_titled = title.size > 0};
        screen = column.end = column_after(column.start, title);
        column.kind = classify_title(title, &column.number);
        column.is_transaction = column.kind == TITLE_NUMBERED;
        const size_t known = numbers.names.count;
        if (column.is_transaction &&
            names_intern(&numbers, arena, number_key(&column.number)) < known) {
            columns.duplicate = title.data;
        }
        PUSH(arena, &columns.list, column);
    }
    if (numbers.names.count == 0) {
        number_lettered_columns(&columns);
    }
    return columns;
}

/* Tabs that were typed to line columns up, rather than one to a cell, leave untitled columns. */
static bool is_padded_with_tabs(const Columns *columns) {
    for (size_t i = 2; i < columns->list.count && columns->delimiter == '\t'; i++) {
        if (columns->list.at[i].is_transaction && !columns->list.at[i - 1].is_titled) {
            return true;
        }
    }
    return false;
}

Columns read_columns(Arena *arena, Span header, char delimiter) {
    const Columns columns = read_titles(arena, header, delimiter);
    return is_padded_with_tabs(&columns) ? read_titles(arena, header, ' ') : columns;
}

RowWalk walk_row(const Columns *columns, Span row) {
    RowWalk walk = {.columns = columns, .cells = cells_of(columns, row), .measured = row.data};
    if (columns->delimiter == ' ' ||
        (is_one_of(columns->delimiter, "|\t") && !has_char(row, columns->delimiter) &&
         !starts_with(row, "\""))) {
        Span timed = span_trim(row);
        uint64_t time = 0;
        walk.cells = (Cells){.rest = take_time(&timed, &time) ? timed : row, .delimiter = ' '};
    }
    return walk;
}

RowWalk resume_row(const Columns *columns, Span rest, size_t index) {
    const Cells cells = {.rest = rest, .delimiter = columns->delimiter, .in_quotes = true};
    return (RowWalk){.columns = columns, .cells = cells, .index = index};
}

/* A single space parts two cells if an operation follows it right under a title. */
static Span take_to_next_title(RowWalk *walk) {
    const Column *column = &walk->columns->list.at[walk->index];
    const Column *last = &walk->columns->list.at[walk->columns->list.count - 1];
    Span *rest = &walk->stretch;
    const char *start = rest->data;
    for (size_t screen = walk->screen; rest->size > 0;) {
        screen = column_after(screen, take_until_one_of(rest, " "));
        screen += skip_all_of(rest, " ");
        while (column < last && column->start < screen) {
            column++;
        }
        if (column->start == screen && glimpses_operation(*rest)) {
            break;
        }
    }
    return span_trim(text_between(start, rest->data));
}

/* How far a cell is from being flush left, flush right or centred under a title. */
static size_t misalignment(const Column *column, size_t start, size_t end) {
    const size_t centres = distance_between(column->start + column->end, start + end) / 2;
    return smaller(centres, smaller(distance_between(column->start, start),
                                    distance_between(column->end, end)));
}

static void place_by_position(RowWalk *walk, PlacedCell *cell) {
    Column *columns = walk->columns->list.at;
    const size_t count = walk->columns->list.count;
    const size_t start = walk->screen;
    const size_t end = column_after(start, cell->text);
    while (walk->index + 1 < count && columns[walk->index + 1].start <= start) {
        walk->index++;
    }
    Column *best = &columns[walk->index];
    size_t runner_up = SIZE_MAX;
    for (size_t i = walk->index + 1; i < count && columns[i - 1].start <= end; i++) {
        const size_t held = misalignment(best, start, end);
        const size_t offered = misalignment(&columns[i], start, end);
        runner_up = smaller(runner_up, larger(held, offered));
        if (offered < held) {
            best = &columns[i];
        }
    }
    cell->column = best;
    cell->is_doubtful = misalignment(best, start, end) * 3 / 2 > runner_up;
}

bool next_placed_cell(RowWalk *walk, PlacedCell *cell) {
    const Columns *columns = walk->columns;
    if (walk->cells.delimiter == ' ') {
        if (walk->stretch.size == 0 && !take_cell(&walk->cells, &walk->stretch)) {
            return false;
        }
        walk->screen = column_after(walk->screen, text_between(walk->measured, walk->stretch.data));
        walk->measured = walk->stretch.data;
        cell->text = take_to_next_title(walk);
        place_by_position(walk, cell);
        return true;
    }
    for (Span text; take_cell(&walk->cells, &text);) {
        const size_t index = walk->index++;
        if (text.size > 0) {
            *cell = (PlacedCell){
                text, index < columns->list.count ? &columns->list.at[index] : NULL, false};
            return true;
        }
    }
    return false;
}
