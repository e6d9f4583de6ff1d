/* Counting, listing and sampling interleavings, against a search that shares nothing with them. */
#include "base/names.h"
#include "execute/interleave/census.h"
#include "oracle/interleavings.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

static const char *const opposite_lockers = "L1(A) R1(A) W1(A) L1(B) R1(B) W1(B) U1(A) U1(B) "
                                            "L2(B) R2(B) W2(B) L2(A) R2(A) W2(A) U2(B) U2(A)";

static uint64_t exact(Magnitude count) {
    assert_int_equal(count.exponent, 0);
    return natural_clamped(&count.digits);
}

static CensusPlan plan_for(const Schedule *model) {
    return (CensusPlan){
        .model = model,
        .request = {.asked = DEFAULT_PROPERTIES, .asked_if_locks = LOCK_PROPERTIES}};
}

/* `count` transactions that each read A `length` times. */
static const Schedule *readers(Arena *arena, unsigned count, unsigned length) {
    Writer text = writer_to_string(arena);
    for (unsigned i = 0; i < count * length; i++) {
        put_format(&text, "%sR%u(A)", i > 0 ? " " : "", i / length);
    }
    return schedule_of(arena, writer_string(&text));
}

typedef struct {
    Arena *arena;
    NameTable distinct;
    IndexArray visits; /* of each distinct schedule */
} Collection;

static bool collect(void *context, const Schedule *schedule) {
    Collection *collection = context;
    const char *text = spell_schedule(collection->arena, schedule);
    const Index index = names_intern(&collection->distinct, collection->arena, span_of(text));
    if (index == collection->visits.count) {
        PUSH(collection->arena, &collection->visits, 0);
    }
    collection->visits.at[index]++;
    return true;
}

static Census take_collecting(Arena *arena, CensusPlan *plan, Collection *collection) {
    *collection = (Collection){.arena = arena};
    plan->visit = collect;
    plan->context = collection;
    return take_census(arena, plan);
}

static void two_transactions_of_four_steps_have_seventy(void **state) {
    const CensusPlan plan =
        plan_for(schedule_of(*state, "R1(A) R1(B) W1(A) C1 R2(A) R2(B) W2(B) C2"));
    const Census census = take_census(*state, &plan);
    assert_int_equal(exact(census.total), 70);
    assert_int_equal(census.examined, 70);
    assert_int_equal(census.holding[PROPERTY_SERIAL], 2);
    assert_int_equal(census.counted, DEFAULT_PROPERTIES);
}

static void opposite_lock_orders_leave_only_the_serial_ones(void **state) {
    const CensusPlan plan = plan_for(schedule_of(*state, opposite_lockers));
    const Census census = take_census(*state, &plan);
    assert_int_equal(exact(census.total), 12870);
    assert_int_equal(exact(census.population), 2);
    assert_int_equal(census.holding[PROPERTY_SERIAL], 2);
    assert_int_equal(census.holding[PROPERTY_LOCKS_LEGAL], 2);
    assert_int_equal(natural_clamped(&census.lattice->deadlocks), 20);
}

static void waiting_for_a_lock_that_is_never_released_is_no_deadlock(void **state) {
    CensusPlan plan = plan_for(schedule_of(*state, "L1(A) W1(A) L2(A) W2(A)"));
    const Census census = take_census(*state, &plan);
    assert_int_equal(exact(census.population), 0);
    assert_true(natural_is_zero(&census.lattice->deadlocks));
    plan.request.conventions.unfinished = UNFINISHED_COMMIT_EARLY;
    assert_int_equal(exact(take_census(*state, &plan).population), 2);
}

static const Schedule *random_transactions(Arena *arena, Random *random, bool with_locks) {
    static const char *const symbols[] = {"R", "W", "SL", "SL", "XL", "XL", "XL", "XL", "U"};
    static const char *const endings[] = {"C", "C", "A", NULL};
    Writer text = writer_to_string(arena);
    const unsigned count = 2 + random_below(random, 2);
    for (unsigned number = 1; number <= count; number++) {
        for (uint32_t i = count == 2 ? 2 + random_below(random, 3) : 2; i > 0; i--) {
            put_format(&text, "%s%u(%c) ",
                       symbols[random_below(random, with_locks ? COUNT_OF(symbols) : 2)], number,
                       (char)('A' + random_below(random, 2)));
        }
        const char *ending = endings[random_below(random, COUNT_OF(endings))];
        if (ending != NULL) {
            put_format(&text, "%s%u ", ending, number);
        }
    }
    text.size--;
    return schedule_of(arena, writer_string(&text));
}

