/* From a schedule to a polygraph, to its solution, to a checked order or a refutation. */
#include "analysis/view/view.h"

#include <assert.h>

#include "analysis/view/orders.h"
#include "analysis/view/refutation.h"
#include "analysis/view/replay.h"
#include "analysis/view/solver.h"

/* An order that fails its replay would be a fault of this program, and is never reported. */
static Finding confirmed(IndexArray order, bool passes_replay) {
    assert(passes_replay);
    return passes_replay ? (Finding){.verdict = VERDICT_YES, .order = order}
                         : (Finding){.verdict = VERDICT_UNDECIDED};
}

/* Any order proves the verdict, so if the budget runs out the one in hand will do. */
static IndexArray smallest_order(Arena *arena, const Polygraph *polygraph, IndexArray order,
                                 Meter meter) {
    view_orders_next(polygraph_orders_start(arena, polygraph, order, meter), &order);
    return order;
}

static Finding decide(const Question *question, const Equivalence *equivalence) {
    Arena *arena = question->arena;
    const Schedule *schedule = question->schedule;
    const bool wants_evidence = question->wants_evidence;
    Polygraph polygraph;
    Origins origins = {0};
    const ImpossibleRead read =
        build_polygraph(arena, equivalence, &polygraph, wants_evidence ? &origins : NULL);
    if (read.fault != READ_POSSIBLE) {
        return wants_evidence ? refute_by_read(arena, read) : (Finding){.verdict = VERDICT_NO};
    }
    Meter meter = meter_start(question->budget);
    const Solution solution = solve_polygraph(arena, &polygraph, &meter, WITH_PRUNING);
    if (solution.verdict == VERDICT_NO && wants_evidence) {
        return refute_by_polygraph(arena, equivalence, &polygraph, &origins,
                                   solution.arcs_are_cyclic ? NULL : &solution.last_straw);
    }
    if (solution.verdict != VERDICT_YES) {
        const bool spent_budget = solution.verdict == VERDICT_UNDECIDED && !meter_allows(&meter);
        return (Finding){.verdict = solution.verdict, .spent_budget = spent_budget};
    }
    IndexArray order = without_dropped(schedule, solution.order);
    if (is_small_schedule(schedule)) {
        order = smallest_order(arena, &polygraph, order, meter);
    }
    return confirmed(order, replay_is_equivalent(arena, equivalence, order));
}

/* An order that keeps every conflict is equivalent in both senses, and has had its replay. */
Finding decide_view_serializable(const Question *question) {
    if (question->conflict->verdict == VERDICT_YES) {
        return *question->conflict;
    }
    const Equivalence equivalence =
        view_equivalence(question->schedule, question->conventions->view_by);
    return decide(question, &equivalence);
}

Finding decide_final_state_serializable(const Question *question) {
    if (question->conflict->verdict == VERDICT_YES) {
        return *question->conflict;
    }
    const Equivalence equivalence = final_state_equivalence(question->arena, question->schedule);
    return decide(question, &equivalence);
}
