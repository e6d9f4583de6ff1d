/* Computations from their text to their values. */
#include "execute/evaluate/machine.h"
#include "support/test.h"

typedef const Diagnostic *Compile(Arena *arena, Passage passage, Code *code);

typedef struct {
    const char *text;
    const char *expected;
} Example;

static const char *describe_error(Arena *arena, const Diagnostic *error) {
    return format_string(arena, "%zu: %s", place_column(error->place), error->message);
}

/* What the code stores, as "A=1 B=2", or the value that it leaves, or "COLUMN: MESSAGE". */
static const char *describe_run(Arena *arena, const Diagnostic *error, Code code) {
    if (error != NULL) {
        return describe_error(arena, error);
    }
    DiagnosticArray notes = {0};
    Scope scope = {.arena = arena, .owner = "T1", .notes = &notes};
    const Routine routine = routine_bind(&scope, code);
    const RoutineResult result =
        routine_run(arena, &routine, NEW_ZEROED(arena, Value, scope.names.count));
    if (result.error != NULL) {
        return describe_error(arena, result.error);
    }
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < result.stored.count; i++) {
        put_format(&text, "%s%s=", i > 0 ? " " : "", scope.names.at[result.stored.at[i].slot]);
        put_rational(&text, result.stored.at[i].value, 4);
    }
    if (result.value != NULL) {
        put_rational(&text, result.value, 4);
    }
    return writer_string(&text);
}

static const char *outcome(Arena *arena, Compile *compile, const char *text) {
    Code code;
    const Diagnostic *error =
        compile(arena, (Passage){{.line = 1, .text = span_of(text)}, strlen(text)}, &code);
    return describe_run(arena, error, code);
}

static void check(Arena *arena, Compile *compile, const Example *examples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(outcome(arena, compile, examples[i].text), examples[i].expected);
    }
}

static void expressions_have_their_usual_meaning(void **state) {
    static const Example examples[] = {
        {"2 + 3 * 4", "14"},
        {"(2 + 3) * 4", "20"},
        {"10 - 3 - 2", "5"},
        {"100 / 10 / 5", "2"},
        {"-2 * -3", "6"},
        {"- (1 - +3)", "2"},
        {"6 × 7 − 4 ÷ 2", "40"},
        {"$2 \\times 3$", "6"},
        {"2 \\* [1 + 1]", "4"},
        {"10% of 150", "15"},
        {"150 * 10%", "15"},
        {"200 * (1 + 5%)", "210"},
        {"150 - 10% * 150", "135"},
        {"0.1 + 0.2 = 0.3", "1"},
        {"1 / 3 * 3 == 1", "1"},
        {"1 ≠ 1", "0"},
        {"1 <> 2", "1"},
        {"2 ≤ 2 and 2 >= 3", "0"},
        {"-7<-5", "1"},
        {"not 1 > 2", "1"},
        {"1 = 1 or 1 = 2 and 1 = 3", "1"},
        {"0 != 0 && 1 / 0 > 1", "0"},
        {"0 = 0 OR unset > 1", "1"},
    };
    check(*state, compile_expression, examples, COUNT_OF(examples));
}

static void statements_assign(void **state) {
    static const Example examples[] = {
        {"A := 1; B = A + 1; C ← B * 2; D <- C - 1.", "A=1 B=2 C=4 D=3"},
        {"x := 8; x += 2; x -= 1; x *= 2; x /= 3;", "x=8 x=10 x=9 x=18 x=6"},
        {"Sum := 1; SUM := sum + 1", "Sum=1 Sum=2"},
        {"B := 1; ποσό := Β + 1; 余额 := ΠΟΣΌ * 2", "B=1 ποσό=2 余额=4"},
        {"bal_x := 1; x₁ := 2; a.b' := bal_x + x₁", "bal_x=1 x₁=2 a.b'=3"},
        {"B := 200; if B < 220 then B := B * 1.1", "B=200 B=220"},
        {"B := 220; if B < 220 then B := B * 1.1; C := 1", "B=220 C=1"},
        {"A = 0; if (A = 0) B = 1 else B = 2", "A=0 B=1"},
        {"if 1 = 2 then x = 1; else x = 2; y = 3", "x=2 y=3"},
        {"A = 5; if A < 0 then s = -1 else if A = 0 then s = 0 else s = 1", "A=5 s=1"},
        {"if 1 = 1 then if 1 = 2 then x = 1 else x = 2", "x=2"},
        {"if 1 = 2 then if 1 = 1 then x = 1 else x = 2 else x = 3", "x=3"},
        {"A := 1; B := 2; display(A + B); print (A) * (B)", "A=1 B=2 A + B=3 (A) * (B)=2"},
        {"print := 4", "print=4"},
    };
    check(*state, compile_computation, examples, COUNT_OF(examples));
}

