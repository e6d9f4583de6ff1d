/* How lines make up schedules: sequences, tables, rows and records. */
#include "support/reading.h"
#include "support/test.h"

static void keeps_lines_apart(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A) C1\nR1(B) C1\nR2(B) C2", "R1(A) C1 | R1(B) C1 | R2(B) C2", NULL},
        {"1. R1(A) W2(A)\n2. R1(A) W2(A)", "1: R1(A) W2(A) | 2: R1(A) W2(A)", NULL},
        {"R1(A) W2(A)\n\nR1(A) W2(A)", "R1(A) W2(A) | R1(A) W2(A)", NULL},
        {"S: R1(A) C1\nR1(A) W2(A)", "S: R1(A) C1 | R1(A) W2(A)", NULL},
        {"S: R1(A) W2(A).\nR1(A) W2(A)", "S: R1(A) W2(A) | R1(A) W2(A)", NULL},
        {"Exercise 3:\nR1(A) C1\nR2(A) C2", "Exercise 3: R1(A) C1 | R2(A) C2", NULL},
        {"R1(A) W2(A)\nR1(A) W2(A)", "R1(A) W2(A) | R1(A) W2(A)",
         "2:1: this line was read as a new schedule"},
        {"R1(A)\nW2(A)\n\nR1(A)\nW2(A)", "R1(A) W2(A) | R1(A) W2(A)", "as a new schedule"},
        {"R1(A)\n\nW2(A)\n\n\nR1(A)\n\nW2(A)", "R1(A) W2(A) | R1(A) W2(A)", "as one schedule"},
        {"1. R1(A)\n2. W2(A)\n1. R1(A)\n2. W2(A)", "R1(A) W2(A) | R1(A) W2(A)", "as one schedule"},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void joins_lines(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A) W2(A) \\\nC1 R2(B)", "R1(A) W2(A) C1 R2(B)", NULL},
        {"R1(A) W2(A),\nR1(B), C1", "R1(A) W2(A) R1(B) C1", "lines 1 to 2"},
        {"R1(A) W2(A)\n  R1(B) C1", "R1(A) W2(A) R1(B) C1", "as one schedule"},
        {"R1(A) W2(A)\nC1 C2", "R1(A) W2(A) C1 C2", "as one schedule"},
        {"S1:\nR1(A) W2(A)\nR1(B) C1", "S1: R1(A) W2(A) R1(B) C1", "as one schedule"},
        {"S:\nT1:R(A), T2:W(A),\nT1:Commit", "S: R1(A) W2(A) C1", "as one schedule"},
        {"- R1(A)\n- W2(A)", "R1(A) W2(A)", "as one schedule"},
        {"t1: R1(A)\nt2: W2(A)\nt3: C1", "R1(A) W2(A) C1", "as one schedule"},
        {"R1(A)\n# why\nA := A + 1\nW2(A)", "R1(A) W2(A)", "as one schedule"},
        {"1. T1: R(A)\n2. T2: W(A), C", "R1(A) W2(A) C2", "as one schedule"},
        {"| Step | Do |\n|-|-|\n| 1 | R1(A) |\n| 2 | W2(A) |", "R1(A) W2(A)", "as one schedule"},
        {"\\begin{align*}\nS_1 &= R_1(A) \\\\\n&\\quad W_2(A) \\\\\nS_2 &= R_1(B) "
         "C_1\n\\end{align*}",
         "S1: R1(A) W2(A) | S2: R1(B) C1", "as one schedule"},
        {"> ```text\n> S: R1(A) W2(A)\n> ```", "S: R1(A) W2(A)", NULL},
        {"R1(A)\ncomit\nW2(A)", "2:1: 'comit' is not an operation", "as one schedule"},
        {"T1:R(A), T2:W(A), T1:\nCommit, T2:Abort", "R1(A) W2(A) C1 A2", "as one schedule"},
        {"read(A)\nabrot", "2:1: 'abrot' is not an operation", "as one schedule"},
        {"|R1(A) W2(A)|R2(A) W1(A)|", "R1(A) W2(A) R2(A) W1(A)", "the cells of this row"},
        {"R1(A)\nC1\nW1(A)", "3:1: T1 has already committed", "as one schedule"},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void notes_what_may_be_a_lost_step(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A)\nW2(A)\nv1", "R1(A) W2(A)", "3:1: this text"},
        {"R1(A)\nW2(A)\n1", "R1(A) W2(A)", "3:1: this text"},
        {"R1(A) W2(A)\nPage 2\nC1", "R1(A) W2(A)", "3:1: this text"},
        {"R1(A) W2(A)\n\ncommit", "R1(A) W2(A)", "3:1: this text"},
        {"T1: R(A)\nT2: W(A)\nT1: ommit", "R1(A) W2(A)", "3:1: this text"},
        {"T1   T2\nR(A)\n     W(A)\n     bort", "R1(A) W2(A)", "4:6: this text"},
        {"1 1 R A\n2 2 W A\n3 x C", "R1(A) W2(A)", "3:1: this text"},
        {"1. R1(A)\n3. W2(A)\n2. W1(A)", "R1(A) W2(A) | 2: W1(A)",
         "3:4: this line was read as a new"},
        {"S: R1(A) W2(A).\n   W1(A) C1", "S: R1(A) W2(A) | W1(A) C1", "as a new schedule"},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void splits_at_each_line(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A)\nW2(A)", "R1(A) | W2(A)", NULL},
        {"S: R1(A) W2(A)\n  R1(B) \\\nC1", "S: R1(A) W2(A) | R1(B) C1", NULL},
    };
    assert_readings(*state, (ReadOptions){.split = SPLIT_LINE}, cases, COUNT_OF(cases));
}

