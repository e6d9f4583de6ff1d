/* Decides the asked properties, then gathers the details. */
#include "analysis/analysis.h"

#include "base/sort.h"

static const Finding *conflict_finding(Analysis *analysis, const Question *question) {
    Finding *conflict = &analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE];
    if (conflict->verdict == VERDICT_ABSENT) {
        *conflict = properties[PROPERTY_CONFLICT_SERIALIZABLE].decide(question);
    }
    return conflict;
}

/* Last row first, so that a narrow class can settle a wider one. */
static void decide_properties(Analysis *analysis, Question question) {
    for (size_t id = ANOMALY_DIRTY_READ; id-- > 0;) {
        const Property *property = &properties[id];
        Finding *finding = &analysis->findings[id];
        if (!set_has(analysis->asked, id)) {
            continue;
        }
        if ((properties_with(analysis, VERDICT_YES) & property->implied_by) != 0) {
            finding->verdict = VERDICT_YES;
        } else if (finding->verdict == VERDICT_ABSENT) {
            question.conflict =
                property->needs_conflict ? conflict_finding(analysis, &question) : NULL;
            *finding = property->decide(&question);
        }
        analysis->by_verdict[finding->verdict] |= PROPERTY_BIT(id);
    }
}

static Finding anomaly_finding(Arena *arena, const Anomalies *anomalies, PropertyId kind) {
    for (size_t i = 0; i < anomalies->found.count; i++) {
        const Anomaly *anomaly = &anomalies->found.at[i];
        if (anomaly->kind == kind) {
            Finding finding = {.verdict = VERDICT_YES};
            for (size_t j = 0; j < ANOMALY_MOST_OPERATIONS && anomaly->operations[j] != NONE; j++) {
                PUSH(arena, &finding.operations, anomaly->operations[j]);
            }
            return finding;
        }
    }
    return (Finding){.verdict =
                         set_has(anomalies->unsettled, kind) ? VERDICT_UNDECIDED : VERDICT_NO};
}

static void decide_anomalies(Analysis *analysis, const Question *question, PropertySet wanted) {
    Arena *arena = question->arena;
    Anomalies *anomalies = NEW(arena, Anomalies);
    *anomalies = find_anomalies(arena, analysis->schedule,
                                conflict_finding(analysis, question)->verdict, wanted);
    analysis->anomalies = anomalies;
    for (PropertyId id = ANOMALY_DIRTY_READ; id <= ANOMALY_WRITE_SKEW; id++) {
        if (set_has(analysis->asked, id)) {
            analysis->findings[id] = anomaly_finding(arena, anomalies, id);
            analysis->by_verdict[analysis->findings[id].verdict] |= PROPERTY_BIT(id);
        }
    }
}

static void gather_details(Analysis *analysis, Arena *arena) {
    if (set_has(analysis->asked, PROPERTY_CONFLICT_SERIALIZABLE)) {
        PrecedenceGraph *graph = NEW(arena, PrecedenceGraph);
        *graph = precedence_graph(arena, analysis->schedule);
        analysis->graph = graph;
    }
    if ((analysis->asked & PROPERTY_RANGE(PROPERTY_RECOVERABLE, PROPERTY_CASCADELESS)) != 0) {
        Consequences *consequences = NEW(arena, Consequences);
        *consequences = find_consequences(arena, analysis->schedule);
        analysis->consequences = consequences;
    }
}

static const Index *count_typed(Arena *arena, const Schedule *schedule) {
    Index *counts = NEW_ARRAY(arena, Index, schedule->operation_count);
    Index typed = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        typed += schedule->operations[position].implied ? 0 : 1;
        counts[position] = typed;
    }
    return counts;
}

const Analysis *analyze(Arena *arena, const Schedule *typed, const Request *request) {
    Analysis *analysis = NEW(arena, Analysis);
    analysis->request = request;
    analysis->schedule = conventions_apply(arena, typed, &request->conventions);
    analysis->asked = request->asked | (typed->has_locks ? request->asked_if_locks : 0);
    if (analysis->schedule->operation_count > typed->operation_count) {
        analysis->typed_count = count_typed(arena, analysis->schedule);
    }
    const Question question = {
        .arena = arena,
        .schedule = analysis->schedule,
        .conventions = &request->conventions,
        .budget = &request->budget,
        .wants_evidence = request->detail >= DETAIL_EVIDENCE,
    };
    decide_properties(analysis, question);

    const bool is_full = request->detail == DETAIL_FULL;
    const PropertySet anomalies =
        is_full && request->lists_anomalies ? ALL_ANOMALIES : analysis->asked & ALL_ANOMALIES;
    if (anomalies != 0) {
        decide_anomalies(analysis, &question, anomalies);
    }
    if (is_full) {
        gather_details(analysis, arena);
    }
    return analysis;
}

Requirement unmet_part(const Analysis *analysis, Requirement requirement) {
    const PropertySet holding = properties_with(analysis, VERDICT_YES);
    const PropertySet possible = holding | properties_with(analysis, VERDICT_UNDECIDED);
    return (Requirement){requirement.holding & ~possible, requirement.failing & holding};
}

IndexArray typed_positions(Arena *arena, const Analysis *analysis, const Index *positions,
                           size_t count) {
    const Schedule *schedule = analysis->schedule;
    IndexArray typed = index_array(arena, count);
    for (size_t i = 0; i < count; i++) {
        if (positions[i] != NONE && !schedule->operations[positions[i]].implied) {
            typed.at[typed.count++] = typed_position(analysis, positions[i]);
        }
    }
    return sort_distinct(arena, typed);
}
