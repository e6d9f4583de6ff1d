/* The sentences that tell a student why a claim is wrong. See phrase() for the patterns. */
#include "report/grade/wording.h"

#include "base/unicode.h"
#include "report/phrase.h"
#include "report/wording.h"
#include "schedule/spelling.h"

enum { MOST_EDGES_TOLD = 4 };

const char *grade_word(Grade grade) {
    static const char *const words[GRADE_COUNT] = {
        [GRADE_MISSING] = "missing",       [GRADE_RIGHT] = "right", [GRADE_UNDECIDED] = "undecided",
        [GRADE_UNREADABLE] = "unreadable", [GRADE_WRONG] = "wrong",
    };
    return words[grade];
}

const char *spell_topic(Arena *arena, Topic topic) {
    const char *name = topic_name(topic);
    const char *brief = topic >= TOPIC_PROPERTY ? properties[property_of(topic)].short_name : NULL;
    return brief != NULL && strchr(name, '_') != NULL ? brief : hyphenated(arena, name);
}

/* What a schedule is if the property holds, or has if the anomaly occurs; and, since an analysis
 * has no operations to show for a clean schedule, the rule that such a schedule keeps. */
static const struct {
    const char *term;
    const char *rule;
} lessons[PROPERTY_COUNT] = {
    [PROPERTY_SERIAL] = {"serial", "no transaction's operations come between those of another"},
    [PROPERTY_COMPLETE] = {"complete", "every transaction commits or aborts"},
    [PROPERTY_CONFLICT_SERIALIZABLE] = {"conflict-serializable",
                                        "the precedence graph has no cycle"},
    [PROPERTY_VIEW_SERIALIZABLE] =
        {"view-serializable",
         "in that order every read sees the same write, and every item has the same last write"},
    [PROPERTY_RECOVERABLE] = {"recoverable",
                              "no transaction commits before one that it read from has committed"},
    [PROPERTY_CASCADELESS] = {"cascadeless",
                              "no transaction reads from one that has not committed"},
    [PROPERTY_STRICT] =
        {"strict", "no item is read or overwritten while the transaction that wrote it is running"},
    [PROPERTY_RIGOROUS] = {"rigorous", "of two conflicting operations, the second always waits for "
                                       "the first one's transaction to end"},
    [PROPERTY_FINAL_STATE_SERIALIZABLE] = {"final-state serializable",
                                           "that order leaves the same final state"},
    [PROPERTY_ORDER_PRESERVING] = {"order-preserving",
                                   "that order keeps every conflict, and keeps each transaction "
                                   "before those that start after it commits"},
    [PROPERTY_COMMIT_ORDERED] = {"commit-ordered",
                                 "the commits follow the edges of the precedence graph"},
    [PROPERTY_TIMESTAMP_ORDERING] =
        {"in timestamp order", "every conflict runs from an older transaction to a younger one"},
    [PROPERTY_TWO_PHASE_LOCKING] = {"allowed by 2PL",
                                    "no transaction needs a lock after it has released one"},
    [PROPERTY_STRICT_TWO_PHASE_LOCKING] =
        {"allowed by strict 2PL",
         "locks are taken in two phases, and exclusive ones held to the end"},
    [PROPERTY_RIGOROUS_TWO_PHASE_LOCKING] = {"allowed by rigorous 2PL",
                                             "every lock is held until its transaction ends"},
    [PROPERTY_LOCKS_WELL_FORMED] =
        {"well-formed", "every read and write has its lock, and every lock is released"},
    [PROPERTY_LOCKS_LEGAL] = {"legal", "no two transactions hold incompatible locks at once"},
    [ANOMALY_DIRTY_READ] = {"dirty read", "no transaction reads from one that has not committed"},
    [ANOMALY_DIRTY_WRITE] =
        {"dirty write", "no item is overwritten while the transaction that wrote it is running"},
    [ANOMALY_LOST_UPDATE] =
        {"lost update", "no write comes between another transaction's read and write of the item"},
    [ANOMALY_NON_REPEATABLE_READ] =
        {"non-repeatable read",
         "no write comes between another transaction's two reads of the item"},
    [ANOMALY_INCONSISTENT_ANALYSIS] =
        {"inconsistent analysis",
         "no transaction reads one item before another changes it, and a second item after"},
    [ANOMALY_WRITE_SKEW] = {"write skew",
                            "no two transactions each overwrite an item that the other only read"},
};

/* ", since R1(A) comes before W2(A) and W2(B) before R1(B)", unless the cycle is long. */
static const char *describe_edges(Arena *arena, const Schedule *schedule, PrecedenceArray steps) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < steps.count && steps.count <= MOST_EDGES_TOLD; i++) {
        const char *joint = i + 1 == steps.count ? " and {0} before {1}" : ", {0} before {1}";
        put(&text, phrase(arena, schedule, i == 0 ? ", since {0} comes before {1}" : joint,
                          (Index[]){steps.at[i].earlier, steps.at[i].later}));
    }
    return writer_string(&text);
}

