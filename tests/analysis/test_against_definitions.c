/* Every verdict and its evidence against the brute force, on all small and on random schedules. */
#include "analysis/order_list.h"
#include "analysis/working.h"
#include "oracle/definitions.h"
#include "schedule/builder.h"
#include "schedule/spelling.h"
#include "support/schedules.h"
#include "support/test.h"

static void assert_same_list(IndexArray actual, IndexArray expected) {
    assert_int_equal(actual.count, expected.count);
    for (size_t i = 0; i < expected.count; i++) {
        assert_int_equal(actual.at[i], expected.at[i]);
    }
}

static void check_verdicts(Arena *arena, const Analysis *analysis) {
    for (PropertyId id = 0; id <= ANOMALY_WRITE_SKEW; id++) {
        if (set_has(ORACLE_PROPERTIES, id) &&
            analysis->findings[id].verdict !=
                verdict_of(oracle_holds(arena, analysis->schedule, id))) {
            fail_msg("%s is wrong for %s", properties[id].name,
                     spell_schedule(arena, analysis->schedule));
        }
    }
    for (size_t i = 0; i < analysis->anomalies->found.count; i++) {
        const Anomaly *anomaly = &analysis->anomalies->found.at[i];
        assert_true(oracle_is_anomaly(analysis->schedule, anomaly->kind, anomaly->operations));
    }
}

static void check_violations(const Analysis *analysis) {
    const Schedule *schedule = analysis->schedule;
    for (PropertyId id = PROPERTY_RECOVERABLE; id <= PROPERTY_RIGOROUS; id++) {
        if (analysis->findings[id].verdict == VERDICT_NO) {
            const Index *positions = analysis->findings[id].operations.at;
            assert_true(id >= PROPERTY_STRICT
                            ? transaction_at(schedule, positions[0])->end > positions[1]
                            : oracle_reads_from(schedule, positions[0], positions[1]));
            assert_int_equal(schedule->operations[positions[0]].item,
                             schedule->operations[positions[1]].item);
        }
    }
}

static bool conflict_on(const Schedule *schedule, Index from, Index to, Index item) {
    for (Index p = 0; p < schedule->operation_count; p++) {
        for (Index q = p; q < schedule->operation_count; q++) {
            if (schedule->operations[p].transaction == from &&
                schedule->operations[q].transaction == to && schedule->operations[p].item == item &&
                oracle_conflict(schedule, p, q)) {
                return true;
            }
        }
    }
    return false;
}

static void check_edge(const Schedule *schedule, const Edge *edge) {
    size_t items = 0;
    for (Index item = 0; item < schedule->item_count; item++) {
        items += conflict_on(schedule, edge->from, edge->to, item) ? 1 : 0;
    }
    assert_int_equal(edge->conflicts.count, items);
    for (size_t i = 0; i < items; i++) {
        const Precedence pair = edge->conflicts.at[i];
        assert_true(oracle_conflict(schedule, pair.earlier, pair.later));
        assert_int_equal(schedule->operations[pair.earlier].transaction, edge->from);
        assert_int_equal(schedule->operations[pair.later].transaction, edge->to);
    }
}

static void check_graph(const Analysis *analysis) {
    const Schedule *schedule = analysis->schedule;
    for (Index from = 0; from < schedule->transaction_count; from++) {
        for (Index to = 0; to < schedule->transaction_count; to++) {
            const Edge *edge = find_edge(analysis->graph, from, to);
            assert_int_equal(edge != NULL, oracle_has_edge(schedule, from, to));
            if (edge != NULL) {
                check_edge(schedule, edge);
            }
        }
    }
}

static void check_cycle(const Schedule *schedule, const Finding *finding) {
    assert_int_equal(finding->cycle.count >= 2, finding->verdict == VERDICT_NO);
    for (size_t i = 0; i < finding->cycle.count; i++) {
        const Precedence step = finding->steps.at[i];
        const Index next = finding->cycle.at[(i + 1) % finding->cycle.count];
        assert_int_equal(schedule->operations[step.earlier].transaction, finding->cycle.at[i]);
        assert_int_equal(schedule->operations[step.later].transaction, next);
        const bool in_real_time = schedule->operations[step.earlier].kind == OP_COMMIT &&
                                  step.earlier < schedule->transactions[next].first;
        assert_true(in_real_time || oracle_conflict(schedule, step.earlier, step.later));
    }
}

