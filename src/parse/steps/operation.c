/* One operation, in any of its spellings: r_1[x], read(T1, A), Commit T1, Slock A, w1(x, 50). */
#include "base/limits.h"
#include "parse/steps/step.h"

static void fail(Step *step, Fault fault, const char *at) {
    if (step->type == STEP_OPERATION) {
        step->type = STEP_BROKEN;
        step->fault = fault;
        step->fault_at = at;
    }
}

static bool take_number(Span *rest, Step *step) {
    uint64_t number = 0;
    if (!take_transaction(rest, &step->number)) {
        const Span digits = take_digits(rest);
        if (digits.size == 0) {
            return false;
        }
        if (!span_to_number(digits, LIMIT_TRANSACTION_NUMBER, &number)) {
            fail(step, FAULT_LARGE_NUMBER, digits.data);
        }
        step->number = (uint32_t)number;
    }
    step->is_numbered = true;
    return true;
}

static bool opens_bracket(Span rest) {
    skip_one_of(&rest, " ");
    return is_one_of(char_at(rest, 0), "([");
}

/* The A of `read T1 A`. */
static bool is_lone_name(Span rest) {
    skip_one_of(&rest, ",");
    return skip_one_of(&rest, " ") && count_characters(take_while(&rest, is_letter_or_digit)) == 1;
}

/* The number of `r1`, `r_1`, `commit T1` or `r 1 (x)`. After a space it may instead start the next
 * step, as in `T1: commit T2: commit`. */
static void take_subscript(const Scanner *scanner, Span *rest, Step *step) {
    Span ahead = *rest;
    skip_all_of(&ahead, "*"); /* the end of italics, as in *r*1(x) */
    const bool is_spaced = skip_one_of(&ahead, " ");
    skip_one_of(&ahead, step->verb.is_spelt_out && !is_spaced ? "_^-" : "_^");
    Step numbered = *step;
    if (!take_number(&ahead, &numbered)) {
        return;
    }
    const bool is_other = scanner->has_owner && numbered.number != scanner->owner;
    const bool is_own =
        takes_item(step->verb.kind)
            ? opens_bracket(ahead) || (step->verb.is_spelt_out && is_lone_name(ahead))
            : !is_other && char_at(ahead, 0) != ':';
    if (!is_spaced || is_own) {
        *step = numbered;
        *rest = ahead;
    }
}

static bool is_name_character(CodePoint c) {
    const bool is_arrow = c >= 0x2190 && c <= 0x21FF;
    return !is_control(c) && !is_arrow && c != REPLACEMENT_CHARACTER &&
           (c >= 0x80 || !is_one_of((char)c, " ()[],;=:"));
}

/* name = characters ["[" characters "]"] */
static Span take_name(Span *rest) {
    const char *start = rest->data;
    take_while(rest, is_name_character);
    Span ahead = *rest;
    if (rest->data > start && skip_one_of(&ahead, "[") &&
        take_while(&ahead, is_letter_or_digit).size > 0 && starts_with(ahead, "])")) {
        *rest = text_after(ahead, 1);
    }
    return text_between(start, rest->data);
}

/* W1(A+10) and W1(A-10) would otherwise pass for new items; row-10 is one. */
static bool is_arithmetic(Span name) {
    const bool is_difference = char_at(name, 1) == '-' && is_digit(char_at(name, 2));
    return is_difference || has_char(name, '+') || has_char(name, '*') || has_text(name, "<-") ||
           has_text(name, "->");
}

static void set_item(Step *step, Span name) {
    while (name.size > 2 && is_one_of(name.data[0], "\"'*") && last_char(name) == name.data[0]) {
        name = (Span){name.data + 1, name.size - 2};
    }
    step->item = name;
    if (name.size == 0) {
        fail(step, FAULT_NO_ITEM, name.data);
    } else if (name.size > LIMIT_NAME_BYTES) {
        fail(step, FAULT_LONG_NAME, name.data);
    } else if (is_arithmetic(name)) {
        fail(step, FAULT_ARITHMETIC, name.data);
    }
}

void set_field_as_item(Step *step, Span field) {
    Span rest = field;
    take_while(&rest, is_name_character);
    if (rest.size > 0) {
        fail(step, FAULT_CHARACTER, rest.data);
    }
    set_item(step, field);
}

/* Takes an argument that is a transaction, with its comma if it is the first. */
static void take_leading_number(Span *rest, Step *step) {
    Span ahead = *rest;
    Step numbered = *step;
    if (!step->is_numbered && take_number(&ahead, &numbered)) {
        skip_all_of(&ahead, BLANKS);
        if (skip_one_of(&ahead, ",;:")) {
            skip_all_of(&ahead, BLANKS);
            *step = numbered;
            *rest = ahead;
        }
    }
}

