/* The lock properties: each asks the checker or the planner, and makes a finding of the answer. */
#include "analysis/locking/locking.h"

#include "analysis/locking/checker.h"
#include "analysis/locking/lock_plan.h"
#include "analysis/recovery.h"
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

/* What a plain pass over the locks and unlocks tells. It takes every one at its word, so what it
 * rules out needs no lock table, and only what it suspects goes to the checker. */
typedef struct {
    IndexArray lock_points; /* ascending */
    bool may_lock_late;     /* a lock follows an unlock of its transaction */
    bool may_unlock_early;  /* an unlock precedes the end of its transaction */
} Phases;

/* The positions that are not NONE, ascending. Works in place. */
static IndexArray in_order(Arena *arena, Index *positions, Index count) {
    sort_indexes(arena, positions, count);
    IndexArray sorted = {positions, 0, count};
    while (sorted.count < count && positions[sorted.count] != NONE) {
        sorted.count++;
    }
    return sorted;
}

static Phases survey_phases(Arena *arena, const Schedule *schedule) {
    Phases phases = {0};
    Index *lock_point = new_unset_indexes(arena, schedule->transaction_count);
    bool *is_shrinking = NEW_ZEROED(arena, bool, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.kind == OP_UNLOCK) {
            is_shrinking[operation.transaction] = true;
            phases.may_unlock_early |= position < transaction_at(schedule, position)->end;
        } else if (is_lock(operation.kind) && is_shrinking[operation.transaction]) {
            phases.may_lock_late = true;
        } else if (is_lock(operation.kind)) {
            lock_point[operation.transaction] = position;
        }
    }
    arena_release(arena, is_shrinking);
    phases.lock_points = in_order(arena, lock_point, schedule->transaction_count);
    return phases;
}

static IndexArray transactions_at(Arena *arena, const Schedule *schedule, IndexArray positions) {
    IndexArray transactions = index_array(arena, positions.count);
    for (size_t i = 0; i < positions.count; i++) {
        transactions.at[transactions.count++] = schedule->operations[positions.at[i]].transaction;
    }
    return transactions;
}

/* A lock that is never released comes to light last, and does no harm to the order. */
static Verdict do_locks_serialize(Arena *arena, const Schedule *schedule) {
    if (schedule->operation_count > LIMIT_PLACEMENT) {
        return VERDICT_ABSENT;
    }
    const LockFault fault = check_locks(arena, schedule, RULE_WELL_FORMED | RULE_LEGAL).fault;
    return verdict_of(fault == LOCK_FAULT_NONE || fault == LOCK_FAULT_NEVER_RELEASED);
}

static Finding check_two_phases(const Question *question, TwoPhaseKind kind) {
    Arena *arena = question->arena;
    const Schedule *schedule = question->schedule;
    const Phases phases = survey_phases(arena, schedule);
    LockEvidence evidence = {.fault = LOCK_FAULT_NONE};
    if (phases.may_lock_late) {
        evidence = check_locks(arena, schedule, RULE_TWO_PHASES);
    }
    if (evidence.fault == LOCK_FAULT_NONE && kind != TWO_PHASE_BASIC && phases.may_unlock_early) {
        evidence = check_locks(arena, schedule,
                               kind == TWO_PHASE_STRICT ? RULE_KEEP_EXCLUSIVE : RULE_KEEP_ALL);
    }
    Finding finding = finding_of(arena, evidence);
    if (finding.verdict == VERDICT_NO) {
        return finding;
    }
    finding.order = transactions_at(arena, schedule, phases.lock_points);
    if (question->wants_evidence) {
        finding.locks =
            keep(arena, (LockEvidence){.locked = schedule,
                                       .lock_points = phases.lock_points,
                                       .serializes = do_locks_serialize(arena, schedule)});
    }
    return finding;
}

/* A long log is apt to come from a rigorous scheduler, and that is far cheaper to see than a plan
 * is to make: each lock can then be kept from its first use to the end. */
static bool is_long_and_rigorous(const Question *question) {
    return question->schedule->operation_count > LIMIT_PLACEMENT &&
           question->conventions->locks == LOCKS_SHARED && has_flat_items(question->schedule) &&
           decide_rigorous(question).verdict == VERDICT_YES;
}

/* There, a transaction's last read or write will do for its lock point. */
static Finding accept_rigorous(const Question *question) {
    Arena *arena = question->arena;
    const Schedule *schedule = question->schedule;
    Index *last_access = new_unset_indexes(arena, schedule->transaction_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        if (schedule->operations[position].access != ACCESS_NONE) {
            last_access[schedule->operations[position].transaction] = position;
        }
    }
    const IndexArray points = in_order(arena, last_access, schedule->transaction_count);
    const IndexArray order = transactions_at(arena, schedule, points);
    arena_release(arena, last_access);
    return (Finding){.verdict = VERDICT_YES,
                     .order = order,
                     .locks = keep(arena, (LockEvidence){.serializes = VERDICT_YES})};
}

static Finding refute_plan(Arena *arena, const LockPlan *plan) {
    Finding finding = finding_of(arena, plan->obstacle);
    finding.cycle = plan->cycle;
    finding.steps = plan->steps;
    /* The obstacle is the first step. */
    for (size_t i = 1; i < plan->steps.count; i++) {
        PUSH(arena, &finding.operations, plan->steps.at[i].earlier);
        PUSH(arena, &finding.operations, plan->steps.at[i].later);
    }
    return finding;
}

static bool is_any_lock_held(const LockTable *table) {
    for (Index lock = 0; lock < table->locks.count; lock++) {
        if (held_mode(table, lock) != MODE_NONE) {
            return true;
        }
    }
    return false;
}

static Finding accept_plan(const Question *question, LockPlan *plan) {
    Arena *arena = question->arena;
    Finding finding = {.verdict = VERDICT_YES, .order = plan->order};
    if (question->wants_evidence) {
        LockEvidence evidence = {.serializes = VERDICT_YES};
        if (question->schedule->operation_count <= LIMIT_PLACEMENT) {
            evidence.locked = place_locks(arena, plan);
            evidence.leaves_locks = is_any_lock_held(&plan->table);
            evidence.lock_points = survey_phases(arena, evidence.locked).lock_points;
        }
        finding.locks = keep(arena, evidence);
    }
    return finding;
}

static Finding plan_two_phases(const Question *question, TwoPhaseKind kind) {
    if (is_long_and_rigorous(question)) {
        return accept_rigorous(question);
    }
    Arena *arena = question->arena;
    LockPlan plan = plan_locks(arena, question->schedule, kind, question->conventions->locks);
    const Finding finding = plan.obstacle.fault == LOCK_FAULT_NONE ? accept_plan(question, &plan)
                                                                   : refute_plan(arena, &plan);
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
