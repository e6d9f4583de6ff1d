/* Takes a line apart from the outside in: comment, claims, label, and then the body. */
#include "parse/outline.h"

#include "parse/cells.h"
#include "parse/record.h"

enum { LONGEST_ANSWER_WORDS = 3, TITLE_INDENT = 16 };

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

/* `#` starts a comment, but not in `Schedule #1` or `R1(emp#)`. */
static bool starts_comment(Span line, size_t i, bool is_first, bool in_brackets) {
    const char next = char_at(line, i + 1);
    const char previous = char_at(line, i - 1);
    if (line.data[i] == '#') {
        const bool after_word =
            is_ascii_letter(previous) || (previous == ' ' && is_ascii_letter(char_at(line, i - 2)));
        const bool is_title =
            i < TITLE_INDENT && is_one_of(next, "\t,; ") && is_first_title(line, i);
        return !(is_digit(next) && after_word) && !(in_brackets && previous != ' ') && !is_title &&
               !is_spreadsheet_error(text_after(line, i));
    }
    return (line.data[i] == '%' && is_first) ||
           (line.data[i] == '/' && next == '/' && !in_brackets && previous != ':');
}

static Span without_comment(Span line) {
    bool is_first = true;
    bool in_brackets = false;
    for (size_t i = 0; i < line.size; i++) {
        const char c = line.data[i];
        if ((c == '#' || c == '%' || c == '/') && starts_comment(line, i, is_first, in_brackets)) {
            return (Span){line.data, i};
        }
        is_first &= c == ' ' || c == '\t';
        in_brackets = c == '(' || c == '[' || (in_brackets && c != ')' && c != ']');
    }
    return line;
}

/* Moves to the next `=>`, or to the end. */
static bool find_arrow(Span *rest) {
    while (take_until_one_of(rest, "="), rest->size > 0 && !starts_with(*rest, "=>")) {
        *rest = text_after(*rest, 1);
    }
    return rest->size > 0;
}

static Span take_to_arrow(Span *rest) {
    const char *start = rest->data;
    find_arrow(rest);
    return text_between(start, rest->data);
}

/* `=>` is an arrow between operations as long as operations follow it. */
static Span take_claims(Span *text) {
    Span rest = *text;
    take_to_arrow(&rest);
    Span claims = rest;
    while (skip_literal(&rest, "=>")) {
        const Span part = take_to_arrow(&rest);
        Scanner scanner = {.rest = part};
        Step step;
        if (starts_with_operation(part) ||
            (scan_step(&scanner, &step) && step.type == STEP_SUSPECT)) {
            const Survey survey = survey_steps((Scanner){.rest = part});
            claims = survey.bracketed + survey.broken > 0 || survey.words == 0 ? rest : claims;
        }
    }
    text->size = (size_t)(claims.data - text->data);
    return claims;
}

Span take_claim(Span *claims) {
    skip_literal(claims, "=>");
    const char *start = claims->data;
    while (find_arrow(claims)) { /* in `order T1 => T2` it is an arrow */
        Span next = text_after(*claims, 2);
        uint32_t number = 0;
        skip_all_of(&next, BLANKS);
        if (!take_transaction(&next, &number)) {
            break;
        }
        *claims = next;
    }
    return span_trim(text_between(start, claims->data));
}

static bool has_alphanumeric(Span text) {
    while (text.size > 0) {
        if (is_letter_or_digit(utf8_take(&text))) {
            return true;
        }
    }
    return false;
}

static bool ends_with(Span text, const char *suffix) {
    const size_t size = strlen(suffix);
    return text.size >= size && memcmp(end_of(text) - size, suffix, size) == 0;
}

static LineEnding find_ending(Span text) {
    if (ends_with(text, "\\")) {
        return ENDS_WITH_BACKSLASH;
    }
    if ((ends_with(text, ",") && !ends_with(text, ",,")) || ends_with(text, "->") ||
        ends_with(text, "→")) {
        return ENDS_WITH_LINK;
    }
    return ends_with(text, ".") && !ends_with(text, "..") ? ENDS_FOR_GOOD : ENDS_OPENLY;
}

/* keyword line = ("init" | "options") ":" anything */
static bool outline_keyword(Outline *outline) {
    static const char *const initial[] = {"init", "initial", "initially", "initial values", NULL};
    Span rest = outline->text;
    const Span word = trim_all_of(take_until_one_of(&rest, ":"), BLANKS "-*");
    const bool is_initial = is_listed(word, initial);
    if (!skip_one_of(&rest, ":") || !(is_initial || span_spells(word, "options")) ||
        starts_with_operation(rest)) {
        return false;
    }
    outline->kind = is_initial ? LINE_INITIAL_VALUES : LINE_OPTIONS;
    outline->body = span_trim(rest);
    return true;
}