static void splits_at_blank_lines(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A) W2(A)\nR1(B) C1\n\nR1(A)\n\nW2(A)", "R1(A) W2(A) R1(B) C1 | R1(A) | W2(A)", NULL},
    };
    assert_readings(*state, (ReadOptions){.split = SPLIT_BLANK}, cases, COUNT_OF(cases));
}

static void splits_nowhere(void **state) {
    static const ReadingCase cases[] = {
        {"R1(A) W2(A)\n\nPage two\nR1(B) C1", "R1(A) W2(A) R1(B) C1", NULL},
        {"1 1 C\n2 2 C", "C1 C2", NULL},
    };
    assert_readings(*state, (ReadOptions){.split = SPLIT_NONE}, cases, COUNT_OF(cases));
}

static void reads_columns(void **state) {
    static const ReadingCase cases[] = {
        {"sep=;\nT1;T2\nR(A);\n;W(A)", "R1(A) W2(A)", NULL},
        {"T1,T2\nR(A),\n,W(A)\n,\nC,", "R1(A) W2(A) C1", NULL},
        {"Time;T1;T2\n1;\"read(A); C\";\n2;;write(A)", "R1(A) C1 W2(A)", NULL},
        {"T1\t\tT2\nread(A)\n\t\twrite(A)\nC", "R1(A) W2(A) C1", NULL},
        {"Time,T1,T2\n#N/A,R(A),\n2,,W(A)", "R1(A) W2(A)", NULL},
        {"T1 | T2\n---|---\nR(A) |\n| W(A)", "R1(A) W2(A)", NULL},
        {"# | T1 | T2\n1 | Read A |\n2 | waits | Write A", "R1(A) W2(A)", NULL},
        {"┌────┬────┐\n│ T1 │ T2 │\n├────┼────┤\n│R(A)│    │\n│    │W(A)│\n└────┴────┘",
         "R1(A) W2(A)", NULL},
        {"$$D = \\begin{bmatrix} T1 & T2 \\\\ R(A) & \\\\ & W(A) \\end{bmatrix}$$",
         "D: R1(A) W2(A)", NULL},
        {"<table><tr>\n<th>T<sub>1</sub></th>\n<th>T2</th></tr>\n<tr><td>R(A)<br>C</td>\n<td></"
         "td></tr><tr><td>&nbsp;</td><td>W(A)</td></tr></table>",
         "R1(A) C1 W2(A)", NULL},
        {"Time  T1       T2        A\nt1    read(A)            100\nt2             write(A)  90",
         "R1(A) W2(A)", NULL},
        {"   T1        T2\nread(A)\n\n          write(A)", "R1(A) W2(A)", NULL},
        {"T1   T2\nR(A) W(A)", "R1(A) W2(A)", "left to right"},
        {"|T1|T2|\n|R(A)||\n||W(A)|\n\n||T1|T2|\n|T1|-|x|", "R1(A) W2(A)", NULL},
        {"T1:    T2:\nR(A)\n       W(A)", "R1(A) W2(A)", NULL},
        {"|T1 (TS=10)|T2: audit|\n|R(A)||\n||W(A)|", "R1(A) W2(A)", NULL},
        {"|Tj|Transaction A|\n|R(A)||\n||W(A)|", "R1(A) W2(A)", "numbered from left to right"},
        {"T1    | T2\nR(A)  |\n      | W(A)\ncommit\n        abort", "R1(A) W2(A) C1 A2", NULL},
        {"T1   T2\nR(A)\nthe other one starts now\n     W(A)\nC", "R1(A) W2(A) C1",
         "3:1: this text"},
        {"|T1|T2|\n|R(A) // first|W(A)|\n|R(B) => 5|W(B)|", "R1(A) W2(A) R1(B) W2(B)",
         "left to right"},
        {"|#|T1|T2|Notes|\n|#1|R(A)||T1 reads A|\n|#2||2) W(A)|end|", "R1(A) W2(A)", NULL},
        {"T1,T2\n\"R(A)\nW(A)\",\n,\"R(A)\nC\"\nC,", "R1(A) W1(A) R2(A) C2 C1", NULL},
        {"T1\tT2\n\"R(A)\nW(A)\"\t\n\t\"R(A)\nC\"", "R1(A) W1(A) R2(A) C2", NULL},
        {"t  T1    T2\n1  R(A)  -\n2  -     W(A)\n3  C     -", "R1(A) W2(A) C1", NULL},
        {"T1, T2\nR1(A) W2(A)", "R1(A) W2(A)", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void refuses_doubtful_columns(void **state) {
    static const ReadingCase cases[] = {
        {"T1 T2\nread(A)\nwrite(A)",
         "1:1: nothing stands under T2, so the columns may have slipped", NULL},
        {"T1          T2\nR(A)\n     W(A)\n            C",
         "3:6: this operation stands between two columns", NULL},
        {"read(A)\n         write(A)",
         "2:10: these operations stand in columns, but no header says whose they are",
         "as one schedule"},
        {"|T1|T2|\n|R2(A)||", "2:2: this operation is in the column of another transaction", NULL},
        {"|T1|T2|\n|R(A)||W(A)|", "2:8: this operation is in no transaction's column", NULL},
        {"T1,T2\n,\"R(A)\nW(A)", "2:2: this quotation mark is never closed", NULL},
        {"|T1|T2|\n|9(A)||\n||W(A)|", "2:2: '9(A)' is not an operation", NULL},
        {"T1\nT2\nR(A)\nW(A)", "1:1: this looks like a table that has lost its columns", NULL},
        {"|T1|T1|\n|R(A)||", "1:5: this transaction already has a column", NULL},
        {"|T1|T2|\n|R(A)||\n||D(A)|", "3:3: 'D(A)' is not an operation", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void reads_rows(void **state) {
    static const ReadingCase cases[] = {
        {"T1\tR(A)\t\tC\nT2\t\tW(A)\t", "R1(A) W2(A) C1", NULL},
        {"a) T1: R(A)      C\n   T2:      W(A)\nb) T1:      R(A)\n   T2: W(A)",
         "a: R1(A) W2(A) C1 | b: W2(A) R1(A)", NULL},
        {"T1: R(A)\n## Part two of three", "R1(A)", NULL},
        {"T1,R(A),,C\nT2,,W(A),", "R1(A) W2(A) C1", NULL},
        {"||t1|t2|t3|\n|-|-|-|-|\n|T1|R(A)||C|\n|T2||W(A)||", "R1(A) W2(A) C1", NULL},
        {"T1: R(A)      C\nT2:      W(A) C", "R1(A) W2(A) C1 C2", "one column"},
        {"T1: R(A) C\nT2: W(A)", "R1(A) C1 W2(A)", "top to bottom"},
        {"T1: R(A)\nT2: W(A)\nT1: C\n\nT1: R(A)\nT2: W(A)\nT1: A",
         "R1(A) W2(A) C1 | R1(A) W2(A) A1", NULL},
        {"T1: R(A)\nT2: W(A)\nOrder: T1, T2, T3", "R1(A) W2(A)", "top to bottom"},
        {"T1: R(A) C W(A)\nS: R1(A) W2(A)", "1:12: T1 has already committed | S: R1(A) W2(A)",
         NULL},
        {"T1: R(A)\nT2: WA), C\nT1: C", "2:5: 'WA' is not an operation", NULL},
        {"T1: R(A) raed(B)\nS: R1(A) W2(A)", "1:10: 'raed(B)' is not an operation | S: R1(A) W2(A)",
         NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void reads_records(void **state) {
    static const ReadingCase cases[] = {
        {"time,transaction,operation,item\n1,T1,read,A\n2,T2,write,A\n3,T1,commit,",
         "R1(A) W2(A) C1", NULL},
        {"1 1 R(A)\n2 2 W(A)", "R1(A) W2(A)", NULL},
        {"1 T1 R(A)\n2 T1 Commit\n3 T2 W(A)", "R1(A) C1 W2(A)", NULL},
        {"1 1 XL A\n2 1 C\n3 1 U A\n4 2 R A", "XL1(A) C1 U1(A) | R2(A)", "a new schedule starts"},
        {"1 1 R A\n2 2 W A\n\n1 1 R A", "R1(A) W2(A) | R1(A)", NULL},
        {"1 1 R A\n2 1 W -", "2:7: this record has no item", NULL},
        {"1 R A -\n2 2 W A 5\n3 2 C - -\n4 1 C - -",
         "1:1: this looks like a record with a field missing or mistyped", NULL},
        {"1 1 R X:", "1:8: ':' does not belong here", NULL},
        {"1 1 R X+", "1:7: 'R X+' has a calculation in place of an item", NULL},
        {"1 1 R A\n2 1 Q A", "2:5: 'Q' is not an operation", NULL},
        {"2 1 R A\n1 2 W A", "2:1: this record's time is before that of the one above", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(keeps_lines_apart),
        TEST(joins_lines),
        TEST(splits_at_each_line),
        TEST(splits_at_blank_lines),
        TEST(splits_nowhere),
        TEST(reads_columns),
        TEST(refuses_doubtful_columns),
        TEST(reads_rows),
        TEST(reads_records),
        TEST(notes_what_may_be_a_lost_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
