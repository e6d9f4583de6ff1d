/* A message and a hint for each fault. */
#include "parse/steps/fault.h"

#include "base/limits.h"

#define RECORD_HINT "a record is time, transaction, operation, item and value, as in 3 2 W X 100"

enum { QUOTED_CHARACTERS = 24, LONGEST_CHARACTER = 4 };

/* The start of a text, fit to be quoted. */
static const char *quote(Arena *arena, Span text) {
    Writer quoted = writer_to_string(arena);
    for (size_t i = 0; i < QUOTED_CHARACTERS && text.size > 0; i++) {
        const CodePoint c = utf8_take(&text);
        put_code_point(&quoted, is_control(c) ? REPLACEMENT_CHARACTER : c);
    }
    put(&quoted, text.size > 0 ? "..." : "");
    return writer_string(&quoted);
}

static Wording word_unknown(Arena *arena, const Step *step) {
    Span rest = step->text;
    const char *nearest = nearest_verb(take_while(&rest, is_letter));
    return (Wording){
        format_string(arena, "'%s' is not an operation", quote(arena, step->text)),
        nearest != NULL ? format_string(arena, "did you mean '%s'?", nearest) : OPERATIONS_HINT,
    };
}

static Wording word_character(Arena *arena, const Step *step) {
    /* It may lie just past the step's text, but it is whole: lines are valid UTF-8. */
    const CodePoint c = first_character((Span){step->fault_at, LONGEST_CHARACTER});
    if (c == REPLACEMENT_CHARACTER) {
        return (Wording){"a character here was lost when the text was saved or copied",
                         "type it again, and save the file as UTF-8"};
    }
    if (is_control(c)) {
        return (Wording){
            format_string(arena, "there is an invisible character here, U+%04X", (unsigned)c),
            "delete it, or type this part again"};
    }
    return (Wording){format_string(arena, "'%c' does not belong here", (char)c), OPERATIONS_HINT};
}

static Wording word_unclosed(Arena *arena, const Step *step) {
    Span rest = step->text;
    take_until_one_of(&rest, "([");
    const char close = char_at(rest, 0) == '[' ? ']' : ')';
    const char *text = quote(arena, step->text);
    return (Wording){
        format_string(arena, "missing '%c' after '%s'", close, text),
        step->item.size > 0 ? format_string(arena, "close the bracket: %s%c", text, close)
                            : OPERATIONS_HINT,
    };
}

Wording word_fault(Arena *arena, const Step *step) {
    const char *text = quote(arena, step->text);
    switch (step->fault) {
    case FAULT_CHARACTER:
        return word_character(arena, step);
    case FAULT_UNOPENED:
        return (Wording){format_string(arena, "this '%s' closes no bracket", text),
                         OPERATIONS_HINT};
    case FAULT_UNCLOSED:
        return word_unclosed(arena, step);
    case FAULT_NO_ITEM:
        return (Wording){format_string(arena, "'%s' has no item in brackets", text),
                         "name the item in brackets after the number, as in R1(A)"};
    case FAULT_NEEDLESS_ITEM:
        return (Wording){format_string(arena, "'%s' cannot have an item", text),
                         "a commit is written C1 and an abort A1; R1(A) reads and W1(A) writes"};
    case FAULT_SPACED_ITEM:
        return (Wording){format_string(arena, "the item of '%s' is not one name", text),
                         "write a name without spaces, such as A or account_1"};
    case FAULT_SEVERAL_ITEMS:
        return (Wording){format_string(arena, "'%s' seems to name two items", text),
                         "give each an operation of its own, as in R1(A) R1(B)"};
    case FAULT_ARITHMETIC:
        return (Wording){format_string(arena, "'%s' has a calculation in place of an item", text),
                         "a value goes after the item, as in W1(A = A + 10)"};
    case FAULT_LOCK_MODE:
        return (Wording){format_string(arena, "'%s' has no known lock mode", text),
                         "the modes are S, X, IS, IX and SIX, as in lock1(A, S)"};
    case FAULT_LONG_NAME:
        return (Wording){
            format_string(arena, "this name is over the limit of %d bytes", LIMIT_NAME_BYTES),
            NULL};
    case FAULT_LARGE_NUMBER:
        return (Wording){format_string(arena, "this transaction number is over the limit of %lu",
                                       (unsigned long)LIMIT_TRANSACTION_NUMBER),
                         NULL};
    case FAULT_SECOND_LABEL:
        return (Wording){"a second schedule seems to start here",
                         "put each schedule on a line of its own"};
    case FAULT_RECORD:
        return (Wording){"this looks like a record with a field missing or mistyped", RECORD_HINT};
    case FAULT_NO_FIELD:
        return (Wording){"this record has no item", RECORD_HINT};
    case FAULT_EXTRA_FIELD:
        return (Wording){"this record has too many fields", RECORD_HINT};
    case FAULT_UNKNOWN:
        break;
    }
    return word_unknown(arena, step);
}
