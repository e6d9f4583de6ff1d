/* The fields of a record, between blanks, commas, semicolons or bars. */
#include "parse/lines/record.h"

#include "base/limits.h"

#define DELIMITERS " \t,;|&\""
#define DIGITS "0123456789"

static Span take_field(Span *rest) {
    skip_all_of(rest, DELIMITERS);
    return take_until_one_of(rest, DELIMITERS);
}

static void break_step(Step *step, Fault fault, const char *at) {
    step->type = STEP_BROKEN;
    step->fault = fault;
    step->fault_at = at;
}

static void take_item_and_value(Span *rest, Step *step) {
    const Span item = take_field(rest);
    take_field(rest);
    const Span extra = take_field(rest);
    if (extra.size > 0) {
        break_step(step, FAULT_EXTRA_FIELD, extra.data);
    } else if (takes_item(step->verb.kind) && trim_all_of(item, "-").size == 0) {
        break_step(step, FAULT_NO_FIELD, item.data);
    } else if (takes_item(step->verb.kind)) {
        step->text = text_between(step->text.data, end_of(item));
        set_field_as_item(step, item);
    }
}

/* record = time (number | transaction) verb [item [value]] */
static bool parse_fields(Span text, Record *record) {
    Span rest = text;
    if (!span_to_number(take_field(&rest), UINT64_MAX, &record->time)) {
        return false;
    }
    Step *step = &record->step;
    *step = (Step){.type = STEP_OPERATION, .is_numbered = true};
    Span owner = take_field(&rest);
    const bool is_named = take_transaction(&owner, &step->number);
    const Span digits = is_named ? (Span){owner.data, 0} : take_digits(&owner);
    Span word = take_field(&rest);
    if (owner.size > 0 || (!is_named && digits.size == 0) || word.size == 0) {
        return false;
    }
    step->text = word;
    uint64_t number = step->number;
    if (!take_verb(&word, &step->verb)) {
        break_step(step, FAULT_UNKNOWN, word.data);
        return word.size == 1 && is_ascii_letter(word.data[0]) && count_words(rest) <= 2;
    }
    if (!is_named && !span_to_number(digits, LIMIT_TRANSACTION_NUMBER, &number)) {
        break_step(step, FAULT_LARGE_NUMBER, digits.data);
        return word.size == 0;
    }
    step->number = (uint32_t)number;
    if (is_one_of(char_at(word, 0), "([")) { /* 3 2 W(X) */
        Scanner scanner = {.rest = text_between(step->text.data, end_of(text)), .has_owner = true};
        take_operation(&scanner, step);
        if (step->type == STEP_OPERATION && has_char(scanner.rest, '(')) {
            break_step(step, FAULT_EXTRA_FIELD, scanner.rest.data);
        }
        return true;
    }
    take_item_and_value(&rest, step);
    return word.size == 0;
}

/* Whether a few short fields end as only a record does, in a `-` or in a write of a value. */
static bool looks_like_record(Span text) {
    enum { FEWEST_FIELDS = 4, MOST_FIELDS = 5 };
    Span fields[MOST_FIELDS];
    size_t count = 0;
    for (Span field; (field = take_field(&text)).size > 0; fields[count++] = field) {
        if (count == MOST_FIELDS || (field.size > 1 && trim_all_of(field, DIGITS).size > 0)) {
            return false;
        }
    }
    if (count < FEWEST_FIELDS || !(has_digit(fields[0]) || has_digit(fields[1])) ||
        is_one_of(fields[0].data[0], "RWrw")) {
        return false;
    }
    const Span last = fields[count - 1];
    const Span before = text_between(fields[0].data, last.data);
    return (last.data[0] == '-' && trim_all_of(before, DELIMITERS DIGITS "-").size > 0) ||
           (has_digit(last) && is_one_of(fields[count - 3].data[0], "Ww"));
}

bool parse_record(Span text, Record *record) {
    if (parse_fields(text, record)) {
        return true;
    }
    *record = (Record){.step.text = text};
    break_step(&record->step, FAULT_RECORD, text.data);
    return !has_char(text, '|') && looks_like_record(text);
}
