/* The solver on inputs that need all of it: pruning, backtracking, learning, and its budget. */
#include "analysis/serial_order.h"
#include "analysis/view/orders.h"
#include "analysis/view/refutation.h"
#include "analysis/view/replay.h"
#include "analysis/view/solver.h"
#include "analysis/view/view.h"
#include "oracle/view.h"
#include "support/test.h"
#include "support/view_cases.h"

typedef struct {
    Verdict verdict;
    Effort effort;
    uint64_t steps;
} Run;

/* Checks the order of a yes. */
static Run solve(Arena *arena, const Schedule *schedule, Pruning pruning) {
    const Equivalence equivalence = view_equivalence(schedule, VIEW_BY_OPERATION);
    Polygraph polygraph;
    assert_int_equal(build_polygraph(arena, &equivalence, &polygraph, NULL).fault, READ_POSSIBLE);
    Meter meter = meter_start(NULL);
    const Solution solution = solve_polygraph(arena, &polygraph, &meter, pruning);
    if (solution.verdict == VERDICT_YES) {
        assert_int_equal(solution.order.count, schedule->transaction_count);
        assert_true(replay_is_equivalent(arena, &equivalence, solution.order));
    }
    return (Run){solution.verdict, solution.effort, meter.spent};
}

/* Whether the first `count` variables, whose values are the bits, make some clause false. */
static bool falsifies(const Formula *formula, uint64_t values, Index count) {
    for (size_t clause = 0; clause < formula->literals.count; clause += 3) {
        bool is_false = true;
        for (size_t i = clause; i < clause + 3 && is_false; i++) {
            const Index literal = formula->literals.at[i];
            is_false = literal / 2 < count && (values >> literal / 2 & 1U) == literal % 2;
        }
        if (is_false) {
            return true;
        }
    }
    return false;
}

/* Plain backtracking. */
static bool is_satisfiable(const Formula *formula) {
    uint64_t values = 0;
    for (Index count = 1; count > 0;) {
        if (!falsifies(formula, values, count)) {
            if (count++ == formula->variable_count) {
                return true;
            }
            continue;
        }
        for (; count > 0 && (values >> (count - 1) & 1U) != 0; count--) {
            values ^= UINT64_C(1) << (count - 1);
        }
        values |= count > 0 ? UINT64_C(1) << (count - 1) : 0;
    }
    return false;
}

static void formulas_get_the_answers_of_plain_backtracking(void **state) {
    Random random = {1};
    int satisfiable = 0;
    for (int round = 0; round < 120; round++) {
        const Formula formula = random_formula(*state, &random, 12 + random_below(&random, 12));
        const Schedule *schedule = schedule_of_formula(*state, &formula);
        const Verdict expected = verdict_of(is_satisfiable(&formula));
        const Run run = solve(*state, schedule, WITH_PRUNING);
        assert_int_equal(run.verdict, expected);
        assert_int_equal(solve(*state, schedule, WITHOUT_PRUNING).verdict, expected);
        assert_true(run.effort.dead_ends > 10);
        satisfiable += expected == VERDICT_YES;
        arena_reset(*state);
    }
    assert_in_range(satisfiable, 30, 90);
}

/* Flips a literal of each clause that "all variables hold" would make false. */
static void plant_solution(Formula *formula) {
    for (Index *clause = formula->literals.at;
         clause < formula->literals.at + formula->literals.count; clause += 3) {
        clause[0] ^= clause[0] & clause[1] & clause[2] & 1U;
    }
}

/* Each of `holes` + 1 pigeons is in a hole, and no two share one. A pigeon's clause is cut into
 * threes, chained through spare variables. */
static Formula pigeonhole_formula(Arena *arena, Index holes) {
    Formula formula = {.variable_count = holes * (holes + 1)};
    for (Index pigeon = 0; pigeon <= holes; pigeon++) {
        Index so_far = 2 * pigeon * holes;
        for (Index hole = 0; hole < holes; hole++) {
            const Index here = 2 * (pigeon * holes + hole);
            const Index further = hole + 1 < holes ? 2 * formula.variable_count++ : here;
            const Index clause[] = {so_far, here, further};
            so_far = further + 1;
            for (size_t i = 0; i < COUNT_OF(clause); i++) {
                PUSH(arena, &formula.literals, clause[i]);
            }
            for (Index other = 0; other < pigeon; other++) {
                PUSH(arena, &formula.literals, here + 1);
                PUSH(arena, &formula.literals, here + 1);
                PUSH(arena, &formula.literals, 2 * (other * holes + hole) + 1);
            }
        }
    }
    return formula;
}

static void a_long_search_forgets_clauses_and_stays_right(void **state) {
    const Formula pigeons = pigeonhole_formula(*state, 8);
    const Run refuted = solve(*state, schedule_of_formula(*state, &pigeons), WITH_PRUNING);
    assert_int_equal(refuted.verdict, VERDICT_NO);
    assert_true(refuted.effort.forgotten > 0);

    Random random = {2};
    Formula planted = random_formula(*state, &random, 200);
    plant_solution(&planted);
    const Run solved = solve(*state, schedule_of_formula(*state, &planted), WITH_PRUNING);
    assert_int_equal(solved.verdict, VERDICT_YES);
    assert_true(solved.effort.forgotten > 0);
}

