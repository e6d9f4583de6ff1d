/* Claims as students write them. */
#include "execute/grade/topic.h"
#include "support/test.h"

#include "base/writer.h"

typedef struct {
    const char *written;
    const char *read; /* claims joined by "|"; an unreadable one as "![its text]" */
} Case;

static ClaimArray parse(Arena *arena, const char *text) {
    ClaimArray claims = {0};
    claims_parse(arena, (Passage){{.line = 1, .text = span_of(text)}, strlen(text)},
                 &property_vocabulary, &claims);
    return claims;
}

static void put_claim(Writer *out, const Claim *claim) {
    if (claim->error != NULL) {
        put(out, "![");
        put_span(out, passage_text(claim->source));
        put(out, "]");
        return;
    }
    const char *brief =
        claim->topic >= TOPIC_PROPERTY ? properties[property_of(claim->topic)].short_name : NULL;
    put(out, claim->stance == STANCE_DENIES ? "-" : "");
    put(out, brief != NULL ? brief : topic_name(claim->topic));
    put(out, claim->stance == STANCE_ASKS ? "?" : "");
    for (size_t i = 0; i < claim->numbers.count; i++) {
        put_char(out, ' ');
        put_number(out, claim->numbers.at[i]);
    }
}

static void check(Arena *arena, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const ClaimArray claims = parse(arena, cases[i].written);
        Writer out = writer_to_string(arena);
        for (size_t j = 0; j < claims.count; j++) {
            put(&out, j > 0 ? "|" : "");
            put_claim(&out, &claims.at[j]);
        }
        if (strcmp(writer_string(&out), cases[i].read) != 0) {
            fail_msg("\"%s\" was read as \"%s\"", cases[i].written, writer_string(&out));
        }
    }
}

static void reads_names_in_any_form(void **state) {
    static const Case cases[] = {
        {"", ""},
        {"CSR, Conflict-Serializable; conflict_serialisable.", "csr|csr|csr"},
        {"it is a conflict serializable schedule", "csr"},
        {"strict, 2PL, strict 2PL, Strict two-phase locking", "st|2pl|s2pl|s2pl"},
        {"serial, serializable, order-preserving, TO", "serial|serializable|ocsr|to"},
        {"lost update and dirty reads", "lost_update|dirty_read"},
        {"non-repeatable read, unrepeatable read", "non_repeatable_read|non_repeatable_read"},
        {"avoids cascading aborts", "aca"},
        {"*csr*, _vsr_, 'strict'", "csr|vsr|st"},
        {"ＣＳＲ,ＶＳＲ", "csr|vsr"},
        {"АСА", "aca"}, /* in Cyrillic */
    };
    check(*state, cases, COUNT_OF(cases));
}

static void reads_denials_and_values(void **state) {
    static const Case cases[] = {
        {"not csr, NOT-vsr, non-strict, !rc, ¬aca", "-csr|-vsr|-st|-rc|-aca"},
        {"unrecoverable, nonserial, incomplete, acyclic", "-rc|-serial|-complete|-cycle"},
        {"no dirty read, no non-repeatable read", "-dirty_read|-non_repeatable_read"},
        {"vsr but isn't csr", "vsr|-csr"},
        {"~csr, it doesn't contain a dirty read", "-csr|-dirty_read"},
        {"csr => no, vsr => yes", "-csr|vsr"},
        {"neither csr nor vsr", "-csr|-vsr"},
        {"csr: yes, strict = no, rc true, aca - N", "csr|-st|rc|-aca"},
        {"csr: no vsr: yes strict: no", "-csr|vsr|-st"},
        {"csr (no), vsr ✓, rc ✗", "-csr|vsr|-rc"},
        {"strict (no dirty read)", "st|-dirty_read"},
        {"strict: no dirty read", "st|-dirty_read"},
        {"csr, no dirty read, non-repeatable read", "csr|-dirty_read|non_repeatable_read"},
        {"csr, non-repeatable read", "csr|non_repeatable_read"},
        {"not csr: yes", "-csr"},
        {"Conflict serializability: false", "-csr"},
    };
    check(*state, cases, COUNT_OF(cases));
}

static void reads_questions_and_their_answers(void **state) {
    static const Case cases[] = {
        {"csr?, order?, view order?, cycle?", "csr?|order?|view_order?|cycle?"},
        {"csr? strict? lost update?", "csr?|st?|lost_update?"},
        {"csr? yes, order? T2 T1, cycle? none", "csr|order 2 1|-cycle"},
        {"csr? no, strict?", "-csr|st?"},
        {"csr: , strict = ?, order:", "csr?|st?|order?"},
        {"csr? not csr", "csr?|-csr"},
        {"csr? => no", "-csr"},
        {"csr?, strict? => no, yes", "csr?|![strict? => no]|![yes]"},
        {"csr?, strict? => not csr", "csr?|st?|-csr"},
    };
    check(*state, cases, COUNT_OF(cases));
}

