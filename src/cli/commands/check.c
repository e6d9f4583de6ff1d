/* The main command: analyses each schedule of the input. */
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/selection.h"
#include "cli/settings.h"
#include "report/check/report.h"
#include "report/phrase.h"
#include "report/wording.h"

typedef enum { GRAPH_PRECEDENCE, GRAPH_POLYGRAPH } GraphKind;

static const Option require_option = {
    "require", 0, "LIST",
    .help = "exit with 1 unless these hold for every schedule, as in vsr,not-csr"};
static const Option explain_option = {"explain", .help = "give the worked solution"};
static const Option orders_option = {"orders", 0, "N|all",
                                     .help = "list the equivalent serial orders"};
static const Option graph_option = {"graph", 0, "KIND", CHOICES("precedence", "polygraph"),
                                    .help = "what a picture shows"};

static const OptionGroup check_options = {
    "Analysis", (const Option *const[]){&all_option, &only_option, &require_option, &explain_option,
                                        &orders_option, &graph_option, NULL}};

typedef struct {
    Session *session;
    Request request;
    Requirement requirement;
    uint64_t most_orders; /* 0 if none are wanted */
    bool shows_working;
    bool draws_polygraph;
    Report report;
} Check;

static uint64_t read_order_limit(Session *session) {
    const char *text = option_text(&session->arguments, &orders_option);
    if (text != NULL && span_spells(span_of(text), "all")) {
        return UINT64_MAX;
    }
    return read_number(session, &orders_option, 1, UINT64_MAX, 0);
}

/* Whether the option is given and the format has room for it. If it has none, a note says so. */
static bool applies(Session *session, const Option *option, FormatSet fitting, const char *hint) {
    const bool is_given = has_option(&session->arguments, option);
    const bool fits = (fitting & FORMAT_BIT(session->format)) != 0;
    if (is_given && !fits) {
        const char *message = format_string(session->arena, "--%s has no effect on the %s format",
                                            option->name, formats[session->format].name);
        session_note(session, NULL, &(Diagnostic){.message = message, .hint = hint});
    }
    return is_given && fits;
}

static Check read_check(Session *session) {
    const FormatSet pages = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_HTML);
    Check check = {.session = session, .requirement = read_requirement(session, &require_option)};
    check.request = read_selection(session, check.requirement);
    check.shows_working =
        applies(session, &explain_option, pages, "a worked solution comes as text or html") ||
        session->format == FORMAT_HTML;
    if (applies(session, &orders_option, pages | FORMAT_BIT(FORMAT_JSON),
                "orders are listed as text, json or html")) {
        check.most_orders = read_order_limit(session);
    }
    if (applies(session, &graph_option, PICTURE_FORMATS,
                "add --format svg, dot, mermaid or tikz")) {
        check.draws_polygraph =
            option_choice(&session->arguments, &graph_option) == GRAPH_POLYGRAPH;
    }
    if (formats[session->format].write_figure != NULL) {
        check.request = (Request){
            .asked = check.requirement.holding | check.requirement.failing |
                     PROPERTY_BIT(check.draws_polygraph ? PROPERTY_VIEW_SERIALIZABLE
                                                        : PROPERTY_CONFLICT_SERIALIZABLE),
            .budget = session->budget,
        };
    }
    if (check.most_orders > 0 && !set_has(check.request.asked, PROPERTY_VIEW_SERIALIZABLE)) {
        check.request.asked |= PROPERTY_BIT(PROPERTY_CONFLICT_SERIALIZABLE);
    }
    check.report = (Report){
        .arena = session->arena,
        .out = &session->out,
        .format = session->format,
        .color = session->color,
        .columns = check.request.asked,
        .in_full = check.shows_working || check.most_orders > 0,
    };
    return check;
}

static void note_at(const Input *input, const Entry *entry, const char *message, const char *hint) {
    session_note(input->session, input->name,
                 &(Diagnostic){.place = entry->place, .message = message, .hint = hint});
}

static void judge(const Check *check, Arena *arena, const Input *input, const Entry *entry,
                  const Analysis *analysis) {
    const Requirement unmet = unmet_part(analysis, check->requirement);
    const PropertySet undecided = properties_with(analysis, VERDICT_UNDECIDED);
    for (size_t id = 0; (unmet.holding | unmet.failing | undecided) >> id != 0; id++) {
        const char *name = hyphenated(arena, properties[id].name);
        if (set_has(unmet.holding | unmet.failing, id)) {
            session_raise(check->session, OUTCOME_UNMET);
            note_at(input, entry,
                    format_string(arena, "--require %s%s is not met",
                                  set_has(unmet.failing, id) ? "not-" : "", name),
                    analysis->findings[id].verdict == VERDICT_ABSENT ? "the schedule has no locks"
                                                                     : NULL);
        } else if (set_has(undecided, id)) {
            session_raise(check->session, OUTCOME_UNDECIDED);
            note_at(input, entry, format_string(arena, "%s is undecided", name),
                    analysis->findings[id].spent_budget
                        ? larger_budget_hint(arena, &check->request.budget)
                        : "the search reached a limit that no budget raises");
        }
    }
}

