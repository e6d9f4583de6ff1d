/* Runs the examples of docs/notation.md: the rows under "Written | Read as", and each text block
 * with the "Read as" line after it. */
#include "parse/text.h"
#include "support/reading.h"
#include "support/test.h"

static Span read_page(Arena *arena) {
    FILE *file = fopen("docs/notation.md", "rb");
    assert_non_null(file);
    Writer page = writer_to_string(arena);
    for (int c = getc(file); c != EOF; c = getc(file)) {
        put_char(&page, (char)c);
    }
    assert_int_equal(fclose(file), 0);
    return span_of(writer_string(&page));
}

static Span take_code(Span *line) {
    span_cut(line, '`');
    return span_cut(line, '`');
}

static void check_example(Arena *arena, Span example, Span readings) {
    Writer expected = writer_to_string(arena);
    for (Span code = take_code(&readings); code.size > 0; code = take_code(&readings)) {
        put(&expected, expected.size > 0 ? " | " : "");
        put_span(&expected, code);
    }
    assert_string_equal(describe_document(arena, span_copy(arena, example)),
                        writer_string(&expected));
}

static void every_example_reads_as_the_page_says(void **state) {
    size_t count = 0;
    bool in_table = false;
    Span block = span_of("");
    for (Span page = read_page(*state); page.size > 0;) {
        Span line = span_cut(&page, '\n');
        in_table = starts_with(line, "| Written |") || (in_table && line.size > 0);
        if (in_table && starts_with(line, "| `")) {
            const Span example = take_code(&line);
            check_example(*state, example, line);
            count++;
        } else if (starts_with(line, "```text")) {
            block = span_cut(&page, '`');
        } else if (starts_with(line, "Read as")) {
            check_example(*state, block, line);
            count++;
        }
    }
    assert_true(count >= 40);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(every_example_reads_as_the_page_says)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
