/* schedcheck simulate: each schedule of the input as the requests that a scheduler receives. */
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/settings.h"
#include "report/check/json.h"
#include "report/check/overview.h"
#include "report/message.h"
#include "report/simulate/report.h"

static const Option protocol_option = {
    "protocol", 0, "NAME",
    CHOICES("2pl", "strict-2pl", "rigorous-2pl", "conservative-2pl", "timestamp", "thomas"),
    .help = "the scheduler"};
static const Option queue_option = {"queue", 0, "RULE", CHOICES("retry", "fifo"),
                                    .help = "how those who wait get their locks"};
static const char *const policies[] = {"stop",       "abort-youngest", "wait-die",
                                       "wound-wait", "timeout=STEPS",  NULL};
static const Option deadlock_option = {
    "deadlock", 0, "POLICY",
    .help = "stop (default), abort-youngest, wait-die, wound-wait or timeout=STEPS"};
static const Option restart_option = {"restart",
                                      .help = "run each victim again under a new number"};

static const OptionGroup simulate_options = {
    "Scheduler", (const Option *const[]){&protocol_option, &queue_option, &deadlock_option,
                                         &restart_option, NULL}};

static const OptionGroup simulate_conventions = {
    "Conventions", (const Option *const[]){&locks_option, &timestamps_option, &aborted_option,
                                           &unfinished_option, NULL}};

/* policy = "stop" | "abort-youngest" | "wait-die" | "wound-wait" | "timeout=" number */
static void read_policy(Session *session, Scheduler *scheduler) {
    const char *text = option_text(&session->arguments, &deadlock_option);
    if (text == NULL) {
        return;
    }
    for (DeadlockPolicy policy = DEADLOCK_STOP; policy < DEADLOCK_TIMEOUT; policy++) {
        if (span_spells(span_of(text), policies[policy])) {
            scheduler->deadlock = policy;
            return;
        }
    }
    Span steps = span_of(text);
    scheduler->deadlock = DEADLOCK_TIMEOUT;
    if (!span_spells(span_cut(&steps, '='), "timeout")) {
        session_check(session, wrong_choice(session->arena, &deadlock_option, text, policies));
    } else if (!span_to_number(steps, UINT64_MAX, &scheduler->timeout)) {
        session_fail(
            session,
            format_string(session->arena, "a timeout needs a number of steps, not '%s'", text),
            "--deadlock timeout=5 aborts whoever still waits five requests later");
    }
}

static Scheduler read_scheduler(Session *session) {
    const Arguments *arguments = &session->arguments;
    Scheduler scheduler = {
        .protocol = (Protocol)option_choice(arguments, &protocol_option),
        .queue = (QueueRule)option_choice(arguments, &queue_option),
        .restarts = has_option(arguments, &restart_option),
    };
    read_policy(session, &scheduler);
    if (!session_goes_on(session)) {
        return scheduler;
    }
    if (!can_deadlock(scheduler.protocol) && scheduler.deadlock != DEADLOCK_STOP) {
        session_note(session, NULL,
                     &(Diagnostic){.message = "this protocol never deadlocks, so --deadlock has "
                                              "no effect"});
    }
    return scheduler;
}

typedef struct {
    Session *session;
    Scheduler scheduler;
    Page page;
    Batch batch;
} Run;

static const char *title_of(const Batch *batch, const Record *record) {
    if (record->name == NULL && record->file == NULL) {
        return format_string(batch->arena, "Schedule %zu", batch->readable);
    }
    return record_title(batch->arena, record, batch->names_files);
}

