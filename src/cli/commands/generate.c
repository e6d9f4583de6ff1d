/* schedcheck generate: prints a sheet of exercises with the required properties. */
#include "cli/command.h"
#include "cli/selection.h"
#include "cli/settings.h"
#include "execute/generate/generator.h"
#include "report/generate/sheet.h"
#include "report/phrase.h"

static const Option require_option = {
    "require", 0, "LIST", .help = "the properties and anomalies of each, as in vsr,not-csr"};
static const Option count_option = {"count", 0, "N", .help = "how many schedules (default 1)"};
static const Option transactions_option = {"transactions", 0, "N",
                                           .help = "in each (default 3, or more if it takes more)"};
static const Option items_option = {"items", 0, "N", .help = "in each (default 2 or 3)"};
static const Option operations_option = {"operations", 0, "N",
                                         .help = "reads and writes in each (default 6 to 10)"};
static const Option aborts_option = {"aborts", 0, "N",
                                     .help = "transactions that abort in each (1 if N is left out)",
                                     .implied = "1"};
static const Option seed_option = {"seed", 0, "N",
                                   .help = "another seed gives other schedules (default 1)"};
static const Option first_option = {
    "first", 0, "N", .help = "label them from S<N> on, to add to a sheet (default 1)"};
static const Option answers_option = {"answers",
                                      .help = "add the right claims, which makes the sheet a key"};

static const OptionGroup generate_options = {
    "Exercises", (const Option *const[]){&require_option, &count_option, &transactions_option,
                                         &items_option, &operations_option, &aborts_option,
                                         &seed_option, &first_option, &answers_option, NULL}};

static uint32_t read_size(Session *session, const Option *option, uint32_t least, uint32_t most) {
    return (uint32_t)read_number(session, option, least, most, NONE);
}

static Brief read_brief(Session *session) {
    Brief brief = {.conventions = session->conventions};
    brief.requirement = read_requirement(session, &require_option);
    brief.transactions = read_size(session, &transactions_option, 2, LIMIT_EXERCISE_TRANSACTIONS);
    brief.items = read_size(session, &items_option, 1, LIMIT_EXERCISE_ITEMS);
    brief.accesses = read_size(session, &operations_option, 2, LIMIT_EXERCISE_ACCESSES);
    brief.aborts = read_size(session, &aborts_option, 0, LIMIT_EXERCISE_TRANSACTIONS);
    return brief;
}

/* The sheet states the conventions that it was made under, so that it is graded under them. */
static void write_conventions(Session *session) {
    const char *lead = "options:";
    for (const Option *const *option = convention_options.options; *option != NULL; option++) {
        const char *value = option_text(&session->arguments, *option);
        if (value != NULL && *option != &budget_option) {
            put_format(&session->out, "%s --%s ", lead, (*option)->name);
            for (; *value != '\0'; value++) {
                put_bytes(&session->out, value, *value == ' ' ? 0 : 1);
            }
            lead = "";
        }
    }
    put(&session->out, lead[0] == '\0' ? "\n" : "");
}

static Request request_answers(const Session *session, const Brief *brief) {
    const PropertySet required = brief->requirement.holding | brief->requirement.failing;
    const PropertySet usual = PROPERTY_RANGE(PROPERTY_CONFLICT_SERIALIZABLE, PROPERTY_STRICT);
    return (Request){.asked = required != 0 ? required : usual,
                     .detail = DETAIL_EVIDENCE,
                     .conventions = session->conventions,
                     .budget = session->budget};
}

static void fail_for_want(Session *session, const Brief *brief, uint64_t found, uint64_t count) {
    Arena *arena = session->arena;
    const char *message = found == 0
                              ? "found no schedule that meets the request"
                              : format_string(arena, "found only %s of the %llu asked for",
                                              phrase_count(arena, found, "different schedule"),
                                              (unsigned long long)count);
    const bool needs_stamps = brief->conventions.timestamps == TIMESTAMPS_LISTED &&
                              set_has(brief->requirement.holding | brief->requirement.failing,
                                      PROPERTY_TIMESTAMP_ORDERING);
    session_fail(session, message,
                 needs_stamps && found == 0
                     ? "--timestamps must list each of the --transactions, from T1 on"
                     : "allow more --transactions, --items or --operations, or require less");
}

static void run_generate(Session *session) {
    const Brief brief = read_brief(session);
    const uint64_t count = read_number(session, &count_option, 1, LIMIT_EXERCISES, 1);
    const uint64_t seed = read_number(session, &seed_option, 0, UINT64_MAX, 1);
    const uint64_t first = read_number(session, &first_option, 0, UINT32_MAX, 1);
    if (!session_goes_on(session)) {
        return;
    }
    const Obstacle obstacle = find_obstacle(session->arena, &brief);
    if (obstacle.kind != OBSTACLE_NONE) {
        session_check(session, describe_obstacle(session->arena, &brief, &obstacle));
        return;
    }
    const bool has_answers = has_option(&session->arguments, &answers_option);
    const Request request = request_answers(session, &brief);
    Generator *generator = generator_create(session->arena, &brief, seed);
    Arena *arena = arena_create(session->arena->heap);
    for (uint64_t found = 0; found < count && session_goes_on(session); found++) {
        const Schedule *schedule = generator_next(generator, arena);
        if (schedule == NULL) {
            fail_for_want(session, &brief, found, count);
        } else if (!session->quiet) {
            if (found == 0) {
                write_conventions(session);
            }
            write_exercise(&session->out, arena, first + found, schedule,
                           has_answers ? analyze(arena, schedule, &request) : NULL);
        }
        arena_reset(arena);
    }
}

const Command generate_command = {
    .name = "generate",
    .summary = "make exercises with given properties",
    .examples =
        "  schedcheck generate --count 5\n"
        "  schedcheck generate --require vsr,not-csr --count 10 --transactions 3 --seed 7\n"
        "  schedcheck generate --require recoverable,not-cascadeless --answers -o key.txt\n",
    .formats = FORMAT_BIT(FORMAT_TEXT),
    .groups = {&generate_options, &convention_options, &output_options},
    .run = run_generate,
};
