/* Inputs so large that a quadratic reader would never finish, and those past a limit. */
#include "base/limits.h"
#include "base/writer.h"
#include "support/reading.h"
#include "support/test.h"

enum { MANY = 100000 };

/* Up to three pieces, each repeated MANY times with '@' for its count, and what lies around them.
 */
typedef struct {
    const char *parts[7]; /* those at odd indexes repeat */
    size_t schedules;
    size_t operations; /* in all */
    size_t errors;
} Flood;

static Span pour(Arena *arena, const Flood *flood) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < COUNT_OF(flood->parts) && flood->parts[i] != NULL; i++) {
        for (size_t count = 1; count <= (i % 2 == 1 ? MANY : 1); count++) {
            for (const char *c = flood->parts[i]; *c != '\0'; c++) {
                if (*c == '@') {
                    put_number(&text, count);
                } else {
                    put_char(&text, *c);
                }
            }
        }
    }
    return (Span){text.data, text.size};
}

static void check_floods(Arena *arena, const Flood *floods, size_t count) {
    Arena *scratch = arena_create(arena->heap);
    for (size_t i = 0; i < count; i++, arena_reset(arena)) {
        Flood found = {0};
        Reader *reader = reader_from_bytes(arena, pour(arena, &floods[i]), &(ReadOptions){0});
        for (Entry entry; reader_next(reader, scratch, &entry); arena_reset(scratch)) {
            found.schedules += entry.schedule != NULL ? 1 : 0;
            found.operations += entry.schedule != NULL ? entry.schedule->operation_count : 0;
            found.errors += entry.error != NULL ? 1 : 0;
        }
        if (found.schedules != floods[i].schedules || found.operations != floods[i].operations ||
            found.errors != floods[i].errors) {
            fail_msg("'%s' gave %zu schedules, %zu operations and %zu errors", floods[i].parts[1],
                     found.schedules, found.operations, found.errors);
        }
    }
}

static void huge_lines(void **state) {
    static const Flood floods[] = {
        {{"", "R@(k@) "}, 1, MANY, 0},
        {{"S: ", "r_{@}(K@) → "}, 1, MANY, 0},
        {{"", "R@(k@) ", "", "=> W@(K@) "}, 1, MANY + MANY, 0},
        {{"T1: ", "A := A + 1; ", "W(A)"}, 1, 1, 0},
        {{"T1: A := ", "B + ", "1; W(A)"}, 1, 1, 0},
        {{"R1(A) ", "=> csr "}, 1, 1, 0},
        {{"", "S@: R1(A) C1 \\\\ "}, MANY, MANY + MANY, 0},
        {{"", "S@: R1(A) C1 "}, 0, 0, 1},
        {{"", "S@: R1( \\\\ "}, 0, 0, LIMIT_LINE_REMARKS + 1},
        {{"", "init: A = @ \\\\ ", "R1(A)"}, 1, 1, 0},
        {{"", "T1: R(A) \\\\ S: R1(A) C1 \\\\ "}, MANY, MANY + MANY, 0},
    };
    check_floods(*state, floods, COUNT_OF(floods));
}

static void many_lines(void **state) {
    static const Flood floods[] = {
        {{"", "R1(A) C1\n"}, MANY, MANY + MANY, 0},
        {{"", "R@(A)\n\n"}, 1, MANY, 0},
        {{"S:\n", "R@(A) C@\n"}, 1, MANY + MANY, 0},
        {{"", "@ @ R A\n"}, 1, MANY, 0},
        {{"", "T@: R(A)\n", "S: R1(A)"}, 1, 1, 0},
        {{"", "Some words\n", "R1(A)\n", "T1 T2\n"}, 1, 1, 0},
    };
    check_floods(*state, floods, COUNT_OF(floods));
}

static void huge_tables(void **state) {
    static const Flood floods[] = {
        {{"|T1|T2|\n", "|R(A)||\n"}, 1, MANY, 0},
        {{"", "|T@", "\n", "|R(A)", "\n", "|W(A)\n"}, 1, MANY + MANY, 0},
        {{"", "T@    ", "\n", "R@(A)  ", "\n", "W1(A)\n"}, 1, MANY + MANY, 0},
        {{"T1", ",R(A),", "\nT2", ",,W(A)"}, 1, MANY + MANY, 0},
        {{"<tr><td>T1<td>T2<tr>\n", "<td>\n"}, 0, 0, 1},
    };
    check_floods(*state, floods, COUNT_OF(floods));
}