static void reads_orders(void **state) {
    static const char *const forms[] = {
        "order T3 T1 T2",
        "order: T3 -> T1 -> T2",
        "order T3, T1, T2",
        "order = <T3, T1, T2>",
        "order T3T1T2",
        "order t3-t1-t2.",
        "order 3 1 2",
        "Serial order is (T3; T1; T2)",
        "order T₃ → T₁ → T₂",
        "order T_3 T_1 T 2",
        "order T3 < T1 < T2",
        "order T3 then T1 and T2",
        "order T3, T1, and T2",
        "order Τ3 Τ1 Τ2", /* in Greek */
        "equivalent to T3 T1 T2",
        "equivalent to the serial schedule <T3, T1, T2>",
        "<T3, T1, T2>",
        "T3 => T1 => T2",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        check(*state, &(Case){forms[i], "order 3 1 2"}, 1);
    }
    static const Case cases[] = {
        {"order T1, T2, strict, 2pl", "order 1 2|st|2pl"},
        {"order 1, 2, 2PL", "order 1 2|2pl"},
        {"csr (T2 T1), vsr as T2 T1", "csr|order 2 1|vsr|order 2 1"},
        {"csr order T2 T1", "csr|order 2 1"},
        {"order none, no serial order, view order: no", "-order|-order|-view_order"},
        {"orders T1 T2 T3, T2 T1 T3", "order 1 2 3|order 2 1 3"},
        {"order T1, T2 or T2, T1", "order 1 2|order 2 1"},
        {"conflict order <T1, T2>, <T2, T1>", "conflict_order 1 2|conflict_order 2 1"},
        {"view-equivalent to T0 T4294967295", "view_order 0 4294967295"},
    };
    check(*state, cases, COUNT_OF(cases));
}

static void reads_cycles(void **state) {
    static const Case cases[] = {
        {"cycle T1 T2", "cycle 1 2"},
        {"cycle T2 -> T3 -> T1 -> T2", "cycle 2 3 1"},
        {"cycle T1, T2, T1", "cycle 1 2"},
        {"cycle T1 <-> T2", "cycle 1 2"},
        {"there is a cycle between T1 and T2", "cycle 1 2"},
        {"cycle T1->T2, T2->T3, T3->T1", "cycle 1 2 3"},
        {"cycles T1->T2->T1, T1->T3->T1", "cycle 1 2|cycle 1 3"},
        {"cycles T1, T2 and T1, T2, T3", "cycle 1 2|cycle 1 2 3"},
        {"not csr (cycle T1 T2), recoverable", "-csr|cycle 1 2|rc"},
        {"not csr: T1 -> T2 -> T1", "-csr|cycle 1 2"},
        {"not csr because of the cycle T1 T2", "-csr|cycle 1 2"},
        {"csr: no cycle", "csr|-cycle"},
        {"cycle: yes, T1 T2", "cycle 1 2"},
        {"no cycles, cycle: none", "-cycle|-cycle"},
    };
    check(*state, cases, COUNT_OF(cases));
}

static void does_not_guess(void **state) {
    static const Case cases[] = {
        {"csr, recovrable, strict", "csr|![recovrable]|st"},
        {"not csr vsr, rc", "![not csr vsr]|rc"},
        {"csr or vsr", "![csr or vsr]"},
        {"not (csr, vsr), rc", "![not (csr, vsr)]|rc"},
        {"~~csr~~, rc", "![~~csr~~]|rc"},
        {"strict serializable", "![strict serializable]"},
        {"csr: nein, vsr = 0, rc (όχι), aca", "![csr: nein]|![vsr = 0]|![rc (όχι)]|aca"},
        {"strict, no, csr", "![strict, no]|csr"},
        {"strict, not recovrable", "st|![not recovrable]"},
        {"not csr (see the graph above)", "-csr|![see the graph above)]"},
        {"csr maybe", "![csr maybe]"},
        {"not csr: no", "![not csr: no]"},
        {"not csr, T1 T2", "-csr|![T1 T2]"},
        {"not order T1, T2, strict", "![not order T1, T2]|st"},
        {"order T1 <- T2", "![order T1 <- T2]"},
        {"order T1 Tx, strict", "![order T1 Tx]|st"},
        {"order T1, Tx, T3", "![order T1, Tx, T3]"},
        {"order T2 -> Tl", "![order T2 -> Tl]"},
        {"order T1, T2, recovrable", "order 1 2|![recovrable]"},
        {"order 312", "![order 312]"},
        {"order T4294967296", "![order T4294967296]"},
        {"cycle", "![cycle]"},
        {"yes", "![yes]"},
        {"not", "![not]"},
        {"\xFF\x01, csr", "![\xFF\x01]|csr"},
    };
    check(*state, cases, COUNT_OF(cases));
}

static void points_at_the_claim_and_suggests(void **state) {
    const ClaimArray claims = parse(*state, "csr,  not recovrable");
    assert_int_equal(place_column(claims.at[1].error->place), 7);
    assert_string_equal(claims.at[1].error->hint, "did you mean 'recoverable'?");
    assert_int_equal(parse(*state, "order T1 Tx").at[0].topic, TOPIC_ORDER);
    assert_int_equal(parse(*state, "(cycle T1 T2)").at[0].source.size, strlen("cycle T1 T2"));
    assert_int_equal(parse(*state, "cycle (T1 T2)").at[0].source.size, strlen("cycle (T1 T2)"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(reads_names_in_any_form),
        TEST(reads_denials_and_values),
        TEST(reads_questions_and_their_answers),
        TEST(reads_orders),
        TEST(reads_cycles),
        TEST(does_not_guess),
        TEST(points_at_the_claim_and_suggests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
