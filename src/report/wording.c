/* The sentences of a report. See phrase() for the fields of a pattern. */
#include "report/wording.h"

#include "analysis/structure.h"
#include "analysis/view/view.h"
#include "report/locking/wording.h"
#include "report/phrase.h"
#include "report/view/wording.h"
#include "schedule/spelling.h"

enum { MOST_STEPS_TOLD = 4 };

/* The properties whose "yes" comes with a serial order. */
#define SHOWN_BY_ORDER                                                            \
    (PROPERTY_RANGE(PROPERTY_CONFLICT_SERIALIZABLE, PROPERTY_VIEW_SERIALIZABLE) | \
     PROPERTY_RANGE(PROPERTY_FINAL_STATE_SERIALIZABLE, PROPERTY_ORDER_PRESERVING))

const char *verdict_word(Verdict verdict) {
    static const char *const words[] = {
        [VERDICT_ABSENT] = "",
        [VERDICT_YES] = "yes",
        [VERDICT_NO] = "no",
        [VERDICT_UNDECIDED] = "undecided",
    };
    return words[verdict];
}

Tone verdict_tone(PropertyId id, Verdict verdict) {
    if (verdict != VERDICT_YES && verdict != VERDICT_NO) {
        return TONE_DOUBT;
    }
    return (verdict == VERDICT_YES) != set_has(ALL_ANOMALIES, id) ? TONE_GOOD : TONE_BAD;
}

const char *larger_budget_hint(Arena *arena, const Budget *budget) {
    const unsigned long long steps = budget->steps != 0 ? budget->steps : VIEW_DEFAULT_BUDGET;
    return format_string(arena,
                         "the search had a budget of %llu; for ten times that, add --budget %llu0",
                         steps, steps);
}

const char *describe_step(Arena *arena, const Analysis *analysis, Index position) {
    return format_string(arena, "%s at %lu", spell_operation(arena, analysis->schedule, position),
                         (unsigned long)typed_position(analysis, position));
}

const char *describe_precedence(Arena *arena, const Schedule *schedule, Precedence pair) {
    const bool is_commit = schedule->operations[pair.earlier].kind == OP_COMMIT;
    return phrase(arena, schedule, is_commit ? "{T0} commits before {T1} starts" : "{0} before {1}",
                  (Index[]){pair.earlier, pair.later});
}

static IndexArray transactions_where(Arena *arena, const Schedule *schedule,
                                     bool (*holds)(const Schedule *, const Transaction *)) {
    IndexArray found = {0};
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (holds(schedule, &schedule->transactions[i])) {
            PUSH(arena, &found, i);
        }
    }
    return found;
}

static const char *describe_incomplete(Arena *arena, const Schedule *schedule,
                                       const Finding *finding) {
    return format_string(
        arena, "%s %s no commit or abort",
        phrase_transactions(arena, schedule, transactions_where(arena, schedule, is_unfinished)),
        finding->operations.count == 1 ? "has" : "have");
}

static const char *describe_cycle(Arena *arena, const Schedule *schedule, const Finding *finding) {
    Writer text = writer_to_string(arena);
    put_format(&text, "cycle %s", phrase_cycle(arena, schedule, finding->cycle));
    /* The graph does not show the steps that come from real time. */
    size_t told = 0;
    for (size_t i = 0; i < finding->steps.count && told < MOST_STEPS_TOLD; i++) {
        if (schedule->operations[finding->steps.at[i].earlier].kind == OP_COMMIT) {
            put(&text, told++ == 0 ? ", as " : " and ");
            put(&text, describe_precedence(arena, schedule, finding->steps.at[i]));
        }
    }
    return writer_string(&text);
}

static const char *describe_unrecoverable(Arena *arena, const Schedule *schedule,
                                          const Finding *finding) {
    static const char *const patterns[] = {
        [FATE_OPEN] = "{1} reads from {0}, and {T1} commits while {T0} has not",
        [FATE_COMMITTED] = "{1} reads from {0}, and {T1} commits before {T0}",
        [FATE_ABORTED] = "{1} reads from {0}, and {T1} commits though {T0} aborts",
    };
    const Index *positions = finding->operations.at;
    return phrase(arena, schedule, patterns[transaction_at(schedule, positions[0])->fate],
                  positions);
}

