/* The JSON record of a simulation. docs/simulate.md lists the keys. */
#include "report/check/json.h"
#include "report/simulate/report.h"
#include "report/simulate/wording.h"
#include "schedule/spelling.h"

static void write_blockers(Json *json, const Schedule *cast, BlockerArray blockers) {
    json_open_array(json, "waits_for");
    for (size_t i = 0; i < smaller(blockers.count, LIMIT_BLOCKERS); i++) {
        json_transaction(json, NULL, cast, blockers.at[i].transaction);
    }
    json_close_array(json);
    if (blockers.count > LIMIT_BLOCKERS) {
        json_bool(json, "truncated", true);
    }
}

static void write_event(Json *json, Arena *arena, const Simulation *simulation,
                        const Event *event) {
    const Schedule *cast = simulation->cast;
    json_open_object(json, NULL);
    json_number(json, "step", event->step);
    json_string(json, "kind", event_name(event->kind));
    json_transaction(json, "transaction", cast, event->operation.transaction);
    json_string(json, "operation",
                event->kind == EVENT_RESTART ? NULL : spell_request(arena, cast, event->operation));
    json_string(json, "message", describe_event(arena, simulation, event));
    if (event->kind == EVENT_WAIT) {
        write_blockers(json, cast, event->blockers);
    }
    if (has_item_stamps(simulation, event)) {
        json_number(json, "read_stamp", event->read_stamp);
        json_number(json, "write_stamp", event->write_stamp);
    }
    json_close_object(json);
}

static void write_waiting(Json *json, Arena *arena, const Simulation *simulation) {
    json_open_array(json, "waiting");
    for (size_t i = 0; i < simulation->stuck.count; i++) {
        const Stuck *stuck = &simulation->stuck.at[i];
        json_open_object(json, NULL);
        json_transaction(json, "transaction", simulation->cast, stuck->request.transaction);
        json_string(json, "operation", spell_request(arena, simulation->cast, stuck->request));
        write_blockers(json, simulation->cast, stuck->blockers);
        json_bool(json, "deadlocked", stuck->is_deadlocked);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_careers(Json *json, Arena *arena, const Simulation *simulation) {
    const Schedule *cast = simulation->cast;
    json_open_object(json, "overtaken");
    for (Index i = 0; i < cast->transaction_count; i++) {
        if (simulation->careers[i].overtaken > 0) {
            json_number(json, spell_transaction(arena, cast, i), simulation->careers[i].overtaken);
        }
    }
    json_close_object(json);
    json_open_object(json, "restarts");
    for (Index i = 0; i < cast->transaction_count; i++) {
        if (simulation->careers[i].restarted_as != NONE) {
            json_transaction(json, spell_transaction(arena, cast, i), cast,
                             simulation->careers[i].restarted_as);
        }
    }
    json_close_object(json);
}

void write_simulation_json(Writer *out, Arena *arena, const Record *record,
                           const Simulation *simulation) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_origin(&json, record->name, record->file, record->line);
    json_schedule(&json, "schedule", simulation->requests);
    json_schedule(&json, "executed", simulation->executed);
    json_verdicts(&json, record->analysis);
    json_open_array(&json, "deadlocks");
    for (size_t i = 0; i < simulation->deadlocks.count; i++) {
        json_transactions(&json, NULL, simulation->cast, simulation->deadlocks.at[i].cycle);
    }
    json_close_array(&json);
    json_transactions(&json, "aborted", simulation->cast, aborted_transactions(arena, simulation));
    write_waiting(&json, arena, simulation);
    write_careers(&json, arena, simulation);
    json_open_array(&json, "events");
    for (size_t i = 0; i < simulation->events.count; i++) {
        write_event(&json, arena, simulation, &simulation->events.at[i]);
    }
    json_close_array(&json);
    if (simulation->truncated) {
        json_bool(&json, "truncated", true);
    }
    json_close_object(&json);
}
