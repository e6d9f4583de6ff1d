/* Labels are free text, so most of this is about what is not one: `T1:` and `A := 5`. */
#include "parse/lines/label.h"

#include "parse/steps/survey.h"

#define NAME_EDGES " \t&|*_\"-<>,;.:="

enum { LONGEST_NAME_WORDS = 5 };

static bool is_schedule_word(Span word) {
    static const char *const words[] = {
        "schedule",       "history",       "historia",      "história", "histoire",
        "historie",       "escalonamento", "planificación", "plan",     "ordonnancement",
        "Χρονοπρόγραμμα", "Расписание",    "调度",          NULL};
    return is_listed(word, words);
}

static bool is_short_name(Span name) {
    static const CodePoint sigma = 0x03A3;
    const CodePoint initial = name.size > 0 ? fold_letter(utf8_take(&name)) : 0;
    if (initial != 'S' && initial != 'H' && initial != sigma) {
        return false;
    }
    skip_one_of(&name, "_^");
    take_digits(&name);
    const size_t letters = count_characters(take_while(&name, is_letter));
    skip_all_of(&name, "^'");
    take_while(&name, is_sign); /* primes */
    return letters <= 1 && name.size == 0;
}

bool is_schedule_name(Span name) {
    Span rest = name;
    if (is_schedule_word(take_while(&rest, is_letter))) {
        rest = span_trim(rest);
        return count_words(rest) <= 1 && (count_characters(rest) <= 3 || has_digit(rest));
    }
    return is_short_name(name);
}

bool is_heading(Span text) {
    return is_heading_word(take_while(&text, is_letter));
}

bool is_single_name(Span name) {
    return is_schedule_name(name) || (!is_heading(name) && count_words(name) == 1 &&
                                      (count_characters(name) <= 2 || has_digit(name)));
}

const char *tidy_name(Arena *arena, Span name) {
    Span rest = name;
    if (is_schedule_word(take_while(&rest, is_letter)) && is_short_name(span_trim(rest))) {
        name = span_trim(rest);
    }
    if (!(has_char(name, '_') || has_char(name, '^')) || !is_short_name(name)) {
        return span_copy(arena, name);
    }
    Writer tidy = writer_to_string(arena);
    while (name.size > 0) {
        put_span(&tidy, take_until_one_of(&name, "_^"));
        skip_all_of(&name, "_^");
    }
    return writer_string(&tidy);
}

bool take_time(Span *rest, uint64_t *time) {
    static const char *const words[] = {"step", "time", NULL};
    Span ahead = *rest;
    const Span word = take_while(&ahead, is_letter);
    if (word.size > 0 && !is_listed(word, words) && !(word.size == 1 && word.data[0] == 't')) {
        return false;
    }
    skip_one_of(&ahead, word.size > 1 ? " " : "_");
    if (!span_to_number(take_digits(&ahead), UINT64_MAX, time) ||
        !(ahead.size == 0 || is_one_of(ahead.data[0], " \t.:)|&,;-\""))) {
        return false;
    }
    skip_one_of(&ahead, ".:)");
    *rest = ahead;
    return true;
}

/* part = number | letter | roman numeral */
static bool take_counter(Span *rest) {
    Span ahead = *rest;
    if (take_digits(&ahead).size == 0) {
        const Span letters = take_while(&ahead, is_letter);
        const bool is_roman = letters.size > 0 && trim_all_of(letters, "ivxIVX").size == 0;
        if ((count_characters(letters) != 1 && !is_roman) || is_digit(char_at(ahead, 0))) {
            return false;
        }
    }
    *rest = ahead;
    return true;
}

/* enumerator = {"(" | "["} part {["." | "("] part} (")" | "]" | "."), as in 1. and 4.d) and (ii)
 *            | number "." part {"." part} */
