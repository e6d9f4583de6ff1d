/* Lays out the report on one schedule. Lists are clipped, so it stays short for a huge one. */
#include "report/check/summary.h"

#include "report/locking/wording.h"
#include "report/phrase.h"
#include "report/wording.h"
#include "schedule/spelling.h"

enum {
    MOST_OPERATIONS_ECHOED = 100,
    OPERATIONS_ECHOED_OF_HUGE = 12,
    MOST_EDGES = 20,
    MOST_CONFLICTS_AN_EDGE = 4,
    MOST_REMARKS = 3, /* of a kind */
};

static void remark(Page *page, Arena *arena, Tone tone, const char *text) {
    if (text != NULL) {
        page_text(page, BLOCK_REMARK, tone, capitalized(arena, text));
    }
}

static void remark_on_rest(Page *page, Arena *arena, size_t count, size_t shown, bool truncated) {
    if (count > shown) {
        remark(page, arena, TONE_FAINT,
               format_string(arena, "... and %s%zu more of these", truncated ? "at least " : "",
                             count - shown));
    } else if (truncated && count > 0) {
        remark(page, arena, TONE_FAINT, "... and perhaps more of these");
    }
}

void write_subject(Page *page, Arena *arena, const Record *record) {
    const Schedule *schedule = record->analysis->schedule;
    const bool is_huge = schedule->operation_count > MOST_OPERATIONS_ECHOED;
    page_notation(page,
                  phrase_schedule(arena, schedule,
                                  is_huge ? OPERATIONS_ECHOED_OF_HUGE : MOST_OPERATIONS_ECHOED));
    if (record->mismatches.count > 0) {
        page_text(page, BLOCK_PARAGRAPH, TONE_DOUBT,
                  "This does not match the declared transactions:");
    }
    for (size_t i = 0; i < record->mismatches.count; i++) {
        page_item(page, describe_mismatch(arena, schedule, &record->mismatches.at[i]));
    }
}

static const char *list_conflicts(Arena *arena, const Schedule *schedule,
                                  PrecedenceArray conflicts) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < smaller(conflicts.count, MOST_CONFLICTS_AN_EDGE); i++) {
        put(&text, i > 0 ? ", " : "");
        put(&text, describe_precedence(arena, schedule, conflicts.at[i]));
    }
    if (conflicts.count > MOST_CONFLICTS_AN_EDGE) {
        put_format(&text, ", and on %s",
                   phrase_count(arena, conflicts.count - MOST_CONFLICTS_AN_EDGE, "more item"));
    }
    return writer_string(&text);
}

static void add_edge_row(Table *table, const Schedule *schedule, PrecedenceArray conflicts) {
    const Index ends[] = {conflicts.at[0].earlier, conflicts.at[0].later};
    table_add(table, TONE_PLAIN, phrase(table->arena, schedule, "{T0} -> {T1}", ends));
    table_add(table, TONE_PLAIN, list_conflicts(table->arena, schedule, conflicts));
}

void write_edge_table(Page *page, Arena *arena, const Analysis *analysis, size_t most) {
    const PrecedenceGraph *graph = analysis->graph;
    Table table = {.arena = arena, .column_count = 2};
    if (graph->edges.count == 0) {
        page_item(page, "no edges");
        return;
    }
    if (graph->edges.count <= most && !graph->truncated) {
        for (size_t i = 0; i < graph->edges.count; i++) {
            add_edge_row(&table, analysis->schedule, graph->edges.at[i].conflicts);
        }
        page_table(page, &table);
        return;
    }
    const PrecedenceArray steps = analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].steps;
    const size_t shown = smaller(steps.count, MOST_EDGES / 2);
    const char *excess = graph->truncated
                             ? "too many conflicts"
                             : format_string(arena, "%zu edges, too many", graph->edges.count);
    page_item(page, format_string(arena, "%s to list here%s", excess,
                                  shown == 0 ? "" : "; on the cycle:"));
    for (size_t i = 0; i < shown; i++) {
        page_item(page, phrase(arena, analysis->schedule, "{T0} -> {T1}  {0} before {1}",
                               (Index[]){steps.at[i].earlier, steps.at[i].later}));
    }
    if (shown < steps.count) {
        page_item(page, format_string(arena, "... (%zu more)", steps.count - shown));
    }
}

void write_verdicts(Page *page, Arena *arena, const Analysis *analysis) {
    Table table = {.arena = arena, .column_count = 3, .flush_left = true};
    for (PropertyId id = 0; analysis->asked >> id != 0; id++) {
        const Verdict verdict = analysis->findings[id].verdict;
        if (set_has(analysis->asked, id) && verdict != VERDICT_ABSENT) {
            table_add(&table, TONE_PLAIN, properties[id].title);
            table_add(&table, verdict_tone(id, verdict), verdict_word(verdict));
            table_add(&table, TONE_PLAIN, describe_finding(arena, analysis, id));
        }
    }
    if (table.cells.count > 0) {
        page_table(page, &table);
    } else {
        page_paragraph(page, "The schedule has no locks to check.");
    }
}