/* Returns the number of runs that deadlock. */
static uint64_t compare_with_search(Arena *arena, const Schedule *model) {
    const AllRuns runs = search_all_runs(arena, model);
    CensusPlan plan = plan_for(model);
    Collection collection;
    const Census census = take_collecting(arena, &plan, &collection);
    assert_int_equal(exact(census.total), runs.total);
    assert_int_equal(exact(census.population), runs.legal.count);
    assert_int_equal(collection.visits.count, runs.legal.count);
    assert_int_equal(model->has_locks ? natural_clamped(&census.lattice->deadlocks) : 0,
                     runs.deadlocks);
    uint32_t holding[PROPERTY_COUNT] = {0};
    for (size_t i = 0; i < runs.legal.count; i++) {
        assert_string_equal(collection.distinct.names.at[i], runs.legal.at[i]);
        const Analysis *analysis =
            analyze(arena, schedule_of(arena, runs.legal.at[i]), &plan.request);
        for (size_t id = 0; id < PROPERTY_COUNT; id++) {
            holding[id] += set_has(properties_with(analysis, VERDICT_YES), id) ? 1 : 0;
        }
    }
    assert_memory_equal(census.holding, holding, sizeof holding);
    return runs.deadlocks;
}

static void counts_agree_with_a_plain_search(void **state) {
    Random random = {7};
    uint64_t deadlocks = 0;
    for (int round = 0; round < 400; round++) {
        deadlocks +=
            compare_with_search(*state, random_transactions(*state, &random, round % 4 != 0));
        arena_reset(*state);
    }
    assert_true(deadlocks > 50);
    const char *ring = "L1(A) L1(B) C1 L2(B) L2(C) C2 L3(C) L3(A) C3";
    assert_int_equal(compare_with_search(*state, schedule_of(*state, ring)), 6);
}

static void legal_means_what_the_checker_says(void **state) {
    static const char *const models[] = {
        "IXL1(t) XL1(t/a) C1 U1(t/a) U1(t) SL2(t) R2(t) C2 ISL3(t) C3",
        "XL1(t/a) U1(t/a) SL2(t) IXL2(t) C2 SL3(t/b) C3",
    };
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        CensusPlan plan = plan_for(schedule_of(*state, models[i]));
        const Census legal = take_census(*state, &plan);
        plan.includes_illegal = true;
        const Census all = take_census(*state, &plan);
        assert_in_range(legal.examined, 1, all.examined - 1);
        assert_int_equal(legal.holding[PROPERTY_LOCKS_LEGAL], legal.examined);
        assert_int_equal(all.holding[PROPERTY_LOCKS_LEGAL], legal.examined);
    }
}

static void the_total_comes_first_however_large(void **state) {
    CensusPlan plan = plan_for(readers(*state, 5, 10));
    Census census = take_census(*state, &plan);
    assert_int_equal(census.status, CENSUS_TOO_MANY_TO_EXAMINE);
    assert_int_equal(census.examined, 0);
    Writer text = writer_to_string(*state);
    put_natural(&text, census.total.digits);
    assert_string_equal(writer_string(&text), "48334775757901219912115629238400");

    /* 1000! is 4.0238726e2567. */
    plan = plan_for(readers(*state, 1000, 1));
    census = take_census(*state, &plan);
    assert_int_equal(census.status, CENSUS_TOO_LONG);
    text.size = 0;
    put_natural(&text, census.total.digits);
    assert_memory_equal(text.data, "40238726", 8);
    assert_int_equal(text.size + census.total.exponent, 2568);
}

/* Each of the interleavings is expected 400 times, give or take 20. */
static void assert_sampled_evenly(Arena *arena, const char *transactions) {
    CensusPlan plan = plan_for(schedule_of(arena, transactions));
    const uint32_t population = take_census(arena, &plan).examined;
    plan.sample_size = 400 * population;
    Collection collection;
    const Census census = take_collecting(arena, &plan, &collection);
    assert_int_equal(census.examined, plan.sample_size);
    assert_int_equal(collection.visits.count, population);
    for (size_t i = 0; i < population; i++) {
        assert_in_range(collection.visits.at[i], 310, 490);
    }
    assert_int_equal(exact(census_count(&census, census.examined)), population);
}

static void samples_are_uniform(void **state) {
    assert_sampled_evenly(*state, "R1(A) W1(A) W1(B) C1 W2(A) R3(B)");
    assert_sampled_evenly(*state, "L1(A) L1(B) U1(A) U1(B) R2(C) L2(B) L2(A) C2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(two_transactions_of_four_steps_have_seventy),
        TEST(opposite_lock_orders_leave_only_the_serial_ones),
        TEST(waiting_for_a_lock_that_is_never_released_is_no_deadlock),
        TEST(counts_agree_with_a_plain_search),
        TEST(legal_means_what_the_checker_says),
        TEST(the_total_comes_first_however_large),
        TEST(samples_are_uniform),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
