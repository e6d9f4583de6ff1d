/* The tokens of computations, in all the spellings that lectures give them. */
#ifndef SCHEDCHECK_PARSE_EXPRESSIONS_SCANNER_H
#define SCHEDCHECK_PARSE_EXPRESSIONS_SCANNER_H

#include "schedule/declaration.h"

typedef enum {
    SYMBOL_END,
    SYMBOL_UNKNOWN,
    SYMBOL_NUMBER,
    SYMBOL_NAME,
    SYMBOL_PLUS,
    SYMBOL_MINUS,
    SYMBOL_TIMES,
    SYMBOL_OVER,
    SYMBOL_PERCENT,
    SYMBOL_EQUAL, /* compares or assigns, by its place */
    SYMBOL_UNEQUAL,
    SYMBOL_LESS,
    SYMBOL_AT_MOST,
    SYMBOL_GREATER,
    SYMBOL_AT_LEAST,
    SYMBOL_AND,
    SYMBOL_OR,
    SYMBOL_NOT,
    SYMBOL_ASSIGN,
    SYMBOL_OPEN,
    SYMBOL_CLOSE,
    SYMBOL_COMMA,
    SYMBOL_SEMICOLON,
    SYMBOL_IF,
    SYMBOL_THEN,
    SYMBOL_ELSE,
} Symbol;

enum { SYMBOL_COUNT = SYMBOL_ELSE + 1 };

/* Stands on one token of a passage. A copy can look ahead. */
typedef struct {
    Symbol symbol;
    Span text;
    Span rest;    /* of the passage, after the token */
    Place origin; /* of the passage */
} SymbolScanner;

SymbolScanner symbols_start(Passage passage);
void symbols_advance(SymbolScanner *scanner);

/* Advances if the token is this one. */
bool symbols_accept(SymbolScanner *scanner, Symbol symbol);

/* What the next token is. */
Symbol symbols_peek(const SymbolScanner *scanner);

Place symbols_place(const SymbolScanner *scanner);

#endif
