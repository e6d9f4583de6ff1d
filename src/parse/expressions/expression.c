/* Compiles statements and lists of initial values, around the formulas in them. */
#include "parse/expressions/expression.h"

#include "base/unicode.h"
#include "parse/expressions/compiler.h"
#include "parse/steps/step.h"

static Span trimmed_between(const char *start, const char *end) {
    return span_trim(text_between(start, end));
}

static bool at_assignment_sign(const SymbolScanner *scanner) {
    return scanner->symbol == SYMBOL_ASSIGN || scanner->symbol == SYMBOL_EQUAL;
}

static bool expect_end(Compiler *compiler) {
    const Symbol found = compiler->scanner.symbol;
    const char *hint = NULL;
    if (found == SYMBOL_NAME || found == SYMBOL_NUMBER || found == SYMBOL_OPEN) {
        hint = "write a product with *, as in 2 * A, and put ';' between steps";
    } else if (found == SYMBOL_COMMA) {
        hint = "write numbers as 1000.5, and put ';' between steps";
    }
    return found == SYMBOL_END || compiler_reject(compiler, "an operator", hint);
}

/* display = ("display" | "print") formula */
static bool compile_display(Compiler *compiler) {
    SymbolScanner *scanner = &compiler->scanner;
    const Place place = symbols_place(scanner);
    symbols_advance(scanner);
    const char *start = scanner->text.data;
    if (!compile_formula(compiler, WANT_NUMBER)) {
        return false;
    }
    Span shown = trimmed_between(start, scanner->text.data);
    if (shown.data[0] == '(' &&
        memchr(shown.data, ')', shown.size) == shown.data + shown.size - 1) {
        shown = trimmed_between(shown.data + 1, shown.data + shown.size - 1);
    }
    const char *name = span_copy(compiler->arena, shown);
    compiler_emit(compiler, (Instruction){.kind = DO_STORE, .name = name, .place = place});
    return true;
}

/* assignment = name (":=" | "=" | "+=" | "-=" | "*=" | "/=") formula */
static bool compile_assignment(Compiler *compiler) {
    static const InstructionKind updates[SYMBOL_COUNT] = {
        [SYMBOL_PLUS] = DO_ADD,
        [SYMBOL_MINUS] = DO_SUBTRACT,
        [SYMBOL_TIMES] = DO_MULTIPLY,
        [SYMBOL_OVER] = DO_DIVIDE,
    };
    SymbolScanner *scanner = &compiler->scanner;
    Instruction variable = {.kind = DO_LOAD,
                            .name = span_copy(compiler->arena, scanner->text),
                            .place = symbols_place(scanner)};
    symbols_advance(scanner);
    const Instruction update = {.kind = updates[scanner->symbol], .place = symbols_place(scanner)};
    const bool is_update = update.kind != DO_PUSH && symbols_peek(scanner) == SYMBOL_EQUAL;
    if (is_update) {
        compiler_emit(compiler, variable);
        symbols_advance(scanner);
    }
    if (!at_assignment_sign(scanner)) {
        return compiler_reject(compiler, "':='", "a computation looks like A := A - 50");
    }
    symbols_advance(scanner);
    const Place start = symbols_place(scanner);
    const bool adds = is_update && (update.kind == DO_ADD || update.kind == DO_SUBTRACT);
    if (adds && symbols_peek(scanner) == SYMBOL_PERCENT) {
        return compiler_fail(compiler, start, "this does not say what the percentage is of",
                             "write A := A + 10% of A");
    }
    /* The reader cuts `t := read(A)` in two, before the operation. */
    if (scanner->symbol == SYMBOL_END) {
        return compiler_reject(compiler, "a number or a variable",
                               "to read an item into a variable, write read(A, t)");
    }
    if (!compile_formula(compiler, WANT_NUMBER)) {
        return false;
    }
    if (is_update) {
        compiler_emit(compiler, update);
    }
    variable.kind = DO_STORE;
    compiler_emit(compiler, variable);
    return true;
}

