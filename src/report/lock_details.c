/* What shows that a schedule is two-phase: its lock points, and the locks that were placed. */
#include "analysis/locking/locking.h"
#include "report/lock_wording.h"
#include "schedule/spelling.h"

enum { KIND_COUNT = 3, MOST_LOCK_POINTS = 12, MOST_PLACED_OPERATIONS = 600 };

/* From the weakest to the strongest. */
static const struct {
    const char *title;
    const char *key;
} kinds[KIND_COUNT] = {
    {"2PL", "two_phase_locking"},
    {"strict 2PL", "strict_two_phase_locking"},
    {"rigorous 2PL", "rigorous_two_phase_locking"},
};

static bool is_shown(const Finding *finding) {
    return finding->verdict == VERDICT_YES && finding->locks != NULL;
}

static bool has_open_transaction(const Schedule *schedule) {
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        if (schedule->transactions[transaction].fate == FATE_OPEN) {
            return true;
        }
    }
    return false;
}

/* A placement for a stronger kind serves the weaker ones too, but it never releases the locks of
 * an open transaction. Returns KIND_COUNT if there is nothing to show. */
static size_t choose_kind(const Schedule *schedule, const Finding *const findings[KIND_COUNT]) {
    size_t chosen = KIND_COUNT;
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        if (is_shown(findings[kind]) && (chosen == KIND_COUNT || !has_open_transaction(schedule))) {
            chosen = kind;
        }
    }
    return chosen;
}

static void write_lock_points(Page *page, Arena *arena, const Finding *finding) {
    const LockEvidence *evidence = finding->locks;
    const Schedule *locked = evidence->locked;
    IndexArray order = finding->order;
    order.count = smaller(order.count, MOST_LOCK_POINTS);
    const size_t hidden = finding->order.count - order.count;
    Writer text = writer_to_string(arena);
    put_format(&text, "Lock point%s: ", plural(order.count));
    for (size_t i = 0; i < order.count; i++) {
        put(&text, i > 0 ? ", " : "");
        put_transaction(&text, locked, order.at[i]);
        put(&text, " at ");
        put_operation(&text, locked, locked->operations[evidence->lock_points.at[i]]);
    }
    if (hidden > 0) {
        put_format(&text, " and %zu more", hidden);
    }
    if (order.count > 1 && evidence->serializes) {
        put(&text, ". They imply the serial order ");
        put_transactions(&text, locked, order, " ");
        put(&text, hidden > 0 ? " .." : "");
    } else if (order.count > 1) {
        put(&text, ". Only well-formed, legal locks would imply a serial order");
    }
    put_char(&text, '.');
    page_paragraph(page, writer_string(&text));
}

void write_lock_details(Page *page, Arena *arena, const Schedule *schedule,
                        const Finding *two_phase, const Finding *strict, const Finding *rigorous) {
    const Finding *const findings[KIND_COUNT] = {two_phase, strict, rigorous};
    const size_t kind = choose_kind(schedule, findings);
    if (kind == KIND_COUNT || findings[kind]->order.count == 0) {
        return;
    }
    const Schedule *locked = findings[kind]->locks->locked;
    if (!schedule->has_locks) {
        if (locked == NULL || locked->operation_count > MOST_PLACED_OPERATIONS) {
            page_paragraph(page, "The schedule with its locks placed is too long to show here.");
            return;
        }
        page_heading(page, format_string(arena, "With locks placed for %s", kinds[kind].title));
        page_notation(page, spell_schedule(arena, locked));
    }
    write_lock_points(page, arena, findings[kind]);
}

/* Positions count only the operations that were typed, as everywhere in JSON. */
static void write_lock_points_json(Json *json, const Schedule *schedule, IndexArray points) {
    json_open_array(json, "lock_points");
    uint64_t typed = 0;
    size_t written = 0;
    for (Index position = 0; written < points.count; position++) {
        typed += schedule->operations[position].implied ? 0 : 1;
        if (position == points.at[written]) {
            json_open_object(json, NULL);
            json_transaction(json, "transaction", schedule,
                             schedule->operations[position].transaction);
            json_number(json, "operation", typed);
            json_close_object(json);
            written++;
        }
    }
    json_close_array(json);
}

void write_lock_json(Json *json, Arena *arena, const Schedule *schedule, const Finding *two_phase,
                     const Finding *strict, const Finding *rigorous) {
    const Finding *const findings[KIND_COUNT] = {two_phase, strict, rigorous};
    const size_t chosen = choose_kind(schedule, findings);
    if (chosen == KIND_COUNT) {
        return;
    }
    if (schedule->has_locks) {
        write_lock_points_json(json, schedule, findings[chosen]->locks->lock_points);
        return;
    }
    json_open_object(json, "lock_placements");
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        if (is_shown(findings[kind])) {
            const Schedule *locked = findings[kind]->locks->locked;
            json_string(json, kinds[kind].key,
                        locked == NULL ? NULL : spell_schedule(arena, locked));
        }
    }
    json_close_object(json);
}
