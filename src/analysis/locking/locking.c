/* The lock properties: each asks the checker or the planner, and makes a finding of the answer. */
#include "analysis/locking/locking.h"

#include "analysis/locking/checker.h"
#include "analysis/locking/lock_plan.h"
#include "base/limits.h"
#include "base/sort.h"

static const LockEvidence *keep(Arena *arena, LockEvidence evidence) {
    LockEvidence *kept = NEW_ARRAY(arena, LockEvidence, 1);
    *kept = evidence;
    return kept;
}

static Finding finding_of(Arena *arena, LockEvidence evidence) {
    if (evidence.fault == LOCK_FAULT_NONE) {
        return (Finding){.verdict = VERDICT_YES};
    }
    Finding finding =
        finding_broken_by(arena, evidence.obstacle, evidence.operation, evidence.until);
    sort_indexes(arena, finding.operations.at, finding.operations.count);
    finding.locks = keep(arena, evidence);
    return finding;
}

static Finding check_shown_locks(const Question *question, LockCheck rule) {
    if (!question->schedule->has_locks) {
        return (Finding){.verdict = VERDICT_ABSENT};
    }
    return finding_of(question->arena, check_locks(question->arena, question->schedule, rule));
}

Finding decide_locks_well_formed(const Question *question) {
    return check_shown_locks(question, RULE_WELL_FORMED);
}

Finding decide_locks_legal(const Question *question) {
    return check_shown_locks(question, RULE_LEGAL);
}

static LockEvidence check_phases(Arena *arena, const Schedule *schedule) {
    Index *first_unlock = new_unset_indexes(arena, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        Index *unlock = &first_unlock[operation.transaction];
        if (is_lock(operation.kind) && *unlock != NONE) {
            return lock_fault(LOCK_FAULT_AFTER_UNLOCK, position, *unlock);
        }
        if (operation.kind == OP_UNLOCK && *unlock == NONE) {
            *unlock = position;
        }
    }
    arena_release(arena, first_unlock);
    return (LockEvidence){.fault = LOCK_FAULT_NONE};
}

static IndexArray find_lock_points(Arena *arena, const Schedule *schedule) {
    Index *last_lock = new_unset_indexes(arena, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (is_lock(schedule->operations[position].kind)) {
            last_lock[schedule->operations[position].transaction] = position;
        }
    }
    sort_indexes(arena, last_lock, schedule->transaction_count);
    IndexArray points = {last_lock, 0, schedule->transaction_count};
    while (points.count < points.capacity && last_lock[points.count] != NONE) {
        points.count++;
    }
    return points;
}

/* A lock that is never released comes to light last, and does no harm to the order. */
static bool do_locks_serialize(Arena *arena, const Schedule *schedule) {
    const LockFault fault = check_locks(arena, schedule, RULE_WELL_FORMED | RULE_LEGAL).fault;
    return fault == LOCK_FAULT_NONE || fault == LOCK_FAULT_NEVER_RELEASED;
}

static Finding check_two_phases(const Question *question, TwoPhaseKind kind) {
    Arena *arena = question->arena;
    const Schedule *schedule = question->schedule;
    LockEvidence evidence = check_phases(arena, schedule);
    if (evidence.fault == LOCK_FAULT_NONE && kind != TWO_PHASE_BASIC) {
        evidence = check_locks(arena, schedule,
                               kind == TWO_PHASE_STRICT ? RULE_KEEP_EXCLUSIVE : RULE_KEEP_ALL);
    }
    Finding finding = finding_of(arena, evidence);
    if (finding.verdict == VERDICT_NO) {
        return finding;
    }
    const IndexArray points = find_lock_points(arena, schedule);
    finding.order = index_array(arena, points.count);
    for (size_t i = 0; i < points.count; i++) {
        finding.order.at[finding.order.count++] = schedule->operations[points.at[i]].transaction;
    }
    if (question->wants_evidence) {
        finding.locks =
            keep(arena, (LockEvidence){.locked = schedule,
                                       .lock_points = points,
                                       .serializes = do_locks_serialize(arena, schedule)});
    }
    return finding;
}

static Finding plan_two_phases(const Question *question, TwoPhaseKind kind) {
    Arena *arena = question->arena;
    LockPlan plan = plan_locks(arena, question->schedule, kind, question->conventions->locks);
    Finding finding = finding_of(arena, plan.obstacle);
    finding.order = plan.order;
    finding.cycle = plan.cycle;
    finding.steps = plan.steps;
    if (finding.verdict == VERDICT_YES && question->wants_evidence) {
        LockEvidence evidence = {.serializes = true};
        if (question->schedule->operation_count <= LIMIT_PLACEMENT) {
            evidence.locked = place_locks(arena, &plan);
            evidence.lock_points = find_lock_points(arena, evidence.locked);
        }
        finding.locks = keep(arena, evidence);
    }
    arena_release(arena, plan.needs);
    lock_table_release(&plan.table);
    return finding;
}

static Finding decide_two_phases(const Question *question, TwoPhaseKind kind) {
    return question->schedule->has_locks ? check_two_phases(question, kind)
                                         : plan_two_phases(question, kind);
}

Finding decide_two_phase_locking(const Question *question) {
    return decide_two_phases(question, TWO_PHASE_BASIC);
}

Finding decide_strict_two_phase_locking(const Question *question) {
    return decide_two_phases(question, TWO_PHASE_STRICT);
}

Finding decide_rigorous_two_phase_locking(const Question *question) {
    return decide_two_phases(question, TWO_PHASE_RIGOROUS);
}
