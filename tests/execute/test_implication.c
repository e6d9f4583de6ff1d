/* The table of implications against the analyses, and the refusals that rest on it. */
#include "analysis/analysis.h"
#include "execute/generate/contradiction.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

#define LOCKLESS                        \
    ((ALL_PROPERTIES | ALL_ANOMALIES) & \
     ~PROPERTY_RANGE(PROPERTY_LOCKS_WELL_FORMED, PROPERTY_LOCKS_LEGAL))

static bool meets(PropertySet holding, Requirement requirement) {
    return (requirement.holding & ~holding) == 0 && (requirement.failing & holding) == 0;
}

static bool has_fate(const Schedule *schedule, Fate fate) {
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (schedule->transactions[i].fate == fate) {
            return true;
        }
    }
    return false;
}

static Conventions random_conventions(Random *random) {
    Conventions conventions = {.aborted = (AbortedRule)random_below(random, 2)};
    conventions.unfinished = (UnfinishedRule)random_below(random, 4);
    conventions.view_by = (ViewRule)random_below(random, 2);
    conventions.locks = (LockRule)random_below(random, 2);
    conventions.timestamps = (TimestampRule)random_below(random, 2);
    return conventions;
}

static void every_row_holds_under_every_convention(void **state) {
    Arena *arena = *state;
    Random random = {8};
    size_t uses[64] = {0};
    assert_true(implication_count <= COUNT_OF(uses));
    for (int round = 0; round < 60000; round++) {
        const Request request = {.asked = LOCKLESS, .conventions = random_conventions(&random)};
        const Schedule *schedule = random_schedule(arena, &random, (Shape){4, 3, 8});
        const PropertySet holding =
            properties_with(analyze(arena, schedule, &request), VERDICT_YES);
        const Givens givens = givens_of((Circumstances){
            &request.conventions, has_fate(schedule, FATE_ABORTED), has_fate(schedule, FATE_OPEN),
            schedule->transaction_count, schedule->item_count});
        for (size_t row = 0; row < implication_count; row++) {
            const Implication *implication = &implications[row];
            if ((implication->needs & ~givens) == 0 && meets(holding, implication->premise)) {
                uses[row]++;
                if (!meets(holding, implication->conclusion)) {
                    fail_msg("row %zu fails in round %d on %s", row, round,
                             spell_schedule(arena, schedule));
                }
            }
        }
        /* Whatever part of the truth is asked for, it is not refused. */
        const PropertySet asked = (PropertySet)random_next(&random) & LOCKLESS;
        const Requirement truth = {holding & asked, ~holding & asked};
        if (round % 16 == 0) {
            assert_int_equal(find_contradiction(arena, truth, givens).count, 0);
        }
        arena_reset(arena);
    }
    for (size_t row = 0; row < implication_count; row++) {
        assert_true(uses[row] > 100);
    }
}

static size_t proof_length(Arena *arena, PropertyId holds, PropertyId fails, Givens givens) {
    return find_contradiction(arena, (Requirement){PROPERTY_BIT(holds), PROPERTY_BIT(fails)},
                              givens)
        .count;
}

static void proofs_are_short(void **state) {
    assert_int_equal(
        proof_length(*state, PROPERTY_CONFLICT_SERIALIZABLE, PROPERTY_VIEW_SERIALIZABLE, 0), 1);
    assert_int_equal(proof_length(*state, PROPERTY_STRICT, PROPERTY_RECOVERABLE, 0), 1);
    assert_int_equal(
        proof_length(*state, PROPERTY_TWO_PHASE_LOCKING, PROPERTY_VIEW_SERIALIZABLE, 0), 2);
    assert_int_equal(
        proof_length(*state, PROPERTY_VIEW_SERIALIZABLE, PROPERTY_CONFLICT_SERIALIZABLE, ~0U), 0);
}

static void a_row_counts_only_where_it_is_given(void **state) {
    assert_int_equal(proof_length(*state, PROPERTY_COMMIT_ORDERED, PROPERTY_RECOVERABLE, 0), 0);
    assert_int_equal(
        proof_length(*state, PROPERTY_COMMIT_ORDERED, PROPERTY_RECOVERABLE, GIVEN_NONE_DROPPED), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_row_holds_under_every_convention),
        TEST(proofs_are_short),
        TEST(a_row_counts_only_where_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