static void fill_record(Check *check, Arena *arena, const Entry *entry, Record *record) {
    Session *session = check->session;
    check->request.detail = session->quiet ? DETAIL_VERDICTS : report_detail(&check->report);
    const Analysis *analysis = analyze(arena, entry->schedule, &check->request);
    record->analysis = analysis;
    record->is_declared = entry->preamble->declarations.count > 0;
    record->mismatches = find_mismatches(arena, analysis->schedule, entry->preamble->declarations);
    if (!session->quiet && check->shows_working) {
        record->wants_working = true;
        record->working = find_working(arena, analysis);
    }
    const Finding *view = &analysis->findings[PROPERTY_VIEW_SERIALIZABLE];
    if (view->verdict != VERDICT_ABSENT &&
        (record->working != NULL || (check->draws_polygraph && !session->quiet))) {
        TextbookPolygraph *polygraph = NEW(arena, TextbookPolygraph);
        *polygraph =
            textbook_polygraph(arena, analysis->schedule, check->request.conventions.view_by, view);
        record->polygraph = polygraph;
    }
    if (!session->quiet && check->most_orders > 0) {
        record->orders = order_list_start(arena, analysis, check->most_orders);
    }
    session_clear_progress(session);
}

/* What a format has no room for goes to stderr. */
static void add_notes(const Check *check, Arena *arena, const Input *input, const Entry *entry,
                      const Record *record) {
    const FormatId format = check->session->format;
    if (entry->schedule->locks_only) {
        note_at(input, entry,
                "with no reads or writes, a shared lock is taken for a read and an exclusive one "
                "for a write",
                NULL);
    }
    for (size_t i = 0;
         i < record->mismatches.count && formats[format].medium == NULL && format != FORMAT_JSON;
         i++) {
        const char *mismatch =
            describe_mismatch(arena, record->analysis->schedule, &record->mismatches.at[i]);
        note_at(input, entry,
                format_string(arena, "this does not match the declared transactions: %s", mismatch),
                NULL);
    }
}

static void check_entry(Check *check, Batch *batch) {
    Session *session = check->session;
    Arena *arena = batch->arena;
    Input *input = &batch->input;
    Entry *entry = &batch->entry;
    Record record = batch_record(batch);
    if (entry->error == NULL &&
        input_conventions(input, arena, entry,
                          set_has(check->request.asked, PROPERTY_TIMESTAMP_ORDERING),
                          &check->request.conventions)) {
        fill_record(check, arena, entry, &record);
        add_notes(check, arena, input, entry, &record);
    }
    record.error = entry->error;
    if (!session->quiet) {
        report_add(&check->report, arena, &record);
    }
    if (record.analysis != NULL) {
        judge(check, arena, input, entry, record.analysis);
    }
    if (record.orders != NULL && record.orders->ending == ORDERS_UNDECIDED) {
        session_raise(session, OUTCOME_UNDECIDED);
    }
    if (input->is_live) {
        report_catch_up(&check->report);
    }
}

static void run_check(Session *session) {
    Check check = read_check(session);
    if (!session_goes_on(session)) {
        return;
    }
    Batch batch = batch_start(session);
    check.report.names_files = batch.names_files;
    if (!session->quiet) {
        report_begin(&check.report);
    }
    while (batch_next(&batch)) {
        check_entry(&check, &batch);
    }
    if (!session->quiet) {
        report_end(&check.report, batch.arena);
    }
}

const Command check_command = {
    .summary = "analyse database transaction schedules",
    .operands = "[SCHEDULE | FILE | -]...",
    .examples = "  schedcheck \"R1(A);W2(A);C1\"                 the graph and the verdicts\n"
                "  schedcheck --explain \"r1[x] w2[x] w1[x]\"    the worked solution\n"
                "  schedcheck homework/*.txt                   a row for each schedule\n"
                "  schedcheck -o graph.svg \"R1(A) W2(A)\"       a picture\n"
                "  schedcheck -q --require csr,strict log.txt  the answer as the exit status\n",
    .formats = ALL_FORMATS,
    .groups = {&check_options, &convention_options, &input_options, &output_options},
    .run = run_check,
};
