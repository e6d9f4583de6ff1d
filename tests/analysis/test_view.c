/* View and final-state serializability, their orders and their evidence, against brute force. */
#include "analysis/conflict.h"
#include "analysis/view/orders.h"
#include "analysis/view/refutation.h"
#include "analysis/view/view.h"
#include "oracle/view.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"
#include "support/view_cases.h"

static void assert_same_order(Arena *arena, const Schedule *schedule, IndexArray found,
                              IndexArray expected) {
    if (found.count != expected.count ||
        (found.count > 0 && memcmp(found.at, expected.at, found.count * sizeof(Index)) != 0)) {
        fail_msg("%s: %s instead of %s", spell_schedule(arena, schedule),
                 spell_order(arena, schedule, found), spell_order(arena, schedule, expected));
    }
}

static void check_stream(Arena *arena, const Schedule *schedule, ViewRule rule,
                         OrderList expected) {
    const IndexArray witness = expected.at[expected.count / 2];
    ViewOrders *orders = view_orders_start(arena, schedule, rule, witness, NULL);
    IndexArray order;
    for (size_t i = 0; i < expected.count; i++) {
        assert_true(view_orders_next(orders, &order));
        assert_same_order(arena, schedule, order, expected.at[i]);
    }
    assert_false(view_orders_next(orders, &order));
    assert_false(view_orders_gave_up(orders));
}

static void check_forced_arc(const Schedule *schedule, const View *view, ForcedArc arc) {
    const Operation earlier = schedule->operations[arc.earlier];
    const Operation later = schedule->operations[arc.later];
    assert_int_equal(earlier.item, later.item);
    assert_int_not_equal(earlier.transaction, later.transaction);
    if (arc.reason == BECAUSE_SEEN) {
        assert_int_equal(view->seen[arc.later], arc.earlier);
    } else if (arc.reason == BECAUSE_INITIAL) {
        assert_true(earlier.access == ACCESS_READ && later.access == ACCESS_WRITE);
        assert_int_equal(view->seen[arc.earlier], NONE);
    } else {
        assert_true(arc.reason == BECAUSE_FINAL && earlier.access == ACCESS_WRITE);
        assert_int_equal(view->final_write[later.item], arc.later);
    }
}

static bool is_acyclic(Arena *arena, const Schedule *schedule, const ArcArray *arcs) {
    const Digraph graph = digraph_build(arena, schedule->transaction_count, arcs->at, arcs->count);
    return digraph_order(arena, &graph).count == graph.node_count;
}

/* Tries every way to place the rivals, without the choice `spared`. */
static bool can_hold(Arena *arena, const Schedule *schedule, const Constraints *core,
                     size_t spared) {
    for (size_t ways = 0; ways >> core->choices.count == 0; ways++) {
        ArcArray arcs = {0};
        for (size_t i = 0; i < core->arcs.count; i++) {
            PUSH(arena, &arcs,
                 arc_between(schedule, core->arcs.at[i].earlier, core->arcs.at[i].later));
        }
        for (size_t i = 0; i < core->choices.count; i++) {
            if (i != spared) {
                PUSH(arena, &arcs,
                     arc_of_placement(schedule, &core->choices.at[i], (Placement)(ways >> i & 1U)));
            }
        }
        if (is_acyclic(arena, schedule, &arcs)) {
            return true;
        }
    }
    return false;
}

static void check_refutation(Arena *arena, const Schedule *schedule, const Finding *finding) {
    const ViewRefutation *refutation = finding->refutation;
    const Constraints *core = &refutation->core;
    const View view = view_of(arena, schedule);
    assert_true(finding->operations.count >= 3);
    if (refutation->kind == REFUTED_BY_READ) {
        assert_int_equal(view.seen[refutation->read.read], refutation->read.write);
        return;
    }
    assert_int_equal(refutation->kind,
                     core->choices.count > 0 ? REFUTED_BY_CHOICES : REFUTED_BY_CYCLE);
    for (size_t i = 0; i < core->arcs.count; i++) {
        check_forced_arc(schedule, &view, core->arcs.at[i]);
    }
    assert_false(can_hold(arena, schedule, core, SIZE_MAX));
    for (size_t i = 0; i < core->choices.count; i++) {
        const RivalChoice *choice = &core->choices.at[i];
        assert_int_equal(view.seen[choice->read], choice->write);
        assert_int_equal(kept_access(schedule, choice->rival), ACCESS_WRITE);
        assert_int_equal(schedule->operations[choice->rival].item,
                         schedule->operations[choice->read].item);
        assert_true(can_hold(arena, schedule, core, i));
    }
}

