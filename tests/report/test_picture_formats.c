/* What each picture format writes, and that text from the input stays text in it. */
#include "report/picture/latex.h"
#include "report/picture/lettering.h"
#include "support/figures.h"
#include "support/test.h"

static const char *drawn(Arena *arena, FigureWriter *write, Figure figure) {
    Writer out = writer_to_string(arena);
    write(&out, arena, &figure);
    return writer_string(&out);
}

/* The text is the title, the caption, a node's name and an edge's label. */
static const char *drawn_with_text(Arena *arena, FigureWriter *write, const char *text) {
    Figure figure = sample_figure(arena);
    figure.title = figure.caption = figure.nodes.at[0].label = figure.edges.at[0].label = text;
    return drawn(arena, write, figure);
}

static void dot_lists_nodes_and_edges(void **state) {
    const char *dot = drawn(*state, write_dot, sample_figure(*state));
    assert_contains(dot, "digraph \"Graph\" {\n");
    assert_contains(dot, "  Tf [label=\"Tf\", style=dotted];\n");
    assert_contains(dot, "  T2 -> Tf [label=\"\", style=dashed];\n");
    assert_contains(dot, "  T2 -> T1 [label=\"Y, Z\", color=");
    assert_int_equal(count_occurrences(dot, "penwidth"), 4);
}

static void mermaid_lists_nodes_and_edges(void **state) {
    assert_string_equal(drawn(*state, write_mermaid, sample_figure(*state)),
                        "flowchart LR\n"
                        "  accTitle: Graph\n"
                        "  T1((\"T1\"))\n"
                        "  style T1 stroke:#C62828,stroke-width:3px\n"
                        "  T2((\"T2\"))\n"
                        "  style T2 stroke:#C62828,stroke-width:3px\n"
                        "  Tf((\"Tf\"))\n"
                        "  style Tf stroke-dasharray:2 3\n"
                        "  T1 -->|\"X\"| T2\n"
                        "  T2 -.-> Tf\n"
                        "  T2 -->|\"Y, Z\"| T1\n"
                        "  linkStyle 0,2 stroke:#C62828,stroke-width:3px\n");
}

static void tikz_is_one_environment(void **state) {
    const char *tikz = drawn(*state, write_tikz, sample_figure(*state));
    assert_contains(tikz, "\\begin{tikzpicture}[x=1pt, y=1pt, scale=1,");
    assert_contains(tikz, "{Y, Z};\n\\end{tikzpicture}\n");
    assert_int_equal(count_occurrences(tikz, "node[transaction]"), 3);
    assert_int_equal(count_occurrences(tikz, ", highlight] ("), 4);
    assert_int_equal(count_occurrences(tikz, ", dashed]"), 1);
    assert_int_equal(count_occurrences(tikz, ".. controls"), 2);
}

static void a_large_tikz_picture_is_scaled_to_the_page(void **state) {
    assert_contains(drawn(*state, write_tikz, figure_of_nodes(*state, 20)), "scale=0.");
}

static void svg_highlights_by_weight_as_well_as_colour(void **state) {
    const char *svg = drawn(*state, write_svg, sample_figure(*state));
    assert_contains(svg, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    assert_int_equal(count_occurrences(svg, "stroke=\"#C62828\" stroke-width=\"3\""), 4);
    assert_int_equal(count_occurrences(svg, "stroke-width=\"1.4\" stroke-dasharray"), 2);
    assert_contains(svg, "<desc>T1 to T2: X (highlighted). T2 to Tf (dashed). T2 to T1: Y, Z");
    assert_lacks(svg, "var(");
}

static void inline_svg_has_no_ids_and_no_colours_of_its_own(void **state) {
    const char *svg = drawn(*state, write_inline_svg, sample_figure(*state));
    assert_contains(svg, "currentColor");
    assert_lacks(svg, "id=");
    assert_lacks(svg, "#");
}

static void svg_keeps_the_whole_of_a_label_that_it_cuts(void **state) {
    Writer items = writer_to_string(*state);
    put_repeated(&items, 'x', 1000);
    Figure figure = sample_figure(*state);
    figure.edges.at[0].label = writer_string(&items);
    const char *svg = drawn(*state, write_svg, figure);
    assert_contains(svg, "xx...</text>");
    assert_contains(svg, format_string(*state, "<title>%s</title>", writer_string(&items)));
}

static void every_format_draws_an_empty_figure_and_drops_control_characters(void **state) {
    static FigureWriter *const writers[] = {write_dot, write_mermaid, write_tikz, write_svg};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        const Figure empty = {.title = "Graph", .caption = "Nothing commits"};
        assert_contains(drawn(*state, writers[i], empty), "Nothing commits");
        const char *picture = drawn_with_text(*state, writers[i], "a\nz\033\r\xFF");
        assert_null(strpbrk(picture, "\033\r\xFF"));
        assert_lacks(picture, "a\nz");
    }
}

