/* Properties are spelt as in --require, so that a reason can be checked against the request. */
#include "report/generate/sheet.h"

#include "report/grade/wording.h"
#include "schedule/spelling.h"

static void put_witness(Writer *out, const Analysis *analysis, const char *name, IndexArray list) {
    put_format(out, ", %s %s", name, list.count == 0 ? "none" : "");
    put_transactions(out, analysis->schedule, list, " ");
}

static void put_answers(Writer *out, Arena *arena, const Analysis *analysis) {
    const PropertySet holding = properties_with(analysis, VERDICT_YES);
    const PropertySet failing = properties_with(analysis, VERDICT_NO);
    const char *separator = " => ";
    for (PropertyId id = PROPERTY_SERIAL; id <= ANOMALY_WRITE_SKEW; id++) {
        if (!set_has(holding | failing, id)) {
            continue;
        }
        const Finding *finding = &analysis->findings[id];
        const bool holds = set_has(holding, id);
        const char *denial = set_has(ALL_ANOMALIES, id) ? "no " : "not ";
        put_format(out, "%s%s%s", separator, holds ? "" : denial, spell_topic(arena, topic_of(id)));
        separator = ", ";
        if (id == PROPERTY_CONFLICT_SERIALIZABLE) {
            put_witness(out, analysis, holds ? "order" : "cycle",
                        holds ? finding->order : finding->cycle);
        } else if (id == PROPERTY_VIEW_SERIALIZABLE && holds &&
                   !set_has(holding, PROPERTY_CONFLICT_SERIALIZABLE)) {
            put_witness(out, analysis, "view order", finding->order);
        }
    }
}

void write_exercise(Writer *out, Arena *arena, uint64_t number, const Schedule *schedule,
                    const Analysis *answers) {
    put_char(out, 'S');
    put_number(out, number);
    put(out, ": ");
    put_schedule(out, schedule);
    if (answers != NULL) {
        put_answers(out, arena, answers);
    }
    put_char(out, '\n');
}

static const char *spell_terms(Arena *arena, Requirement terms, const char *separator) {
    Writer text = writer_to_string(arena);
    for (PropertyId id = PROPERTY_SERIAL; id <= ANOMALY_WRITE_SKEW; id++) {
        if (set_has(terms.holding | terms.failing, id)) {
            put_format(&text, "%s%s%s", text.size > 0 ? separator : "",
                       set_has(terms.holding, id) ? "" : "not-", spell_topic(arena, topic_of(id)));
        }
    }
    return writer_string(&text);
}

static const struct {
    Given given;
    const char *words;
} conditions[] = {
    {GIVEN_NONE_DROPPED, "unless an aborted or unfinished transaction is dropped"},
    {GIVEN_NO_ABORT_KEPT, "unless an aborted transaction is kept"},
    {GIVEN_TWO_TRANSACTIONS, "with two transactions"},
    {GIVEN_ONE_ITEM, "with one item"},
    {GIVEN_VIEW_BY_OPERATION, "under --view-by operation"},
    {GIVEN_SHARED_LOCKS, "under --locks shared"},
    {GIVEN_EXCLUSIVE_LOCKS, "under --locks exclusive"},
};

static void put_implication(Writer *text, Arena *arena, Implication implication) {
    const char *premise = spell_terms(arena, implication.premise, " and ");
    const PropertySet parts = implication.premise.holding | implication.premise.failing;
    const bool excludes = implication.conclusion.failing != 0;
    const PropertySet concluded = implication.conclusion.holding | implication.conclusion.failing;
    if (parts == 0) {
        put(text, "there is no");
    } else if ((parts & (parts - 1)) == 0) {
        put_format(text, "%s %s", premise, excludes ? "rules out" : "implies");
    } else {
        put_format(text, "%s %s", premise, excludes ? "rule out" : "imply");
    }
    put_format(text, " %s", spell_terms(arena, (Requirement){concluded, 0}, ""));
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        if ((implication.needs & conditions[i].given) != 0) {
            put_format(text, " %s", conditions[i].words);
        }
    }
}

static const char *describe_proof(Arena *arena, Proof proof) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < proof.count; i++) {
        put(&text, i > 0 ? "; " : "");
        put_implication(&text, arena, proof.at[i]);
    }
    return writer_string(&text);
}

const Diagnostic *describe_obstacle(Arena *arena, const Brief *brief, const Obstacle *obstacle) {
    const char *named = spell_terms(arena, (Requirement){obstacle->properties, 0}, " and ");
    const unsigned long least = obstacle->least;
    Diagnostic *reason = NEW(arena, Diagnostic);
    switch (obstacle->kind) {
    case OBSTACLE_BOTH_WAYS:
        reason->message = format_string(arena, "--require asks for %s and for the opposite", named);
        break;
    case OBSTACLE_LOCKS:
        reason->message =
            format_string(arena, "generated schedules have no locks, so %s cannot apply", named);
        reason->hint = "2pl, s2pl and ss2pl ask whether locks could be placed";
        break;
    case OBSTACLE_CONTRADICTION:
        reason->message = format_string(arena, "no schedule meets %s: %s",
                                        spell_terms(arena, brief->requirement, ","),
                                        describe_proof(arena, obstacle->proof));
        break;
    case OBSTACLE_TOO_FEW_TRANSACTIONS:
        reason->message =
            format_string(arena, "this request takes at least %lu transactions", least);
        reason->hint = "ask for fewer --aborts or more --transactions";
        break;
    default:
        reason->message = format_string(arena,
                                        "it takes at least %lu reads and writes to use every item "
                                        "and give every transaction a conflict",
                                        least);
        reason->hint = "ask for more --operations, or fewer --transactions or --items";
    }
    return reason;
}
