/* Checking the locks that a schedule shows. */
#include "oracle/lock_rules.h"
#include "report/locking/wording.h"
#include "schedule/spelling.h"
#include "support/locks.h"
#include "support/schedules.h"
#include "support/test.h"

typedef struct {
    const char *schedule;
    const char *reason; /* "" for a yes */
} Case;

static void check_cases(Arena *arena, Decider *decider, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Schedule *schedule = schedule_of(arena, cases[i].schedule);
        const Finding finding = decide_locks(arena, decider, schedule, LOCKS_SHARED);
        assert_string_equal(describe_lock_finding(arena, schedule, &finding), cases[i].reason);
        assert_int_equal(finding.verdict, verdict_of(cases[i].reason[0] == '\0'));
    }
}

static void judges_form(void **state) {
    static const Case cases[] = {
        {"SL1(A) R1(A) XL1(A) W1(A) U1(A)", ""},
        {"XL1(A) W1(A) C1", ""},
        {"XL1(A) SL1(A) W1(A) A1 U1(A)", ""},
        {"XL1(t) W1(t/p/r) U1(t)", ""},
        {"IXL1(T) XL1(t/r) W1(t/r) C1", ""},
        {"L1(A) U1(A) R1(A)", "R1(A) needs a shared lock on A, and T1 holds none"},
        {"SL1(A) W1(A) C1", "W1(A) needs an exclusive lock on A, but T1 holds only SL1(A)"},
        {"SL1(t/r) C1", "SL1(t/r) needs an intention lock on t, and T1 holds none"},
        {"ISL1(t) XL1(t/r) C1",
         "XL1(t/r) needs an IX, SIX or X lock on t, but T1 holds only ISL1(t)"},
        {"L1(A) U1(A) U1(A)", "U1(A) frees nothing: T1 holds no lock on A"},
        {"ISL1(t) SL1(t/r) U1(t) C1", "U1(t) comes while T1 still holds SL1(t/r) below it"},
        {"L1(A) R1(A)", "L1(A) is never released: T1 neither unlocks it nor ends"},
    };
    check_cases(*state, decide_locks_well_formed, cases, COUNT_OF(cases));
}

static void judges_legality(void **state) {
    static const Case cases[] = {
        {"SL1(A) SL2(A) U2(A) XL1(A)", ""},
        {"XL1(A) C1 XL2(A)", ""},
        {"SIXL1(t) ISL2(t) XL1(t/a) SL2(t/b)", ""},
        {"SL1(A) SL2(A) XL1(A)", "XL1(A) comes while T2 holds SL2(A)"},
        {"XL1(A) C1 SL2(A) U1(A)", "SL2(A) comes while T1 holds XL1(A)"},
        {"SL1(t) IXL2(t)", "IXL2(t) comes while T1 holds SL1(t)"},
        {"XL1(t) SL2(t/r)", "SL2(t/r) comes while T1 holds XL1(t)"},
        {"XL1(t/a) XL1(t/b) U1(t/a) SL2(t)", "SL2(t) comes while T1 holds XL1(t/b)"},
    };
    check_cases(*state, decide_locks_legal, cases, COUNT_OF(cases));
}

static void judges_the_two_phases(void **state) {
    static const Case basic[] = {
        {"L1(A) L1(B) U1(A) L2(A) U1(B)", ""},
        {"SL1(A) SL1(B) U1(B) XL1(A)", "XL1(A) comes after U1(B)"},
        {"XL1(A) XL1(B) U1(B) SL1(A)", ""},
        {"XL1(A) XL1(B) U1(B) SL1(A) SL1(B)", "SL1(B) comes after U1(B)"},
    };
    static const Case strict[] = {
        {"SL1(A) XL1(B) U1(A) C1 U1(B)", ""},
        {"XL1(A) W1(A)", ""},
        {"SL1(A) XL1(A) U1(A) C1", "U1(A) frees XL1(A) before T1 ends"},
        {"SL1(A) U1(A) XL1(B) C1", "XL1(B) comes after U1(A)"},
    };
    static const Case rigorous[] = {
        {"SL1(A) XL1(B) C1 U1(A)", ""},
        {"SL1(A) XL1(B) U1(A) C1", "U1(A) frees SL1(A) before T1 ends"},
    };
    check_cases(*state, decide_two_phase_locking, basic, COUNT_OF(basic));
    check_cases(*state, decide_strict_two_phase_locking, strict, COUNT_OF(strict));
    check_cases(*state, decide_rigorous_two_phase_locking, rigorous, COUNT_OF(rigorous));
}

