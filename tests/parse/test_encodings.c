/* Bytes: encodings, line ends, and files that are not text. */
#include "base/unicode.h"
#include "parse/bytes/decoder.h"
#include "support/reading.h"
#include "support/test.h"

#define BYTES(literal) ((Span){literal, sizeof(literal) - 1})

static const char *describe_bytes(Arena *arena, Span bytes, const char *page, const char **notes) {
    const ReadOptions options = {.code_page = page != NULL ? code_page_find(span_of(page)) : NULL};
    return describe_entries(arena, reader_from_bytes(arena, bytes, &options), notes);
}

static void put_unit(Writer *writer, CodePoint unit, bool is_big) {
    put_char(writer, (char)(is_big ? unit >> 8 : unit));
    put_char(writer, (char)(is_big ? unit : unit >> 8));
}

static Span to_utf16(Arena *arena, Span text, bool is_big) {
    Writer writer = writer_to_string(arena);
    while (text.size > 0) {
        const CodePoint c = utf8_take(&text);
        if (c > 0xFFFF) {
            put_unit(&writer, 0xD800 + ((c - 0x10000) >> 10), is_big);
        }
        put_unit(&writer, c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c, is_big);
    }
    return (Span){writer.data, writer.size};
}

static void reads_unicode_with_any_line_end(void **state) {
    static const char *const texts[] = {
        "Άσκηση\na) R1(δ) C1\nb) 𝑤2(δ\n",
        "\uFEFFΆσκηση\r\na) R1(δ) C1\r\nb) 𝑤2(δ\r\n",
        "Άσκηση\ra) R1(δ) C1\rb) 𝑤2(δ",
    };
    const char *expected = "a: R1(δ) C1 | b: 3:8: missing ')' after 'w2(δ'";
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Span text = span_of(texts[i]);
        assert_string_equal(describe_bytes(*state, text, NULL, NULL), expected);
        assert_string_equal(describe_bytes(*state, to_utf16(*state, text, false), NULL, NULL),
                            expected);
        assert_string_equal(describe_bytes(*state, to_utf16(*state, text, true), NULL, NULL),
                            expected);
    }
}

/* The text is longer than a chunk, and each shift puts another byte at the chunk's edge. */
static void characters_and_line_ends_may_straddle_chunks(void **state) {
    enum { LINES = 6000 };
    for (size_t shift = 0; shift < 14; shift++) {
        Writer text = writer_to_string(*state);
        put_repeated(&text, ' ', shift);
        for (size_t i = 0; i < LINES; i++) {
            put(&text, "𝑟1(账);\r\n");
        }
        put(&text, "R1(");
        const Span bytes = span_of(writer_string(&text));
        const char *expected = "6001:4: missing ')' after 'R1('";
        assert_string_equal(describe_bytes(*state, bytes, NULL, NULL), expected);
        assert_string_equal(describe_bytes(*state, to_utf16(*state, bytes, true), NULL, NULL),
                            expected);
    }
}

static void reads_code_pages(void **state) {
    const char *notes = NULL;
    assert_string_equal(describe_bytes(*state, BYTES("R1(\xE4) C1"), NULL, &notes), "R1(ä) C1");
    assert_contains(notes, "Windows-1252");
    assert_string_equal(describe_bytes(*state, BYTES("R1(\xE4) C1"), "cp1253", &notes), "R1(δ) C1");
    assert_string_equal(notes, "");
    assert_string_equal(describe_bytes(*state, BYTES("R1(\xE4) C1"), "Windows-1251", NULL),
                        "R1(д) C1");
    assert_string_equal(describe_bytes(*state,
                                       BYTES("\xDC"
                                             "bung\nR1(A) \x96 C1"),
                                       NULL, &notes),
                        "R1(A) C1");
    assert_string_equal(notes, "");
    assert_null(code_page_find(span_of("ebcdic")));
}

static void says_what_a_binary_file_is(void **state) {
    assert_contains(describe_bytes(*state, BYTES("%PDF-1.7\nR1(A)"), NULL, NULL), "PDF");
    assert_contains(describe_bytes(*state, BYTES("PK\3\4\0\0word/document.xml"), NULL, NULL),
                    "Word document");
    assert_contains(describe_bytes(*state, BYTES("{\\rtf1 R1(A)}"), NULL, NULL), "RTF");
    assert_contains(describe_bytes(*state, BYTES("\177ELF\2\1\1\0\0\0\0\0"), NULL, NULL),
                    "binary file");
    assert_contains(describe_bytes(*state, BYTES("R1(A) W2(A\0)"), NULL, NULL), "U+0000");
}

static void says_that_a_folder_is_one(void **state) {
    FILE *folder = fopen("docs", "rb");
    if (folder == NULL) {
        skip(); /* not every system opens one */
    }
    Reader *reader = reader_from_file(*state, folder, &(ReadOptions){0});
    assert_contains(describe_entries(*state, reader, NULL), "this is a folder");
    assert_int_equal(fclose(folder), 0);
}

/* A pipe is read with fgets, which does not say how many bytes it gave. */
static void a_stream_gives_the_same_text_as_a_file(void **state) {
    for (size_t length = 250; length < 520; length++) {
        Writer line = writer_to_string(*state);
        put_repeated(&line, 'x', length);
        put(&line, length % 3 == 0 ? "\ny\n" : "");
        const Span text = span_of(writer_string(&line));
        const Span bytes = length < 300 ? to_utf16(*state, text, length % 2 == 0) : text;
        FILE *file = tmpfile();
        assert_non_null(file);
        assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
        rewind(file);
        Decoder decoder = decoder_create(*state, file, span_of(""), NULL);
        decoder.is_stream = true;
        Writer decoded = writer_to_string(*state);
        while (!decoder.is_done) {
            decoder_read(&decoder, &decoded);
        }
        assert_string_equal(writer_string(&decoded), text.data);
        assert_int_equal(fclose(file), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(reads_unicode_with_any_line_end),
        TEST(characters_and_line_ends_may_straddle_chunks),
        TEST(reads_code_pages),
        TEST(says_what_a_binary_file_is),
        TEST(says_that_a_folder_is_one),
        TEST(a_stream_gives_the_same_text_as_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
