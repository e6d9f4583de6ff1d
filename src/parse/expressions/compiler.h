/* What the compilers of expressions and of statements share. */
#ifndef SCHEDCHECK_PARSE_EXPRESSIONS_COMPILER_H
#define SCHEDCHECK_PARSE_EXPRESSIONS_COMPILER_H

#include "parse/expressions/expression.h"
#include "parse/expressions/scanner.h"

/* Functions that return bool return false once they have set `error`. */
typedef struct {
    Arena *arena;
    SymbolScanner scanner;
    Code *code;
    size_t nesting; /* open brackets, signs and conditions */
    const Diagnostic *error;
} Compiler;

typedef enum {
    WANT_EITHER,
    WANT_NUMBER,
    WANT_CONDITION,
    WANT_CONSTANT, /* arithmetic without variables, which ends before an `and` */
} Wanted;

Compiler compiler_start(Arena *arena, Passage passage, Code *code);

/* Returns the instruction's index. */
size_t compiler_emit(Compiler *compiler, Instruction instruction);

/* Makes the jump at `index` lead to the next instruction to be emitted. */
void compiler_land_jump(Compiler *compiler, size_t index);

bool compiler_fail(Compiler *compiler, Place place, const char *message, const char *hint);

/* Fails at the current token, which is not the `expected` thing. */
bool compiler_reject(Compiler *compiler, const char *expected, const char *hint);

/* Goes one level deeper, if LIMIT_NESTING allows. */
bool compiler_nest(Compiler *compiler);

/* Compiles the longest expression that starts at the current token. */
bool compile_formula(Compiler *compiler, Wanted wanted);

#endif
