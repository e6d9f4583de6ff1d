/* Copies transactions out of one input after another, and gives each a number of its own. */
#include "cli/transaction_input.h"

#include <inttypes.h>

#include "cli/input.h"
#include "cli/settings.h"
#include "schedule/spelling.h"
#include "schedule/succession.h"

typedef struct {
    OperationKind kind;
    const char *item;
} CopiedOperation;

typedef struct {
    uint32_t number;
    bool may_be_renumbered; /* it stood alone and undeclared, as in the argument "R(A) W(A)" */
    ARRAY(CopiedOperation) operations;
} CopiedTransaction;

typedef struct {
    Session *session;
    ARRAY(CopiedTransaction) transactions;
    NameTable taken; /* the numbers, spelt out */
} Gathering;

/* Takes the number, unless it is taken. */
static bool claim(Gathering *gathering, uint32_t number) {
    Arena *arena = gathering->session->arena;
    const size_t known = gathering->taken.names.count;
    return names_intern(&gathering->taken, arena,
                        span_of(format_string(arena, "%" PRIu32, number))) == known;
}

static void copy_transactions(Gathering *gathering, const Input *input, const Schedule *schedule,
                              Place place, bool is_declared) {
    Arena *arena = gathering->session->arena;
    const PositionGroups groups = group_by_transaction(input->arena, schedule);
    const bool is_lone = !is_declared && schedule->transaction_count == 1;
    for (Index i = 0; i < schedule->transaction_count; i++) {
        CopiedTransaction copy = {.number = schedule->transactions[i].number,
                                  .may_be_renumbered = is_lone};
        if (!is_lone && !claim(gathering, copy.number)) {
            const char *message =
                format_string(arena, "there is a T%" PRIu32 " already", copy.number);
            session_error(gathering->session, input->name,
                          diagnostic_create(arena, place, message,
                                            "give each transaction once, as in T1: R(A) W(A)"));
            return;
        }
        for (Index j = groups.first[i]; j < groups.first[i + 1]; j++) {
            const Operation operation = schedule->operations[groups.positions[j]];
            const char *item = operation.item == NONE ? "" : schedule->items[operation.item];
            PUSH(arena, &copy.operations,
                 (CopiedOperation){operation.kind, span_copy(arena, span_of(item))});
        }
        PUSH(arena, &gathering->transactions, copy);
    }
}

static void gather_input(Gathering *gathering, Input *input, Arena *scratch,
                         Conventions *conventions) {
    Session *session = gathering->session;
    for (Entry entry; input_next(input, scratch, &entry); arena_reset(scratch)) {
        if (entry.error == NULL && entry.preamble->declarations.count == 0) {
            copy_transactions(gathering, input, entry.schedule, entry.place, false);
        }
    }
    if (input->reader == NULL) {
        return;
    }
    const Preamble *preamble = reader_preamble(input->reader);
    for (size_t i = 0; i < preamble->declarations.count; i++) {
        const Declaration *declaration = &preamble->declarations.at[i];
        copy_transactions(gathering, input, declaration->body, declaration->places[0], true);
    }
    const Diagnostic *error =
        preamble->options.size == 0
            ? NULL
            : sheet_conventions(session, session->arena, preamble->options, conventions);
    if (error != NULL) {
        session_error(session, input->name, error);
    }
}

/* Each keeps its number if it can, and the rest get the lowest that are free. */
static void number_lone_transactions(Gathering *gathering) {
    for (size_t i = 0; i < gathering->transactions.count; i++) {
        CopiedTransaction *transaction = &gathering->transactions.at[i];
        transaction->may_be_renumbered =
            transaction->may_be_renumbered && !claim(gathering, transaction->number);
    }
    uint32_t next = 1;
    for (size_t i = 0; i < gathering->transactions.count; i++) {
        if (gathering->transactions.at[i].may_be_renumbered) {
            while (!claim(gathering, next)) {
                next++;
            }
            gathering->transactions.at[i].number = next;
        }
    }
}

static const Schedule *join_transactions(const Gathering *gathering) {
    Session *session = gathering->session;
    Builder builder = {.arena = session->arena, .exact_names = session->reading.exact_names};
    for (size_t i = 0; i < gathering->transactions.count; i++) {
        const CopiedTransaction *transaction = &gathering->transactions.at[i];
        for (size_t j = 0; j < transaction->operations.count; j++) {
            const CopiedOperation operation = transaction->operations.at[j];
            builder_add(&builder, operation.kind, transaction->number, span_of(operation.item));
        }
    }
    const Schedule *schedule = builder_finish(&builder);
    for (size_t i = 0; i < builder.merges.count; i++) {
        const Diagnostic note = merged_name_note(
            session->arena, (Place){0}, builder.merges.at[i].merged, builder.merges.at[i].kept);
        session_note(session, NULL, &note);
    }
    return schedule;
}

static void check_timestamps(Session *session, const Schedule *schedule, const Request *request) {
    Index unlisted = NONE;
    if (set_has(request->asked, PROPERTY_TIMESTAMP_ORDERING) &&
        conventions_timestamps(session->arena, schedule, &request->conventions, &unlisted) ==
            NULL) {
        session_fail(session,
                     format_string(session->arena, "--timestamps gives none for %s",
                                   spell_transaction(session->arena, schedule, unlisted)),
                     NULL);
    }
}

const Schedule *read_transactions(Session *session, Request *request) {
    Gathering gathering = {.session = session};
    const SourceArray sources = list_sources(session);
    Arena *scratch = arena_create(session->arena->heap);
    for (size_t i = 0; i < sources.count && session_goes_on(session); i++) {
        Input input = input_open(session, sources.at[i], READ_TRANSACTIONS);
        const size_t known = gathering.transactions.count;
        gather_input(&gathering, &input, scratch, &request->conventions);
        if (gathering.transactions.count == known && session->outcome < OUTCOME_BAD_INPUT) {
            session_error(session, input.name,
                          &(Diagnostic){.message = "there is no transaction here",
                                        .hint = "write one as in T1: R(A) W(A) C"});
        }
        input_close(&input);
    }
    arena_destroy(scratch);
    if (session->outcome >= OUTCOME_BAD_INPUT) {
        return NULL;
    }
    number_lone_transactions(&gathering);
    const Schedule *schedule = join_transactions(&gathering);
    check_timestamps(session, schedule, request);
    session->has_results = true;
    return session_goes_on(session) ? schedule : NULL;
}