static void form_and_legality_need_locks(void **state) {
    const Schedule *plain = schedule_of(*state, "R1(A) W2(A)");
    assert_int_equal(decide_locks(*state, decide_locks_legal, plain, LOCKS_SHARED).verdict,
                     VERDICT_ABSENT);
    assert_int_equal(decide_locks(*state, decide_locks_well_formed, plain, LOCKS_SHARED).verdict,
                     VERDICT_ABSENT);
}

static const char *details_of(Arena *arena, const char *text, bool as_json) {
    const Schedule *schedule = schedule_of(arena, text);
    Finding findings[3];
    for (size_t kind = 0; kind < COUNT_OF(findings); kind++) {
        findings[kind] = decide_locks(arena, two_phase_deciders[kind], schedule, LOCKS_SHARED);
    }
    Writer out = writer_to_string(arena);
    if (as_json) {
        write_lock_json(&(Json){.out = &out, .depth = 1}, arena, schedule, &findings[0],
                        &findings[1], &findings[2]);
    } else {
        write_lock_details(&(Page){.medium = &terminal_medium, .out = &out}, arena, schedule,
                           &findings[0], &findings[1], &findings[2]);
    }
    return writer_string(&out);
}

static void reports_lock_points(void **state) {
    const char *sound = "L1(A) L2(B) U2(B) L1(B) C1";
    assert_string_equal(details_of(*state, sound, false),
                        "Lock points: T2 at L2(B), T1 at L1(B). They imply the serial order T2 "
                        "T1.\n");
    assert_contains(details_of(*state, sound, true), "\"lock_points\"");
    assert_string_equal(details_of(*state, "XL1(A) XL1(B) U1(B) SL1(A)", false),
                        "Lock point: T1 at XL1(B).\n");
    assert_lacks(details_of(*state, "L1(A) L2(A) C1 C2", false), "They imply");
    assert_string_equal(details_of(*state, "L1(A) U1(A) L1(B)", false), "");
}

static void shows_the_strongest_placement_and_one_that_releases_its_locks(void **state) {
    assert_contains(details_of(*state, "W1(A) C1", false), "rigorous 2PL\nXL1(A) W1(A) C1 U1(A)");
    assert_contains(details_of(*state, "W1(A)", false), "for 2PL\nXL1(A) W1(A) U1(A)");
    assert_contains(details_of(*state, "W1(A)", false), "rigorous 2PL\nXL1(A) W1(A)\n\nThe locks");
    assert_lacks(details_of(*state, "W1(A) C1 B2", false), "for 2PL");
    assert_contains(details_of(*state, "W1(A)", true), "\"strict_two_phase_locking\"");
}

static unsigned expect(Arena *arena, Decider *decider, const Schedule *schedule, bool holds) {
    const Finding finding = decide_locks(arena, decider, schedule, LOCKS_SHARED);
    const char *reason = describe_lock_finding(arena, schedule, &finding);
    if (finding.verdict != verdict_of(holds) || strstr(reason, "null") != NULL) {
        fail_msg("%s: \"%s\"", spell_schedule(arena, schedule), reason);
    }
    return holds ? 0 : 1;
}

static void agrees_with_the_definitions(void **state) {
    Random random = {8};
    unsigned ill_formed = 0;
    unsigned illegal = 0;
    for (unsigned round = 0; round < 40000; round++) {
        arena_reset(*state);
        const Schedule *schedule = random_locked_schedule(*state, &random);
        if (schedule == NULL) {
            continue;
        }
        const LockVerdicts truth = oracle_lock_verdicts(schedule);
        ill_formed += expect(*state, decide_locks_well_formed, schedule, truth.well_formed);
        illegal += expect(*state, decide_locks_legal, schedule, truth.legal);
        for (size_t kind = 0; kind < COUNT_OF(truth.two_phase); kind++) {
            expect(*state, two_phase_deciders[kind], schedule, truth.two_phase[kind]);
        }
    }
    assert_in_range(ill_formed, 1000, 25000);
    assert_in_range(illegal, 500, 25000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(judges_form),
        TEST(judges_legality),
        TEST(judges_the_two_phases),
        TEST(form_and_legality_need_locks),
        TEST(reports_lock_points),
        TEST(shows_the_strongest_placement_and_one_that_releases_its_locks),
        TEST(agrees_with_the_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