static void set_lock_mode(Step *step, Span mode) {
    Verb verb;
    Span rest = mode;
    const bool is_verb = take_verb(&rest, &verb) && rest.size == 0;
    if (span_spells(mode, "shared") || (is_verb && verb.kind == OP_READ)) {
        step->verb.kind = OP_LOCK_SHARED;
    } else if (span_spells(mode, "exclusive") || (is_verb && verb.kind == OP_WRITE)) {
        step->verb.kind = OP_LOCK_EXCLUSIVE;
    } else if (is_verb && is_lock(verb.kind)) {
        step->verb.kind = verb.kind;
    } else {
        fail(step, FAULT_LOCK_MODE, mode.data);
    }
}

static bool is_small(char c) {
    return c >= 'a' && c <= 'z';
}

/* The a of READ(A, a), the t of read(x, t), the v1 of r(x, v1), or the X of W(X, X). */
static bool is_variable_for(Span item, Span name) {
    static const char *const usual[] = {"t", "v", "tmp", "temp", "val", "value", NULL};
    Span rest = name;
    const bool is_usual = is_listed(take_while(&rest, is_letter), usual) && !has_char(rest, ',') &&
                          char_at(name, 0) != char_at(item, 0);
    return (name.size == item.size && memcmp(name.data, item.data, name.size) == 0) ||
           (is_small(char_at(name, 0)) && (is_usual || !is_small(char_at(item, 0))));
}

/* What follows the item and a comma: a transaction, a lock's mode, a value, or the local variable
 * of READ(A, t). A name like the item's own may be a second item, and is refused. */
static void interpret_argument(Step *step, Span argument) {
    Span rest = argument;
    if (!step->is_numbered && take_transaction(&rest, &step->number) && rest.size == 0) {
        step->is_numbered = true;
        return;
    }
    if (step->verb.kind == OP_LOCK) {
        set_lock_mode(step, argument);
        return;
    }
    rest = argument;
    take_while(&rest, is_name_character);
    const bool is_name = is_letter(first_character(argument)) && !is_arithmetic(argument) &&
                         (rest.size == 0 || rest.data[0] == ',');
    if (is_name && !is_variable_for(step->item, argument)) {
        fail(step, FAULT_SEVERAL_ITEMS, argument.data);
    }
    step->has_value = true;
}

/* Takes what is left before the closing bracket. It stops at any other bracket but those of
 * arithmetic, so that a bracket that is never closed cannot swallow the operations after it. */
static Span take_to_bracket(Span *rest) {
    const char *start = rest->data;
    for (size_t depth = 0;; *rest = text_after(*rest, 1)) {
        const Span part = span_trim(take_until_one_of(rest, "()[];"));
        const bool wants_operand = part.size > 0 ? is_one_of(last_char(part), "=+-*/,") : depth > 0;
        if (starts_with(*rest, "(") && wants_operand) {
            depth++;
        } else if (starts_with(*rest, ")") && depth > 0) {
            depth--;
        } else {
            return text_between(start, rest->data);
        }
    }
}

static void take_annotation(Span *rest, Step *step, char close) {
    const char *name_end = rest->data;
    skip_all_of(rest, BLANKS);
    const CodePoint mark = first_character(*rest);
    const Span annotation = take_to_bracket(rest);
    const bool is_closed = char_at(*rest, 0) == close;
    if (mark == REPLACEMENT_CHARACTER || (annotation.size > 0 && is_control(mark))) {
        fail(step, FAULT_CHARACTER, annotation.data);
    } else if (!is_closed) {
        fail(step, FAULT_UNCLOSED, name_end);
    } else if (mark == ',') {
        interpret_argument(step, span_trim(text_after(annotation, 1)));
    } else if (mark == '=' || is_sign(mark) || starts_with(annotation, "<-") ||
               (mark == ':' && !is_letter(first_character(text_after(annotation, 1))))) {
        step->has_value = true;
    } else if (annotation.size > 0) {
        fail(step, FAULT_SPACED_ITEM, annotation.data);
    }
    *rest = is_closed ? text_after(*rest, 1) : text_between(name_end, end_of(*rest));
}

/* arguments = "(" [transaction ","] name [("," | "=") value] ")" ["=" number], or with "[" "]" */
static void take_arguments(Span *rest, Step *step) {
    skip_all_of(rest, BLANKS);
    const char close = rest->data[0] == '(' ? ')' : ']';
    *rest = text_after(*rest, 1);
    skip_all_of(rest, BLANKS);
    take_leading_number(rest, step);
    const Span name = take_name(rest);
    step->item = name;
    step->is_bracketed = true;
    take_annotation(rest, step, close);
    set_item(step, name);

    Span ahead = *rest;
    skip_one_of(&ahead, " ");
    if (skip_one_of(&ahead, "=:") || skip_literal(&ahead, "→") || skip_literal(&ahead, "->")) {
        skip_all_of(&ahead, " -");
        if (skip_all_of(&ahead, "0123456789.") > 0 && is_digit(ahead.data[-1])) {
            step->has_value = true;
            *rest = ahead;
        }
    }
}

/* Whether the word ends a step such as `T1: read balance`, and not a sentence. */
static bool is_owned_item(const Scanner *scanner, Span word, Span rest) {
    static const char *const others[] = {"only", "set", "uncommitted", NULL};
    skip_all_of(&rest, " ");
    return scanner->has_owner && (rest.size == 0 || is_one_of(rest.data[0], ",;")) &&
           !is_linking_word(word) && !is_listed(word, others);
}