/* action = display | assignment */
static bool compile_action(Compiler *compiler, bool is_conditional) {
    const SymbolScanner *scanner = &compiler->scanner;
    const Symbol next = symbols_peek(scanner);
    const bool is_assigned = next == SYMBOL_ASSIGN || next == SYMBOL_EQUAL;
    if (!is_assigned &&
        (span_spells(scanner->text, "display") || span_spells(scanner->text, "print"))) {
        return compile_display(compiler);
    }
    /* Were an operation conditional, a transaction would have no one list of operations. */
    if (is_conditional && (next == SYMBOL_OPEN || next == SYMBOL_NAME || next == SYMBOL_END)) {
        return compiler_fail(compiler, symbols_place(scanner),
                             "only an assignment can depend on a condition",
                             "write in either case: read(B); if B < 220 then B := B + 1; write(B)");
    }
    if (scanner->symbol != SYMBOL_NAME) {
        return compiler_reject(
            compiler, "an assignment",
            "a step looks like A := A - 50, or if A > 0 then B := 1 else B := 2");
    }
    return compile_assignment(compiler);
}

/* condition = "if" formula ["then"]; the jump past its branch goes on `open`. */
static bool compile_condition(Compiler *compiler, IndexArray *open) {
    if (!compiler_nest(compiler)) {
        return false;
    }
    symbols_advance(&compiler->scanner);
    if (!compile_formula(compiler, WANT_CONDITION)) {
        return false;
    }
    symbols_accept(&compiler->scanner, SYMBOL_COMMA);
    symbols_accept(&compiler->scanner, SYMBOL_THEN);
    PUSH(compiler->arena, open,
         (Index)compiler_emit(compiler, (Instruction){.kind = DO_SKIP_UNLESS}));
    return true;
}

/* After an action, closes conditions until an `else` starts another branch of one. */
static void close_branches(Compiler *compiler, IndexArray *open) {
    if (open->count > 0 && symbols_peek(&compiler->scanner) == SYMBOL_ELSE) {
        symbols_accept(&compiler->scanner, SYMBOL_SEMICOLON);
    }
    while (open->count > 0) {
        Index *jump = &open->at[open->count - 1];
        const Index pending = *jump;
        const bool has_else = compiler->code->instructions.at[pending].kind == DO_SKIP_UNLESS &&
                              symbols_accept(&compiler->scanner, SYMBOL_ELSE);
        if (has_else) {
            *jump = (Index)compiler_emit(compiler, (Instruction){.kind = DO_SKIP});
        }
        compiler_land_jump(compiler, pending);
        if (has_else) {
            return;
        }
        open->count--;
        compiler->nesting--;
    }
}

/* statement = action | condition statement [[";"] "else" statement] */
static bool compile_statement(Compiler *compiler) {
    IndexArray open = {0};
    do {
        while (compiler->scanner.symbol == SYMBOL_IF) {
            if (!compile_condition(compiler, &open)) {
                return false;
            }
        }
        if (!compile_action(compiler, open.count > 0)) {
            return false;
        }
        close_branches(compiler, &open);
    } while (open.count > 0);
    return true;
}

/* In a table whose cells are parted by commas, `A := A * 0,5` arrives here as `A := A * 0`. */
static void reject_split_number(Compiler *compiler, Passage passage) {
    Place comma = passage.place;
    comma.offset += passage.size;
    if (comma.offset < comma.text.size && is_decimal_comma(text_after(comma.text, comma.offset))) {
        compiler_fail(compiler, comma, "a number cannot have a comma in it",
                      "write it as 0.5 or 1000");
    }
}

/* computation = statement (";" statement)* [";"] */
const Diagnostic *compile_computation(Arena *arena, Passage passage, Code *code) {
    Compiler compiler = compiler_start(arena, passage, code);
    do {
        if (!compile_statement(&compiler)) {
            return compiler.error;
        }
    } while (symbols_accept(&compiler.scanner, SYMBOL_SEMICOLON) &&
             compiler.scanner.symbol != SYMBOL_END);
    if (expect_end(&compiler)) {
        reject_split_number(&compiler, passage);
    }
    return compiler.error;
}

const Diagnostic *compile_expression(Arena *arena, Passage passage, Code *code) {
    Compiler compiler = compiler_start(arena, passage, code);
    if (compile_formula(&compiler, WANT_EITHER)) {
        expect_end(&compiler);
    }
    return compiler.error;
}

