/* `schedcheck interleave`: counts or lists the schedules that some transactions have. */
#include "cli/command.h"
#include "cli/selection.h"
#include "cli/settings.h"
#include "cli/transaction_input.h"
#include "report/interleave/report.h"
#include "report/wording.h"

static const Option list_option = {"list",
                                   .help = "print the interleavings themselves, one a line"};
static const Option require_option = {"require", 0, "LIST",
                                      .help = "list only those that are so, as in vsr,not-csr; "
                                              "without --list, exit with 1 unless all are"};
static const Option sample_option = {"sample", 0, "N",
                                     .help = "draw this many at random, and estimate the counts"};
static const Option seed_option = {"seed", 0, "N", .help = "for another sample (default 1)"};

static const OptionGroup interleave_options = {
    "Interleavings", (const Option *const[]){&all_option, &only_option, &list_option,
                                             &require_option, &sample_option, &seed_option, NULL}};

typedef struct {
    Session *session;
    Writer line;
} Listing;

static bool list_schedule(void *context, const Schedule *schedule) {
    Listing *listing = context;
    Session *session = listing->session;
    if (!session->quiet) {
        session_clear_progress(session);
        write_listed_schedule(&session->out, &listing->line, schedule,
                              session->format == FORMAT_JSON);
    }
    return session_goes_on(session);
}

static void show_progress(void *context, uint64_t examined, uint64_t planned) {
    const Listing *listing = context;
    writer_flush(&listing->session->out);
    session_show_progress(listing->session, "Interleavings examined", examined, planned);
}

static CensusPlan read_plan(Session *session) {
    const Arguments *arguments = &session->arguments;
    CensusPlan plan = {.requirement = read_requirement(session, &require_option),
                       .progress = show_progress};
    plan.request = read_selection(session, plan.requirement);
    plan.sample_size = (uint32_t)read_number(session, &sample_option, 1, LIMIT_INTERLEAVINGS, 0);
    plan.seed = read_number(session, &seed_option, 0, UINT64_MAX, 1);
    if (has_option(arguments, &seed_option) && !has_option(arguments, &sample_option)) {
        session_fail(session, "--seed has no use without --sample", NULL);
    }
    if (!has_option(arguments, &list_option)) {
        plan.request.asked |= PROPERTY_BIT(PROPERTY_SERIAL);
        return plan;
    }
    if (has_option(arguments, &only_option) || has_option(arguments, &all_option)) {
        session_fail(session, "--list prints no counts for --only or --all to select",
                     "--require chooses which interleavings are listed");
    }
    plan.request.asked = plan.requirement.holding | plan.requirement.failing;
    plan.request.asked_if_locks = 0;
    plan.includes_illegal = set_has(plan.requirement.failing, PROPERTY_LOCKS_LEGAL);
    plan.visit = list_schedule;
    return plan;
}

static void note(Session *session, const char *message, const char *hint) {
    session_note(session, NULL, &(Diagnostic){.message = message, .hint = hint});
}

static void judge_census(Session *session, const Census *census) {
    const bool is_list = census->plan->visit != NULL;
    if (is_list && census->meeting == 0) {
        note(session,
             census->examined == 0 ? "no interleaving is legal"
                                   : "none of the interleavings examined meets --require",
             NULL);
    } else if (!is_list && census->unmet > 0) {
        session_raise(session, OUTCOME_UNMET);
        note(session, "--require is not met by every interleaving",
             "with --list, it picks out those that do meet it");
    }
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (census->undecided[id] > 0) {
            session_raise(session, OUTCOME_UNDECIDED);
            note(session,
                 format_string(session->arena, "%s is undecided for some interleavings",
                               properties[id].name),
                 larger_budget_hint(session->arena, &session->budget));
        }
    }
}

static void run_interleave(Session *session) {
    Listing listing = {session, writer_to_string(session->arena)};
    CensusPlan plan = read_plan(session);
    plan.context = &listing;
    plan.model = session_goes_on(session) ? read_transactions(session, &plan.request) : NULL;
    if (plan.model == NULL) {
        return;
    }
    const Census census = take_census(session->arena, &plan);
    const Diagnostic *refusal =
        census.status == CENSUS_TAKEN ? NULL : describe_refusal(session->arena, &census);
    const bool reports = !session->quiet && plan.visit == NULL;
    session_clear_progress(session);
    if (reports && session->format == FORMAT_JSON) {
        write_census_json(&session->out, &census, refusal);
    } else if (reports && refusal == NULL) {
        Page page = session_page(session);
        write_census(&page, session->arena, &census);
    }
    if (session_check(session, refusal)) {
        judge_census(session, &census);
    }
}

const Command interleave_command = {
    .name = "interleave",
    .summary = "count or list the schedules that transactions can form",
    .operands = "[TRANSACTION | FILE | -]...",
    .examples =
        "  schedcheck interleave \"R(A) W(A) C\" \"R(A) W(A) C\"          how many are of each "
        "class\n"
        "  schedcheck interleave bank.txt --list --require not-csr    the ones that go wrong\n"
        "  schedcheck interleave large.txt --sample 100000            estimates\n",
    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
    .groups = {&interleave_options, &convention_options, &input_options, &output_options},
    .run = run_interleave,
};