/* The item of `Slock A` or `T1, R, A`. Outside a table it must look like a name and not like a
 * word, or `Read committed` would be an operation. */
static bool take_bare_item(const Scanner *scanner, Span *rest, Step *step) {
    Span ahead = *rest;
    const bool is_known = scanner->has_owner || step->is_numbered;
    const bool is_spaced = skip_all_of(&ahead, is_known ? " \t,|" : " ") > 0;
    if (!(step->verb.is_spelt_out || is_known) || (step->is_numbered && !is_spaced) ||
        !is_letter(first_character(ahead))) {
        return false;
    }
    const bool is_third_person = rest->data[-1] == 's'; /* T1 reads twice */
    const Span name = take_while(&ahead, is_letter_or_digit);
    Span as_verb = name;
    Verb verb;
    const bool is_step = take_verb(&as_verb, &verb) && (verb.is_spelt_out || as_verb.size > 0);
    const bool is_name =
        count_characters(name) == 1 ||
        (step->verb.is_spelt_out && (scanner->in_cell || has_digit(name) ||
                                     (!is_third_person && is_owned_item(scanner, name, ahead))));
    const bool is_label = !step->verb.is_spelt_out && step->verb.kind == OP_LOCK_SHARED;
    if (!is_name || is_step || is_one_of(char_at(ahead, 0), "([_:") ||
        (is_label && !scanner->has_owner)) {
        return false;
    }
    set_item(step, name);
    *rest = ahead;
    return true;
}

/* In `Group S (12345)` the bracket is prose. */
static bool has_arguments(const Scanner *scanner, Span rest, const Step *step) {
    if (skip_all_of(&rest, " ") == 0 || !is_one_of(char_at(rest, 0), "([")) {
        return is_one_of(char_at(rest, 0), "([");
    }
    const bool is_access = step->verb.kind == OP_READ || step->verb.kind == OP_WRITE;
    if (scanner->has_owner || step->verb.is_spelt_out || (step->is_numbered && is_access)) {
        return true;
    }
    rest = text_after(rest, 1);
    skip_all_of(&rest, " ");
    return count_characters(take_while(&rest, is_letter_or_digit)) <= 2 && !opens_bracket(rest);
}

static void take_item(const Scanner *scanner, Span *rest, Step *step) {
    if (has_arguments(scanner, *rest, step)) {
        take_arguments(rest, step);
    } else if (!take_bare_item(scanner, rest, step)) {
        const bool is_access = step->verb.kind == OP_READ || step->verb.kind == OP_WRITE;
        fail(step, FAULT_NO_ITEM, rest->data);
        step->type = step->is_numbered && is_access ? STEP_SUSPECT : STEP_WORD;
        take_while(rest, is_letter_or_digit);
    }
}

static bool is_followed_by_prose(Span rest) {
    Verb verb;
    uint32_t number = 0;
    return skip_one_of(&rest, " ") && is_letter(first_character(rest)) &&
           !take_verb(&rest, &verb) && !take_transaction(&rest, &number);
}

/* What may follow `commit`, `abort` or `begin`: the transaction in brackets. */
static void take_ending(const Scanner *scanner, Span *rest, Step *step) {
    Span ahead = *rest;
    Step numbered = *step;
    const bool is_spaced = skip_one_of(&ahead, " ");
    if (skip_one_of(&ahead, "([")) {
        skip_all_of(&ahead, BLANKS);
        take_number(&ahead, &numbered);
        skip_all_of(&ahead, BLANKS);
        const bool agrees = !step->is_numbered || numbered.number == step->number;
        if (agrees && skip_one_of(&ahead, ")]")) {
            *step = numbered;
            *rest = ahead;
        } else if (!is_spaced) {
            fail(step, FAULT_NEEDLESS_ITEM, rest->data);
            step->type = step->is_numbered ? STEP_BROKEN : STEP_SUSPECT;
            take_until_one_of(&ahead, " ()[]");
            skip_one_of(&ahead, ")]");
            *rest = ahead;
        }
    }
    const bool is_initial =
        step->verb.is_letter && (step->verb.is_end || step->verb.kind == OP_BEGIN);
    if (step->type == STEP_OPERATION && !step->is_numbered &&
        (is_initial || (!scanner->has_owner && is_followed_by_prose(*rest)))) {
        step->type = STEP_WORD;
    }
}

/* operation = verb [number] [arguments | item] */
bool take_operation(Scanner *scanner, Step *step) {
    Span rest = scanner->rest;
    if (!take_verb(&rest, &step->verb)) {
        return false;
    }
    step->type = STEP_OPERATION;
    take_subscript(scanner, &rest, step);
    if (takes_item(step->verb.kind)) {
        take_item(scanner, &rest, step);
    } else {
        take_ending(scanner, &rest, step);
    }
    scanner->rest = rest;
    return true;
}