static void check_likeness(Arena *arena, const Schedule *schedule, Likeness likeness) {
    const ViewRule rule = likeness == SAME_WRITERS_SEEN ? VIEW_BY_TRANSACTION : VIEW_BY_OPERATION;
    Decider *decide =
        likeness == SAME_FINAL_STATE ? decide_final_state_serializable : decide_view_serializable;
    const OrderList expected = oracle_alike_orders(arena, schedule, likeness);
    Question question = view_question(arena, schedule, rule);
    const Finding finding = decide(&question);
    if (finding.verdict != verdict_of(expected.count > 0)) {
        fail_msg("%s: wrong verdict for likeness %d", spell_schedule(arena, schedule), likeness);
    }
    question.wants_evidence = false;
    assert_int_equal(decide(&question).verdict, finding.verdict);
    if (expected.count == 0) {
        check_refutation(arena, schedule, &finding);
        return;
    }
    if (question.conflict->verdict == VERDICT_YES) {
        assert_ptr_equal(finding.order.at, question.conflict->order.at);
    } else {
        assert_same_order(arena, schedule, finding.order, expected.at[0]);
    }
    if (likeness != SAME_FINAL_STATE) {
        check_stream(arena, schedule, rule, expected);
    }
}

static void check_schedule(Arena *arena, const Schedule *schedule) {
    check_likeness(arena, schedule, SAME_WRITES_SEEN);
    check_likeness(arena, schedule, SAME_WRITERS_SEEN);
    check_likeness(arena, schedule, SAME_FINAL_STATE);
}

static void every_small_schedule_agrees_with_brute_force(void **state) {
    for_each_small_schedule(*state, 4, check_schedule);
}

static void random_schedules_agree_under_every_convention(void **state) {
    Random random = {1};
    for (int round = 0; round < 12000; round++) {
        const Conventions conventions = {.aborted = (AbortedRule)random_below(&random, 2),
                                         .unfinished = (UnfinishedRule)random_below(&random, 4)};
        const Schedule *typed = random_schedule(*state, &random, (Shape){5, 3, 14});
        check_schedule(*state, conventions_apply(*state, typed, &conventions));
        arena_reset(*state);
    }
}

static void schedules_with_many_choices_agree_with_brute_force(void **state) {
    Random random = {2};
    for (int round = 0; round < 300; round++) {
        check_schedule(*state, shuffled_versions(*state, &random, (Shape){6, 3, 2}, round % 2));
        arena_reset(*state);
    }
}

static Verdict verdict_on(Arena *arena, Decider *decide, ViewRule rule, const char *text) {
    const Question question = view_question(arena, schedule_of(arena, text), rule);
    return decide(&question).verdict;
}

static void only_the_transaction_rule_forgives_an_intermediate_write(void **state) {
    const char *text = "W1(A) R2(A) W1(A) W2(B)";
    Decider *view = decide_view_serializable;
    assert_int_equal(verdict_on(*state, view, VIEW_BY_OPERATION, text), VERDICT_NO);
    assert_int_equal(verdict_on(*state, view, VIEW_BY_TRANSACTION, text), VERDICT_YES);
    assert_int_equal(verdict_on(*state, decide_final_state_serializable, VIEW_BY_TRANSACTION, text),
                     VERDICT_NO);
    assert_int_equal(verdict_on(*state, view, VIEW_BY_TRANSACTION, "W1(A) W2(A) R1(A)"),
                     VERDICT_NO);
}

static void the_final_state_ignores_dead_reads(void **state) {
    const char *text = "R1(A) W2(A) W2(B) R1(B)";
    assert_int_equal(verdict_on(*state, decide_view_serializable, VIEW_BY_OPERATION, text),
                     VERDICT_NO);
    assert_int_equal(verdict_on(*state, decide_final_state_serializable, VIEW_BY_OPERATION, text),
                     VERDICT_YES);
}

static void locks_alone_stand_for_reads_and_writes(void **state) {
    Decider *view = decide_view_serializable;
    assert_int_equal(verdict_on(*state, view, VIEW_BY_OPERATION, "SL1(A) XL2(A) XL1(A)"),
                     VERDICT_NO);
    assert_int_equal(verdict_on(*state, view, VIEW_BY_OPERATION, "SL1(A) XL2(A) XL1(A) XL3(A)"),
                     VERDICT_YES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_small_schedule_agrees_with_brute_force),
        TEST(random_schedules_agree_under_every_convention),
        TEST(schedules_with_many_choices_agree_with_brute_force),
        TEST(only_the_transaction_rule_forgives_an_intermediate_write),
        TEST(the_final_state_ignores_dead_reads),
        TEST(locks_alone_stand_for_reads_and_writes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