/* transaction line = [bullet] transaction ["(" words ")"] [":" | "="] steps of that transaction */
static bool outline_transaction(Outline *outline) {
    Span rest = outline->body;
    skip_separators(&rest);
    const char *start = rest.data;
    if (outline->label.name.size > 0 || !take_transaction(&rest, &outline->owner) ||
        is_letter(first_character(rest))) {
        return false;
    }
    const Span name = text_between(start, rest.data);
    Span described = rest;
    if (skip_all_of(&described, " ") <= 1 && skip_one_of(&described, "(")) {
        take_until_one_of(&described, "()");
        rest = skip_literal(&described, "):") ? described : rest;
    }
    const Survey survey =
        survey_steps((Scanner){.rest = rest, .has_owner = true, .owner = outline->owner});
    const bool has_colon = rest.data[-1] == ':' || starts_with(span_trim(rest), ":");
    if (survey.has_several_transactions ||
        (survey.numbered > 0 && survey.number != outline->owner)) {
        if (survey.owners == 0 &&
            survey_steps((Scanner){.rest = rest}).numbered == survey.operations) {
            outline->label.name = name; /* a schedule that happens to be called T1 */
            outline->body = rest;
        }
        return false;
    }
    const Reading reading = judge_text(rest, &survey);
    const bool is_damaged = has_colon && !survey.has_lead && survey.operations > 0;
    if (survey.words > 0 &&
        (reading == READS_AS_SENTENCE || (reading == READS_AS_PROSE && !is_damaged) ||
         (survey.has_lead && !has_colon))) {
        return false;
    }
    outline->kind = LINE_TRANSACTION;
    outline->body = rest;
    outline->survey = survey;
    if (reading == READS_AS_EXCERPT && !survey.has_lead) {
        outline->body = text_between(rest.data, end_of(survey.run));
        outline->passed_over = end_of(survey.run);
    }
    return true;
}

static LineKind kind_without_steps(Outline *outline) {
    const bool is_bare = outline->survey.words == 0;
    if (outline->claims.size > 0 &&
        (is_bare || count_words(outline->text) <= LONGEST_ANSWER_WORDS)) {
        if (!is_bare && outline->label.name.size == 0) {
            outline->label.name = span_trim(outline->body);
        }
        return LINE_CLAIMS;
    }
    outline->delimiter = header_delimiter(outline->text);
    const bool is_list = outline->delimiter == ',' && has_name(&outline->label); /* Order: T1, T2 */
    if (outline->delimiter != '\0' && !is_list) {
        return LINE_HEADER;
    }
    return is_bare && outline->label.name.size > 0 ? LINE_LABEL : LINE_PROSE;
}

static void outline_body(Outline *outline) {
    const Survey *survey = &outline->survey;
    outline->survey = survey_steps((Scanner){.rest = outline->body});
    const Reading reading = judge_text(outline->body, survey);
    const bool is_slight = !has_substance(survey);
    const bool is_answer = is_slight && survey->numbered == 0 && outline->claims.size > 0 &&
                           outline->label.name.size == 0 && count_characters(outline->body) == 1;
    if (is_answer) { /* `c => csr` is about the schedule c */
        outline->label.name = outline->body;
    }
    if (reading == READS_AS_PROSE || is_answer ||
        (is_slight && header_delimiter(outline->text) != '\0')) {
        outline->kind = kind_without_steps(outline);
        return;
    }
    outline->kind = reading == READS_AS_SENTENCE ? LINE_SENTENCE : LINE_STEPS;
    if (reading == READS_AS_EXCERPT) {
        outline->passed_over = survey->has_lead ? outline->body.data : end_of(survey->run);
        outline->body = survey->run;
        outline->ending = survey->words_after > 0 ? ENDS_FOR_GOOD : outline->ending;
    }
}

static Span without_quote_marks(Span line) {
    for (Span rest = line; skip_all_of(&rest, " "), skip_one_of(&rest, ">"); line = rest) {
        skip_one_of(&rest, " ");
    }
    return line;
}

/* line = {">"} [label] body ["=>" claims] [comment] */
Outline outline_line(Span line) {
    line = without_quote_marks(line);
    Outline outline = {.text = without_comment(line)};
    const Span comment = text_after(line, outline.text.size);
    if (!has_alphanumeric(outline.text)) {
        const bool is_comment = comment.size > 0;
        outline.kind = is_comment ? LINE_COMMENT : LINE_FILLER;
        outline.kind = starts_with(comment, "##") ? LINE_PROSE : outline.kind; /* a heading */
        return outline;
    }
    if (outline_keyword(&outline)) {
        return outline;
    }
    outline.claims = take_claims(&outline.text);
    outline.body = span_trim(outline.text);
    outline.indent = column_after(0, text_between(outline.text.data, outline.body.data));
    outline.ending = outline.claims.size > 0 ? ENDS_FOR_GOOD : find_ending(outline.body);
    if (outline.ending == ENDS_WITH_BACKSLASH) {
        outline.body.size--;
        outline.text = text_between(outline.text.data, end_of(outline.body));
    }
    Record record;
    if (parse_record(outline.body, &record)) {
        outline.kind = LINE_RECORD;
        return outline;
    }
    outline.label = take_label(&outline.body);
    if (!outline_transaction(&outline)) {
        outline_body(&outline);
    }
    return outline;
}

const char *find_second_schedule(const Outline *outline) {
    const Survey *survey = &outline->survey;
    if (outline->kind != LINE_STEPS || !has_name(&outline->label) || is_all_steps(survey)) {
        return NULL;
    }
    Scanner scanner = {.rest = outline->body};
    Step step;
    while (scan_step(&scanner, &step) && (step.type == STEP_OPERATION || step.type == STEP_OWNER)) {
    }
    Span rest = text_between(step.text.data, end_of(outline->text));
    const Label label = take_label(&rest);
    const bool is_marked = has_name(&label) && is_one_of(rest.data[-1], ":=)");
    const bool is_alike =
        is_schedule_name(label.name) || label.name.size == outline->label.name.size;
    return survey->in_run > 1 && is_marked && is_alike && starts_with_operation(rest)
               ? step.text.data
               : NULL;
}

bool is_faint(const Outline *outline) {
    const Survey *survey = &outline->survey;
    if (has_substance(survey) || survey->numbered > 1) {
        return false;
    }
    return survey->numbered == 0 || survey->words > 0 ||
           (has_name(&outline->label) && !is_single_name(outline->label.name));
}
