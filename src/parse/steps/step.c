/* Cuts a text into steps, and sorts out those that are not operations. */
#include "parse/steps/step.h"

#include "parse/steps/plain.h"

#define SEPARATORS " \t;,.:|&-*_<>=\"'/+!?"

static void skip_punctuation(Span *rest) {
    do {
        skip_all_of(rest, SEPARATORS);
    } while ((unsigned char)char_at(*rest, 0) >= 0x80 && take_while(rest, is_sign).size > 0);
}

void skip_separators(Span *rest) {
    do {
        skip_punctuation(rest);
    } while (skip_one_of(rest, "(["));
}

/* Brackets may group steps. One that was opened on an earlier line may close this one. */
static void skip_to_step(Scanner *scanner) {
    Span *rest = &scanner->rest;
    for (bool is_first = true;; is_first = false) {
        const char *start = rest->data;
        skip_punctuation(rest);
        if (skip_one_of(rest, "([")) {
            scanner->open_brackets++;
            continue;
        }
        const bool is_doubled = is_first && rest->data == start && starts_with(*rest, ")");
        const bool is_last = rest->size <= 2 && !is_doubled;
        if ((scanner->open_brackets == 0 && !is_last) || !skip_one_of(rest, ")]")) {
            return;
        }
        scanner->open_brackets -= scanner->open_brackets > 0 ? 1 : 0;
    }
}

/* assignment = variable (":=" | "=" | "←" | "<-" | "+=" | "++" ...) */
static bool take_assignment(Span *rest) {
    static const char *const signs[] = {":=", ": =", "=", "←", "<-", "+=", "-=", "*=", "/=", "++"};
    Span ahead = *rest;
    if (!is_letter(first_character(ahead))) {
        return false;
    }
    take_while(&ahead, is_identifier_character);
    skip_all_of(&ahead, "' ");
    if (starts_with(ahead, "=>") || starts_with(ahead, "==")) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (skip_literal(&ahead, signs[i])) {
            *rest = ahead;
            return true;
        }
    }
    return false;
}

/* statement = "if" ... | ("display" | "print") "(" ... */
static bool is_statement(Span rest, bool has_owner) {
    static const char *const calls[] = {"display", "print", NULL};
    const Span word = take_while(&rest, is_identifier_character);
    skip_all_of(&rest, " ");
    return rest.size > 0 && (span_spells(word, "if") ||
                             (is_listed(word, calls) && (has_owner || rest.data[0] == '(')));
}

/* Inside a computation `c1` is a variable, unless it directly follows another operand. */
static bool ends_computation(Span rest, bool after_operand) {
    Scanner scanner = {.rest = rest};
    Step step = {0};
    uint32_t number = 0;
    Span ahead = rest;
    if (take_assignment(&ahead)) {
        return false;
    }
    if (take_transaction(&ahead, &number)) {
        return char_at(ahead, 0) == ':';
    }
    if (!take_operation(&scanner, &step) || step.type == STEP_WORD) {
        return false;
    }
    return step.is_bracketed || (after_operand && (step.is_numbered || step.verb.is_spelt_out));
}

bool is_decimal_comma(Span rest) {
    return rest.data[0] == ',' && is_digit(rest.data[-1]) && is_digit(char_at(rest, 1));
}

static bool precedes_else(Span rest) {
    if (!skip_one_of(&rest, ";")) {
        return false;
    }
    skip_all_of(&rest, " ");
    return span_spells(take_while(&rest, is_letter), "else");
}

