/* The view test in words and in a figure. */
#include "analysis/view/view.h"
#include "report/view/explain.h"
#include "report/view/figure.h"
#include "report/view/wording.h"
#include "support/test.h"
#include "support/view_cases.h"

static const char one_choice[] = "W1(A) R2(A) W3(A) W1(B) R3(B) W3(C) R2(C)";
static const char two_choices[] = "W1(A) R2(A) W3(A) W3(B) W4(B) W1(C) R4(C) W2(C)";

static TextbookPolygraph work_out(Arena *arena, const Schedule *schedule, ViewRule rule,
                                  uint64_t budget) {
    Question question = view_question(arena, schedule, rule);
    question.budget = &(Budget){.steps = budget};
    Finding *finding = NEW(arena, Finding);
    *finding = decide_view_serializable(&question);
    return textbook_polygraph(arena, schedule, rule, finding);
}

static TextbookPolygraph polygraph_for(Arena *arena, const char *text) {
    return work_out(arena, schedule_of(arena, text), VIEW_BY_OPERATION, 0);
}

static const char *explanation(Arena *arena, TextbookPolygraph polygraph) {
    Writer out = writer_to_string(arena);
    Page page = {.medium = &terminal_medium, .out = &out};
    explain_view(&page, arena, &polygraph);
    return writer_string(&out);
}

/* "T1>T2 A; ", with ~ for > if dashed, and a ! if highlighted. */
static const char *spell_edges(Arena *arena, const Figure *figure) {
    Writer out = writer_to_string(arena);
    for (size_t i = 0; i < figure->edges.count; i++) {
        const FigureEdge *edge = &figure->edges.at[i];
        put_format(&out, "%s%c%s %s%s; ", figure->nodes.at[edge->from].label,
                   edge->dashed ? '~' : '>', figure->nodes.at[edge->to].label, edge->label,
                   edge->highlighted ? "!" : "");
    }
    return writer_string(&out);
}

