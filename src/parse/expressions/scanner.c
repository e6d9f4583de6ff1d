/* Splits a computation into numbers, names and signs. */
#include "parse/expressions/scanner.h"

#include "base/unicode.h"

typedef struct {
    const char *text;
    Symbol symbol;
} SymbolSpelling;

/* The first that fits is taken, so a sign comes before those that it starts with. */
static const SymbolSpelling signs[] = {
    {":=", SYMBOL_ASSIGN},      {": =", SYMBOL_ASSIGN},
    {"<-", SYMBOL_ASSIGN},      {"←", SYMBOL_ASSIGN},
    {"⟵", SYMBOL_ASSIGN},       {"≔", SYMBOL_ASSIGN},
    {"\\gets", SYMBOL_ASSIGN},  {"\\leftarrow", SYMBOL_ASSIGN},
    {"==", SYMBOL_EQUAL},       {"=", SYMBOL_EQUAL},
    {"＝", SYMBOL_EQUAL},       {"!=", SYMBOL_UNEQUAL},
    {"<>", SYMBOL_UNEQUAL},     {"≠", SYMBOL_UNEQUAL},
    {"\\neq", SYMBOL_UNEQUAL},  {"<=", SYMBOL_AT_MOST},
    {"≤", SYMBOL_AT_MOST},      {"\\leq", SYMBOL_AT_MOST},
    {">=", SYMBOL_AT_LEAST},    {"≥", SYMBOL_AT_LEAST},
    {"\\geq", SYMBOL_AT_LEAST}, {"<", SYMBOL_LESS},
    {">", SYMBOL_GREATER},      {"+", SYMBOL_PLUS},
    {"＋", SYMBOL_PLUS},        {"-", SYMBOL_MINUS},
    {"−", SYMBOL_MINUS},        {"–", SYMBOL_MINUS},
    {"—", SYMBOL_MINUS},        {"‐", SYMBOL_MINUS},
    {"－", SYMBOL_MINUS},       {"*", SYMBOL_TIMES},
    {"\\*", SYMBOL_TIMES},      {"×", SYMBOL_TIMES},
    {"·", SYMBOL_TIMES},        {"⋅", SYMBOL_TIMES},
    {"∗", SYMBOL_TIMES},        {"\\times", SYMBOL_TIMES},
    {"\\cdot", SYMBOL_TIMES},   {"/", SYMBOL_OVER},
    {"÷", SYMBOL_OVER},         {"%", SYMBOL_PERCENT},
    {"\\%", SYMBOL_PERCENT},    {"&&", SYMBOL_AND},
    {"∧", SYMBOL_AND},          {"||", SYMBOL_OR},
    {"∨", SYMBOL_OR},           {"!", SYMBOL_NOT},
    {"¬", SYMBOL_NOT},          {"(", SYMBOL_OPEN},
    {"[", SYMBOL_OPEN},         {"（", SYMBOL_OPEN},
    {")", SYMBOL_CLOSE},        {"]", SYMBOL_CLOSE},
    {"）", SYMBOL_CLOSE},       {",", SYMBOL_COMMA},
    {"，", SYMBOL_COMMA},       {";", SYMBOL_SEMICOLON},
    {"；", SYMBOL_SEMICOLON},   {"\xCD\xBE", SYMBOL_SEMICOLON}, /* the Greek question mark */
    {".", SYMBOL_SEMICOLON},
};

static const SymbolSpelling keywords[] = {
    {"if", SYMBOL_IF}, {"then", SYMBOL_THEN}, {"else", SYMBOL_ELSE}, {"and", SYMBOL_AND},
    {"or", SYMBOL_OR}, {"not", SYMBOL_NOT},   {"of", SYMBOL_TIMES},
};

/* Currency signs and the marks around inline code and mathematics mean nothing here. */
static bool is_blank(CodePoint c) {
    return c == ' ' || c == '\t' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
           c == 0x3000 || c == '`' || c == '$' || c == 0xA3 || c == 0x20AC;
}