/* item = name ("/" (name | number))* */
static const char *take_item(Compiler *compiler) {
    SymbolScanner *scanner = &compiler->scanner;
    const char *start = scanner->text.data;
    const char *end = NULL;
    do {
        end = scanner->rest.data;
        symbols_advance(scanner);
    } while (symbols_accept(scanner, SYMBOL_OVER));
    return span_copy(compiler->arena, trimmed_between(start, end));
}

/* setting = (item "=")+ constant */
static bool compile_setting(Compiler *compiler) {
    static const char *const hint = "give values as in A = 150, B = 1000.5";
    SymbolScanner *scanner = &compiler->scanner;
    ARRAY(Instruction) stores = {0};
    do {
        if (scanner->symbol != SYMBOL_NAME) {
            return compiler_reject(compiler, "the name of an item", hint);
        }
        const Place place = symbols_place(scanner);
        const char *name = take_item(compiler);
        PUSH(compiler->arena, &stores,
             (Instruction){.kind = DO_STORE, .name = name, .place = place});
        if (!at_assignment_sign(scanner)) {
            return compiler_reject(compiler, "'=' and a number", hint);
        }
        symbols_advance(scanner);
    } while (scanner->symbol == SYMBOL_NAME);
    if (!compile_formula(compiler, WANT_CONSTANT)) {
        return false;
    }
    compiler_emit(compiler, stores.at[0]);
    for (size_t i = 1; i < stores.count; i++) {
        compiler_emit(compiler, (Instruction){.kind = DO_LOAD, .name = stores.at[0].name});
        compiler_emit(compiler, stores.at[i]);
    }
    return true;
}

/* values = (setting ["," | ";"] ["and"])+ */
const Diagnostic *compile_initial_values(Arena *arena, Passage passage, Code *code) {
    Compiler compiler = compiler_start(arena, passage, code);
    while (compile_setting(&compiler)) {
        if (!symbols_accept(&compiler.scanner, SYMBOL_COMMA)) {
            symbols_accept(&compiler.scanner, SYMBOL_SEMICOLON);
        }
        symbols_accept(&compiler.scanner, SYMBOL_AND);
        if (compiler.scanner.symbol == SYMBOL_END) {
            break;
        }
    }
    return compiler.error;
}

/* Moves past the item of the operation that starts at the current token. */
static bool pass_item(Compiler *compiler, const char *item, bool *in_brackets) {
    enum { MOST_TOKENS_BEFORE_ITEM = 12 };
    SymbolScanner *scanner = &compiler->scanner;
    symbols_advance(scanner);
    for (size_t i = 0; i < MOST_TOKENS_BEFORE_ITEM && scanner->symbol != SYMBOL_CLOSE; i++) {
        *in_brackets = *in_brackets || scanner->symbol == SYMBOL_OPEN;
        if (*in_brackets && at_assignment_sign(scanner)) {
            return true; /* markup hid the item's name */
        }
        if (scanner->symbol != SYMBOL_NAME) {
            symbols_advance(scanner);
        } else if (same_name(take_item(compiler), item, false)) {
            return true;
        }
    }
    return false;
}

/* Whether all that is left is one number, as in the record `3 2 W X -100`. */
static bool at_last_number(SymbolScanner scanner) {
    symbols_accept(&scanner, SYMBOL_MINUS);
    return symbols_accept(&scanner, SYMBOL_NUMBER) && scanner.symbol == SYMBOL_END;
}

/* operation = ... "(" ... item [("," | "=") formula] ")" | ... item [[","] number] */
const Diagnostic *compile_operand(Arena *arena, Place place, const char *item, Code *code) {
    Compiler compiler =
        compiler_start(arena, (Passage){place, place.text.size - place.offset}, code);
    SymbolScanner *scanner = &compiler.scanner;
    bool in_brackets = false;
    if (!pass_item(&compiler, item, &in_brackets)) {
        return NULL;
    }
    const bool is_separated = scanner->symbol == SYMBOL_COMMA || at_assignment_sign(scanner);
    if (is_separated) {
        symbols_advance(scanner);
    }
    if (in_brackets ? !is_separated : !at_last_number(*scanner)) {
        return NULL;
    }
    code->source.place = symbols_place(scanner);
    const char *start = scanner->text.data;
    if (compile_formula(&compiler, WANT_NUMBER) && scanner->symbol != SYMBOL_CLOSE) {
        expect_end(&compiler);
    }
    code->source.size = trimmed_between(start, scanner->text.data).size;
    return compiler.error;
}
