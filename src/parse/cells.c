/* Splits rows of Markdown, LaTeX, spreadsheets and aligned text. */
#include "parse/cells.h"

#include "parse/vocabulary.h"

static Span take_aligned(Span *rest) {
    skip_all_of(rest, BLANKS);
    const char *start = rest->data;
    do {
        take_until_one_of(rest, BLANKS);
    } while (!is_one_of(char_at(*rest, 1), BLANKS) && skip_one_of(rest, " "));
    return span_trim(text_between(start, rest->data));
}

/* A delimiter does not count between a spreadsheet's quotes, nor in read(A, t). */
static size_t cell_size(Span text, char delimiter) {
    const bool is_punctuation = is_one_of(delimiter, ",;");
    bool is_quoted = false;
    bool is_bracketed = false;
    size_t size = 0;
    for (; size < text.size; size++) {
        const char c = text.data[size];
        if (c == delimiter && !is_quoted && !is_bracketed) {
            break;
        }
        is_quoted ^= c == '"' && is_punctuation;
        is_bracketed = is_punctuation && (c == '(' || (is_bracketed && c != ')'));
    }
    return size;
}

bool take_cell(Cells *cells, Span *cell) {
    if (cells->delimiter == ' ') {
        *cell = take_aligned(&cells->rest);
        return cell->size > 0;
    }
    if (cells->is_done) {
        return false;
    }
    const size_t size = cell_size(cells->rest, cells->delimiter);
    *cell = trim_all_of((Span){cells->rest.data, size}, BLANKS "\"");
    cells->is_done = size == cells->rest.size;
    cells->rest = text_after(cells->rest, cells->is_done ? size : size + 1);
    return true;
}

static bool take_time_title(Span *rest) {
    static const char *const words[] = {"time",  "t",     "step", "tiempo",
                                        "tempo", "temps", "zeit", NULL};
    return is_listed(take_while(rest, is_letter_or_digit), words);
}

bool take_title(Cells *cells, Span *title) {
    if (cells->delimiter == ' ') {
        skip_all_of(&cells->rest, BLANKS);
        Span rest = cells->rest;
        Span time = rest;
        uint32_t number = 0;
        if (take_transaction(&rest, &number) || take_time_title(&time)) {
            rest = rest.size < time.size ? rest : time;
            skip_one_of(&rest, ":");
            Span next = rest;
            if (skip_one_of(&next, " ") && take_transaction(&next, &number)) {
                *title = text_between(cells->rest.data, rest.data);
                cells->rest = rest;
                return true;
            }
        }
    }
    return take_cell(cells, title);
}

bool is_transaction_title(Span title, uint32_t *number) {
    title = trim_all_of(title, "*_: ");
    if (!take_transaction(&title, number)) {
        return false;
    }
    skip_all_of(&title, " ");
    return title.size == 0 || (title.data[0] == '(' && last_char(title) == ')');
}

static size_t count_transactions(Span text, char delimiter) {
    Cells cells = {.rest = text, .delimiter = delimiter};
    size_t count = 0;
    uint32_t number = 0;
    for (Span title; take_title(&cells, &title);) {
        count += is_transaction_title(title, &number) ? 1 : 0;
    }
    return count;
}

char header_delimiter(Span text) {
    for (const char *delimiter = "|&\t;, "; *delimiter != '\0'; delimiter++) {
        if (has_char(text, *delimiter) && count_transactions(text, *delimiter) >= 2) {
            return *delimiter;
        }
    }
    return '\0';
}