static void markup_stays_text(void **state) {
    static const struct {
        FigureWriter *write;
        const char *text;
        const char *escaped;
        size_t times;
    } cases[] = {
        {write_dot, "\"\\N&lt;", "\"\\\"\\\\N&amp;lt;\"", 4},
        {write_svg, "</g>&\"", ">&lt;/g&gt;&amp;&quot;<", 4},
        {write_mermaid, "\"<b>#1;", "#34;#60;b#62;#35;1#59;", 4},
        {write_mermaid, "%%{a}`$*", "#37;#37;#123;a#125;#96;#36;#42;", 4},
        {write_mermaid, "direction TB", "#100;irection TB", 4},
        {write_mermaid, " 1. a-b", "#49;. a-b", 4},
        {write_mermaid, "", "#32;", 4},
        {write_tikz, "\\x{$#_%&}", "{\\textbackslash{}x\\{\\$\\#\\_\\%\\&\\}}", 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *picture = drawn_with_text(*state, cases[i].write, cases[i].text);
        assert_int_equal(count_occurrences(picture, cases[i].escaped), cases[i].times);
    }
}

static void latex_gets_only_what_its_fonts_have(void **state) {
    static const char *const cases[][2] = {
        {"Müller", "Müller"},
        {"αΩ", "$\\alpha$$\\mathsf{\\Omega}$"},
        {"ж", "\\ifdefined\\Umathchar ж\\else zh\\fi{}"},
        {"ą", "\\ifdefined\\Umathchar ą\\else a\\fi{}"},
        {"口", "\\ifdefined\\Umathchar 口\\else {\\tiny[53E3]}\\fi{}"},
        {"\xFF\uFFFD", "\\string?\\string?"},
        {"[--", "{[}-{}-{}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Writer out = writer_to_string(*state);
        put_latex(&out, span_of(cases[i][0]));
        assert_string_equal(writer_string(&out), cases[i][1]);
    }
}

static void identifiers_are_distinct_and_never_keywords(void **state) {
    Figure figure = figure_of_nodes(*state, 3);
    figure.nodes.at[1].label = "T1";
    figure.nodes.at[2].label = "end";
    const char **identifiers = node_identifiers(*state, &figure);
    assert_string_equal(identifiers[0], "T1");
    assert_string_equal(identifiers[1], "n2");
    assert_string_equal(identifiers[2], "n3");
}

static void lines_break_at_spaces_or_else_between_characters(void **state) {
    const StringArray lines = break_lines(*state, "ab, cd, 残高残高残 and the rest", 7, 4);
    const char *const expected[] = {"ab, cd,", "残高残", "高残", "and ..."};
    assert_int_equal(lines.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(lines.at[i], expected[i]);
    }
    assert_int_equal(break_lines(*state, " ", 7, 4).count, 0);
}

static void decimals_are_short(void **state) {
    static const double values[] = {0, -0.001, 12.5, -3.05, 0.999, 100};
    Writer out = writer_to_string(*state);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        put_rounded(&out, values[i], 2);
        put_char(&out, ' ');
    }
    assert_string_equal(writer_string(&out), "0 0 12.5 -3.05 1 100 ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(dot_lists_nodes_and_edges),
        TEST(mermaid_lists_nodes_and_edges),
        TEST(tikz_is_one_environment),
        TEST(a_large_tikz_picture_is_scaled_to_the_page),
        TEST(svg_highlights_by_weight_as_well_as_colour),
        TEST(inline_svg_has_no_ids_and_no_colours_of_its_own),
        TEST(svg_keeps_the_whole_of_a_label_that_it_cuts),
        TEST(every_format_draws_an_empty_figure_and_drops_control_characters),
        TEST(markup_stays_text),
        TEST(latex_gets_only_what_its_fonts_have),
        TEST(identifiers_are_distinct_and_never_keywords),
        TEST(lines_break_at_spaces_or_else_between_characters),
        TEST(decimals_are_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