static const char *describe_early_access(Arena *arena, const Schedule *schedule,
                                         const Finding *finding) {
    const Index *positions = finding->operations.at;
    const char *pattern = "{1} overwrites {0} before {T0} ends";
    if (schedule->operations[positions[0]].access == ACCESS_READ) {
        pattern = "{1} overwrites what {0} read before {T0} ends";
    } else if (schedule->operations[positions[1]].access == ACCESS_READ) {
        pattern = "{1} reads from {0} before {T0} ends";
    }
    return phrase(arena, schedule, pattern, positions);
}

static const char *describe_commit_order(Arena *arena, const Schedule *schedule,
                                         const Finding *finding) {
    if (finding->cycle.count > 0) {
        return describe_cycle(arena, schedule, finding);
    }
    return phrase(arena, schedule, "{0} comes before {1}, but {T1} commits while {T0} has not",
                  finding->operations.at);
}

/* How a "no" is worded: by a function, or else by a pattern over its operations. */
typedef struct {
    const char *(*describe)(Arena *arena, const Schedule *schedule, const Finding *finding);
    const char *pattern;
} Refusal;

static const Refusal refusals[PROPERTY_COUNT] = {
    [PROPERTY_SERIAL] = {.pattern = "{1} comes between {0} and {2}"},
    [PROPERTY_COMPLETE] = {.describe = describe_incomplete},
    [PROPERTY_CONFLICT_SERIALIZABLE] = {.describe = describe_cycle},
    [PROPERTY_VIEW_SERIALIZABLE] = {.describe = describe_view_refutation},
    [PROPERTY_RECOVERABLE] = {.describe = describe_unrecoverable},
    [PROPERTY_CASCADELESS] = {.pattern = "{1} reads from {0} while {T0} has not committed"},
    [PROPERTY_STRICT] = {.describe = describe_early_access},
    [PROPERTY_RIGOROUS] = {.describe = describe_early_access},
    [PROPERTY_FINAL_STATE_SERIALIZABLE] = {.describe = describe_view_refutation},
    [PROPERTY_ORDER_PRESERVING] = {.describe = describe_cycle},
    [PROPERTY_COMMIT_ORDERED] = {.describe = describe_commit_order},
    [PROPERTY_TIMESTAMP_ORDERING] = {.pattern =
                                         "{1} comes too late, after {0} of the younger {T0}"},
};

/* By the roles that anomaly.h gives the operations: the items concerned, then what happens. */
static const char *const anomaly_patterns[PROPERTY_COUNT][2] = {
    [ANOMALY_DIRTY_READ] = {"{I0}", "{1} reads from {0} while {T0} has not committed"},
    [ANOMALY_DIRTY_WRITE] = {"{I0}", "{1} overwrites {0} before {T0} ends"},
    [ANOMALY_LOST_UPDATE] = {"{I0}", "{2} overwrites {1}, which {T0} never read"},
    [ANOMALY_NON_REPEATABLE_READ] = {"{I0}", "{T0} reads {I0} twice, with {1} in between"},
    [ANOMALY_INCONSISTENT_ANALYSIS] = {"{I0} and {I2}",
                                       "{T0} reads {I0} before {1}, but {I2} after {2}"},
    [ANOMALY_WRITE_SKEW] =
        {"{I0} and {I2}",
         "{0} comes before {1}, and {2} before {3}, so each misses the other's write"},
};

const char *describe_finding(Arena *arena, const Analysis *analysis, PropertyId id) {
    const Schedule *schedule = analysis->schedule;
    const Finding *finding = &analysis->findings[id];
    if (finding->verdict == VERDICT_UNDECIDED) {
        return set_has(ALL_ANOMALIES, id) ? "too many conflicts to search"
                                          : "the search reached its limit";
    }
    if (set_has(ALL_ANOMALIES, id)) {
        return finding->verdict == VERDICT_YES
                   ? phrase(arena, schedule, anomaly_patterns[id][1], finding->operations.at)
                   : "";
    }
    if (set_has(LOCK_PROPERTIES, id)) {
        return describe_lock_finding(arena, schedule, finding);
    }
    if (finding->order.count > 0 && finding->verdict == VERDICT_YES) {
        return format_string(arena, "as %s", phrase_order(arena, schedule, finding->order));
    }
    if (finding->verdict != VERDICT_NO) {
        const bool is_vacuous = finding->verdict == VERDICT_YES && set_has(SHOWN_BY_ORDER, id);
        return is_vacuous ? "no transaction is left to order" : "";
    }
    return refusals[id].describe != NULL
               ? refusals[id].describe(arena, schedule, finding)
               : phrase(arena, schedule, refusals[id].pattern, finding->operations.at);
}

const char *describe_incident(Arena *arena, const Schedule *schedule, const Anomaly *anomaly) {
    return phrase(arena, schedule, anomaly_patterns[anomaly->kind][1], anomaly->operations);
}