static void pruning_changes_no_verdict(void **state) {
    Random random = {3};
    Effort total = {0};
    int refuted_by_search = 0;
    for (int round = 0; round < 1500; round++) {
        const Shape shape = {20 + random_below(&random, 60), 5 + random_below(&random, 30), 3};
        const bool spoil = round % 3 != 0;
        const Schedule *schedule = shuffled_versions(*state, &random, shape, spoil);
        const Run pruned = solve(*state, schedule, WITH_PRUNING);
        const Run searched = solve(*state, schedule, WITHOUT_PRUNING);
        assert_int_equal(pruned.verdict, searched.verdict);
        assert_true(spoil || pruned.verdict == VERDICT_YES);
        assert_int_equal(searched.effort.pruned, 0);
        refuted_by_search += searched.verdict == VERDICT_NO && searched.effort.dead_ends > 0;
        total.pruned += pruned.effort.pruned;
        total.dead_ends += pruned.effort.dead_ends;
        total.discovered += pruned.effort.discovered;
        arena_reset(*state);
    }
    assert_true(refuted_by_search > 20);
    assert_true(total.pruned > 1000 && total.dead_ends > 100 && total.discovered > 20);
}

static void pruning_takes_many_sweeps_over_a_large_knot(void **state) {
    Random random = {4};
    const Schedule *schedule = shuffled_versions(*state, &random, (Shape){3000, 1500, 8}, false);
    const Run run = solve(*state, schedule, WITH_PRUNING);
    assert_int_equal(run.verdict, VERDICT_YES);
    assert_true(run.effort.pruned > 10000);
}

enum { CROWD = 60000 };

/* One item that all write or read, and in their midst a write that must move before another. If
 * `hopeless`, it cannot. */
static const Schedule *crowd_around_knot(Arena *arena, OperationKind every_other, bool hopeless) {
    Builder builder = {.arena = arena};
    for (uint32_t number = 0; number < CROWD; number += 2) {
        if (number != CROWD / 2) {
            add_access(&builder, OP_WRITE, number, 0);
            add_access(&builder, every_other, number + 1, 0);
            continue;
        }
        add_access(&builder, OP_WRITE, number, 0);
        add_access(&builder, OP_READ, number + 1, 0);
        add_access(&builder, OP_WRITE, CROWD, 0);
        add_access(&builder, OP_WRITE, CROWD, 1);
        add_access(&builder, OP_READ, number + 1, 1);
        add_access(&builder, OP_WRITE, number, 2);
        add_access(&builder, OP_READ, hopeless ? CROWD : number + 1, 2);
    }
    return builder_finish(&builder);
}

static void a_small_knot_in_a_crowd_takes_linear_time(void **state) {
    for (int variant = 0; variant < 8; variant++) {
        const bool hopeless = (variant & 1) != 0;
        const OperationKind every_other = (variant & 2) != 0 ? OP_READ : OP_WRITE;
        const Run run = solve(*state, crowd_around_knot(*state, every_other, hopeless),
                              (variant & 4) != 0 ? WITH_PRUNING : WITHOUT_PRUNING);
        assert_int_equal(run.verdict, verdict_of(!hopeless));
        assert_true(run.steps < UINT64_C(20) * CROWD);
        assert_true(run.effort.pruned + run.effort.discovered < 10);
        arena_reset(*state);
    }
}

static void a_large_refutation_points_at_the_knot(void **state) {
    const Schedule *schedule = crowd_around_knot(*state, OP_READ, true);
    const Question question = view_question(*state, schedule, VIEW_BY_OPERATION);
    const Finding finding = decide_view_serializable(&question);
    assert_int_equal(finding.refutation->kind, REFUTED_BY_SEARCH);
    assert_int_equal(finding.operations.count, 2);
    assert_int_equal(finding.operations.at[0], CROWD / 2);
    assert_int_equal(finding.operations.at[1], CROWD / 2 + 2);
}

static void a_long_cycle_is_refuted_without_search(void **state) {
    Builder builder = {.arena = *state};
    for (uint32_t number = 0; number < CROWD; number++) {
        add_access(&builder, OP_READ, number, number);
        add_access(&builder, OP_READ, CROWD, number);
        add_access(&builder, OP_WRITE, (number + 1) % CROWD, number);
    }
    Question question = view_question(*state, builder_finish(&builder), VIEW_BY_OPERATION);
    question.budget = &(Budget){.steps = 1};
    const Finding finding = decide_view_serializable(&question);
    assert_int_equal(finding.verdict, VERDICT_NO);
    const Constraints *core = &finding.refutation->core;
    assert_int_equal(core->arcs.count, CROWD);
    for (Index i = 0; i < CROWD; i++) {
        assert_int_equal(core->arcs.at[i].reason, BECAUSE_INITIAL);
        assert_int_equal(core->arcs.at[i].earlier, 3 * i);
        assert_int_equal(core->arcs.at[i].later, 3 * i + 2);
    }
}