/* Beyond ASCII, everything but the blocks of punctuation and signs. */
static bool starts_name(CodePoint c) {
    if (c < 0x80) {
        return is_ascii_letter((char)c) || c == '_';
    }
    const bool is_sign = c < 0xC0 || c == 0xD7 || c == 0xF7 || c == 0x37E ||
                         (c >= 0x2000 && c <= 0x303F) || (c >= 0xFF00 && c <= 0xFF20);
    return !is_sign && c != NOT_UTF8;
}

static bool is_decimal_digit(CodePoint c) {
    return c >= '0' && c <= '9';
}

/* Also digits, primes and subscripts. */
static bool continues_name(CodePoint c) {
    return starts_name(c) || is_decimal_digit(c) || c == '\'' || c == 0x2032 ||
           (c >= 0x2080 && c <= 0x209C);
}

/* Removes the first character if it passes the test. */
static bool take_if(Span *rest, bool (*test)(CodePoint)) {
    Span after = *rest;
    if (rest->size == 0 || !test(utf8_take(&after))) {
        return false;
    }
    *rest = after;
    return true;
}

static void take_while(Span *rest, bool (*test)(CodePoint)) {
    while (take_if(rest, test)) {
    }
}

static bool is_point(CodePoint c) {
    return c == '.';
}

/* Removes a point and the character after it, if that passes the test. */
static bool take_point_before(Span *rest, bool (*test)(CodePoint)) {
    Span after = *rest;
    if (!take_if(&after, is_point) || !take_if(&after, test)) {
        return false;
    }
    *rest = after;
    return true;
}

/* number = digit+ ["." digit+] | "." digit+ */
static bool take_number(Span *rest) {
    const size_t size = rest->size;
    take_while(rest, is_decimal_digit);
    if (take_point_before(rest, is_decimal_digit)) {
        take_while(rest, is_decimal_digit);
    }
    return rest->size < size;
}

/* name = word ("." word)* */
static bool take_name(Span *rest) {
    if (!take_if(rest, starts_name)) {
        return false;
    }
    do {
        take_while(rest, continues_name);
    } while (take_point_before(rest, starts_name));
    return true;
}

static Symbol take_sign(Span *rest) {
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const size_t size = strlen(signs[i].text);
        if (size <= rest->size && memcmp(rest->data, signs[i].text, size) == 0) {
            *rest = (Span){rest->data + size, rest->size - size};
            return signs[i].symbol;
        }
    }
    utf8_take(rest);
    return SYMBOL_UNKNOWN;
}

static Symbol classify_word(Span word) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (span_spells(word, keywords[i].text)) {
            return keywords[i].symbol;
        }
    }
    return SYMBOL_NAME;
}

void symbols_advance(SymbolScanner *scanner) {
    Span *rest = &scanner->rest;
    take_while(rest, is_blank);
    const Span start = *rest;
    if (rest->size == 0) {
        scanner->symbol = SYMBOL_END;
    } else if (take_number(rest)) {
        scanner->symbol = SYMBOL_NUMBER;
    } else if (take_name(rest)) {
        scanner->symbol = classify_word((Span){start.data, start.size - rest->size});
    } else {
        scanner->symbol = take_sign(rest);
    }
    scanner->text = (Span){start.data, start.size - rest->size};
}

SymbolScanner symbols_start(Passage passage) {
    const Span text = {passage.place.text.data + passage.place.offset, passage.size};
    SymbolScanner scanner = {.rest = text, .origin = passage.place};
    symbols_advance(&scanner);
    return scanner;
}

bool symbols_accept(SymbolScanner *scanner, Symbol symbol) {
    const bool found = scanner->symbol == symbol;
    if (found) {
        symbols_advance(scanner);
    }
    return found;
}

Symbol symbols_peek(const SymbolScanner *scanner) {
    SymbolScanner ahead = *scanner;
    symbols_advance(&ahead);
    return ahead.symbol;
}

Place symbols_place(const SymbolScanner *scanner) {
    Place place = scanner->origin;
    place.offset = (size_t)(scanner->text.data - place.text.data);
    return place;
}
