/* Cuts a line of claims into tokens. The reader has already taken out its markup. */
#include "parse/claims/token.h"

#include "base/limits.h"
#include "parse/markup/markup.h"

typedef struct {
    const char *spellings; /* parted by spaces */
    WordKind kind;
} Spellings;

/* The first that matches is taken, so a mark stands before those that it starts with. An arrow
 * that points backwards would reverse an order unnoticed, so it is stray; and so is the mark of
 * struck-out text. */
static const Spellings marks[] = {
    {"<-> -> => → ⟶ ➔ ➜ ↔ ⇄ ≺", WORD_LINK},
    {"<- ~~", WORD_STRAY},
    {"- – —", WORD_LINK},
    {", ; . & |", WORD_COMMA},
    {": =", WORD_COLON},
    {"?", WORD_QUESTION},
    {"( [ < ⟨ 〈 ‹", WORD_OPEN},
    {") ] > ⟩ 〉 ›", WORD_CLOSE},
    {"! ¬ ~", WORD_NOT},
    {"✓ ✔ ✅", WORD_YES},
    {"✗ ✘ ❌", WORD_NO},
};

static const Spellings words[] = {
    {"yes y true", WORD_YES},
    {"no n false none", WORD_NO},
    {"not non neg isnt doesnt neither without", WORD_NOT},
    {"nor", WORD_NOR},
    {"it its is are does has have contains contain", WORD_FILLER},
    {"a an the this there schedule graph also as of between", WORD_FILLER},
    {"and but so because since hence therefore with", WORD_AND},
    {"or", WORD_OR},
    {"then before", WORD_LINK},
};

/* Spaces, and what is left of emphasis, subscripts and quotations. */
#define DECORATIONS BLANKS "_*\"'"

/* Removes the first of the spellings that `rest` starts with. */
static bool take_any(Span *rest, const char *spellings) {
    for (Span list = span_of(spellings); list.size > 0;) {
        const Span spelling = span_cut(&list, ' ');
        if (spelling.size <= rest->size && memcmp(rest->data, spelling.data, spelling.size) == 0) {
            *rest = text_after(*rest, spelling.size);
            return true;
        }
    }
    return false;
}

char ascii_twin(CodePoint c) {
    const CodePoint folded = fold_letter(plain_character(c));
    return ascii_lower((char)(folded < 0x80 ? folded : 0));
}

static char peek(Span rest) {
    return (char)(rest.size > 0 ? ascii_twin(utf8_take(&rest)) : '\0');
}

/* number = digit+ */
static bool take_number(Span *rest, uint32_t *number) {
    uint64_t value = 0;
    for (; is_digit(peek(*rest)); utf8_take(rest)) {
        if (value <= LIMIT_TRANSACTION_NUMBER) {
            value = value * 10 + (uint64_t)(peek(*rest) - '0');
        }
    }
    *number = (uint32_t)value;
    return value <= LIMIT_TRANSACTION_NUMBER;
}

/* transaction = "T" number | number, where no letter follows the latter, as one does in 2PL */
static bool take_transaction(Span *rest, ClaimToken *token) {
    Span after = *rest;
    const bool is_named = peek(after) == 't';
    if (is_named) {
        utf8_take(&after);
        skip_all_of(&after, DECORATIONS);
    }
    if (!is_digit(peek(after))) {
        return false;
    }
    const bool fits = take_number(&after, &token->number);
    if (!is_named && is_ascii_letter(peek(after))) {
        return false;
    }
    const WordKind kind = is_named ? WORD_TRANSACTION : WORD_NUMBER;
    token->kind = fits ? kind : WORD_STRAY;
    *rest = after;
    return true;
}

static WordKind kind_of_word(const char *word) {
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        for (Span list = span_of(words[i].spellings); list.size > 0;) {
            if (span_spells(span_cut(&list, ' '), word)) {
                return words[i].kind;
            }
        }
    }
    return WORD_NAME;
}

static bool starts_word(Span rest) {
    return is_ascii_letter(peek(rest)) || is_digit(peek(rest));
}

/* word = (letter | digit | apostrophe)+, and a hyphen that joins it to the next */
static void take_word(Arena *arena, Span *rest, ClaimToken *token) {
    size_t length = 0;
    for (Span ahead = *rest; starts_word(ahead); skip_one_of(&ahead, "'")) {
        utf8_take(&ahead);
        length++;
    }
    char *text = NEW_ZEROED(arena, char, length + 1);
    for (size_t i = 0; i < length; i++) {
        text[i] = ascii_twin(utf8_take(rest));
        skip_one_of(rest, "'");
    }
    token->text = text;
    token->kind = kind_of_word(text);
    Span after = *rest;
    if (take_any(&after, "- –") && starts_word(after)) {
        *rest = after;
    }
}

static WordKind take_mark(Span *rest) {
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (take_any(rest, marks[i].spellings)) {
            return marks[i].kind;
        }
    }
    utf8_take(rest);
    return WORD_STRAY;
}

const ClaimToken *claim_tokens(Arena *arena, Span text) {
    ARRAY(ClaimToken) tokens = {0};
    Span rest = text;
    for (skip_all_of(&rest, DECORATIONS); rest.size > 0; skip_all_of(&rest, DECORATIONS)) {
        ClaimToken token = {.start = text.size - rest.size};
        if (!starts_word(rest)) {
            token.kind = take_mark(&rest);
        } else if (!take_transaction(&rest, &token)) {
            take_word(arena, &rest, &token);
        }
        token.end = text.size - rest.size;
        PUSH(arena, &tokens, token);
    }
    PUSH(arena, &tokens, (ClaimToken){.kind = WORD_END, .start = text.size, .end = text.size});
    return tokens.at;
}