static void no_budget_gives_a_wrong_verdict(void **state) {
    Random random = {5};
    for (int round = 0; round < 12; round++) {
        const Formula formula = random_formula(*state, &random, 16);
        const Schedule *schedule = schedule_of_formula(*state, &formula);
        const Run full = solve(*state, schedule, WITH_PRUNING);
        assert_int_equal(solve(*state, schedule, WITH_PRUNING).steps, full.steps);
        Question question = view_question(*state, schedule, VIEW_BY_OPERATION);
        for (uint64_t steps = 1; steps < full.steps / 2; steps *= 3) {
            question.budget = &(Budget){.steps = steps};
            assert_int_equal(decide_view_serializable(&question).verdict, VERDICT_UNDECIDED);
        }
        question.budget = &(Budget){.steps = full.steps};
        assert_int_equal(decide_view_serializable(&question).verdict, full.verdict);
        arena_reset(*state);
    }
}

static void count_report(void *context, uint64_t spent, uint64_t allowed) {
    assert_in_range(spent, STEPS_BETWEEN_REPORTS, allowed);
    ++*(int *)context;
}

static void only_a_long_search_reports_its_progress(void **state) {
    const Index holes[] = {3, 14};
    for (int i = 0; i < 2; i++) {
        const Formula formula = pigeonhole_formula(*state, holes[i]);
        int reports = 0;
        Question question =
            view_question(*state, schedule_of_formula(*state, &formula), VIEW_BY_OPERATION);
        question.budget =
            &(Budget){STEPS_BETWEEN_REPORTS / 10 * UINT64_C(11), count_report, &reports};
        assert_int_equal(decide_view_serializable(&question).verdict,
                         i == 0 ? VERDICT_NO : VERDICT_UNDECIDED);
        assert_int_equal(reports, i);
    }
}

static bool is_smaller(IndexArray one, const Index *other) {
    size_t i = 0;
    while (i + 1 < one.count && one.at[i] == other[i]) {
        i++;
    }
    return one.at[i] < other[i];
}

static void orders_of_a_large_schedule_ascend_until_the_budget_ends(void **state) {
    Random random = {6};
    const Schedule *schedule = shuffled_versions(*state, &random, (Shape){150, 40, 3}, false);
    const Question question = view_question(*state, schedule, VIEW_BY_OPERATION);
    const IndexArray previous = decide_view_serializable(&question).order;
    ViewOrders *orders = view_orders_start(*state, schedule, VIEW_BY_OPERATION, previous, NULL);
    IndexArray order;
    for (int i = 0; i < 100; i++) {
        assert_true(view_orders_next(orders, &order));
        assert_true(oracle_is_alike(*state, schedule, SAME_WRITES_SEEN, order));
        assert_true(i == 0 || is_smaller(previous, order.at));
        memcpy(previous.at, order.at, order.count * sizeof(Index));
    }
    orders =
        view_orders_start(*state, schedule, VIEW_BY_OPERATION, previous, &(Budget){.steps = 100});
    assert_false(view_orders_next(orders, &order));
    assert_true(view_orders_gave_up(orders));
}

static bool keeps_conflicts(Arena *arena, const Schedule *schedule, IndexArray order) {
    ArcArray broken = {0};
    add_broken_arcs(arena, schedule, order, &broken);
    return broken.count == 0;
}

static void the_replay_rejects_wrong_orders(void **state) {
    const Schedule *schedule = schedule_of(*state, "R1(A) W2(A) W1(A) W3(A)");
    const Equivalence equivalence = view_equivalence(schedule, VIEW_BY_OPERATION);
    Index orders[][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const IndexArray order = {orders[i], 3, 3};
        assert_int_equal(replay_is_equivalent(*state, &equivalence, order), i == 0);
        assert_false(keeps_conflicts(*state, schedule, order));
        assert_int_equal(
            keeps_conflicts(*state, schedule_of(*state, "R2(A) R1(A) W2(B) R3(B)"), order), i < 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(formulas_get_the_answers_of_plain_backtracking),
        TEST(a_long_search_forgets_clauses_and_stays_right),
        TEST(pruning_changes_no_verdict),
        TEST(pruning_takes_many_sweeps_over_a_large_knot),
        TEST(a_small_knot_in_a_crowd_takes_linear_time),
        TEST(a_large_refutation_points_at_the_knot),
        TEST(a_long_cycle_is_refuted_without_search),
        TEST(no_budget_gives_a_wrong_verdict),
        TEST(only_a_long_search_reports_its_progress),
        TEST(orders_of_a_large_schedule_ascend_until_the_budget_ends),
        TEST(the_replay_rejects_wrong_orders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