/* Takes the rest of a computation: up to a separator or an operation. Returns where it ends. */
static const char *take_expression(Span *rest) {
    const char *end = rest->data;
    size_t depth = 0;
    bool after_operand = false;
    bool after_then = false; /* an operation there is part of the condition */
    while (rest->size > 0) {
        const char c = rest->data[0];
        if (skip_literal(rest, "&&") || (precedes_else(*rest) && skip_one_of(rest, ";")) ||
            skip_literal(rest, "||") || skip_one_of(rest, " ")) {
            continue;
        }
        if (is_one_of(c, ";|&\"\t") ||
            (depth == 0 && is_one_of(c, ",)") && !is_decimal_comma(*rest)) ||
            starts_with(*rest, "->") || starts_with(*rest, "→") ||
            (!after_then && is_letter(first_character(*rest)) &&
             ends_computation(*rest, after_operand))) {
            break;
        }
        depth = depth + (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
        const Span word = take_while(rest, is_identifier_character);
        after_then = span_spells(word, "then") || span_spells(word, "else");
        after_operand = word.size > 0;
        if (!after_operand) {
            utf8_take(rest);
            after_operand = c == ')' || c == '.';
        }
        end = c == '.' ? end : rest->data;
    }
    return end;
}

/* computation = (assignment | statement) expression */
static bool take_computation(Scanner *scanner, Step *step) {
    const char *start = scanner->rest.data;
    if (!is_statement(scanner->rest, scanner->has_owner) && !take_assignment(&scanner->rest)) {
        return false;
    }
    if (scanner->rest.data > start && !scanner->has_owner) {
        Scanner ahead = {.rest = scanner->rest};
        Step next = {0};
        skip_separators(&ahead.rest);
        if (take_operation(&ahead, &next) && next.is_numbered && next.is_bracketed) {
            step->type = STEP_BROKEN;
            step->fault = FAULT_SECOND_LABEL;
            return true;
        }
    }
    step->type = STEP_COMPUTATION;
    scanner->after_computation = true;
    step->text = text_between(start, take_expression(&scanner->rest));
    return true;
}

static bool take_aside(Span *rest) {
    static const char *const words[] = {"then",   "wait",    "waits",   "waiting",
                                        "idle",   "finally", "blocked", "granted",
                                        "espera", "等待",    NULL};
    Span ahead = *rest;
    if (!is_listed(take_while(&ahead, is_letter_or_digit), words)) {
        return false;
    }
    *rest = ahead;
    return true;
}

/* The `and` that closes a list. In `R1(A) and W2(A)` it is a word of a sentence. */
static bool take_conjunction(Scanner *scanner) {
    Span rest = scanner->rest;
    if (scanner->operations < 2 || !span_spells(take_while(&rest, is_letter_or_digit), "and")) {
        return false;
    }
    scanner->rest = rest;
    return true;
}

/* owner = transaction, where a colon or a step follows. In `T1 before T2` they are words. */
static bool take_owner(Scanner *scanner) {
    Span rest = scanner->rest;
    Scanner ahead = {.has_owner = true};
    if (!take_transaction(&rest, &ahead.owner)) {
        return false;
    }
    ahead.rest = rest;
    skip_all_of(&ahead.rest, BLANKS);
    const bool has_colon = char_at(ahead.rest, 0) == ':';
    skip_separators(&ahead.rest);
    Step next = {0};
    if (!has_colon && !is_statement(ahead.rest, false) && !take_assignment(&ahead.rest) &&
        !take_aside(&ahead.rest) && (!take_operation(&ahead, &next) || next.type == STEP_WORD)) {
        return false;
    }
    /* T1(A) is a slip for R1(A), not an abort; and the T1 of `T1, C2` owns nothing. */
    if ((is_one_of(char_at(rest, 0), "([") && next.verb.is_letter && next.item.size == 0) ||
        (is_one_of(char_at(rest, 0), ",;") && next.is_numbered && next.number != ahead.owner)) {
        return false;
    }
    scanner->rest = rest;
    scanner->has_owner = true;
    scanner->owner = ahead.owner;
    return true;
}

/* Whether the word is `RA1`, `comit` or the like. */
static bool looks_mistyped(Span letters, bool has_number) {
    const char *nearest = nearest_verb(letters);
    if (has_number) {
        return nearest != NULL || (letters.size == 2 && is_one_of(letters.data[0], "RWrw"));
    }
    /* Too many English words are near `read`, `write` and `unlock`. */
    static const char *const english[] = {"comment", "about", "apart", NULL};
    return nearest != NULL && is_one_of(nearest[1], "ob") && !is_listed(letters, english);
}

/* Whether letters, a number and what is in brackets make `Q1(a)` or `TS(T1)`, but not `Q1(A)`. */
static bool is_innocent_call(Span letters, Span number, Span inside) {
    if (is_heading_word(letters)) {
        return letters.size > 1 || number.size == 0 ||
               (is_one_of(letters.data[0], "PQ") && is_part_name(inside));
    }
    if (letters.size == 0) {
        return is_digit(last_char(number)) && (is_part_name(inside) || inside.size > 1);
    }
    return number.size == 0 && is_function_name(letters);
}

/* Takes a word that is no operation, with the bracket that it opens, or else one character. */
static void take_stranger(Scanner *scanner, Step *step) {
    Span *rest = &scanner->rest;
    const bool is_unspaced = is_unspaced_letter(first_character(*rest));
    const Span letters = take_while(rest, is_unspaced ? is_unspaced_letter : is_letter);
    const Span tail = is_unspaced ? take_digits(rest) : take_while(rest, is_identifier_character);
    step->type = STEP_WORD;
    if (letters.size + tail.size == 0) {
        step->fault = is_one_of(rest->data[0], ")]") ? FAULT_UNOPENED : FAULT_CHARACTER;
        step->type = utf8_take(rest) == '~' ? STEP_BROKEN : STEP_WORD;
        return;
    }
    Span ahead = *rest;
    if ((letters.size > 0 || is_one_of(last_char(tail), "RWrw") || char_at(ahead, 2) == ')') &&
        skip_one_of(&ahead, "([")) {
        const Span inside = take_until_one_of(&ahead, " ()[]");
        const bool is_call = skip_one_of(&ahead, ")]");
        const bool is_short = inside.size <= 2 && !span_spells(inside, "s");
        *rest = is_call ? ahead : *rest;
        if (is_call && !is_innocent_call(letters, tail, inside) && (is_short || tail.size > 0) &&
            tail.size < 3) {
            step->type = STEP_SUSPECT;
        }
    }
    if (looks_mistyped(letters, tail.size > 0 || rest->data > end_of(tail))) {
        step->type = STEP_SUSPECT;
    } else if (step->type == STEP_WORD && letters.size == 0 && scanner->in_cell &&
               !scanner->after_computation && is_digit(last_char(tail))) {
        step->type = STEP_ASIDE; /* a time or a value */
        skip_one_of(rest, scanner->open_brackets == 0 ? ")" : "");
    }
}

static bool take_plain(Span *rest, Step *step) {
    PlainOperation plain;
    const char *end = scan_plain_operation(rest->data, &plain);
    if (end == NULL || end > end_of(*rest)) {
        return false;
    }
    /* What comes next could make it something else: `a1 := 0`, `R1(A) = 5`. */
    const char next = *skip_plain_separators(end);
    if (next != '\n' && next != '\0' && plain_kinds[(unsigned char)next] == 0) {
        return false;
    }
    step->verb = (Verb){.kind = plain.kind, .is_letter = true};
    step->item = plain.item;
    step->number = plain.number;
    step->is_numbered = true;
    step->is_bracketed = takes_item(plain.kind);
    *rest = text_between(end, end_of(*rest));
    return true;
}

static void take_step(Scanner *scanner, Step *step) {
    if (take_plain(&scanner->rest, step)) {
        step->type = STEP_OPERATION;
    } else if (take_owner(scanner)) {
        step->type = STEP_OWNER;
    } else if (take_computation(scanner, step) || take_operation(scanner, step)) {
        return;
    } else if (take_aside(&scanner->rest) || take_conjunction(scanner)) {
        step->type = STEP_ASIDE;
    } else {
        take_stranger(scanner, step);
    }
}

/* Whether what stands between two operations says that they end and start two schedules. */
static bool compares_schedules(Span gap) {
    static const char *const signs[] = {"=", "!=", "≠", "≈", "≅", "∼", NULL};
    return gap.size > 1 && is_listed(span_trim(gap), signs);
}

bool scan_step(Scanner *scanner, Step *step) {
    const char *previous_end = scanner->rest.data;
    skip_to_step(scanner);
    if (scanner->rest.size == 0) {
        return false;
    }
    const char *start = scanner->rest.data;
    *step = (Step){.fault_at = start};
    take_step(scanner, step);
    if (step->type != STEP_COMPUTATION) {
        step->text = text_between(start, scanner->rest.data);
    }
    if (step->type == STEP_OPERATION && scanner->operations++ > 1 &&
        compares_schedules(text_between(previous_end, start))) {
        step->type = STEP_BROKEN;
        step->fault = FAULT_SECOND_LABEL;
    }
    if (!step->is_numbered && scanner->has_owner) {
        step->number = scanner->owner;
        step->is_owned = true;
    }
    return true;
}

bool starts_with_operation(Span text) {
    Scanner scanner = {.rest = text};
    Step step = {0};
    skip_separators(&scanner.rest);
    if (take_owner(&scanner)) {
        skip_separators(&scanner.rest);
    }
    return take_operation(&scanner, &step) && step.type != STEP_WORD &&
           (step.is_numbered || scanner.has_owner || step.is_bracketed || step.verb.is_spelt_out);
}

bool glimpses_operation(Span text) {
    enum { GLIMPSE_BYTES = 64 };
    return starts_with_operation((Span){text.data, smaller(text.size, GLIMPSE_BYTES)});
}
