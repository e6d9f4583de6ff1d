/* A section for each test that was asked for, and then the answers. */
#include "report/check/explanation.h"

#include "report/check/class_explain.h"
#include "report/check/graph_figure.h"
#include "report/check/summary.h"
#include "report/phrase.h"
#include "report/view/explain.h"
#include "report/wording.h"
#include "schedule/spelling.h"

/* The weakest level of SQL that rules the anomaly out. */
static const char *const isolation_levels[PROPERTY_COUNT] = {
    [ANOMALY_DIRTY_READ] = "READ COMMITTED",
    [ANOMALY_DIRTY_WRITE] = "READ UNCOMMITTED",
    [ANOMALY_LOST_UPDATE] = "REPEATABLE READ",
    [ANOMALY_NON_REPEATABLE_READ] = "REPEATABLE READ",
    [ANOMALY_INCONSISTENT_ANALYSIS] = "REPEATABLE READ",
    [ANOMALY_WRITE_SKEW] = "SERIALIZABLE (REPEATABLE READ does so only where it holds read locks)",
};

static void write_columns(Page *page, Arena *arena, const Schedule *schedule) {
    Table table = {.arena = arena,
                   .column_count = 1 + (size_t)schedule->transaction_count,
                   .has_header = true};
    table_add(&table, TONE_PLAIN, "Step");
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        table_add(&table, TONE_PLAIN, spell_transaction(arena, schedule, transaction));
    }
    size_t step = 0;
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        table_add(&table, TONE_FAINT, operation.implied ? "" : format_string(arena, "%zu", ++step));
        table_skip(&table, operation.transaction);
        table_add(&table, TONE_PLAIN, phrase(arena, schedule, "{0}", &position));
        table_skip(&table, schedule->transaction_count - 1 - operation.transaction);
    }
    page_table(page, &table);
}

static const char *access_word(const Schedule *schedule, Index position) {
    return schedule->operations[position].access == ACCESS_WRITE ? "write" : "read";
}

static bool is_any_dropped(const Schedule *schedule) {
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (schedule->transactions[i].dropped) {
            return true;
        }
    }
    return false;
}

static void write_conflicts(Page *page, Arena *arena, const Analysis *analysis,
                            PrecedenceArray conflicts) {
    const Schedule *schedule = analysis->schedule;
    page_heading(page, "Conflicts");
    page_paragraph(page, "Two operations conflict if they belong to different transactions, touch "
                         "the same item, and at least one writes.");
    if (conflicts.count == 0) {
        const bool leaves_out = is_any_dropped(schedule);
        page_item(page,
                  leaves_out ? "Among the transactions that are left, no two do." : "No two do.");
        return;
    }
    Table table = {.arena = arena, .column_count = 4, .has_header = true};
    table_add_row(&table, (const char *[]){"Earlier", "Later", "Kind", "Edge"});
    for (size_t i = 0; i < conflicts.count; i++) {
        const Index pair[] = {conflicts.at[i].earlier, conflicts.at[i].later};
        table_add_row(&table,
                      (const char *[]){describe_step(arena, analysis, pair[0]),
                                       describe_step(arena, analysis, pair[1]),
                                       format_string(arena, "%s-%s", access_word(schedule, pair[0]),
                                                     access_word(schedule, pair[1])),
                                       phrase(arena, schedule, "{T0} -> {T1}", pair)});
    }
    page_table(page, &table);
}

static void write_cycle(Page *page, Arena *arena, const Analysis *analysis, IndexArray cycle) {
    const Schedule *schedule = analysis->schedule;
    page_paragraph(page, format_string(arena, "Cycle %s:", phrase_cycle(arena, schedule, cycle)));
    for (size_t i = 0; i < cycle.count; i++) {
        const Precedence pair =
            find_edge(analysis->graph, cycle.at[i], cycle.at[(i + 1) % cycle.count])
                ->conflicts.at[0];
        const char *pattern = format_string(
            arena, "{T0} must come before {T1}, because {T0} %ss {I0} before {T1} %ss it.",
            access_word(schedule, pair.earlier), access_word(schedule, pair.later));
        page_item(page, phrase(arena, schedule, pattern, (Index[]){pair.earlier, pair.later}));
    }
}

