/* Generated exercises: that they meet the brief, look like a textbook's, and differ. */
#include "analysis/analysis.h"
#include "execute/generate/generator.h"
#include "schedule/spelling.h"
#include "support/test.h"

#define BIT PROPERTY_BIT

/* The sanitizers make a search some thirty times slower, so they see one case in this many. */
#ifdef SCHEDCHECK_SANITIZED
enum { STRIDE = 23 };
#else
enum { STRIDE = 1 };
#endif

static Brief brief_for(PropertySet holding, PropertySet failing) {
    return (Brief){.requirement = {holding, failing},
                   .transactions = NONE,
                   .items = NONE,
                   .accesses = NONE,
                   .aborts = NONE};
}

static bool conflict(Operation a, Operation b) {
    return a.transaction != b.transaction && a.item == b.item && a.item != NONE &&
           (a.kind == OP_WRITE || b.kind == OP_WRITE);
}

static void assert_all_in_conflicts(const Schedule *schedule) {
    uint32_t involved = 0;
    for (Index i = 0; i < schedule->operation_count; i++) {
        for (Index j = 0; j < schedule->operation_count; j++) {
            if (conflict(schedule->operations[i], schedule->operations[j])) {
                involved |= 1U << schedule->operations[i].transaction;
            }
        }
    }
    assert_int_equal(involved, (1U << schedule->transaction_count) - 1);
}

static void assert_no_idle_repeats(const Schedule *schedule) {
    const Operation *operations = schedule->operations;
    for (Index i = 0; i < schedule->operation_count; i++) {
        for (Index j = i + 1; j < schedule->operation_count && operations[i].item != NONE; j++) {
            if (conflict(operations[i], operations[j])) {
                break;
            }
            if (operations[j].transaction == operations[i].transaction &&
                operations[j].item == operations[i].item) {
                assert_true(operations[i].kind == OP_READ && operations[j].kind == OP_WRITE);
                break;
            }
        }
    }
}

static const Schedule *next_checked(Arena *arena, Generator *generator, const Brief *brief) {
    const Schedule *schedule = generator_next(generator, arena);
    if (schedule == NULL) {
        fail_msg("nothing has %#x without %#x", (unsigned)brief->requirement.holding,
                 (unsigned)brief->requirement.failing);
        return NULL;
    }
    const Requirement required = brief->requirement;
    const Request request = {.asked = required.holding | required.failing,
                             .conventions = brief->conventions};
    const Analysis *analysis = analyze(arena, schedule, &request);
    assert_int_equal(properties_with(analysis, VERDICT_YES), required.holding);
    assert_int_equal(properties_with(analysis, VERDICT_NO), required.failing);
    assert_all_in_conflicts(schedule);
    assert_no_idle_repeats(schedule);
    return schedule;
}

static const Schedule *first_of(Arena *arena, const Brief *brief, uint64_t seed) {
    assert_int_equal(find_obstacle(arena, brief).kind, OBSTACLE_NONE);
    return next_checked(arena, generator_create(arena, brief, seed), brief);
}

static void add_term(Brief *brief, size_t term) {
    *(term % 2 == 0 ? &brief->requirement.holding : &brief->requirement.failing) |= BIT(term / 2);
}

static void every_pair_is_found_or_refused(void **state) {
    size_t found = 0;
    for (size_t first = 0; first < 2 * (size_t)PROPERTY_COUNT; first++) {
        for (size_t second = 0; second <= first; second++) {
            Brief brief = brief_for(0, 0);
            add_term(&brief, first);
            add_term(&brief, second);
            if (find_obstacle(*state, &brief).kind == OBSTACLE_NONE && ++found % STRIDE == 0) {
                first_of(*state, &brief, first);
            }
        }
    }
    assert_true(found > 700);
}

static void narrow_classes_are_found(void **state) {
    const Brief briefs[] = {
        brief_for(BIT(PROPERTY_VIEW_SERIALIZABLE) | BIT(PROPERTY_STRICT),
                  BIT(PROPERTY_CONFLICT_SERIALIZABLE)),
        brief_for(BIT(PROPERTY_FINAL_STATE_SERIALIZABLE) | BIT(ANOMALY_WRITE_SKEW) |
                      BIT(PROPERTY_CASCADELESS),
                  BIT(PROPERTY_VIEW_SERIALIZABLE)),
        brief_for(BIT(PROPERTY_TIMESTAMP_ORDERING) | BIT(PROPERTY_STRICT),
                  BIT(PROPERTY_ORDER_PRESERVING)),
        brief_for(BIT(PROPERTY_TWO_PHASE_LOCKING) | BIT(PROPERTY_STRICT),
                  BIT(PROPERTY_STRICT_TWO_PHASE_LOCKING)),
        brief_for(ALL_ANOMALIES, 0),
    };
    for (size_t i = 0; i < COUNT_OF(briefs); i++) {
        Generator *generator = generator_create(*state, &briefs[i], i);
        for (int count = 0; count < 5; count += STRIDE) {
            next_checked(*state, generator, &briefs[i]);
        }
    }
}