const char *describe_anomaly(Arena *arena, const Schedule *schedule, const Anomaly *anomaly) {
    return format_string(
        arena, "%s on %s: %s", properties[anomaly->kind].title,
        phrase(arena, schedule, anomaly_patterns[anomaly->kind][0], anomaly->operations),
        describe_incident(arena, schedule, anomaly));
}

const char *describe_rollback(Arena *arena, const Schedule *schedule, const Rollback *rollback) {
    IndexArray victims = {0};
    IndexArray committed = {0};
    for (size_t i = 0; i < rollback->victims.count; i++) {
        const Index victim = schedule->operations[rollback->victims.at[i].later].transaction;
        PUSH(arena, &victims, victim);
        if (schedule->transactions[victim].fate == FATE_COMMITTED) {
            PUSH(arena, &committed, victim);
        }
    }
    Writer text = writer_to_string(arena);
    put_format(&text, "%s forces %s to roll back",
               phrase(arena, schedule, "the abort of {T0}", &rollback->abort),
               phrase_transactions(arena, schedule, victims));
    for (size_t i = 0; i < victims.count && victims.count <= MOST_STEPS_TOLD; i++) {
        const Precedence pair = rollback->victims.at[i];
        put(&text, i == 0 ? " (" : ", ");
        put(&text, phrase(arena, schedule, "{T1} read {I0} from {T0}",
                          (Index[]){pair.earlier, pair.later}));
        put(&text, i + 1 == victims.count ? ")" : "");
    }
    if (committed.count > 0) {
        put_format(&text, ", but %s commit%s", phrase_transactions(arena, schedule, committed),
                   committed.count == 1 ? "s" : "");
    }
    return writer_string(&text);
}

const char *describe_obligation(Arena *arena, const Schedule *schedule, Precedence pair) {
    return phrase(arena, schedule, "{T0} must commit before {T1}, which read {I0} from it",
                  (Index[]){pair.earlier, pair.later});
}

const char *describe_mismatch(Arena *arena, const Schedule *schedule, const Mismatch *mismatch) {
    if (mismatch->kind == MISMATCH_EXTRA) {
        return phrase(arena, schedule,
                      mismatch->declaration != NULL ? "{0} is not in {T0} as declared"
                                                    : "{0} belongs to {T0}, which is not declared",
                      &mismatch->position);
    }
    const char *expected = spell_operation(arena, mismatch->declaration->body, mismatch->expected);
    if (mismatch->kind == MISMATCH_MISSING) {
        return format_string(arena, "%s is missing", expected);
    }
    return format_string(arena, "%s is out of order: %s comes first",
                         spell_operation(arena, schedule, mismatch->position), expected);
}

const char *aborted_treatment(const Conventions *conventions) {
    return conventions->aborted == ABORTED_DROP
               ? "left out of the serializability tests (--aborted drop)"
               : "kept in the serializability tests (--aborted keep)";
}

const char *unfinished_treatment(const Conventions *conventions) {
    static const char *const treatments[] = {
        [UNFINISHED_OPEN] = "in the graph, and may still commit or abort (--unfinished open)",
        [UNFINISHED_DROP] = "left out of the serializability tests (--unfinished drop)",
        [UNFINISHED_COMMIT_EARLY] =
            "taken to commit right after the last operation (--unfinished commit-early)",
        [UNFINISHED_COMMIT_LATE] = "taken to commit at the end (--unfinished commit-late)",
    };
    return treatments[conventions->unfinished];
}

static const char *describe_treatment(Arena *arena, const Schedule *schedule, IndexArray treated,
                                      const char *state, const char *treatment) {
    return treated.count == 0
               ? NULL
               : format_string(arena, "%s %s: %s", state,
                               phrase_transactions(arena, schedule, treated), treatment);
}

static bool is_aborted(const Schedule *schedule, const Transaction *transaction) {
    (void)schedule;
    return transaction->fate == FATE_ABORTED;
}

const char *describe_aborted(Arena *arena, const Schedule *schedule,
                             const Conventions *conventions) {
    return describe_treatment(arena, schedule, transactions_where(arena, schedule, is_aborted),
                              "aborted", aborted_treatment(conventions));
}

const char *describe_unfinished(Arena *arena, const Schedule *schedule,
                                const Conventions *conventions) {
    return describe_treatment(arena, schedule, transactions_where(arena, schedule, is_unfinished),
                              "unfinished", unfinished_treatment(conventions));
}
