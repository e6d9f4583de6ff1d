/* Entries, and what a document states around them. */
#include "schedule/spelling.h"
#include "support/reading.h"
#include "support/test.h"

static void hands_on_claims(void **state) {
    static const ReadingCase cases[] = {
        {"S: R1(A) W2(A) => csr, rc # why", "S: R1(A) W2(A) => csr, rc", NULL},
        {"R1(A) => W2(A) => csr => order T1 => T2", "R1(A) W2(A) => csr => order T1 => T2", NULL},
        {"|T1|T2|\n|R(A)||\n||W(A)|\n\n=> strict", "R1(A) W2(A) => strict", NULL},
        {"S1 => csr\nS2: R1(A) W2(A)", "S2: R1(A) W2(A)", NULL},
        {"R1(A W2(A) => csr", "1:5: missing ')' after 'R1(A' => csr", NULL},
        {"R1(A) => Z2(A)", "1:10: 'Z2(A)' is not an operation", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void gives_answers_without_schedules(void **state) {
    static const ReadingCase cases[] = {
        {"S1 => csr,\norder T2 T1\n  not rc\nThanks\nS2: strict",
         "S1:  => csr, => order T2 T1 => not rc | S2:  => strict", NULL},
        {"S2 => csr\n## S3\n=> ~csr, ~st", "S2:  => csr | S3:  => ~csr, ~st", NULL},
        {"S2 => csr\n## The next part\n=> not csr", "S2:  => csr |  => not csr", NULL},
        {"S: R1(A) C1\n### Answer\n=> csr\nAnswer => st\nAns: => rc",
         "S: R1(A) C1 => csr => st => rc", NULL},
        {"Given Family", "0:0: there is no answer here", NULL},
        {"S1 => csr\nb) => not rc\nc => st\nS4:\n=> vsr",
         "S1:  => csr | b:  => not rc | c:  => st | S4:  => vsr", NULL},
    };
    assert_readings(*state, (ReadOptions){.purpose = READ_ANSWERS}, cases, COUNT_OF(cases));
}

static void keeps_the_prose_among_answers(void **state) {
    static const char *const prose[] = {"S2 -> csr", "not rc", "T2, T1"};
    const Span text = span_of("S2 -> csr\n# why\nS3:\n|T1|T2|\n|R(A)||\nnot rc\n\nT2, T1\n");
    Reader *reader = reader_from_bytes(*state, text, &(ReadOptions){.purpose = READ_ANSWERS});
    describe_entries(*state, reader, NULL);
    const PassageArray kept = reader_preamble(reader)->prose;
    assert_int_equal(kept.count, COUNT_OF(prose));
    for (size_t i = 0; i < COUNT_OF(prose); i++) {
        assert_string_equal(span_copy(*state, passage_text(kept.at[i])), prose[i]);
    }
}

static void needs_no_schedule_under_programs(void **state) {
    static const ReadingCase cases[] = {
        {"T1: R(A)\nT2: W(A)", "", NULL},
        {"|T1|T2|\n|R(A)||\n|A := A\t+ 1||", "3:11: '1' is not an operation", NULL},
        {"R1(A); A := 1; W2(A)", "1:8: it is not clear whose computation this is", NULL},
    };
    assert_readings(*state, (ReadOptions){.purpose = READ_PROGRAMS}, cases, COUNT_OF(cases));
}

static const char *text_of(Arena *arena, Passage passage) {
    return span_copy(arena, passage_text(passage));
}

static Reader *reader_for(Arena *arena, ReadPurpose purpose, const char *text) {
    return reader_from_bytes(arena, span_of(text), &(ReadOptions){.purpose = purpose});
}

static void points_at_both_operations(void **state) {
    Entry entry;
    assert_true(
        reader_next(reader_for(*state, READ_SCHEDULES, "R1(A) C1 \\\n W1(A)"), *state, &entry));
    assert_int_equal(entry.error->place.line, 2);
    assert_int_equal(entry.error->related->place.line, 1);
    assert_int_equal(place_column(entry.error->related->place), 7);
}

static void a_new_group_replaces_the_preamble(void **state) {
    Reader *reader = reader_for(*state, READ_SCHEDULES,
                                "options: --aborted keep\ninit: A = 1\ninit: B = 2\n"
                                "T2: read(A); A := A - 50;\n    write(A).\nT1: R(B)\nS1: R2(A) C2\n"
                                "init: A = 3\nT3: W(A)\nS2: W3(A) C3\n");
    const Preamble *preamble = reader_preamble(reader);
    Entry entry;
    assert_true(reader_next(reader, *state, &entry));
    assert_string_equal(text_of(*state, preamble->options), "--aborted keep");
    assert_int_equal(preamble->initial_values.count, 2);
    assert_int_equal(preamble->declarations.count, 2);
    const Declaration first = preamble->declarations.at[0];
    assert_string_equal(spell_schedule(*state, first.body), "R2(A) W2(A)");
    assert_int_equal(first.places[1].line, 5);
    assert_int_equal(first.computations.at[0].before, 1);
    assert_string_equal(text_of(*state, first.computations.at[0].source), "A := A - 50");

    assert_true(reader_next(reader, *state, &entry));
    assert_int_equal(preamble->initial_values.count, 1);
    assert_string_equal(text_of(*state, preamble->initial_values.at[0]), "A = 3");
    assert_int_equal(preamble->declarations.count, 1);
    assert_false(reader_next(reader, *state, &entry));
}

static void columns_can_be_declarations(void **state) {
    Reader *reader = reader_for(*state, READ_TRANSACTIONS, "|T1|T2|\n|R(A)|W(B)|\n|W(A)||");
    assert_string_equal(describe_entries(*state, reader, NULL), "");
    const DeclarationArray declarations = reader_preamble(reader)->declarations;
    assert_int_equal(declarations.count, 2);
    assert_string_equal(spell_schedule(*state, declarations.at[0].body), "R1(A) W1(A)");
    assert_string_equal(spell_schedule(*state, declarations.at[1].body), "W2(B)");
}

static void keeps_computations_without_their_markup(void **state) {
    Entry entry;
    Reader *reader = reader_for(*state, READ_PROGRAMS,
                                "|T1|T2|\n|read(A)||\n||$B := B \\times 2$|\n|if A < 5 then A := "
                                "0; write(A); display(A)||");
    assert_true(reader_next(reader, *state, &entry));
    assert_int_equal(entry.computations.count, 3);
    assert_string_equal(text_of(*state, entry.computations.at[0].source), "B := B * 2");
    assert_int_equal(entry.computations.at[0].number, 2);
    assert_string_equal(text_of(*state, entry.computations.at[1].source), "if A < 5 then A := 0");
    assert_int_equal(entry.computations.at[2].before, 2);
    assert_int_equal(place_column(entry.places[1]), 24);
}

static void notes_a_doubtful_break_once(void **state) {
    const char *notes = NULL;
    describe_entries(*state,
                     reader_for(*state, READ_SCHEDULES, "R1(A) W2(A)\nR1(A) W2(A)\nR1(A) W2(A)"),
                     &notes);
    assert_string_equal(
        notes, "2:1: this line was read as a new schedule, not as more of the one above\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(hands_on_claims),
        TEST(gives_answers_without_schedules),
        TEST(keeps_the_prose_among_answers),
        TEST(needs_no_schedule_under_programs),
        TEST(points_at_both_operations),
        TEST(a_new_group_replaces_the_preamble),
        TEST(columns_can_be_declarations),
        TEST(keeps_computations_without_their_markup),
        TEST(notes_a_doubtful_break_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