static void write_cycles(Page *page, Arena *arena, const Analysis *analysis,
                         const Working *working) {
    page_paragraph(
        page,
        format_string(arena, "The graph has %s%s, so the schedule is not conflict-serializable.",
                      working->has_more_cycles ? "more than " : "",
                      phrase_count(arena, working->cycles.count, "cycle")));
    for (size_t i = 0; i < working->cycles.count; i++) {
        write_cycle(page, arena, analysis, working->cycles.at[i]);
    }
}

static void write_sort(Page *page, Arena *arena, const Schedule *schedule, const Working *working) {
    if (working->serial == NULL) {
        page_paragraph(
            page, "No transaction is left in the graph, so the schedule is conflict-serializable.");
        return;
    }
    page_paragraph(page, "The graph has no cycle, so the schedule is conflict-serializable. For a "
                         "serial order, keep taking out a free transaction, one that no edge "
                         "enters from those that remain:");
    for (size_t place = 0; place < working->candidates.count; place++) {
        const IndexArray free = working->candidates.at[place];
        const char *taken = spell_transaction(arena, schedule, free.at[0]);
        page_item(page, free.count == 1
                            ? format_string(arena, "Take %s, the only one free.", taken)
                            : format_string(arena, "Take %s; %s are free.", taken,
                                            phrase_transactions(arena, schedule, free)));
    }
    page_paragraph(page, "This gives the equivalent serial schedule:");
    page_notation(page, phrase_schedule(arena, working->serial, LIMIT_WORKED_OPERATIONS));
}

static void write_figure(Page *page, Arena *arena, const Record *record) {
    const Figure figure = precedence_figure(arena, record->analysis, record->name);
    page_figure(page, arena, &figure);
}

static void write_conflict_test(Page *page, Arena *arena, const Record *record) {
    const Analysis *analysis = record->analysis;
    write_conflicts(page, arena, analysis, record->working->conflicts);
    page_heading(page, "Precedence graph");
    write_figure(page, arena, record);
    write_edge_table(page, arena, analysis, SIZE_MAX);
    page_heading(page, "Conflict serializability");
    if (analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].verdict == VERDICT_NO) {
        write_cycles(page, arena, analysis, record->working);
    } else {
        write_sort(page, arena, analysis->schedule, record->working);
    }
}

static void write_anomalies(Page *page, Arena *arena, const Analysis *analysis) {
    const Anomalies *anomalies = analysis->anomalies;
    page_heading(page, "Anomalies");
    if (anomalies->found.count == 0) {
        page_item(page,
                  analysis->request->lists_anomalies ? "None." : "None of the kinds asked for.");
    }
    for (size_t i = 0; i < anomalies->found.count; i++) {
        const Anomaly *anomaly = &anomalies->found.at[i];
        if (i == 0 || anomaly->kind != anomalies->found.at[i - 1].kind) {
            page_paragraph(
                page,
                format_string(arena, "%s. The weakest isolation level that rules it out is %s.",
                              properties[anomaly->kind].title, isolation_levels[anomaly->kind]));
        }
        page_item(page, format_string(arena, "%s.",
                                      describe_incident(arena, analysis->schedule, anomaly)));
    }
}

static void write_in_brief(Page *page, Arena *arena, const Record *record) {
    write_summary(page, arena, record);
    if (record->analysis->graph != NULL) {
        write_figure(page, arena, record);
    }
    page_text(page, BLOCK_PARAGRAPH, TONE_DOUBT,
              format_string(
                  arena, "A worked solution is given for up to %d operations and %d transactions.",
                  LIMIT_WORKED_OPERATIONS, LIMIT_WORKED_TRANSACTIONS));
}

void write_explanation(Page *page, Arena *arena, const Record *record) {
    const Analysis *analysis = record->analysis;
    if (record->working == NULL) {
        write_in_brief(page, arena, record);
        return;
    }
    write_subject(page, arena, record);
    write_columns(page, arena, analysis->schedule);
    write_treatments(page, arena, analysis->schedule, &analysis->request->conventions);
    if (analysis->graph != NULL) {
        write_conflict_test(page, arena, record);
    }
    if (record->polygraph != NULL) {
        explain_view(page, arena, record->polygraph);
        if (analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].verdict == VERDICT_YES) {
            page_paragraph(page, "That also follows from its being conflict-serializable.");
        }
    }
    explain_classes(page, arena, analysis, record->working);
    if (analysis->anomalies != NULL) {
        write_anomalies(page, arena, analysis);
    }
    page_heading(page, "Verdicts");
    write_verdicts(page, arena, analysis);
    write_locks(page, arena, analysis);
    write_orders(page, arena, record);
}
