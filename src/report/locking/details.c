/* What shows that a schedule is two-phase: its lock points, and the locks that were placed. */
#include "analysis/locking/locking.h"
#include "report/locking/wording.h"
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

/* Returns KIND_COUNT if there is nothing to show. */
static size_t weakest_shown(const Finding *const findings[KIND_COUNT]) {
    size_t kind = 0;
    while (kind < KIND_COUNT && !is_shown(findings[kind])) {
        kind++;
    }
    return kind;
}

/* One of them must be shown. */
static size_t strongest_shown(const Finding *const findings[KIND_COUNT]) {
    size_t kind = KIND_COUNT - 1;
    while (!is_shown(findings[kind])) {
        kind--;
    }
    return kind;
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
    if (order.count > 1 && evidence->serializes == VERDICT_YES) {
        put(&text, ". They imply the serial order ");
        put_transactions(&text, locked, order, " ");
        put(&text, hidden > 0 ? " .." : "");
    } else if (order.count > 1 && evidence->serializes == VERDICT_NO) {
        put(&text, ". Only well-formed, legal locks would imply a serial order");
    }
    put_char(&text, '.');
    page_paragraph(page, writer_string(&text));
}

static void write_placement(Page *page, Arena *arena, const LockEvidence *evidence, size_t kind) {
    page_heading(page, format_string(arena, "With locks placed for %s", kinds[kind].title));
    page_notation(page, spell_schedule(arena, evidence->locked));
    if (evidence->leaves_locks) {
        page_text(page, BLOCK_PARAGRAPH, TONE_FAINT,
                  "The locks that are left go only when their transactions commit or abort.");
    }
}

/* The placement for the strongest kind serves the weaker ones too. If it leaves locks with an open
 * transaction, it is not well-formed as it stands, so one that is comes first. */
static void write_placements(Page *page, Arena *arena, const Finding *const findings[KIND_COUNT]) {
    const size_t weakest = weakest_shown(findings);
    const size_t strongest = strongest_shown(findings);
    const LockEvidence *evidence = findings[strongest]->locks;
    if (evidence->locked == NULL || evidence->locked->operation_count > MOST_PLACED_OPERATIONS) {
        page_paragraph(page, "The schedule with its locks placed is too long to show here.");
        return;
    }
    if (evidence->leaves_locks && !findings[weakest]->locks->leaves_locks) {
        write_placement(page, arena, findings[weakest]->locks, weakest);
    }
    write_placement(page, arena, evidence, strongest);
    write_lock_points(page, arena, findings[strongest]);
}

void write_lock_details(Page *page, Arena *arena, const Schedule *schedule,
                        const Finding *two_phase, const Finding *strict, const Finding *rigorous) {
    const Finding *const findings[KIND_COUNT] = {two_phase, strict, rigorous};
    const size_t kind = weakest_shown(findings);
    if (kind == KIND_COUNT || findings[kind]->order.count == 0) {
        return;
    }
    if (schedule->has_locks) {
        write_lock_points(page, arena, findings[kind]);
    } else {
        write_placements(page, arena, findings);
    }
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
    const size_t chosen = weakest_shown(findings);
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
