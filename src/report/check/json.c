/* The JSON record of a schedule. A key is there when its analysis was asked for. */
#include "report/check/json.h"

#include "report/locking/wording.h"
#include "report/wording.h"

void json_origin(Json *json, const char *name, const char *file, size_t line) {
    json_string(json, "name", name);
    json_string(json, "file", file);
    json_number(json, "line", line);
}

void json_verdicts(Json *json, const Analysis *analysis) {
    json_open_object(json, "verdicts");
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(analysis->asked, id) && analysis->findings[id].verdict != VERDICT_ABSENT) {
            json_verdict(json, properties[id].name, analysis->findings[id].verdict);
        }
    }
    json_close_object(json);
}

static void write_positions(Json *json, Arena *arena, const Analysis *analysis,
                            const Index *positions, size_t count) {
    const IndexArray typed = typed_positions(arena, analysis, positions, count);
    json_open_array(json, "operations");
    for (size_t i = 0; i < typed.count; i++) {
        json_number(json, NULL, typed.at[i]);
    }
    json_close_array(json);
}

static void write_edges(Json *json, const Schedule *schedule, const PrecedenceGraph *graph) {
    json_open_array(json, "edges");
    for (size_t i = 0; i < graph->edges.count; i++) {
        const Edge *edge = &graph->edges.at[i];
        json_open_object(json, NULL);
        json_transaction(json, "from", schedule, edge->from);
        json_transaction(json, "to", schedule, edge->to);
        json_open_array(json, "items");
        for (size_t j = 0; j < edge->conflicts.count; j++) {
            json_string(json, NULL,
                        schedule->items[schedule->operations[edge->conflicts.at[j].later].item]);
        }
        json_close_array(json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_optional_list(Json *json, const char *key, const Schedule *schedule, bool exists,
                                IndexArray list) {
    if (exists) {
        json_transactions(json, key, schedule, list);
    } else {
        json_null(json, key);
    }
}

static void write_orders_and_cycle(Json *json, const Analysis *analysis) {
    static const struct {
        PropertyId id;
        const char *key;
    } orders[] = {
        {PROPERTY_CONFLICT_SERIALIZABLE, "serial_order"},
        {PROPERTY_VIEW_SERIALIZABLE, "view_order"},
        {PROPERTY_FINAL_STATE_SERIALIZABLE, "final_state_order"},
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const Finding *finding = &analysis->findings[orders[i].id];
        if (!set_has(analysis->asked, orders[i].id)) {
            continue;
        }
        write_optional_list(json, orders[i].key, analysis->schedule,
                            finding->verdict == VERDICT_YES, finding->order);
        if (orders[i].id == PROPERTY_CONFLICT_SERIALIZABLE) {
            write_optional_list(json, "cycle", analysis->schedule, finding->verdict == VERDICT_NO,
                                finding->cycle);
        }
    }
}

static void write_order_list(Json *json, const Schedule *schedule, OrderList *list) {
    json_open_array(json, "serial_orders");
    if (list->by_view) {
        json_close_array(json);
        json_open_array(json, "view_orders");
    }
    for (IndexArray order; json->out->error == 0 && order_list_next(list, &order);) {
        json_transactions(json, NULL, schedule, order);
    }
    json_close_array(json);
    json_bool(json, "orders_complete", list->ending == ORDERS_COMPLETE);
}

static void write_violations(Json *json, Arena *arena, const Analysis *analysis) {
    const PropertySet violated = properties_with(analysis, VERDICT_NO) & ALL_PROPERTIES;
    json_open_object(json, "violations");
    for (PropertyId id = 0; violated >> id != 0; id++) {
        if (set_has(violated, id)) {
            const IndexArray operations = analysis->findings[id].operations;
            json_open_object(json, properties[id].name);
            write_positions(json, arena, analysis, operations.at, operations.count);
            json_string(json, "message", describe_finding(arena, analysis, id));
            json_close_object(json);
        }
    }
    json_close_object(json);
}

static void write_anomalies(Json *json, Arena *arena, const Analysis *analysis) {
    json_open_array(json, "anomalies");
    for (size_t i = 0; i < analysis->anomalies->found.count; i++) {
        const Anomaly *anomaly = &analysis->anomalies->found.at[i];
        json_open_object(json, NULL);
        json_string(json, "kind", properties[anomaly->kind].name);
        write_positions(json, arena, analysis, anomaly->operations, ANOMALY_MOST_OPERATIONS);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_rollbacks(Json *json, const Schedule *schedule,
                            const Consequences *consequences) {
    json_open_array(json, "rollbacks");
    for (size_t i = 0; i < consequences->rollbacks.count; i++) {
        const Rollback *rollback = &consequences->rollbacks.at[i];
        json_open_object(json, NULL);
        json_transaction(json, "aborted", schedule,
                         schedule->operations[rollback->abort].transaction);
        json_open_array(json, "forces");
        for (size_t j = 0; j < rollback->victims.count; j++) {
            json_transaction(json, NULL, schedule,
                             schedule->operations[rollback->victims.at[j].later].transaction);
        }
        json_close_array(json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_mismatches(Json *json, Arena *arena, const Record *record) {
    json_open_array(json, "mismatches");
    for (size_t i = 0; i < record->mismatches.count; i++) {
        json_string(
            json, NULL,
            describe_mismatch(arena, record->analysis->schedule, &record->mismatches.at[i]));
    }
    json_close_array(json);
}

static void write_findings(Json *json, Arena *arena, const Record *record) {
    const Analysis *analysis = record->analysis;
    const Schedule *schedule = analysis->schedule;
    bool truncated = false;
    json_schedule(json, "schedule", schedule);
    json_verdicts(json, analysis);
    if (analysis->graph != NULL) {
        write_edges(json, schedule, analysis->graph);
        truncated |= analysis->graph->truncated;
    }
    write_orders_and_cycle(json, analysis);
    if (record->orders != NULL) {
        write_order_list(json, schedule, record->orders);
    }
    write_violations(json, arena, analysis);
    if (analysis->anomalies != NULL) {
        write_anomalies(json, arena, analysis);
        truncated |= analysis->anomalies->truncated;
    }
    if (analysis->consequences != NULL && analysis->consequences->rollbacks.count > 0) {
        write_rollbacks(json, schedule, analysis->consequences);
        truncated |= analysis->consequences->truncated;
    }
    write_lock_json(json, arena, schedule, &analysis->findings[PROPERTY_TWO_PHASE_LOCKING],
                    &analysis->findings[PROPERTY_STRICT_TWO_PHASE_LOCKING],
                    &analysis->findings[PROPERTY_RIGOROUS_TWO_PHASE_LOCKING]);
    if (record->is_declared) {
        write_mismatches(json, arena, record);
    }
    if (truncated) {
        json_bool(json, "truncated", true);
    }
}

void write_json_failure(Writer *out, const char *name, const char *file, size_t line,
                        const Diagnostic *error) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_origin(&json, name, file, line);
    json_error(&json, "error", error);
    json_close_object(&json);
}

void write_json_record(Writer *out, Arena *arena, const Record *record) {
    if (record->error != NULL) {
        write_json_failure(out, record->name, record->file, record->line, record->error);
        return;
    }
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_origin(&json, record->name, record->file, record->line);
    write_findings(&json, arena, record);
    json_close_object(&json);
}
