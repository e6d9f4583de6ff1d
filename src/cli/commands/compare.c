/* schedcheck compare: the first schedule of the input against each of the others. */
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/settings.h"
#include "report/check/json.h"
#include "report/compare/report.h"

static const OptionGroup compare_conventions = {
    "Conventions",
    (const Option *const[]){&aborted_option, &unfinished_option, &view_by_option, NULL}};

typedef struct {
    Session *session;
    Page page;
    size_t count; /* of entries so far */
    const Schedule *first;
    const char *first_name;
    Conventions conventions; /* those of the first */
} Compare;

/* One without a label is called by its place in the input. */
static const char *name_of(Arena *arena, const Entry *entry, size_t number) {
    return entry->name != NULL ? span_copy(arena, span_of(entry->name))
                               : format_string(arena, "S%zu", number);
}

static void compare_with_first(Compare *compare, Arena *arena, const Entry *entry) {
    Session *session = compare->session;
    const char *name = name_of(arena, entry, compare->count);
    if (strcmp(name, compare->first_name) == 0) {
        name = format_string(arena, "%s (%zu)", name, compare->count);
    }
    const ComparisonRecord record = {
        {compare->first_name, name},
        compare_schedules(arena, compare->first, entry->schedule, &compare->conventions),
        &compare->conventions,
    };
    if (session->format == FORMAT_JSON) {
        write_comparison_json(&session->out, arena, &record);
    } else {
        write_comparison(&compare->page, arena, &record);
    }
}

static void take_entry(Compare *compare, Batch *batch) {
    Session *session = compare->session;
    Entry *entry = &batch->entry;
    compare->count++;
    if (entry->error == NULL && compare->count == 1 &&
        input_conventions(&batch->input, batch->arena, entry, false, &compare->conventions)) {
        compare->first = entry->schedule;
        compare->first_name = name_of(batch->arena, entry, 1);
        batch->arena = arena_create(batch->arena->heap); /* the first must outlast the others */
    } else if (session->quiet) {
        return;
    } else if (entry->error != NULL && session->format == FORMAT_JSON) {
        write_json_failure(&session->out, entry->name, batch->input.file, entry->place.line,
                           entry->error);
    } else if (entry->error == NULL && compare->first != NULL) {
        compare_with_first(compare, batch->arena, entry);
    }
}

static void run_compare(Session *session) {
    Compare compare = {.session = session, .page = session_page(session)};
    for (Batch batch = batch_start(session); batch_next(&batch);) {
        take_entry(&compare, &batch);
    }
    if (compare.count == 1 && compare.first != NULL) {
        session_fail(session, "compare needs two schedules, but found one",
                     "give two arguments, or a file with a schedule a line");
    }
}

const Command compare_command = {
    .name = "compare",
    .summary = "say whether two schedules are equivalent, or how they differ",
    .operands = "[SCHEDULE | FILE | -]...",
    .examples = "  schedcheck compare \"R1(A) W2(B) W1(B)\" \"W2(B) R1(A) W1(B)\"\n"
                "  schedcheck compare sheet.txt    its first schedule against each of the others\n",
    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
    .groups = {&compare_conventions, &input_options, &output_options},
    .run = run_compare,
};