static void each_kind_of_refutation_has_its_sentence(void **state) {
    static const char *const cases[][2] = {
        {"W1(A) R2(A) W1(A)", "R2(A) reads from W1(A), but T1 writes A again later"},
        {"W1(A) W2(A) R1(A)", "R1(A) reads from W2(A), though T1 has written A itself"},
        {"R1(A) W2(A) R1(A)", "T1 reads A twice, and sees W2(A) only the second time"},
        {"R1(A) W2(A) W1(A)",
         "T1 must be before T2 (T1 reads the initial A) and after it (T1 writes A last)"},
        {"W1(A) R2(A) W2(B) R3(B) W3(C) R1(C)",
         "reads and final writes force the cycle T1 -> T2 -> T3 -> T1"},
        {one_choice, "W3(A) is forced between W1(A) and R2(A), which must see W1(A)"},
        {two_choices, "W3(A) or W2(C) is forced between a write and its reader"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const TextbookPolygraph polygraph = polygraph_for(*state, cases[i][0]);
        assert_string_equal(describe_view_refutation(*state, polygraph.schedule, polygraph.finding),
                            cases[i][1]);
    }
}

static void a_yes_shows_the_facts_and_how_each_choice_fell(void **state) {
    const char *text = explanation(
        *state, polygraph_for(*state, "R1(A) W1(A) R2(A) W3(A) W3(B) R2(B) W4(C) R1(C) W5(A)"));
    assert_contains(text, "  A     R1(A)          R2(A) from W1(A)  W5(A)        W3(A)\n");
    assert_contains(text, "T0 -> T1  R1(A) reads the initial value\n");
    assert_contains(text, "T5 -> Tf  W5(A) is the final write\n");

    text = explanation(*state, polygraph_for(*state, "W1(A) R2(A) W3(A) W3(B) R2(B) W4(A) W5(A)"));
    assert_contains(text, "T3 -> T1  T2 -> T3  W3(A) must not come between W1(A) and R2(A)");
    assert_contains(text, "1: T2 -> T3 would close the cycle T2 -> T3 -> T2, so take T3 -> T1.");
    assert_contains(text, "3: neither arc closes a cycle yet; take T2 -> T4.");
    assert_contains(text, "view-serializable, as T3 T1 T2 T4 T5.");
}

static void a_no_shows_the_contradiction(void **state) {
    const char *text = explanation(*state, polygraph_for(*state, two_choices));
    assert_contains(text, "so take T2 -> T3.");
    assert_contains(text, "and T4 -> T2 would close the cycle");
    assert_contains(text, "can go neither way, so the schedule is not view-serializable.");
}

static void a_contradiction_may_need_cases(void **state) {
    Index literals[] = {0, 0, 2, 0, 0, 3, 1, 1, 2, 1, 1, 3};
    const Formula formula = {2, {literals, COUNT_OF(literals), COUNT_OF(literals)}};
    const TextbookPolygraph polygraph =
        work_out(*state, schedule_of_formula(*state, &formula), VIEW_BY_OPERATION, 0);
    assert_contains(explanation(*state, polygraph), "However the open ones are settled");
    assert_contains(polygraph_figure(*state, &polygraph).caption, "a part of its contradiction");
}

static void the_explanation_follows_the_conventions(void **state) {
    const Schedule *schedule = schedule_of(*state, "W0(A) R2(A) W0(A) W3(A) A3");
    schedule = conventions_apply(*state, schedule, &(Conventions){0});
    const char *text = explanation(*state, work_out(*state, schedule, VIEW_BY_TRANSACTION, 0));
    assert_contains(text, "a write of the same transaction");
    assert_contains(text, "Tinit writes the initial values");
    assert_contains(text, "as T0 T2.");
    assert_lacks(text, "3");
}

static void the_figure_dashes_choices_and_highlights_the_contradiction(void **state) {
    const TextbookPolygraph polygraph = polygraph_for(*state, one_choice);
    const Figure figure = polygraph_figure(*state, &polygraph);
    assert_string_equal(spell_edges(*state, &figure),
                        "T3>Tf A, C; T1>Tf B; T1>T2 A!; T1>T3 A, B!; T3>T2 C!; "
                        "T3~T1 A (1)!; T2~T3 A (1)!; ");
    assert_true(figure.nodes.at[0].auxiliary && !figure.nodes.at[0].highlighted);
    assert_contains(figure.caption, "one must hold");
}

static void a_large_cycle_is_shown_without_the_rest(void **state) {
    Builder builder = {.arena = *state};
    for (uint32_t number = 1; number < 500; number++) {
        add_access(&builder, OP_WRITE, number, 0);
    }
    add_access(&builder, OP_READ, 500, 0);
    add_access(&builder, OP_READ, 501, 0);
    add_access(&builder, OP_WRITE, 500, 0);
    add_access(&builder, OP_WRITE, 501, 0);
    add_access(&builder, OP_WRITE, 502, 0);
    const TextbookPolygraph polygraph =
        work_out(*state, builder_finish(&builder), VIEW_BY_OPERATION, 0);
    const Figure figure = polygraph_figure(*state, &polygraph);
    assert_string_equal(spell_edges(*state, &figure), "T500>T501 k0!; T501>T500 k0!; ");
    assert_contains(figure.caption, "too large to draw; this is its contradiction");
    assert_contains(explanation(*state, polygraph), "W501(k0) can only come after R500(k0)");
}

static void check_output(Arena *arena, TextbookPolygraph polygraph) {
    static const char *const endings[] = {
        [VERDICT_YES] = " as", [VERDICT_NO] = "not", [VERDICT_UNDECIDED] = "--budget"};
    const char *text = explanation(arena, polygraph);
    assert_contains(text, endings[polygraph.finding->verdict]);
    assert_true(!polygraph.is_part || strlen(text) < 3000);
    const Figure figure = polygraph_figure(arena, &polygraph);
    assert_true(figure.nodes.count <= FIGURE_MOST_NODES && figure.edges.count <= FIGURE_MOST_EDGES);
    for (size_t i = 0; i < figure.edges.count; i++) {
        const FigureEdge *edge = &figure.edges.at[i];
        assert_true(edge->from != edge->to && larger(edge->from, edge->to) < figure.nodes.count);
    }
}

static void output_stays_within_bounds_at_every_size(void **state) {
    Random random = {1};
    for (uint32_t round = 0; round < 600; round++) {
        const Shape shape = {3 + round / 5, 2 + random_below(&random, 30), 3};
        const Schedule *schedule = shuffled_versions(*state, &random, shape, round % 2 == 0);
        check_output(*state, work_out(*state, schedule, VIEW_BY_OPERATION, round % 7 == 0));
        schedule = random_schedule(*state, &random, (Shape){shape.transactions, 5, 20});
        check_output(*state, work_out(*state, schedule, (ViewRule)(round % 2), 0));
        arena_reset(*state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(each_kind_of_refutation_has_its_sentence),
        TEST(a_yes_shows_the_facts_and_how_each_choice_fell),
        TEST(a_no_shows_the_contradiction),
        TEST(a_contradiction_may_need_cases),
        TEST(the_explanation_follows_the_conventions),
        TEST(the_figure_dashes_choices_and_highlights_the_contradiction),
        TEST(a_large_cycle_is_shown_without_the_rest),
        TEST(output_stays_within_bounds_at_every_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