static Span take_enumerator(Span *rest) {
    const Span none = {rest->data, 0};
    Span ahead = *rest;
    skip_all_of(&ahead, "([");
    const char *start = ahead.data;
    const bool is_numeric = is_digit(char_at(ahead, 0));
    if (!take_counter(&ahead)) {
        return none;
    }
    for (Span more = ahead; is_numeric; ahead = more) {
        const bool is_item = starts_with(more, "(") &&
                             !is_part_name((Span){more.data + 1, smaller(more.size - 1, 1)});
        skip_one_of(&more, ".(");
        const Span part = more;
        if (is_item || !take_counter(&more) || is_one_of(char_at(more, 0), "[_") ||
            starts_with_operation(part)) {
            break;
        }
    }
    Span name = text_between(start, ahead.data);
    const bool is_commit = !is_numeric && ahead.size == 1 && ahead.data[0] == '.';
    const bool is_section = has_char(name, '.') && starts_with(ahead, " ");
    if (is_commit || !(skip_one_of(&ahead, ")].") || is_section)) {
        return none;
    }
    name.size += has_char(name, '(') && ahead.data[-1] == ')' ? 1 : 0;
    skip_one_of(&ahead, "]"); /* of \item[a)] */
    *rest = ahead;
    return name;
}

/* `t1: r1(x) w1(x)` declares a transaction, but in `t1: r2(x)` it is a time. */
static bool take_ordinal(Span *rest, uint64_t *ordinal) {
    Span ahead = *rest;
    if (!take_time(&ahead, ordinal)) {
        return false;
    }
    if (rest->data[0] == 't' && is_one_of(rest->data[1], "_0123456789")) {
        const Survey survey = survey_steps((Scanner){.rest = ahead});
        if (survey.operations != 1 || survey.numbered != 1) {
            return false;
        }
    }
    *rest = ahead;
    return true;
}

static Span last_word(Span text) {
    Span last = {end_of(text), 0};
    while (last.data > text.data && last.data[-1] != ' ') {
        last = (Span){last.data - 1, last.size + 1};
    }
    return last;
}

/* Whether the text before a colon is steps: `R1(A) C1`, or the `Commit, T2` of `Commit, T2: C`. */
static bool holds_operations(Span text) {
    const Survey survey = survey_steps((Scanner){.rest = text});
    Span rest = text;
    const bool is_qualified = is_short_name(take_while(&rest, is_identifier_character));
    Span owner = last_word(span_trim(text));
    uint32_t number = 0;
    return survey.bracketed + survey.broken > (is_qualified ? 1U : 0U) ||
           ((survey.numbered > 1 || survey.with_items > 0) && survey.words == 0 && !is_qualified) ||
           (survey.endings > 0 && !survey.has_lead && take_transaction(&owner, &number));
}

/* Of a sentence that ends in a name, such as `Consider the schedule S`, only that is kept. */
static Span shorten_name(Span name) {
    const Span last = last_word(name);
    const size_t words = count_words(name);
    if (words > 2 && is_short_name(last)) {
        return last;
    }
    return words > LONGEST_NAME_WORDS ? (Span){name.data, 0} : name;
}

/* Tells `S = r1(x)` from `t = read(A)` and `A = a1 + 1`. */
static bool is_defined_as_schedule(Span name, Span value) {
    const Survey survey = survey_steps((Scanner){.rest = value});
    if (survey.run.size == 0 && survey.words == 0) {
        return true;
    }
    return has_substance(&survey) && (survey.numbered > 0 || is_schedule_name(name));
}