/* Counts the cycles by trying every sequence of transactions that starts with its lowest. */
static size_t count_cycles(const Analysis *analysis, size_t length) {
    const Index base = analysis->schedule->transaction_count;
    size_t codes = 1;
    for (size_t i = 0; i < length; i++) {
        codes *= base;
    }
    size_t cycles = 0;
    for (size_t code = 0; code < codes; code++) {
        const Index start = (Index)(code % base);
        unsigned seen = 0;
        size_t steps = 0;
        for (size_t rest = code; steps < length; steps++, rest /= base) {
            const Index node = (Index)(rest % base);
            const Index next = steps + 1 < length ? (Index)(rest / base % base) : start;
            if (node < start || (seen >> node & 1) != 0 ||
                find_edge(analysis->graph, node, next) == NULL) {
                break;
            }
            seen |= 1U << node;
        }
        cycles += steps == length ? 1 : 0;
    }
    return cycles;
}

static void check_cycle_list(Arena *arena, const Analysis *analysis) {
    const Working *working = find_working(arena, analysis);
    size_t total = 0;
    size_t shortest = 0;
    for (size_t length = 2; length <= analysis->schedule->transaction_count; length++) {
        total += count_cycles(analysis, length);
        shortest = shortest == 0 && total > 0 ? length : shortest;
    }
    assert_int_equal(working->cycles.count, smaller(total, LIMIT_CYCLES));
    assert_int_equal(working->has_more_cycles, total > LIMIT_CYCLES);
    assert_int_equal(analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].cycle.count, shortest);
}

static void check_orders(Arena *arena, const Analysis *analysis) {
    const Permutations expected = oracle_serial_orders(arena, analysis->schedule, false);
    OrderList *list = order_list_start(arena, analysis, UINT64_MAX);
    IndexArray order;
    for (size_t i = 0; i < expected.count; i++) {
        assert_true(order_list_next(list, &order));
        assert_same_list(order, expected.at[i]);
    }
    assert_false(order_list_next(list, &order));
    const Permutations timed = oracle_serial_orders(arena, analysis->schedule, true);
    if (timed.count > 0) {
        assert_same_list(analysis->findings[PROPERTY_ORDER_PRESERVING].order, timed.at[0]);
    }
}

/* Who must roll back with the abort, as a bit for each transaction. */
static unsigned expected_victims(const Schedule *schedule, Index abort) {
    const unsigned aborted = 1U << schedule->operations[abort].transaction;
    unsigned doomed = aborted;
    for (Index round = 0; round < schedule->transaction_count; round++) {
        for (Index write = 0; write < schedule->operation_count; write++) {
            for (Index read = write; read < schedule->operation_count; read++) {
                const Transaction *reader = transaction_at(schedule, read);
                if ((doomed >> schedule->operations[write].transaction & 1) != 0 &&
                    oracle_reads_from(schedule, write, read) &&
                    !(reader->fate == FATE_ABORTED && reader->end < abort)) {
                    doomed |= 1U << schedule->operations[read].transaction;
                }
            }
        }
    }
    return doomed & ~aborted;
}

static void check_rollbacks(const Analysis *analysis) {
    const Schedule *schedule = analysis->schedule;
    size_t next = 0;
    for (Index abort = 0; abort < schedule->operation_count; abort++) {
        if (schedule->operations[abort].kind != OP_ABORT ||
            expected_victims(schedule, abort) == 0) {
            continue;
        }
        assert_true(next < analysis->consequences->rollbacks.count);
        const Rollback *rollback = &analysis->consequences->rollbacks.at[next++];
        unsigned victims = 0;
        for (size_t i = 0; i < rollback->victims.count; i++) {
            victims |= 1U << schedule->operations[rollback->victims.at[i].later].transaction;
        }
        assert_int_equal(rollback->abort, abort);
        assert_int_equal(victims, expected_victims(schedule, abort));
    }
    assert_int_equal(analysis->consequences->rollbacks.count, next);
}

