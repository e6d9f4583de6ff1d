/* Words the three equivalences of two schedules, each "no" with the first difference. */
#include "report/compare/report.h"

#include "report/check/summary.h"
#include "report/json_writer.h"
#include "report/phrase.h"
#include "report/wording.h"
#include "schedule/spelling.h"

enum { MOST_OPERATIONS_ECHOED = 60 };

static const struct {
    const char *key;
    const char *title;
} equivalences[EQUIVALENCE_KIND_COUNT] = {
    [EQUIVALENCE_CONFLICT] = {"conflict_equivalent", "Conflict-equivalent"},
    [EQUIVALENCE_VIEW] = {"view_equivalent", "View-equivalent"},
    [EQUIVALENCE_FINAL_STATE] = {"final_state_equivalent", "Final-state equivalent"},
};

static const char *spell_or(Arena *arena, const Schedule *schedule, Index position,
                            const char *otherwise) {
    return position != NONE ? spell_operation(arena, schedule, position) : otherwise;
}

static const char *describe_difference(Arena *arena, const ComparisonRecord *record,
                                       Difference difference) {
    const char *const *names = record->names;
    const char *subject = spell_or(arena, record->comparison.first, difference.subject, NULL);
    const char *first =
        spell_or(arena, record->comparison.first, difference.in_first, "the initial value");
    const char *second =
        spell_or(arena, record->comparison.second, difference.in_second, "the initial value");
    switch (difference.kind) {
    case DIFFERENCE_OPERATION:
        if (difference.in_first != NONE && difference.in_second != NONE) {
            return format_string(arena, "the operations differ: %s has %s where %s has %s",
                                 names[0], first, names[1], second);
        }
        return format_string(arena, "the operations differ: %s has an extra %s",
                             names[difference.in_first == NONE ? 1 : 0],
                             difference.in_first == NONE ? second : first);
    case DIFFERENCE_ORDER:
        return format_string(arena, "%s comes before %s in %s, but after it in %s", first, subject,
                             names[0], names[1]);
    case DIFFERENCE_READ:
        return format_string(arena, "%s sees %s in %s, but %s%s in %s", subject, first, names[0],
                             strcmp(first, second) == 0 ? "another " : "", second, names[1]);
    case DIFFERENCE_FINAL_WRITE:
        return format_string(arena, "the last write is %s in %s, but %s in %s", first, names[0],
                             second, names[1]);
    case DIFFERENCE_NONE:
        break;
    }
    return "";
}

/* Whether the difference is a commit that just one of the schedules writes out. */
static bool is_extra_commit(const Comparison *comparison, Difference difference) {
    if (difference.kind != DIFFERENCE_OPERATION ||
        (difference.in_first != NONE && difference.in_second != NONE)) {
        return false;
    }
    const Operation extra = difference.in_first != NONE
                                ? comparison->first->operations[difference.in_first]
                                : comparison->second->operations[difference.in_second];
    return extra.kind == OP_COMMIT;
}

void write_comparison(Page *page, Arena *arena, const ComparisonRecord *record) {
    const Schedule *schedules[] = {record->comparison.first, record->comparison.second};
    for (size_t i = 0; i < COUNT_OF(schedules); i++) {
        page_notation(page,
                      format_string(arena, "%s: %s", record->names[i],
                                    phrase_schedule(arena, schedules[i], MOST_OPERATIONS_ECHOED)));
    }
    Table table = {.arena = arena, .column_count = 3, .flush_left = true};
    const char *previous = "";
    for (size_t kind = 0; kind < EQUIVALENCE_KIND_COUNT; kind++) {
        const Difference difference = record->comparison.differences[kind];
        const bool holds = difference.kind == DIFFERENCE_NONE;
        table_add(&table, TONE_PLAIN, equivalences[kind].title);
        table_add(&table, holds ? TONE_GOOD : TONE_BAD, verdict_word(verdict_of(holds)));
        const char *reason = describe_difference(arena, record, difference);
        const bool repeats = !holds && strcmp(reason, previous) == 0;
        table_add(&table, TONE_PLAIN, repeats ? "for the same reason" : reason);
        previous = reason;
    }
    page_table(page, &table);
    if (is_extra_commit(&record->comparison, record->comparison.differences[0])) {
        page_text(page, BLOCK_REMARK, TONE_PLAIN,
                  "If the commits were only left unwritten, add --unfinished commit-late");
    }
    write_treatments(page, arena, schedules[0], record->conventions);
}

void write_comparison_json(Writer *out, Arena *arena, const ComparisonRecord *record) {
    const Difference *differences = record->comparison.differences;
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_string(&json, "first", record->names[0]);
    json_string(&json, "second", record->names[1]);
    for (size_t kind = 0; kind < EQUIVALENCE_KIND_COUNT; kind++) {
        json_bool(&json, equivalences[kind].key, differences[kind].kind == DIFFERENCE_NONE);
    }
    json_open_object(&json, "differences");
    for (size_t kind = 0; kind < EQUIVALENCE_KIND_COUNT; kind++) {
        if (differences[kind].kind != DIFFERENCE_NONE) {
            json_string(&json, equivalences[kind].key,
                        describe_difference(arena, record, differences[kind]));
        }
    }
    json_close_object(&json);
    json_close_object(&json);
}
