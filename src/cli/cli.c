/* Picks the command, runs it within a session, and turns its outcome into an exit status. */
#include "cli/cli.h"

#include "cli/command.h"
#include "cli/help.h"
#include "cli/input.h"
#include "cli/settings.h"
#include "schedcheck.h"

const Command *const commands[] = {
    &compare_command,  &simulate_command, &eval_command,  &interleave_command,
    &generate_command, &grade_command,    &check_command, NULL,
};

typedef struct {
    Session session;
    const char *const *words;
    size_t count;
} Run;

static const Command *take_command(Run *run) {
    for (size_t i = 0; commands[i] != NULL && run->count > 0; i++) {
        if (commands[i]->name != NULL && strcmp(commands[i]->name, run->words[0]) == 0) {
            run->words++;
            run->count--;
            return commands[i];
        }
    }
    return &check_command;
}

static void fail_to_write(Session *session, const char *path, int error) {
    session_fail(session,
                 format_string(session->arena, "cannot write %s: %s", path, strerror(error)), NULL);
}

static void open_output(Session *session) {
    const char *path = option_text(&session->arguments, &output_option);
    if (path == NULL || strcmp(path, "-") == 0 || session->quiet) {
        return;
    }
    const int error = destination_open(&session->destination, path);
    if (error != 0) {
        fail_to_write(session, path, error);
    } else {
        session->out.file = session->destination.stream;
    }
}

static void close_output(Session *session) {
    Destination *destination = &session->destination;
    writer_flush(&session->out);
    int error = session->out.error;
    if (destination->stream != NULL) {
        const bool wrote_results = session->has_results && ftell(destination->stream) != 0;
        const bool failed =
            !session_goes_on(session) || (session->outcome == OUTCOME_BAD_INPUT && !wrote_results);
        const int closing_error = destination_close(destination, !failed);
        error = error != 0 ? error : closing_error;
        session->out.file = NULL;
    }
    if (error != 0) {
        fail_to_write(session, destination->path != NULL ? destination->path : "the output", error);
    }
}

/* Run bare on a terminal, the program would sit waiting for input in silence. */
static bool awaits_typing(Session *session) {
    return session->environment->in.is_terminal && list_sources(session).at[0].text == NULL;
}

static void reject_operands(Session *session) {
    const char *operand = option_text(&session->arguments, NULL);
    if (operand != NULL) {
        session_fail(session,
                     format_string(session->arena, "%s reads no input, but was given '%s'",
                                   session->command->name, operand),
                     "--help lists the options");
    }
}

static void dispatch(Session *session) {
    const Command *command = session->command;
    if (has_option(&session->arguments, &help_option)) {
        write_help(&session->out, session->arena, command);
        return;
    }
    if (has_option(&session->arguments, &version_option)) {
        put(&session->out, "schedcheck " SCHEDCHECK_VERSION "\n");
        return;
    }
    read_settings(session);
    if (command->operands == NULL) {
        reject_operands(session);
    } else if (session_goes_on(session) && awaits_typing(session)) {
        write_short_help(&session->out, command);
        return;
    }
    if (session_goes_on(session)) {
        open_output(session);
    }
    if (session_goes_on(session)) {
        command->run(session);
    }
}

static void run_session(void *context) {
    Run *run = context;
    Session *session = &run->session;
    session->arena = arena_create(session->environment->heap);
    session->out = writer_to_file(session->arena, session->environment->out.file);
    session->err = writer_to_file(session->arena, session->environment->err.file);
    session->command = take_command(run);
    if (session_check(session, parse_arguments(session->arena, session->command->groups, run->words,
                                               run->count, &session->arguments))) {
        dispatch(session);
    }
    session_clear_progress(session);
    close_output(session);
}

/* Nothing here may allocate. Output that is still in the buffer may end in mid-record, so only
 * whole lines of it are passed on. */
static void abandon(Session *session) {
    session->outcome = OUTCOME_FATAL;
    while (session->out.size > 0 && session->out.data[session->out.size - 1] != '\n') {
        session->out.size--;
    }
    writer_flush(&session->out);
    (void)fputs("schedcheck: error: out of memory\n", session->environment->err.file);
    if (session->destination.stream != NULL) {
        destination_close(&session->destination, false);
    }
    if (session->input != NULL) {
        (void)fclose(session->input);
    }
}

int cli_run(const Environment *environment, const char *const *words, size_t count) {
    static const int statuses[] = {
        [OUTCOME_DONE] = 0,      [OUTCOME_UNDECIDED] = 3, [OUTCOME_UNMET] = 1,
        [OUTCOME_BAD_INPUT] = 2, [OUTCOME_FATAL] = 2,
    };
    Run run = {.session = {.environment = environment}, .words = words, .count = count};
    if (!heap_run(environment->heap, run_session, &run)) {
        abandon(&run.session);
    }
    heap_release(environment->heap);
    return statuses[run.session.outcome];
}
