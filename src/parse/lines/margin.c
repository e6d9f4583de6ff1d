/* The marks of comments and claims have other uses too, which this tells apart. */
#include "parse/lines/margin.h"

#include "parse/lines/cells.h"
#include "parse/steps/survey.h"

enum { TITLE_INDENT = 16 };

/* Whether a later cell of a table's row holds an operation, which a margin must not swallow. */
static bool hides_operation(Span margin) {
    while (take_until_one_of(&margin, "|\t"), skip_all_of(&margin, "|" BLANKS) > 0) {
        if (glimpses_operation(margin)) {
            return true;
        }
    }
    return false;
}

/* Whether the `#` at `i` heads the column of row numbers in a table. */
static bool is_first_title(Span line, size_t i) {
    const char delimiter = header_delimiter(text_after(line, i));
    Span rest = text_after(line, i + 1);
    skip_all_of(&rest, " ");
    return trim_all_of((Span){line.data, i}, BLANKS "|").size == 0 && delimiter != '\0' &&
           char_at(rest, 0) == delimiter;
}

static bool is_spreadsheet_error(Span text) {
    static const char *const errors[] = {"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                                         "#NAME?", "#NUM!", NULL};
    text.size = smaller(text.size, sizeof "#VALUE!");
    return is_listed(take_until_one_of(&text, BLANKS ",;\"|"), errors);
}

/* `#` starts a comment, but not in `#1`, `Schedule #1` or `R1(emp#)`. */
static bool starts_comment(Span line, size_t i, bool is_first, bool in_brackets) {
    const char next = char_at(line, i + 1);
    const char previous = char_at(line, i - 1);
    if (line.data[i] == '#') {
        const bool after_word =
            is_ascii_letter(previous) || (previous == ' ' && is_ascii_letter(char_at(line, i - 2)));
        const bool is_title =
            i < TITLE_INDENT && is_one_of(next, "\t,;| ") && is_first_title(line, i);
        const bool is_number = is_digit(next) && (is_first || after_word);
        return !is_number && !(in_brackets && previous != ' ') && !is_title &&
               !is_spreadsheet_error(text_after(line, i));
    }
    return (line.data[i] == '%' && is_first) ||
           (line.data[i] == '/' && next == '/' && !in_brackets && previous != ':');
}

Span without_comment(Span line) {
    bool is_first = true;
    bool in_brackets = false;
    for (size_t i = 0; i < line.size; i++) {
        const char c = line.data[i];
        if ((c == '#' || c == '%' || c == '/') && starts_comment(line, i, is_first, in_brackets)) {
            const Span front = {line.data, i};
            const Span margin = text_after(line, i);
            const bool is_in_row = has_char(front, '|') && has_char(margin, '|');
            return is_in_row || (!is_first && hides_operation(margin)) ? line : front;
        }
        is_first &= c == ' ' || c == '\t';
        in_brackets = c == '(' || c == '[' || (in_brackets && c != ')' && c != ']');
    }
    return line;
}

/* Takes what comes before the next `=>`, or everything. */
static Span take_to_arrow(Span *rest) {
    const char *start = rest->data;
    while (take_until_one_of(rest, "="), rest->size > 0 && !starts_with(*rest, "=>")) {
        *rest = text_after(*rest, 1);
    }
    return text_between(start, rest->data);
}

/* `=>` is an arrow between operations as long as operations follow it. */
Span take_claims(Span *text) {
    Span rest = *text;
    take_to_arrow(&rest);
    Span claims = rest;
    const char *first_arrow = rest.data;
    while (skip_literal(&rest, "=>")) {
        const Span part = take_to_arrow(&rest);
        Scanner scanner = {.rest = part};
        Step step;
        const bool ends_chain = claims.data > first_arrow && span_trim(part).size == 1; /* => C */
        if (starts_with_operation(part) || ends_chain || hides_operation(part) ||
            (scan_step(&scanner, &step) && step.type == STEP_SUSPECT)) {
            const Survey survey = survey_steps((Scanner){.rest = part});
            claims = survey.bracketed + survey.broken > 0 || survey.words == 0 ? rest : claims;
        }
    }
    text->size = (size_t)(claims.data - text->data);
    return claims;
}