static void mistakes_have_a_place_and_a_cause(void **state) {
    static const Example examples[] = {
        {"A := B + 1", "6: T1's variable B is not set yet"},
        {"A := 1 / (2 - 2)", "8: division by zero"},
        {"A := 1 +", "9: expected a number or a variable here"},
        {"A := (1 + 2", "12: expected an operator or ')' here"},
        {"A := 1 + 2)", "11: expected an operator, but found ')'"},
        {"A := 2A", "7: expected an operator, but found 'A'"},
        {"A := 0,5", "7: expected an operator, but found ','"},
        {"A := 1.000.000", "11: expected an operator, but found '.000'"},
        {"A := 2 ^ 3", "8: expected an operator, but found '^'"},
        {"A := 7 % 2", "8: '%' means per cent, and not a remainder"},
        {"A := (A + 10%)", "9: this does not say what the percentage is of"},
        {"A += 10%", "6: this does not say what the percentage is of"},
        {"A + 1", "3: expected ':=', but found '+'"},
        {"5 := A", "1: expected an assignment, but found '5'"},
        {"A := 1 < 2", "6: this needs a number, but has a condition"},
        {"if A then B := 1", "4: this needs a condition, but has a number"},
        {"if 0 < A < 9 then B := 1", "10: this needs a number, but has a condition"},
        {"if A > 0 then write(B)", "15: only an assignment can depend on a condition"},
        {"if A > 0 then abort", "15: only an assignment can depend on a condition"},
        {"if A > 0 then", "14: only an assignment can depend on a condition"},
    };
    check(*state, compile_computation, examples, COUNT_OF(examples));
}

static void initial_values_are_lists(void **state) {
    static const Example examples[] = {
        {"A = 150, B = 200", "A=150 B=200"},
        {"A=-1.5;B:=1/4 C=$3 and D=5%.", "A=-1.5 B=0.25 C=3 D=0.05"},
        {"A = B = 25", "A=25 B=25"},
        {"emp/row7 = 1, emp/8 = 2", "emp/row7=1 emp/8=2"},
        {"A = 1,000", "7: expected the name of an item, but found '000'"},
        {"A = 1, B = A + 1", "14: expected '=' and a number, but found '+'"},
        {"A =", "4: expected a number here"},
        {"", "1: expected the name of an item here"},
    };
    check(*state, compile_initial_values, examples, COUNT_OF(examples));
}

static const Diagnostic *compile_operand_of_x(Arena *arena, Passage passage, Code *code) {
    return compile_operand(arena, passage.place, "X", code);
}

static void operations_may_carry_values(void **state) {
    static const Example examples[] = {
        {"w1[x=-40] r2[x]", "-40"},
        {"write(T1, X, 2 * 3)", "6"},
        {"W X 100", "100"},
        {"w_{1}[\\chi = 5]", "5"},
        {"W1(X) W2(X, 5)", ""},
        {"write X, read Y", ""},
        {"WRITE(X, t)", "10: T1's variable t is not set yet"},
    };
    check(*state, compile_operand_of_x, examples, COUNT_OF(examples));
}

static const char *repeated(Arena *arena, const char *part, size_t count) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < count; i++) {
        put(&text, part);
    }
    return writer_string(&text);
}

static const char *nested(Arena *arena, size_t depth) {
    return format_string(arena, "%s1%s", repeated(arena, "1+(", depth),
                         repeated(arena, ")", depth));
}

static void depth_and_size_are_limited_but_length_is_not(void **state) {
    Arena *arena = *state;
    assert_string_equal(outcome(arena, compile_expression, nested(arena, LIMIT_NESTING)), "101");
    assert_contains(outcome(arena, compile_expression, nested(arena, LIMIT_NESTING + 1)),
                    "limit of 100");
    assert_contains(outcome(arena, compile_expression, repeated(arena, "-", 100000)),
                    "limit of 100");
    assert_contains(outcome(arena, compile_computation, repeated(arena, "if 1=1 then ", 1000)),
                    "limit of 100");
    assert_contains(outcome(arena, compile_expression, repeated(arena, "9", 151)), "150 digits");
    assert_contains(outcome(arena, compile_expression,
                            format_string(arena, "%s1", repeated(arena, "10*", 160))),
                    "overflow");
    assert_string_equal(outcome(arena, compile_expression,
                                format_string(arena, "%s0", repeated(arena, "(-1)+", 20000))),
                        "-20000");
}

/* Whatever the tokens, the code either is refused or keeps within its stack. */
static void random_text_is_refused_or_runs(void **state) {
    static const char *const tokens[] = {"A",   "1",  "0",    "2.5",  "+",  "-",     "*",   "/",
                                         "%",   "(",  ")",    "<",    "<-", "=",     ":=",  "and",
                                         "not", "if", "then", "else", ";",  "print", "\xFF"};
    Random random = {4};
    size_t runs = 0;
    for (int round = 0; round < 50000; round++) {
        Writer text = writer_to_string(*state);
        put(&text, round % 2 == 0 ? "A := 3; A := " : "A := 3; if A ");
        for (uint32_t i = random_below(&random, 8); i > 0; i--) {
            put_format(&text, "%s ", tokens[random_below(&random, COUNT_OF(tokens))]);
        }
        runs += outcome(*state, compile_computation, writer_string(&text))[0] == 'A' ? 1 : 0;
        arena_reset(*state);
    }
    assert_in_range(runs, 500, 5000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(expressions_have_their_usual_meaning),
        TEST(statements_assign),
        TEST(mistakes_have_a_place_and_a_cause),
        TEST(initial_values_are_lists),
        TEST(operations_may_carry_values),
        TEST(depth_and_size_are_limited_but_length_is_not),
        TEST(random_text_is_refused_or_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
