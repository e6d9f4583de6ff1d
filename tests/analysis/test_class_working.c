/* The working of a class must lead to the verdict, which is reached by other means. */
#include "analysis/class_working.h"
#include "support/schedules.h"
#include "support/test.h"

static bool all_obey(TrialArray trials) {
    for (size_t i = 0; i < trials.count; i++) {
        if (!trials.at[i].obeys) {
            return false;
        }
    }
    return true;
}

static void trials_agree_with_the_verdicts(void **state) {
    static const PropertyId ruled[] = {PROPERTY_STRICT, PROPERTY_RIGOROUS, PROPERTY_COMMIT_ORDERED,
                                       PROPERTY_TIMESTAMP_ORDERING};
    Arena *arena = *state;
    Random random = {5};
    for (unsigned round = 0; round < 10000; round++) {
        Request request = {.asked = PROPERTY_RANGE(PROPERTY_SERIAL, PROPERTY_TIMESTAMP_ORDERING)};
        request.conventions.aborted = (AbortedRule)random_below(&random, 2);
        request.conventions.unfinished = (UnfinishedRule)random_below(&random, 4);
        request.conventions.timestamps = (TimestampRule)random_below(&random, 2);
        const Analysis *analysis =
            analyze(arena, random_schedule(arena, &random, (Shape){4, 3, 10}), &request);
        const ClassWorking working = find_class_working(arena, analysis);
        const PropertySet holding = properties_with(analysis, VERDICT_YES);
        for (size_t i = 0; i < COUNT_OF(ruled); i++) {
            const bool is_settled_by_cycle = ruled[i] == PROPERTY_COMMIT_ORDERED &&
                                             !set_has(holding, PROPERTY_CONFLICT_SERIALIZABLE);
            assert_int_equal(all_obey(working.trials[ruled[i]]) && !is_settled_by_cycle,
                             set_has(holding, ruled[i]));
        }
        arena_reset(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(trials_agree_with_the_verdicts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