static void write_result(Run *run, Arena *arena, Record record, const Simulation *simulation,
                         const Conventions *conventions) {
    Session *session = run->session;
    FigureWriter *write_figure = formats[session->format].write_figure;
    if (write_figure != NULL) {
        const Figure figure = wait_for_figure(arena, simulation);
        write_figure(&session->out, arena, &figure);
        return;
    }
    const Request request = {
        .asked = PROPERTY_BIT(PROPERTY_CONFLICT_SERIALIZABLE) |
                 PROPERTY_RANGE(PROPERTY_RECOVERABLE, PROPERTY_RIGOROUS),
        .asked_if_locks =
            PROPERTY_RANGE(PROPERTY_TWO_PHASE_LOCKING, PROPERTY_RIGOROUS_TWO_PHASE_LOCKING),
        .detail = session->format == FORMAT_JSON ? DETAIL_VERDICTS : DETAIL_EVIDENCE,
        .conventions = *conventions,
    };
    record.analysis = analyze(arena, simulation->executed, &request);
    if (session->format == FORMAT_JSON) {
        write_simulation_json(&session->out, arena, &record, simulation);
        return;
    }
    if (record.name != NULL || run->batch.names_files || run->batch.readable > 1 ||
        session->format == FORMAT_HTML) {
        page_title(&run->page, title_of(&run->batch, &record));
    }
    write_simulation(&run->page, arena, &record, simulation);
}

static void write_failure(Run *run, Arena *arena, const Record *record) {
    Session *session = run->session;
    if (session->format == FORMAT_JSON) {
        write_json_failure(&session->out, record->name, record->file, record->line, record->error);
    } else if (session->format == FORMAT_HTML) {
        page_title(&run->page, record_title(arena, record, run->batch.names_files));
        write_error(&run->page, arena, record->error);
    }
}

static void simulate_entry(Run *run) {
    Arena *arena = run->batch.arena;
    Entry *entry = &run->batch.entry;
    Conventions conventions;
    const bool is_sound = entry->error == NULL &&
                          input_conventions(&run->batch.input, arena, entry, true, &conventions);
    const Record record = batch_record(&run->batch);
    if (run->session->quiet) {
        return;
    }
    if (!is_sound) {
        write_failure(run, arena, &record);
        return;
    }
    Index unlisted = NONE;
    const uint64_t *stamps =
        conventions_timestamps(arena, entry->schedule, &conventions, &unlisted);
    run->scheduler.locks = conventions.locks;
    const Schedule *requests = conventions.unfinished == UNFINISHED_COMMIT_LATE
                                   ? conventions_apply(arena, entry->schedule, &conventions)
                                   : entry->schedule;
    /* The simulator commits early by itself. Whoever it leaves unfinished waits for ever, and the
     * verdicts must not take that for a commit. */
    if (conventions.unfinished != UNFINISHED_DROP) {
        conventions.unfinished = UNFINISHED_OPEN;
    }
    write_result(run, arena, record, simulate(arena, requests, &run->scheduler, stamps),
                 &conventions);
}

static void run_simulate(Session *session) {
    Run run = {session, read_scheduler(session), .page = session_page(session)};
    if (!session_goes_on(session)) {
        return;
    }
    const bool has_page = run.page.medium != NULL && !session->quiet;
    if (has_page) {
        page_begin(&run.page, "Scheduler simulation");
    }
    for (run.batch = batch_start(session); batch_next(&run.batch);) {
        simulate_entry(&run);
    }
    if (has_page) {
        page_end(&run.page);
    }
}

const Command simulate_command = {
    .name = "simulate",
    .summary = "show what a lock or timestamp scheduler does with the requests",
    .operands = "[SCHEDULE | FILE | -]...",
    .examples = "  schedcheck simulate \"R1(A) R2(A) W1(A) W2(A)\"\n"
                "  schedcheck simulate --deadlock wound-wait --restart \"W2(A) W1(A) R2(B)\"\n"
                "  schedcheck simulate --protocol thomas \"R1(A) W2(A) W1(A)\"\n"
                "  schedcheck simulate -o waits.svg requests.txt    the wait-for graph\n",
    .formats = ALL_FORMATS & ~FORMAT_BIT(FORMAT_CSV),
    .groups = {&simulate_options, &simulate_conventions, &input_options, &output_options},
    .run = run_simulate,
};
