/* Compiles what a sheet says about values: computations, initial values and invariants.
 * Each function returns NULL, or the first error. Results refer to the text of their passage. */
#ifndef SCHEDCHECK_PARSE_EXPRESSIONS_EXPRESSION_H
#define SCHEDCHECK_PARSE_EXPRESSIONS_EXPRESSION_H

#include "base/rational.h"
#include "schedule/declaration.h"

/* For a machine with a stack of numbers, on which 0 stands for false and 1 for true. */
typedef enum {
    DO_PUSH,  /* `number` */
    DO_LOAD,  /* the variable `name` */
    DO_STORE, /* pops into the variable `name` */
    DO_NEGATE,
    DO_NOT,
    DO_ADD,
    DO_SUBTRACT,
    DO_MULTIPLY,
    DO_DIVIDE,
    DO_COMPARE,     /* true if the outcome is among `outcomes` */
    DO_AND,         /* goes to `target` if the top is false, and otherwise pops it */
    DO_OR,          /* likewise if it is true */
    DO_SKIP_UNLESS, /* pops, and goes to `target` if that was false */
    DO_SKIP,        /* goes to `target` */
} InstructionKind;

enum { OUTCOME_LESS = 1, OUTCOME_EQUAL = 2, OUTCOME_GREATER = 4 };

typedef struct {
    InstructionKind kind;
    unsigned outcomes;
    size_t target; /* always ahead, so every run ends */
    const Rational *number;
    const char *name;
    Place place;
} Instruction;

typedef struct {
    ARRAY(Instruction) instructions;
    size_t stack_size; /* that a run needs */
    bool is_condition; /* it leaves a truth value, and not a number */
    Passage source;
} Code;

/* `A := A - 50`, `if B < 220 then B := B * 1.1` or `display(A + B)`. Leaves nothing on the stack.
 * What is displayed is stored in a variable that has the expression for its name. */
const Diagnostic *compile_computation(Arena *arena, Passage passage, Code *code);

/* `A + B` or `A + B = 350`. Leaves its value on the stack. */
const Diagnostic *compile_expression(Arena *arena, Passage passage, Code *code);

/* `A = 150, B = C = 200`. Like a computation, and one that needs no variable set. */
const Diagnostic *compile_initial_values(Arena *arena, Passage passage, Code *code);

/* What the read or write at `place` has after its item: the t of `read(A, t)`, the 50 of
 * `w1[x=50]`. Like an expression; but if there is nothing, the code has no instruction. */
const Diagnostic *compile_operand(Arena *arena, Place place, const char *item, Code *code);

#endif
