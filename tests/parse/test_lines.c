/* What one line may hold, beyond the examples of docs/notation.md, and what is wrong with others.
 */
#include "support/reading.h"
#include "support/test.h"

static void reads_rarer_spellings(void **state) {
    static const ReadingCase cases[] = {
        {"RT1(A) W_{T_2}(A)", "R1(A) W2(A)", NULL},
        {"r 1 (A) w 2 (A) c 1", "R1(A) W2(A) C1", NULL},
        {"𝑟₁(𝐴) 𝑤₂(𝐴)", "R1(A) W2(A)", NULL},
        {"r1{A} w2\\[A\\]", "R1(A) W2(A)", NULL},
        {"R1(A) W2(A) Α1 С2", "R1(A) W2(A) A1 C2", NULL},
        {"R1 A W2 A", "R1(A) W2(A)", NULL},
        {"START T1; READ T1 A; COMMIT T1", "B1 R1(A) C1", NULL},
        {"R1(A)=5 W2(A) -> 6", "R1(A) W2(A)", NULL},
        {"R1(\"A\") W2(A <- 3)", "R1(A) W2(A)", NULL},
        {"R1(A[1]) W2(row-7)", "R1(A[1]) W2(row-7)", NULL},
        {"T1:R(A) T2:W(A) T1:C T2:A", "R1(A) W2(A) C1 A2", NULL},
        {"R0(A) W4294967295(A)", "R0(A) W4294967295(A)", NULL},
        {"R1(A); W2(A)", "R1(A) W2(A)", NULL},
        {"SlockA XlockB UnlockA", "SL1(A) XL1(B) U1(A)", "given to T1"},
        {"T 1: lock S(A), rel(A)", "SL1(A) U1(A)", NULL},
        {"T1: read balance, T2: write balance", "R1(balance) W2(balance)", NULL},
        {"*r*1(*x*) *w*2(*x*) ==c1==", "R1(x) W2(x) C1", NULL},
        {"r1(x, t) w1(x, v1) w2(x, x) w3(x = (x + 1) * 2)", "R1(x) W1(x) W2(x) W3(x)", NULL},
        {"T1 reads A, T2 writes A, and finally T1 commits.", "R1(A) W2(A) C1", NULL},
        {"T1: R(A) => W(A) => C", "R1(A) W1(A) C1", NULL},
        {"\\red{r_1(A)} \\mid \\overbrace{w_2(A)}", "R1(A) W2(A)", NULL},
        {"T1: R(A); if A > 9 then A := 0; else A := 1; W(A)", "R1(A) W1(A)", NULL},
        {"R1(''x'') ~w2(x)", "R1(x) W2(x)", NULL},
        {"R1(A) W2(A) e1", "R1(A) W2(A) C1", "read as a commit"},
        {"R(A); W(A); C", "R1(A) W1(A) C1", "given to T1"},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void reads_labels(void **state) {
    static const ReadingCase cases[] = {
        {"S = {R1(A), W2(A)}", "S: R1(A) W2(A)", NULL},
        {"S: (R1(A), W2(A))", "S: R1(A) W2(A)", NULL},
        {"\\(S_1: R_1(A)\\; W_2(A)\\)", "S1: R1(A) W2(A)", NULL},
        {"- **S1**: `R1(A)`, *W2(A)*", "S1: R1(A) W2(A)", NULL},
        {"S1 R1(A) W2(A)", "S1: R1(A) W2(A)", NULL},
        {"Q1. R1(A) W2(A)", "Q1: R1(A) W2(A)", NULL},
        {"Q1(a): R1(A) W2(A)", "Q1(a): R1(A) W2(A)", NULL},
        {"(ii) R1(A) W2(A)", "ii: R1(A) W2(A)", NULL},
        {"\\item[a)] R1(A) W2(A)", "a: R1(A) W2(A)", NULL},
        {"1.2.3 R1(A) W2(A)", "1.2.3: R1(A) W2(A)", NULL},
        {"2(b) R1(A) W2(A)", "2(b): R1(A) W2(A)", NULL},
        {"#1: R1(A) W2(A)", "1: R1(A) W2(A)", NULL},
        {"### S1: R1(A) W2(A)", "S1: R1(A) W2(A)", NULL},
        {"S1 = R1(A) W2(A) and S2 = R2(B) C2", "S1: R1(A) W2(A) | S2: R2(B) C2", NULL},
        {"4c. R1(A) W2(A)", "4c: R1(A) W2(A)", NULL},
        {"A1: R1(A) W2(A)", "A1: R1(A) W2(A)", NULL},
        {"T1: R1(A) W2(A)", "T1: R1(A) W2(A)", NULL},
        {"Schedule #1: R1(A) W2(A) # done", "Schedule #1: R1(A) W2(A)", NULL},
        {"S1 (serial): R1(A) W2(A)", "S1 (serial): R1(A) W2(A)", NULL},
        {"Consider the following schedule S: R1(A) W2(A)", "S: R1(A) W2(A)", NULL},
        {"Schedule 1\n\nR1(A) W2(A)", "Schedule 1: R1(A) W2(A)", NULL},
        {"S1: R1(A) W2(A) S2: R2(B) C2", "S1: R1(A) W2(A) | S2: R2(B) C2", NULL},
        {"a) R1(A) W2(A) b) R2(B) C2", "a: R1(A) W2(A) | b: R2(B) C2", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void passes_over_prose(void **state) {
    static const ReadingCase cases[] = {
        {"Name: Given Family\nStudent ID: a1234567\nDate: 3/4/2025 10:30\nQ1(a)\nRead "
         "committed\nStudent(s)\nR1(A) W2(A)\nT1 -> T2\nOrder: T1 T2\nAnswer: C",
         "R1(A) W2(A)", NULL},
        {"R1(A) W2(A) (not serial)", "R1(A) W2(A)", "passed over as a remark"},
        {"R1(A) W2(A). Is it serial?", "R1(A) W2(A)", "passed over as a remark"},
        {"Take the schedule R1(A) W2(A) C1 and draw its graph.", "R1(A) W2(A) C1",
         "passed over as a remark"},
        {"R1(A) W2(A)\nAn edge comes from R1(A) and W2(A).", "R1(A) W2(A)", "2:1: this text"},
        {"A2\n\nR1(A) C1\n\nA3\n\nID: B12345", "R1(A) C1", NULL},
        {"C1", "C1", NULL},
        {"\\section{A}\nS: R1(A) W2(A)\nTS(T1) = 5\nT1 commits first.", "S: R1(A) W2(A)", NULL},
        {"S: R1(A) W2(A)\nR1(A) conflicts with W2(A)", "S: R1(A) W2(A)", "2:1: this text"},
        {"S: R1(A) W2(A)\nT1 -> T2: R1(A), W2(A)", "S: R1(A) W2(A)", "2:1: this text"},
        {"R1(A) W2(A) not serializable", "R1(A) W2(A)", "1:13: this text"},
        {"R1(A) W2(A) \\notin CSR", "R1(A) W2(A)", "passed over as a remark"},
        {"R1(A) W2(A)   (3.1)", "R1(A) W2(A)", "passed over as a remark"},
        {"请判断r1(x)w2(x)c1是否可串行化", "R1(x) W2(x) C1", "passed over as a remark"},
        {"A1 - Transactions\n\nR1(A) W2(A)", "R1(A) W2(A)", NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void says_what_is_wrong(void **state) {
    static const ReadingCase cases[] = {
        {"", "0:0: there is no schedule here", NULL},
        {"Homework\n# R1(A) W2(A)", "0:0: there is no schedule here", NULL},
        {"An edge comes from R1(A) and W2(A).",
         "1:1: there is no schedule here, only a sentence with operations in it", NULL},
        {"R1(A) W2(A", "1:11: missing ')' after 'W2(A'", NULL},
        {"R1[A W2[B]", "1:5: missing ']' after 'R1[A'", NULL},
        {"R1(A) W2(A))", "1:12: this ')' closes no bracket", NULL},
        {"R1(A) w29A)", "1:10: 'w29A' has no item in brackets", NULL},
        {"R1() C1", "1:4: 'R1()' has no item in brackets", NULL},
        {"C1(A)", "1:3: 'C1(A)' cannot have an item", NULL},
        {"R1(A) W2(A) foo", "1:13: 'foo' is not an operation", NULL},
        {"R1(A) W2(A) (B)", "1:14: 'B' is not an operation", NULL},
        {"R1(A) W2(A) X2 U3 L4", "1:15: 'X2' has no item in brackets", NULL},
        {"R1(A) Z2(B)", "1:7: 'Z2(B)' is not an operation", NULL},
        {"S: 1R(A) 2W(A)", "S: 1:4: '1R(A)' is not an operation", NULL},
        {"R1(A) W(A)", "1:7: this operation has no transaction number", NULL},
        {"R1(A,B)", "1:6: 'R1(A,B)' seems to name two items", NULL},
        {"W1(A+10)", "1:4: 'W1(A+10)' has a calculation in place of an item", NULL},
        {"W1(my item)", "1:7: the item of 'W1(my item)' is not one name", NULL},
        {"L1(A, Q)", "1:7: 'L1(A, Q)' has no known lock mode", NULL},
        {"R1(A) ~~W2(A)~~", "1:7: '~' does not belong here", NULL},
        {"R4294967296(A)", "1:2: this transaction number is over the limit of 4294967295", NULL},
        {"R1(A\033)", "1:5: there is an invisible character here, U+001B", NULL},
        {"R1(A) W2(A) S2 = R1(B) C1", "1:13: a second schedule seems to start here", NULL},
        {"$r_{1}(Ä)\\; \\text{oops}$", "1:19: 'oops' is not an operation", NULL},
        {"q1(x) r2(x) w2(x)", "1:1: 'q1(x)' is not an operation", NULL},
        {"1(x) r2(x) w2(x)", "1:1: '1(x)' is not an operation", NULL},
        {"t1(A) r2(A) w2(A)", "1:1: 't1(A)' is not an operation", NULL},
        {"r1(x); w2(x); t1; c2", "1:15: 't1' is not an operation", NULL},
        {"Slock A Xlok B Unlock A", "1:9: 'Xlok' is not an operation", NULL},
        {"T1:R(A), T2:W(A), T1:", "1:19: no operation follows this transaction", NULL},
        {"TA: R(X)\nTB: W(X)", "TA: 1:1: this transaction has no number | TB: W1(X)",
         "given to T1"},
        {"R1(A) W2(B) ≈ W2(B) R1(A)", "1:15: a second schedule seems to start here", NULL},
        {"R1(A) \\sout{W2(A)}", "1:7: '~' does not belong here", NULL},
        {"T1: R(A); if A > 0 then W(B)", "1:25: this operation depends on a condition", NULL},
        {"R1(A) C1 W1(A)", "1:10: T1 has already committed", NULL},
        {"R1(A) A1 A1", "1:10: T1 aborts a second time", NULL},
        {"R1(A) C1\nR1(A W1(A)\nR2(A) C2", "R1(A) C1 | 2:5: missing ')' after 'R1(A' | R2(A) C2",
         NULL},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void merges_spellings(void **state) {
    static const ReadingCase cases[] = {
        {"R1(a) W2(A)", "R1(a) W2(a)", "1:7: 'a' and 'A' were taken for one item\n"},
        {"R1(B) W2(Β)", "R1(B) W2(B)", "different alphabets"},
    };
    assert_readings(*state, (ReadOptions){0}, cases, COUNT_OF(cases));
}

static void keeps_exact_names_apart(void **state) {
    static const ReadingCase cases[] = {
        {"R1(a) W2(A)", "R1(a) W2(A)", NULL},
    };
    assert_readings(*state, (ReadOptions){.exact_names = true}, cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(reads_rarer_spellings), TEST(reads_labels),     TEST(passes_over_prose),
        TEST(says_what_is_wrong),    TEST(merges_spellings), TEST(keeps_exact_names_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
