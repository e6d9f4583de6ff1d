/* Compiles an expression by operator precedence, with explicit stacks in place of recursion.
 *
 *   formula = operand (infix operand)*
 *   operand = ("-" | "+" | "not")* (number | name | "(" formula ")") ["%"] */
#include <assert.h>

#include "parse/expressions/compiler.h"

/* From the loosest. Only its own closing bracket takes an opening one off the stack. */
typedef enum {
    BINDS_NOTHING,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN,
} Binding;

typedef struct {
    Binding binding;
    InstructionKind kind;
    unsigned outcomes;
} Operator;

static const Operator infixes[SYMBOL_COUNT] = {
    [SYMBOL_OR] = {BINDS_OR, DO_OR, 0},
    [SYMBOL_AND] = {BINDS_AND, DO_AND, 0},
    [SYMBOL_EQUAL] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_EQUAL},
    [SYMBOL_UNEQUAL] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_LESS | OUTCOME_GREATER},
    [SYMBOL_LESS] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_LESS},
    [SYMBOL_AT_MOST] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_LESS | OUTCOME_EQUAL},
    [SYMBOL_GREATER] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_GREATER},
    [SYMBOL_AT_LEAST] = {BINDS_COMPARISON, DO_COMPARE, OUTCOME_GREATER | OUTCOME_EQUAL},
    [SYMBOL_PLUS] = {BINDS_SUM, DO_ADD, 0},
    [SYMBOL_MINUS] = {BINDS_SUM, DO_SUBTRACT, 0},
    [SYMBOL_TIMES] = {BINDS_PRODUCT, DO_MULTIPLY, 0},
    [SYMBOL_OVER] = {BINDS_PRODUCT, DO_DIVIDE, 0},
};

/* An operator, or an opening bracket, whose right operand is not complete yet. */
typedef struct {
    Operator what;
    Place place;
    size_t jump; /* of an `and` or an `or` */
} Pending;

/* A percentage may be added only to another, or to a plain 1. */
typedef enum { TYPE_NUMBER, TYPE_ONE, TYPE_PERCENTAGE, TYPE_TRUTH } ValueType;

typedef struct {
    Compiler *compiler;
    Wanted wanted;
    ARRAY(Pending) pending;
    ARRAY(ValueType) types; /* of what the code so far leaves on the stack */
    size_t open_brackets;
} Formula;

static void push_type(Formula *formula, ValueType type) {
    Code *code = formula->compiler->code;
    PUSH(formula->compiler->arena, &formula->types, type);
    /* With room for the 100 of a percentage, and the variable of a `+=`. */
    code->stack_size = larger(code->stack_size, formula->types.count + 2);
}

static ValueType pop_type(Formula *formula) {
    assert(formula->types.count > 0);
    return formula->types.at[--formula->types.count];
}

static bool check_type(Compiler *compiler, Place place, ValueType type, bool wants_truth) {
    if (wants_truth == (type == TYPE_TRUTH)) {
        return true;
    }
    return wants_truth ? compiler_fail(compiler, place, "this needs a condition, but has a number",
                                       "compare the number with another, as in A > 0")
                       : compiler_fail(compiler, place, "this needs a number, but has a condition",
                                       "join comparisons with 'and', as in 0 < A and A < 10");
}

/* Completes the operator on top of the stack. */
static bool apply_pending(Formula *formula) {
    Compiler *compiler = formula->compiler;
    const Pending top = formula->pending.at[--formula->pending.count];
    const Binding binding = top.what.binding;
    const bool is_prefix = binding == BINDS_NOT || binding == BINDS_SIGN;
    const ValueType right = pop_type(formula);
    const ValueType left = is_prefix ? right : pop_type(formula);
    if (!check_type(compiler, top.place, left, binding <= BINDS_NOT) ||
        !check_type(compiler, top.place, right, binding <= BINDS_NOT)) {
        return false;
    }
    /* A calculator takes A + 10% for A * 1.1, and algebra for A + 0.1. */
    if (binding == BINDS_SUM && right == TYPE_PERCENTAGE && left == TYPE_NUMBER) {
        return compiler_fail(compiler, top.place, "this does not say what the percentage is of",
                             "write A + 10% of A, or A * (1 + 10%)");
    }
    if (binding <= BINDS_AND) {
        compiler_land_jump(compiler, top.jump);
    } else {
        compiler_emit(compiler, (Instruction){.kind = top.what.kind,
                                              .outcomes = top.what.outcomes,
                                              .place = top.place});
    }
    compiler->nesting -= is_prefix ? 1 : 0;
    push_type(formula, binding <= BINDS_COMPARISON ? TYPE_TRUTH : TYPE_NUMBER);
    return true;
}

/* Completes the pending operators that bind at least this tightly. */
static bool apply_down_to(Formula *formula, Binding binding) {
    while (formula->pending.count > 0 &&
           formula->pending.at[formula->pending.count - 1].what.binding >= binding) {
        if (!apply_pending(formula)) {
            return false;
        }
    }
    return true;
}

/* Takes the current token as this operator. */
static void postpone(Formula *formula, Operator what) {
    Compiler *compiler = formula->compiler;
    Pending pending = {what, symbols_place(&compiler->scanner), 0};
    if (what.binding == BINDS_OR || what.binding == BINDS_AND) {
        pending.jump = compiler_emit(compiler, (Instruction){.kind = what.kind});
    }
    PUSH(compiler->arena, &formula->pending, pending);
    symbols_advance(&compiler->scanner);
}