/* name (":" | "=" | ":="), where only a schedule may follow an equals sign */
static bool take_marked_name(Span *rest, Label *label) {
    Span ahead = *rest;
    const Span text = take_until_one_of(&ahead, ":=");
    const Span name = trim_all_of(text, NAME_EDGES);
    const bool is_equation = skip_literal(&ahead, ":=") || skip_literal(&ahead, "=");
    if ((!is_equation && !skip_literal(&ahead, ":")) || holds_operations(text)) {
        return false;
    }
    Span owner = name;
    uint32_t number = 0;
    skip_separators(&owner);
    if (take_transaction(&owner, &number) &&
        (owner.size == 0 || starts_with(span_trim(owner), "("))) {
        return false;
    }
    if (is_equation && !is_defined_as_schedule(shorten_name(name), ahead)) {
        return false;
    }
    *label = (Label){.name = shorten_name(name), .has_bullet = label->has_bullet};
    *rest = ahead;
    return true;
}

/* A name with no mark after it must be unmistakable, or stand in a cell of its own. */
static void take_bare_name(Span *rest, Label *label) {
    const Survey survey = survey_steps((Scanner){.rest = *rest});
    if (!survey.has_lead) {
        return;
    }
    const char *end = survey.run.size > 0 ? survey.run.data : end_of(*rest);
    const Span lead = text_between(rest->data, end);
    Span name = trim_all_of(lead, NAME_EDGES "([");
    const Span gap = text_between(end_of(name), end);
    name.size -= last_char(name) == ')' && !has_char(name, '(') ? 1 : 0;
    const bool is_part = is_heading(name) && has_digit(name) && count_words(name) <= 3;
    const bool is_cell = has_char(gap, '|') || has_char(gap, '\t') || has_text(gap, ",\"") ||
                         has_text(gap, ";\"") ||
                         (is_one_of(char_at(gap, 0), ",;") && !has_char(survey.run, gap.data[0]));
    const bool is_row = is_cell && survey.in_run > 1 && survey.bracketed > 0;
    if (is_schedule_name(name) || (survey.bracketed > 0 && is_part) || is_row) {
        *label = (Label){.name = name, .has_bullet = label->has_bullet};
        *rest = text_between(end_of(name), end_of(*rest));
        skip_one_of(rest, ")");
    }
}

static bool skip_bullets(Span *rest) {
    skip_all_of(rest, BLANKS "|&\"");
    const size_t size = rest->size;
    const bool is_arrow =
        starts_with(*rest, "->") || starts_with(*rest, "→") || starts_with(*rest, "…");
    if (!is_arrow &&
        (skip_literal(rest, "- ") || skip_literal(rest, "* ") || skip_literal(rest, "+ ") ||
         skip_literal(rest, "o\t") || take_while(rest, is_sign).size > 0)) {
        skip_all_of(rest, BLANKS);
    }
    const bool found = rest->size < size;
    skip_all_of(rest, BLANKS "*_-#");
    return found;
}

static void take_counters(Span *rest, Label *label) {
    Span ahead = *rest;
    const Span enumerator = take_enumerator(&ahead);
    if (enumerator.size > 0) {
        *rest = ahead;
        label->name = enumerator;
        label->is_ordinal = span_to_number(enumerator, UINT64_MAX, &label->ordinal);
    } else if (take_ordinal(rest, &label->ordinal)) {
        label->name = trim_all_of(text_between(ahead.data, rest->data), ".:)");
        label->is_ordinal = true;
    }
    ahead = *rest;
    skip_all_of(&ahead, BLANKS);
    if (label->is_ordinal && take_enumerator(&ahead).size > 0) {
        *rest = ahead;
        label->name = trim_all_of(text_between(label->name.data, ahead.data), ".");
        label->is_ordinal = false;
    }
}

/* label = [bullet] [enumerator] {name mark} | [bullet] [enumerator] name */
Label take_label(Span *rest) {
    enum { MOST_NAMES = 4 };
    Label label = {.name = {rest->data, 0}};
    label.has_bullet = skip_bullets(rest);
    take_counters(rest, &label);
    size_t names = 0;
    while (names < MOST_NAMES && take_marked_name(rest, &label)) {
        names++;
    }
    if (names == 0 && !starts_with_operation(*rest)) {
        skip_all_of(rest, BLANKS);
        take_bare_name(rest, &label);
    }
    return label;
}