static const Analysis *check_under(Arena *arena, const Schedule *schedule,
                                   Conventions conventions) {
    Request *request = NEW(arena, Request);
    *request =
        (Request){.asked = ORACLE_PROPERTIES, .detail = DETAIL_FULL, .conventions = conventions};
    const Analysis *analysis = analyze(arena, schedule, request);
    check_verdicts(arena, analysis);
    check_violations(analysis);
    check_graph(analysis);
    check_cycle(analysis->schedule, &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE]);
    check_cycle(analysis->schedule, &analysis->findings[PROPERTY_ORDER_PRESERVING]);
    check_cycle_list(arena, analysis);
    check_orders(arena, analysis);
    check_rollbacks(analysis);
    return analysis;
}

static void check_by_default(Arena *arena, const Schedule *schedule) {
    check_under(arena, schedule, (Conventions){0});
}

static void every_small_schedule(void **state) {
    for_each_small_schedule(*state, 4, check_by_default);
}

static void random_schedules_under_all_conventions(void **state) {
    Arena *arena = *state;
    Random random = {2};
    PropertySet held = 0;
    PropertySet failed = 0;
    for (unsigned round = 0; round < 20000; round++) {
        const Shape shape = {round % 8 == 0 ? 5 : 4, 3 + round % 3, 12};
        Conventions conventions = {.aborted = (AbortedRule)random_below(&random, 2)};
        conventions.unfinished = (UnfinishedRule)random_below(&random, 4);
        const Analysis *analysis =
            check_under(arena, random_schedule(arena, &random, shape), conventions);
        held |= properties_with(analysis, VERDICT_YES);
        failed |= properties_with(analysis, VERDICT_NO);
        arena_reset(arena);
    }
    assert_int_equal(held & failed, ORACLE_PROPERTIES);
}

/* Transactions that overlap a little, on enough items that cycles are rare. */
static const Schedule *random_log(Arena *arena, Random *random, uint32_t items) {
    Builder builder = {.arena = arena};
    for (uint32_t step = 0; step < 2000; step++) {
        const OperationKind kind = random_below(random, 2) == 0 ? OP_READ : OP_WRITE;
        const char *item = format_string(arena, "k%u", (unsigned)random_below(random, items));
        builder_add(&builder, kind, (step / 2 + random_below(random, 2)) ^ 7U, span_of(item));
    }
    builder_add(&builder, OP_ABORT, 7, span_of(""));
    return builder_finish(&builder);
}

/* A long schedule is ordered by a few of its arcs, which must change nothing. */
static void long_logs_get_the_order_of_the_whole_graph(void **state) {
    Random random = {4};
    const Request request = {.asked = PROPERTY_BIT(PROPERTY_CONFLICT_SERIALIZABLE)};
    unsigned verdicts = 0;
    for (uint32_t items = 10; items < 1000; items += 3) {
        const Analysis *analysis = analyze(*state, random_log(*state, &random, items), &request);
        const Finding *finding = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
        const Digraph graph = essential_graph(*state, analysis->schedule);
        const IndexArray order = digraph_order(*state, &graph);
        assert_int_equal(finding->verdict, verdict_of(order.count == graph.node_count));
        if (finding->verdict == VERDICT_YES) {
            assert_same_list(finding->order, without_dropped(analysis->schedule, order));
        }
        verdicts |= 1U << finding->verdict;
        arena_reset(*state);
    }
    assert_int_equal(verdicts, 1U << VERDICT_YES | 1U << VERDICT_NO);
}

static void a_chord_shortens_the_cycle(void **state) {
    const Analysis *analysis = check_under(
        *state, schedule_of(*state, "W1(A) W2(A) W3(A) W4(A) W4(B) W1(B)"), (Conventions){0});
    assert_string_equal(spell_order(*state, analysis->schedule,
                                    analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].cycle),
                        "T1 T4");
}

static void real_time_rules_out_the_only_order(void **state) {
    const Analysis *analysis = check_under(
        *state, schedule_of(*state, "R1(A) W2(A) C2 W3(B) C3 R1(B) C1"), (Conventions){0});
    assert_int_equal(analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].verdict, VERDICT_YES);
    assert_string_equal(spell_order(*state, analysis->schedule,
                                    analysis->findings[PROPERTY_ORDER_PRESERVING].cycle),
                        "T1 T2 T3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_small_schedule),
        TEST(random_schedules_under_all_conventions),
        TEST(long_logs_get_the_order_of_the_whole_graph),
        TEST(a_chord_shortens_the_cycle),
        TEST(real_time_rules_out_the_only_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
