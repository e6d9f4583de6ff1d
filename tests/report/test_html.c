/* The elements that a page becomes in HTML. */
#include "report/page.h"
#include "support/figures.h"
#include "support/test.h"

static Page begin_html(Arena *arena, const char *title) {
    Writer *out = NEW(arena, Writer);
    *out = writer_to_string(arena);
    Page page = {.medium = &html_medium, .out = out};
    page_begin(&page, title);
    return page;
}

static const char *end_html(Page *page) {
    page_end(page);
    const char *html = writer_string(page->out);
    assert_int_equal(count_occurrences(html, "<div"), count_occurrences(html, "</div>"));
    assert_int_equal(count_occurrences(html, "<ul>"), count_occurrences(html, "</ul>"));
    return html;
}

static void an_empty_page_is_whole(void **state) {
    Page page = begin_html(*state, "Week 3");
    const char *html = end_html(&page);
    assert_memory_equal(html, "<!DOCTYPE html>\n", 16);
    assert_contains(html, "<title>Week 3</title>");
    assert_contains(html, "<body>\n<h1>Week 3</h1>\n");
    assert_contains(html, "</body>\n</html>\n");
}

static void a_page_needs_nothing_from_elsewhere(void **state) {
    static const char *const references[] = {"<script", "http", "src=", "url(", "@import"};
    Page page = begin_html(*state, "Week 3");
    const Figure figure = sample_figure(*state);
    page_figure(&page, *state, &figure);
    const char *html = end_html(&page);
    for (size_t i = 0; i < COUNT_OF(references); i++) {
        assert_lacks(html, references[i]);
    }
}

static void neighbouring_items_make_a_list(void **state) {
    Page page = begin_html(*state, "");
    const Figure figure = sample_figure(*state);
    page_item(&page, "a");
    page_text(&page, BLOCK_ITEM, TONE_BAD, "b");
    page_figure(&page, *state, &figure);
    page_item(&page, "c");
    const char *html = end_html(&page);
    assert_contains(html, "<ul>\n<li>a</li>\n<li class=\"bad\">b</li>\n</ul>\n<figure>");
    assert_contains(html, "</figure>\n<ul>\n<li>c</li>\n</ul>\n");
}

static void a_table_has_a_head_and_full_rows(void **state) {
    Page page = begin_html(*state, "");
    Table table = {.arena = *state, .column_count = 2, .has_header = true};
    table_add(&table, TONE_PLAIN, "T1");
    table_add(&table, TONE_PLAIN, "T2");
    table_add(&table, TONE_GOOD, "a sentence that is long enough to be wrapped");
    page_table(&page, &table);
    const char *html = end_html(&page);
    assert_contains(html, "<thead><tr><th>T1</th><th>T2</th></tr>\n</thead>\n");
    assert_contains(html, "<tr><td class=\"good long\">a sentence");
    assert_contains(html, "wrapped</td><td></td></tr>\n</table>");
}

static void a_summary_stands_outside_the_work_and_links_to_titles(void **state) {
    Page page = begin_html(*state, "");
    Table summary = {.arena = *state, .column_count = 1, .has_header = true, .is_summary = true};
    table_add(&summary, TONE_PLAIN, "Schedule");
    page_title(&page, "File");
    page_title(&page, "S1");
    table_add(&summary, TONE_PLAIN, "S1");
    PUSH(*state, &summary.links, (Index)page.title_count);
    table_add(&summary, TONE_PLAIN, "Total");
    page_item(&page, "last");
    page_table(&page, &summary);
    page_text(&page, BLOCK_REMARK, TONE_BAD, "1 error");
    const char *html = end_html(&page);
    assert_contains(html, "<h2 id=\"s2\">S1</h2>");
    assert_contains(html, "</ul>\n</div>\n<div>\n<div class=\"scroll\">");
    assert_contains(html, "</table></div>\n<p class=\"bad remark\">1 error</p>\n</div>\n</body>");
    assert_contains(html, "<td><a href=\"#s2\">S1</a></td></tr>\n<tr><td>Total</td>");
}

static void arrows_between_transactions_are_typeset(void **state) {
    Page page = begin_html(*state, "");
    page_paragraph(&page, "T1 -> T2 -> T1, a -> b");
    assert_contains(end_html(&page), "<p>T1 &rarr; T2 &rarr; T1, a -&gt; b</p>");
}

static void markup_stays_text(void **state) {
    const char *text = "<x>&";
    Page page = begin_html(*state, text);
    for (BlockKind kind = BLOCK_TITLE; kind <= BLOCK_NOTATION; kind++) {
        page_text(&page, kind, TONE_PLAIN, text);
    }
    Table table = {.arena = *state, .column_count = 1};
    table_add(&table, TONE_PLAIN, text);
    page_table(&page, &table);
    page_figure(&page, *state, &(Figure){.title = text, .caption = text});
    const char *html = end_html(&page);
    assert_lacks(html, "<x>");
    assert_int_equal(count_occurrences(html, ">&lt;x&gt;&amp;<"), 11);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(an_empty_page_is_whole),
        TEST(a_page_needs_nothing_from_elsewhere),
        TEST(neighbouring_items_make_a_list),
        TEST(a_table_has_a_head_and_full_rows),
        TEST(a_summary_stands_outside_the_work_and_links_to_titles),
        TEST(arrows_between_transactions_are_typeset),
        TEST(markup_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
