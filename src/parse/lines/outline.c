/* Takes a line apart from the outside in: comment, claims, label, and then the body. */
#include "parse/lines/outline.h"

#include "parse/lines/cells.h"
#include "parse/lines/margin.h"
#include "parse/lines/record.h"

enum { LONGEST_ANSWER_WORDS = 3 };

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
        ends_with(text, "→") || ends_with(text, ":")) {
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

/* Whether a few words hold what is left of an operation, as `WX)` and `(X), Commit` do. */
static bool has_remains_of_item(Span text, const Survey *survey) {
    const Span front = take_until_one_of(&text, ")]");
    const char last = last_char(front);
    return text.size > 0 && survey->words - survey->marks <= LONGEST_ANSWER_WORDS &&
           (last != ascii_lower(last) ||
            (is_one_of(char_at(front, front.size - 2), "([") && last != 's'));
}

/* Whether the words after a transaction's name are prose, rather than damaged steps or a remark. */
static bool is_about_transaction(Span rest, const Survey *survey, Reading reading) {
    const bool has_colon = rest.data[-1] == ':' || starts_with(span_trim(rest), ":");
    const bool is_damaged = has_colon && ((!survey->has_lead && survey->operations > 0) ||
                                          has_remains_of_item(rest, survey));
    return reading == READS_AS_SENTENCE || (reading == READS_AS_PROSE && !is_damaged) ||
           (survey->has_lead && !has_colon);
}

/* After a label, `T1: R(A) W(A)` is a sequence or a step of one, unless it leaves room for the
 * operations of the rows below. */
static bool is_spaced_as_row(const Outline *outline) {
    if (!has_text(outline->body, "   ")) {
        return false;
    }
    Span rest = survey_steps((Scanner){.rest = outline->body}).run;
    take_until_one_of(&rest, ":");
    return outline->label.is_ordinal ? has_text(trim_all_of(rest, ": "), "      ")
                                     : has_text(rest, "   ");
}

/* transaction line = [label] transaction ["(" words ")"] [":" | "="] steps of that transaction */
static bool outline_transaction(Outline *outline) {
    Span rest = outline->body;
    skip_separators(&rest);
    const char *start = rest.data;
    if ((outline->label.name.size > 0 && !is_spaced_as_row(outline)) ||
        !take_transaction(&rest, &outline->owner) || is_letter(first_character(rest))) {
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
    if (survey.operations == 0 && header_delimiter(outline->text) != '\0') {
        return false;
    }
    if (survey.has_several_transactions ||
        (survey.numbered > 0 && survey.number != outline->owner)) {
        if (survey.owners == 0 && outline->label.name.size == 0 &&
            survey_steps((Scanner){.rest = rest}).numbered == survey.operations) {
            outline->label.name = name; /* a schedule that happens to be called T1 */
            outline->body = rest;
        }
        return false;
    }
    const Reading reading = judge_text(rest, &survey);
    if (survey.words > 0 && is_about_transaction(rest, &survey, reading)) {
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
        if (is_answer_word(outline->label.name)) {
            outline->label.name.size = 0;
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

static bool mentions_edge(Span text) {
    for (uint32_t number = 0; take_until_one_of(&text, "T"), text.size > 0;) {
        if (!take_transaction(&text, &number)) {
            take_while(&text, is_letter);
            continue;
        }
        skip_all_of(&text, " -");
        if (skip_literal(&text, ">") || skip_literal(&text, "→")) {
            skip_all_of(&text, " ");
            if (take_transaction(&text, &number)) {
                return true;
            }
        }
    }
    return false;
}

/* A worked answer names pairs of operations: `T1 -> T2: R1(A), W2(A)`. */
static bool is_conflict_pair(const Outline *outline) {
    return outline->survey.operations == 2 && outline->survey.broken == 0 &&
           !is_schedule_name(outline->label.name) && mentions_edge(outline->text);
}

static void outline_body(Outline *outline) {
    const Survey *survey = &outline->survey;
    outline->survey = survey_steps((Scanner){.rest = outline->body});
    const Reading reading =
        is_conflict_pair(outline) ? READS_AS_SENTENCE : judge_text(outline->body, survey);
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

/* In `## S1: R1(A) C1` the marks make a heading of a schedule, and not a comment. */
static Span without_heading_marks(Span line) {
    Span rest = line;
    if (skip_all_of(&rest, "#") < 2) {
        return line;
    }
    Span body = rest;
    return take_label(&body).name.size > 0 && starts_with_operation(body) &&
                   survey_steps((Scanner){.rest = body}).bracketed > 1
               ? rest
               : line;
}

/* `## S3` names what follows, and `## Answer` leaves it with the schedule above. */
static void outline_heading(Outline *outline, Span title) {
    outline->is_heading = !is_answer_word(title);
    outline->kind = LINE_PROSE;
    if (title.size > 0 && is_single_name(title)) {
        outline->kind = LINE_LABEL;
        outline->label.name = title;
    }
}

/* line = {">"} ["##"] [label] body ["=>" claims] [comment] */
Outline outline_line(Span line) {
    line = without_heading_marks(without_quote_marks(line));
    const Span none = {line.data, 0};
    Outline outline = {.text = without_comment(line),
                       .body = none,
                       .claims = none,
                       .label.name = none,
                       .survey.run = none};
    const Span comment = text_after(line, outline.text.size);
    const bool is_excel_hint = starts_with(line, "sep=") && line.size == sizeof "sep=";
    if (is_excel_hint || !has_alphanumeric(outline.text)) {
        outline.kind = comment.size > 0 ? LINE_COMMENT : LINE_FILLER;
        if (starts_with(comment, "##")) {
            outline_heading(&outline, trim_all_of(comment, BLANKS "#*:."));
        }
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
    while (scan_step(&scanner, &step) &&
           (step.type == STEP_OPERATION || step.type == STEP_OWNER || step.type == STEP_ASIDE)) {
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
