/* Splits rows of Markdown, LaTeX, spreadsheets and aligned text. */
#include "parse/lines/cells.h"

#include "parse/steps/vocabulary.h"

static Span take_aligned(Span *rest) {
    skip_all_of(rest, BLANKS);
    const char *start = rest->data;
    do {
        take_until_one_of(rest, BLANKS);
    } while (!is_one_of(char_at(*rest, 1), BLANKS) && skip_one_of(rest, " "));
    return span_trim(text_between(start, rest->data));
}

/* A delimiter does not count between a spreadsheet's quotes, nor in read(A, t). */
static size_t cell_size(Span text, char delimiter, bool is_quoted) {
    const bool is_punctuation = is_one_of(delimiter, ",;");
    bool is_bracketed = false;
    size_t size = 0;
    for (; size < text.size; size++) {
        const char c = text.data[size];
        if (c == delimiter && !is_quoted && !is_bracketed) {
            break;
        }
        is_quoted ^= c == '"' && (is_punctuation || is_quoted);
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
    const size_t size = cell_size(cells->rest, cells->delimiter, cells->in_quotes);
    cells->in_quotes = false;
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

/* lettered = ("T" ["_"] | "Transaction " | "Session ") letter | "Session " digit */
static bool take_lettered_transaction(Span *rest) {
    static const char *const words[] = {"transaction", "session", NULL};
    Span ahead = *rest;
    const bool is_spelt_out = is_listed(take_while(&ahead, is_letter), words);
    ahead = is_spelt_out ? ahead : *rest;
    if (!skip_one_of(&ahead, is_spelt_out ? " " : "T")) {
        return false;
    }
    skip_one_of(&ahead, "_");
    const bool found = skip_one_of(&ahead, "ABCDEFabcdefijk123456");
    *rest = found ? ahead : *rest;
    return found;
}

/* description = "(" anything ")" | ":" word */
static bool is_description(Span text) {
    if (skip_literal(&text, ": ")) {
        Verb verb;
        return !take_verb(&text, &verb) && take_while(&text, is_letter).size > 0 && text.size == 0;
    }
    skip_all_of(&text, " ");
    return text.size == 0 || (text.data[0] == '(' && last_char(text) == ')');
}

TitleKind classify_title(Span title, uint32_t *number) {
    static const char *const remarks[] = {"comment",     "comments",    "note",
                                          "notes",       "remark",      "remarks",
                                          "explanation", "description", NULL};
    title = trim_all_of(title, "*_: ");
    if (is_listed(title, remarks)) {
        return TITLE_REMARKS;
    }
    if (take_transaction(&title, number)) {
        return is_description(title) ? TITLE_NUMBERED : TITLE_OTHER;
    }
    return take_lettered_transaction(&title) && is_description(title) ? TITLE_LETTERED
                                                                      : TITLE_OTHER;
}

static size_t count_transactions(Span text, char delimiter) {
    Cells cells = {.rest = text, .delimiter = delimiter};
    size_t numbered = 0;
    size_t lettered = 0;
    uint32_t number = 0;
    for (Span title; take_title(&cells, &title);) {
        const TitleKind kind = classify_title(title, &number);
        numbered += kind == TITLE_NUMBERED ? 1 : 0;
        lettered += kind == TITLE_LETTERED ? 1 : 0;
    }
    return numbered > 0 ? numbered : lettered;
}

char header_delimiter(Span text) {
    for (const char *delimiter = "|&\t;, "; *delimiter != '\0'; delimiter++) {
        if (has_char(text, *delimiter) && count_transactions(text, *delimiter) >= 2) {
            return *delimiter;
        }
    }
    return '\0';
}