static void endless_markup(void **state) {
    static const char *const pieces[] = {
        "(",   "[",     "{",     "<",   "<b ", "&a",   "\\",    "\\color{", "\\begin{",
        "\\ ", "*",     "~",     "\"",  "#x",  "a#1",  ":",     "=",        "=> ",
        "1.",  "a:",    "T1 ",   "T1:", "R1(", "x(",   "if ",   "A=",       "> ",
        "|",   "\t",    "a1 ",   "e1 ", ",",   "→",    "read ", "c ",       "<br>",
        "```", "R1(A,", "W(A=(", "#|",  "T ",  "\\x{", "读",    "=> 5|"};
    for (size_t i = 0; i < COUNT_OF(pieces); i++, arena_reset(*state)) {
        const Flood flood = {.parts = {"x ", pieces[i], " x\n\n", pieces[i], "\n\nS9: R1(A) C1"}};
        Reader *reader = reader_from_bytes(*state, pour(*state, &flood), &(ReadOptions){0});
        assert_contains(describe_entries(*state, reader, NULL), "S9: R1(A) C1");
    }
}

static const char *describe_with_name(Arena *arena, const char *before, size_t size,
                                      const char *after) {
    Writer text = writer_to_string(arena);
    put(&text, before);
    put_repeated(&text, 'k', size);
    put(&text, after);
    return describe_document(arena, writer_string(&text));
}

/* The front of a huge plain line is not kept. */
static void places_are_right_all_along_a_huge_line(void **state) {
    static const struct {
        Flood flood;
        const char *expected;
    } cases[] = {
        {{.parts = {"S: C2 W2(A) ", "R1(A) "}}, "S: 1:7: T2 has already committed"},
        {{.parts = {"R2(A) C2 ", "R1(A) ", "W2(A) ", "R1(A) "}},
         "1:600010: T2 has already committed"},
        {{.parts = {"\n", "R1(A) ", "oops ", "R1(A) "}}, "2:600001: 'oops' is not an operation"},
        {{.parts = {"", "R1(A) ", "W1(A\nS: C1"}}, "1:600005: missing ')' after 'W1(A' | S: C1"},
        {{.parts = {"R2(A) C2 ", "R1(A) ", "\\\n C2"}}, "2:2: T2 commits a second time"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Reader *reader =
            reader_from_bytes(*state, pour(*state, &cases[i].flood), &(ReadOptions){0});
        assert_string_equal(describe_entries(*state, reader, NULL), cases[i].expected);
    }
}

static void names_have_a_limit(void **state) {
    assert_lacks(describe_with_name(*state, "R1(", LIMIT_NAME_BYTES, ")"), "limit");
    assert_contains(describe_with_name(*state, "R1(", LIMIT_NAME_BYTES + 1, ")"), "limit of 1000");
    assert_contains(describe_with_name(*state, "1 1 R ", LIMIT_NAME_BYTES + 1, ""),
                    "limit of 1000");
    assert_contains(describe_with_name(*state, "", LIMIT_NAME_BYTES + 1, ": R1(A)"),
                    "limit of 1000");
}

static void reading_stops_at_a_limit(void **state) {
    static const Flood floods[] = {
        {.parts = {"S: R1(A) C1\n\n", "R1(A) W1(A) ", "\nS: C1"}},
        {.parts = {"S: R1(A) C1\n\n", "R_1(A) W1(A) ", "\nS: C1"}},
        {.parts = {"S: R1(A) C1\n\n", "R1(A)\nW1(A)\n", "S: C1"}},
        {.parts = {"S: R1(A) C1\n\nR1(A) \\\n", "R1(A) W1(A) ", "\nS: C1"}},
        {.parts = {"S: R1(A) C1\n\nT1|T2\n", "R(A)|\n|W(A)\n", "\nS: C1"}},
    };
    static const struct {
        ReadOptions options;
        const char *ending;
    } limits[] = {
        {{.most_operations = MANY}, "0:0: a schedule is over the limit of 100000 operations"},
        {{.most_bytes = 700000}, "0:0: the text of a schedule is over the limit of 700000 bytes"},
        {{.purpose = READ_PROGRAMS, .most_bytes = 700000}, "the limit of 700000 bytes"},
    };
    for (size_t i = 0; i < COUNT_OF(floods); i++, arena_reset(*state)) {
        const Span text = pour(*state, &floods[i]);
        for (size_t j = 0; j < COUNT_OF(limits); j++) {
            Reader *reader = reader_from_bytes(*state, text, &limits[j].options);
            const char *entries = describe_entries(*state, reader, NULL);
            assert_contains(entries, limits[j].ending);
            assert_lacks(entries, "S: C1");
        }
    }
}

static void a_schedule_may_reach_the_limit(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A) W1(A) C1\nR_1(A) W1(A) C1", "R1(A) W1(A) C1 | R1(A) W1(A) C1", NULL},
        {"R1(A) W1(A) W1(B) C1", "0:0: a schedule is over the limit of 3 operations", NULL},
    };
    assert_readings(*state, (ReadOptions){.most_operations = 3}, cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(huge_lines),
        TEST(many_lines),
        TEST(huge_tables),
        TEST(endless_markup),
        TEST(places_are_right_all_along_a_huge_line),
        TEST(names_have_a_limit),
        TEST(reading_stops_at_a_limit),
        TEST(a_schedule_may_reach_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