static Index count_kind(const Schedule *schedule, OperationKind kind) {
    Index count = 0;
    for (Index i = 0; i < schedule->operation_count; i++) {
        count += schedule->operations[i].kind == kind ? 1 : 0;
    }
    return count;
}

static void sizes_are_exact(void **state) {
    static const DraftSize sizes[] = {
        {2, 1, 2, 0, 0}, {2, 1, 6, 1, 0}, {4, 3, 10, 2, 0}, {3, 5, 7, 3, 0}, {20, 26, 100, 4, 0}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const DraftSize size = sizes[i];
        const Brief brief = {.transactions = size.transactions,
                             .items = size.items,
                             .accesses = size.accesses,
                             .aborts = size.aborts};
        const Schedule *schedule = first_of(*state, &brief, 1);
        assert_int_equal(schedule->transaction_count, size.transactions);
        assert_int_equal(schedule->item_count, size.items);
        assert_int_equal(count_kind(schedule, OP_READ) + count_kind(schedule, OP_WRITE),
                         size.accesses);
        assert_int_equal(count_kind(schedule, OP_ABORT), size.aborts);
        assert_int_equal(count_kind(schedule, OP_COMMIT), size.transactions - size.aborts);
    }
}

/* Any mixture of given and open sizes must yield a draft that fits its arrays. */
static void chosen_sizes_are_always_possible(void **state) {
    Random random = {3};
    for (int round = 0; round < 20000 / STRIDE; round++) {
        Brief brief = brief_for(0, round % 4 == 0 ? BIT(PROPERTY_COMPLETE) : 0);
        uint32_t *sizes[] = {&brief.transactions, &brief.items, &brief.accesses, &brief.aborts};
        const uint32_t least[] = {2, 1, 2, 0};
        const uint32_t most[] = {LIMIT_EXERCISE_TRANSACTIONS, LIMIT_EXERCISE_ITEMS,
                                 LIMIT_EXERCISE_ACCESSES, LIMIT_EXERCISE_TRANSACTIONS};
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            const uint32_t span = round % 2 == 0 ? 3 : most[i] - least[i] + 1;
            *sizes[i] =
                random_below(&random, 2) == 0 ? NONE : least[i] + random_below(&random, span);
        }
        if (find_obstacle(*state, &brief).kind == OBSTACLE_NONE) {
            const DraftSize size =
                choose_size(&random, &brief, plainest_endings(*state, &brief), (uint32_t)round % 3);
            assert_in_range(size.transactions, 2, LIMIT_EXERCISE_TRANSACTIONS);
            assert_in_range(size.items, 1, LIMIT_EXERCISE_ITEMS);
            assert_in_range(size.accesses, size.transactions + size.items - 1,
                            LIMIT_EXERCISE_ACCESSES);
            assert_true(size.aborts + size.unfinished <= size.transactions);
            assert_true(brief.aborts == NONE || size.aborts == brief.aborts);
        }
    }
}

/* Up to renaming, two transactions with one access each of one item are RW, WR and WW. */
static void renamed_exercises_do_not_count(void **state) {
    const Brief brief = {.transactions = 2, .items = 1, .accesses = 2};
    Generator *generator = generator_create(*state, &brief, 1);
    for (int count = 0; count < 3; count++) {
        next_checked(*state, generator, &brief);
    }
    assert_null(generator_next(generator, *state));
}

static void aborts_and_open_ends_come_only_when_needed(void **state) {
    const Brief plain = brief_for(0, BIT(PROPERTY_RECOVERABLE));
    assert_int_equal(count_kind(first_of(*state, &plain, 1), OP_COMMIT), 3);
    Brief aborting = brief_for(BIT(PROPERTY_COMMIT_ORDERED), BIT(PROPERTY_RECOVERABLE));
    assert_int_equal(count_kind(first_of(*state, &aborting, 1), OP_ABORT), 1);
    aborting.aborts = 0;
    assert_int_equal(find_obstacle(*state, &aborting).kind, OBSTACLE_CONTRADICTION);
    const Brief open = brief_for(BIT(PROPERTY_SERIAL), BIT(PROPERTY_STRICT));
    assert_true(count_kind(first_of(*state, &open, 1), OP_COMMIT) < 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_pair_is_found_or_refused),
        TEST(narrow_classes_are_found),
        TEST(sizes_are_exact),
        TEST(chosen_sizes_are_always_possible),
        TEST(renamed_exercises_do_not_count),
        TEST(aborts_and_open_ends_come_only_when_needed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
