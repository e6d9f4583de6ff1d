/* The public functions. Each runs its work on the report's own heap, which is how a lack of memory
 * becomes a return value. */
#include "schedcheck.h"

#include <stdlib.h>

#include "analysis/analysis.h"
#include "parse/reader.h"
#include "report/wording.h"
#include "schedule/spelling.h"

typedef ARRAY(unsigned long) Numbers;

typedef struct {
    schedcheck_verdict verdict;
    const char *evidence;
    Numbers transactions;
    Numbers operations;
} Answer;

struct schedcheck_report {
    Heap heap;
    Arena *arena;
    const Schedule *schedule;
    const char *spelling;
    const char *error;
    size_t error_line;
    size_t error_column;
    const Answer *answers[PROPERTY_COUNT];
};

typedef struct {
    schedcheck_report *report;
    Span text;
    PropertyId property;
} Task;

static void set_error(schedcheck_report *report, const char *message, Place place) {
    report->error = message;
    report->error_line = place.line;
    report->error_column = place_column(place);
}

static void parse(void *context) {
    const Task *task = context;
    schedcheck_report *report = task->report;
    const ReadOptions options = {0};
    report->arena = arena_create(&report->heap);
    Reader *reader = reader_from_bytes(report->arena, task->text, &options);
    Entry first;
    Entry second;
    if (!reader_next(reader, report->arena, &first)) {
        set_error(report, "there is no schedule", (Place){0});
    } else if (first.error != NULL) {
        set_error(report, first.error->message, first.error->place);
    } else if (reader_next(reader, report->arena, &second)) {
        set_error(report, "there is more than one schedule", second.place);
    } else {
        report->schedule = first.schedule;
        report->spelling = spell_schedule(report->arena, first.schedule);
    }
}

schedcheck_report *schedcheck_parse(const char *text, size_t size) {
    schedcheck_report *report = calloc(1, sizeof *report);
    Task task = {.report = report, .text = {size > 0 ? text : "", size}};
    if (report != NULL && !heap_run(&report->heap, parse, &task)) {
        schedcheck_free(report);
        return NULL;
    }
    return report;
}

void schedcheck_free(schedcheck_report *report) {
    if (report != NULL) {
        heap_release(&report->heap);
        free(report);
    }
}

const char *schedcheck_error(const schedcheck_report *report, size_t *line, size_t *column) {
    if (line != NULL) {
        *line = report->error_line;
    }
    if (column != NULL) {
        *column = report->error_column;
    }
    return report->error;
}

const char *schedcheck_schedule(const schedcheck_report *report) {
    return report->spelling;
}

static void decide(void *context) {
    static const schedcheck_verdict verdicts[] = {
        [VERDICT_ABSENT] = SCHEDCHECK_NOT_APPLICABLE,
        [VERDICT_YES] = SCHEDCHECK_YES,
        [VERDICT_NO] = SCHEDCHECK_NO,
        [VERDICT_UNDECIDED] = SCHEDCHECK_UNDECIDED,
    };
    const Task *task = context;
    schedcheck_report *report = task->report;
    Arena *scratch = arena_create(&report->heap);
    const Request request = {.asked = PROPERTY_BIT(task->property), .detail = DETAIL_EVIDENCE};
    const Analysis *analysis = analyze(scratch, report->schedule, &request);
    const Finding *finding = &analysis->findings[task->property];

    Answer *answer = NEW(report->arena, Answer);
    answer->verdict = verdicts[finding->verdict];
    answer->evidence =
        span_copy(report->arena, span_of(describe_finding(scratch, analysis, task->property)));
    const IndexArray transactions =
        finding->verdict == VERDICT_YES ? finding->order : finding->cycle;
    for (size_t i = 0; i < transactions.count; i++) {
        PUSH(report->arena, &answer->transactions,
             analysis->schedule->transactions[transactions.at[i]].number);
    }
    const IndexArray positions =
        typed_positions(scratch, analysis, finding->operations.at, finding->operations.count);
    for (size_t i = 0; i < positions.count; i++) {
        PUSH(report->arena, &answer->operations, positions.at[i]);
    }
    report->answers[task->property] = answer;
    arena_destroy(scratch);
}

static const Answer *answer_to(schedcheck_report *report, const char *property) {
    static const Answer failure = {.verdict = SCHEDCHECK_FAILED};
    Task task = {.report = report};
    if (report->schedule == NULL || !property_find(span_of(property), &task.property)) {
        return &failure;
    }
    if (report->answers[task.property] == NULL && !heap_run(&report->heap, decide, &task)) {
        return &failure;
    }
    return report->answers[task.property];
}

schedcheck_verdict schedcheck_decide(schedcheck_report *report, const char *property) {
    return answer_to(report, property)->verdict;
}

const char *schedcheck_evidence(schedcheck_report *report, const char *property) {
    return answer_to(report, property)->evidence;
}

size_t schedcheck_transactions(schedcheck_report *report, const char *property,
                               const unsigned long **numbers) {
    const Answer *answer = answer_to(report, property);
    *numbers = answer->transactions.at;
    return answer->transactions.count;
}

size_t schedcheck_operations(schedcheck_report *report, const char *property,
                             const unsigned long **positions) {
    const Answer *answer = answer_to(report, property);
    *positions = answer->operations.at;
    return answer->operations.count;
}