void write_locks(Page *page, Arena *arena, const Analysis *analysis) {
    write_lock_details(page, arena, analysis->schedule,
                       &analysis->findings[PROPERTY_TWO_PHASE_LOCKING],
                       &analysis->findings[PROPERTY_STRICT_TWO_PHASE_LOCKING],
                       &analysis->findings[PROPERTY_RIGOROUS_TWO_PHASE_LOCKING]);
}

/* Dirty reads and writes come in numbers and are all alike, so the first stands for the rest. */
static void write_anomalies_of_kind(Page *page, Arena *arena, const Schedule *schedule,
                                    const Anomaly *found, size_t count) {
    const bool is_dirty = found->kind == ANOMALY_DIRTY_READ || found->kind == ANOMALY_DIRTY_WRITE;
    const size_t shown = is_dirty || count > MOST_REMARKS ? 1 : count;
    for (size_t i = 0; i < shown; i++) {
        const char *text = describe_anomaly(arena, schedule, &found[i]);
        if (shown < count) {
            text = format_string(arena, "%s (and %s%zu more)", text,
                                 count == LIMIT_ANOMALIES ? "at least " : "", count - shown);
        }
        remark(page, arena, TONE_PLAIN, text);
    }
}

static void write_anomalies(Page *page, Arena *arena, const Analysis *analysis) {
    const Anomalies *anomalies = analysis->anomalies;
    for (size_t first = 0; first < anomalies->found.count;) {
        const size_t count = anomalies->counts[anomalies->found.at[first].kind];
        write_anomalies_of_kind(page, arena, analysis->schedule, &anomalies->found.at[first],
                                count);
        first += count;
    }
    if (anomalies->unsettled != 0) {
        remark(page, arena, TONE_FAINT, "the search for read and write skews stopped at its limit");
    }
}

void write_consequences(Page *page, Arena *arena, const Analysis *analysis, size_t most) {
    const Consequences *consequences = analysis->consequences;
    if (consequences == NULL) {
        return;
    }
    for (size_t i = 0; i < smaller(consequences->rollbacks.count, most); i++) {
        remark(page, arena, TONE_PLAIN,
               describe_rollback(arena, analysis->schedule, &consequences->rollbacks.at[i]));
    }
    remark_on_rest(page, arena, consequences->rollbacks.count, most, consequences->truncated);
    if (analysis->findings[PROPERTY_RECOVERABLE].verdict != VERDICT_YES) {
        return;
    }
    if (consequences->entangled.count > 0) {
        remark(page, arena, TONE_PLAIN,
               format_string(
                   arena,
                   "To stay recoverable, %s must never commit: each read from another of them",
                   phrase_transactions(arena, analysis->schedule, consequences->entangled)));
    }
    for (size_t i = 0; i < smaller(consequences->obligations.count, most); i++) {
        const char *obligation =
            describe_obligation(arena, analysis->schedule, consequences->obligations.at[i]);
        remark(page, arena, TONE_PLAIN,
               format_string(arena, "To stay recoverable, %s", obligation));
    }
    remark_on_rest(page, arena, consequences->obligations.count, most, consequences->truncated);
}

void write_treatments(Page *page, Arena *arena, const Schedule *schedule,
                      const Conventions *conventions) {
    remark(page, arena, TONE_FAINT, describe_aborted(arena, schedule, conventions));
    remark(page, arena, TONE_FAINT, describe_unfinished(arena, schedule, conventions));
}

void write_orders(Page *page, Arena *arena, const Record *record) {
    static const char *const endings[] = {
        [ORDERS_COMPLETE] = "in all",
        [ORDERS_LIMITED] = "shown; there are more (--orders all)",
        [ORDERS_UNDECIDED] = "found before the search reached its limit",
    };
    OrderList *list = record->orders;
    if (list == NULL) {
        return;
    }
    page_heading(page,
                 list->by_view ? "View-equivalent serial orders" : "Equivalent serial orders");
    Writer line = writer_to_string(arena);
    for (IndexArray order; page->out->error == 0 && order_list_next(list, &order); line.size = 0) {
        put_transactions(&line, record->analysis->schedule, order, " ");
        page_item(page, order.count > 0 ? writer_string(&line) : "(no transaction is left)");
    }
    if (list->given == 0 && list->ending == ORDERS_COMPLETE) {
        page_item(page, "none");
        return;
    }
    page_text(page, BLOCK_ITEM, TONE_FAINT,
              format_string(arena, "%s %s", phrase_count(arena, list->given, "order"),
                            endings[list->ending]));
}

void write_summary(Page *page, Arena *arena, const Record *record) {
    const Analysis *analysis = record->analysis;
    write_subject(page, arena, record);
    if (analysis->graph != NULL) {
        page_heading(page, "Precedence graph");
        write_edge_table(page, arena, analysis, MOST_EDGES);
    }
    write_verdicts(page, arena, analysis);
    write_locks(page, arena, analysis);
    if (analysis->request->lists_anomalies) {
        write_anomalies(page, arena, analysis);
    }
    write_consequences(page, arena, analysis, MOST_REMARKS);
    write_treatments(page, arena, analysis->schedule, &analysis->request->conventions);
    write_orders(page, arena, record);
}
