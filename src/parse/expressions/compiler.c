/* Emitting instructions, and reporting why none can be. */
#include "parse/expressions/compiler.h"

enum { LONGEST_QUOTED_BYTES = 40 };

Compiler compiler_start(Arena *arena, Passage passage, Code *code) {
    *code = (Code){.source = passage};
    return (Compiler){.arena = arena, .scanner = symbols_start(passage), .code = code};
}

size_t compiler_emit(Compiler *compiler, Instruction instruction) {
    PUSH(compiler->arena, &compiler->code->instructions, instruction);
    return compiler->code->instructions.count - 1;
}

void compiler_land_jump(Compiler *compiler, size_t index) {
    compiler->code->instructions.at[index].target = compiler->code->instructions.count;
}

bool compiler_fail(Compiler *compiler, Place place, const char *message, const char *hint) {
    compiler->error = diagnostic_create(compiler->arena, place, message, hint);
    return false;
}

bool compiler_reject(Compiler *compiler, const char *expected, const char *hint) {
    const Span found = compiler->scanner.text;
    const char *message = found.size == 0 || found.size > LONGEST_QUOTED_BYTES
                              ? format_string(compiler->arena, "expected %s here", expected)
                              : format_string(compiler->arena, "expected %s, but found '%s'",
                                              expected, span_copy(compiler->arena, found));
    return compiler_fail(compiler, symbols_place(&compiler->scanner), message, hint);
}

bool compiler_nest(Compiler *compiler) {
    if (++compiler->nesting <= LIMIT_NESTING) {
        return true;
    }
    return compiler_fail(compiler, symbols_place(&compiler->scanner),
                         format_string(compiler->arena,
                                       "brackets and conditions nest deeper than the limit of %d",
                                       LIMIT_NESTING),
                         "split the computation into several steps");
}