static const char *describe_verdict(Arena *arena, const Analysis *analysis, PropertyId id) {
    const Finding *finding = &analysis->findings[id];
    const char *term = lessons[id].term;
    const char *evidence = describe_finding(arena, analysis, id);
    if (finding->verdict == VERDICT_UNDECIDED) {
        return evidence;
    }
    if (set_has(ALL_ANOMALIES, id)) {
        return finding->verdict == VERDICT_YES
                   ? format_string(arena, "there is %s %s: %s", term[0] == 'i' ? "an" : "a", term,
                                   evidence)
                   : format_string(arena, "there is no %s: %s", term, lessons[id].rule);
    }
    if (finding->verdict == VERDICT_NO) {
        const bool has_edges = id == PROPERTY_CONFLICT_SERIALIZABLE;
        return format_string(arena, "it is not %s: %s%s", term, evidence,
                             has_edges ? describe_edges(arena, analysis->schedule, finding->steps)
                                       : "");
    }
    const bool has_order = finding->order.count > 0 && !set_has(LOCK_PROPERTIES, id);
    return format_string(arena, "it is %s%s%s: %s", term, has_order ? ", " : "",
                         has_order ? evidence : "", lessons[id].rule);
}

static const char *describe_write(Arena *arena, const Schedule *schedule, Index write) {
    return write == NONE ? "the initial value" : spell_operation(arena, schedule, write);
}

static const char *describe_other_read(Arena *arena, const Schedule *schedule, Fault fault) {
    const char *seen = describe_write(arena, schedule, fault.rival);
    const char *instead = describe_write(arena, schedule, fault.instead);
    return format_string(arena, "%s sees %s, but in this order it would see %s%s",
                         spell_operation(arena, schedule, fault.operation), seen,
                         strcmp(seen, instead) == 0 ? "the last " : "", instead);
}

static const char *describe_dropped(Arena *arena, const Analysis *analysis, unsigned long number) {
    const Schedule *schedule = analysis->schedule;
    const Conventions *conventions = &analysis->request->conventions;
    const Index transaction = schedule_find_transaction(schedule, (uint32_t)number);
    return schedule->transactions[transaction].fate == FATE_ABORTED
               ? format_string(arena, "T%lu aborts, so it is %s", number,
                               aborted_treatment(conventions))
               : format_string(arena, "T%lu never ends, so it is %s", number,
                               unfinished_treatment(conventions));
}

static const char *describe_fault(Arena *arena, const Analysis *analysis, Fault fault) {
    const Schedule *schedule = analysis->schedule;
    const unsigned long number = fault.number;
    const unsigned long next = fault.next_number;
    switch (fault.kind) {
    case FAULT_UNKNOWN:
        return format_string(arena, "the schedule has no T%lu", number);
    case FAULT_DROPPED:
        return describe_dropped(arena, analysis, number);
    case FAULT_REPEATED:
        return format_string(arena, "T%lu is named twice", number);
    case FAULT_OMITTED:
        return format_string(arena, "T%lu is left out, and an order holds every transaction",
                             number);
    case FAULT_LONE:
        return "a cycle takes at least two transactions";
    case FAULT_NO_EDGE:
        return format_string(arena,
                             "there is no edge T%lu -> T%lu: no operation of T%lu conflicts with a "
                             "later one of T%lu",
                             number, next, number, next);
    case FAULT_REVERSED:
        return phrase(arena, schedule,
                      "{0} conflicts with the later {1}, so {T0} must come before {T1}",
                      (Index[]){fault.operation, fault.rival});
    case FAULT_OTHER_READ:
        return describe_other_read(arena, schedule, fault);
    default:
        return phrase(arena, schedule,
                      "the last write of {I0} is {0}, but in this order it would be {1}",
                      (Index[]){fault.rival, fault.instead});
    }
}

const char *describe_error(Arena *arena, const Diagnostic *error) {
    return error->hint == NULL ? error->message
                               : format_string(arena, "%s (%s)", error->message, error->hint);
}

const char *describe_judgement(Arena *arena, const Judgement *judgement) {
    if (judgement->grade == GRADE_RIGHT) {
        return NULL;
    }
    if (judgement->error != NULL) {
        return describe_error(arena, judgement->error);
    }
    return judgement->fault.kind != FAULT_NONE
               ? describe_fault(arena, judgement->analysis, judgement->fault)
               : describe_verdict(arena, judgement->analysis, judgement->property);
}

static const char *operation_or_end(Arena *arena, const Schedule *schedule, Index position) {
    return position < schedule->operation_count ? spell_operation(arena, schedule, position)
                                                : "nothing";
}

const char *describe_alteration(Arena *arena, const Answer *answer) {
    for (Index position = 0;; position++) {
        const char *copied = operation_or_end(arena, answer->altered, position);
        const char *stated = operation_or_end(arena, answer->exercise->schedule, position);
        if (!same_name(copied, stated, answer->altered->exact_names)) {
            return format_string(
                arena,
                "as operation %lu the file has %s and the sheet %s; the sheet's schedule counts",
                position + 1UL, copied, stated);
        }
    }
}