static bool compile_prefixes(Formula *formula) {
    SymbolScanner *scanner = &formula->compiler->scanner;
    for (;;) {
        Operator prefix = {.binding = BINDS_NOTHING};
        if (symbols_accept(scanner, SYMBOL_PLUS)) {
            continue;
        }
        if (scanner->symbol == SYMBOL_MINUS) {
            prefix = (Operator){BINDS_SIGN, DO_NEGATE, 0};
        } else if (scanner->symbol == SYMBOL_NOT) {
            prefix = (Operator){BINDS_NOT, DO_NOT, 0};
        } else if (scanner->symbol == SYMBOL_OPEN) {
            formula->open_brackets++;
        } else {
            return true;
        }
        if (!compiler_nest(formula->compiler)) {
            return false;
        }
        postpone(formula, prefix);
    }
}

static bool compile_atom(Formula *formula) {
    Compiler *compiler = formula->compiler;
    SymbolScanner *scanner = &compiler->scanner;
    Instruction instruction = {.place = symbols_place(scanner)};
    if (scanner->symbol == SYMBOL_NUMBER) {
        Rational *number = NEW(compiler->arena, Rational);
        if (!rational_from_decimal(scanner->text, number)) {
            return compiler_fail(compiler, instruction.place,
                                 format_string(compiler->arena,
                                               "this number is longer than the limit of %d digits",
                                               RATIONAL_DIGITS),
                                 NULL);
        }
        instruction.kind = DO_PUSH;
        instruction.number = number;
    } else if (formula->wanted == WANT_CONSTANT) {
        return compiler_reject(compiler, "a number", NULL);
    } else if (scanner->symbol == SYMBOL_NAME) {
        instruction.kind = DO_LOAD;
        instruction.name = span_copy(compiler->arena, scanner->text);
    } else {
        return compiler_reject(compiler, "a number or a variable", NULL);
    }
    compiler_emit(compiler, instruction);
    push_type(formula, span_spells(scanner->text, "1") ? TYPE_ONE : TYPE_NUMBER);
    symbols_advance(scanner);
    return true;
}

static bool compile_percent(Formula *formula) {
    Compiler *compiler = formula->compiler;
    const Place place = symbols_place(&compiler->scanner);
    if (symbols_peek(&compiler->scanner) == SYMBOL_NUMBER) {
        return compiler_fail(compiler, place, "'%' means per cent, and not a remainder", NULL);
    }
    Rational *hundred = NEW(compiler->arena, Rational);
    *hundred = rational_of(100);
    compiler_emit(compiler, (Instruction){.kind = DO_PUSH, .number = hundred});
    compiler_emit(compiler, (Instruction){.kind = DO_DIVIDE, .place = place});
    symbols_advance(&compiler->scanner);
    const ValueType type = pop_type(formula);
    push_type(formula, TYPE_PERCENTAGE);
    return check_type(compiler, place, type, false);
}

/* A closing bracket that the formula did not open ends it. */
static bool compile_suffixes(Formula *formula) {
    SymbolScanner *scanner = &formula->compiler->scanner;
    for (;;) {
        if (scanner->symbol == SYMBOL_PERCENT && !compile_percent(formula)) {
            return false;
        }
        if (formula->open_brackets == 0 || !symbols_accept(scanner, SYMBOL_CLOSE)) {
            return true;
        }
        if (!apply_down_to(formula, BINDS_OR)) {
            return false;
        }
        formula->pending.count--;
        formula->open_brackets--;
        formula->compiler->nesting--;
    }
}

/* The operator at the current token; one that binds nothing if the formula ends there. */
static Operator next_infix(const Formula *formula) {
    SymbolScanner *scanner = &formula->compiler->scanner;
    /* Nothing is assigned inside a formula, so `A<-5` compares A with -5. */
    if (scanner->symbol == SYMBOL_ASSIGN && scanner->text.data[0] == '<') {
        scanner->symbol = SYMBOL_LESS;
        scanner->rest = (Span){scanner->rest.data - 1, scanner->rest.size + 1};
    }
    const Operator infix = infixes[scanner->symbol];
    const bool is_allowed = formula->wanted != WANT_CONSTANT || infix.binding >= BINDS_SUM;
    return is_allowed ? infix : (Operator){.binding = BINDS_NOTHING};
}

bool compile_formula(Compiler *compiler, Wanted wanted) {
    const Place start = symbols_place(&compiler->scanner);
    Formula formula = {.compiler = compiler, .wanted = wanted};
    for (;;) {
        if (!compile_prefixes(&formula) || !compile_atom(&formula) || !compile_suffixes(&formula)) {
            return false;
        }
        const Operator infix = next_infix(&formula);
        if (infix.binding == BINDS_NOTHING) {
            break;
        }
        if (!apply_down_to(&formula, infix.binding)) {
            return false;
        }
        postpone(&formula, infix);
    }
    if (formula.open_brackets > 0) {
        return compiler_reject(compiler, "an operator or ')'", NULL);
    }
    if (!apply_down_to(&formula, BINDS_OR)) {
        return false;
    }
    const ValueType type = pop_type(&formula);
    compiler->code->is_condition = wanted == WANT_EITHER && type == TYPE_TRUTH;
    return wanted == WANT_EITHER || check_type(compiler, start, type, wanted == WANT_CONDITION);
}
