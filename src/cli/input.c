/* Decides whether an operand is a file or a schedule, opens it, and reports what reading finds. */
#include "cli/input.h"

#include <errno.h>

#include "base/suggest.h"
#include "cli/command.h"
#include "cli/settings.h"
#include "schedule/spelling.h"

enum { LONGEST_EXTENSION = 5 };

SourceArray list_sources(Session *session) {
    SourceArray sources = {0};
    for (size_t i = 0; i < session->arguments.count; i++) {
        const Argument argument = session->arguments.at[i];
        SourceKind kind = argument.option == &file_option ? SOURCE_FILE : SOURCE_OPERAND;
        if (argument.option == &schedule_option) {
            kind = SOURCE_TEXT;
        } else if (argument.option != NULL && argument.option != &file_option) {
            continue;
        } else if (strcmp(argument.text, "-") == 0) {
            kind = SOURCE_STDIN;
        }
        PUSH(session->arena, &sources, (Source){kind, argument.text, sources.count + 1});
    }
    if (sources.count == 0) {
        PUSH(session->arena, &sources, (Source){.kind = SOURCE_STDIN});
    }
    sources.at[0].number = sources.count > 1 ? 1 : 0;
    return sources;
}

/* Letters alone after the last dot, so that `R1(A).C1` has no extension. */
static bool has_extension(const char *text) {
    const char *dot = strrchr(text, '.');
    size_t letters = 0;
    while (dot != NULL && is_ascii_letter(dot[1 + letters])) {
        letters++;
    }
    return letters >= 2 && letters <= LONGEST_EXTENSION && dot[1 + letters] == '\0';
}

static bool reads_as_schedule(Input *input, const char *text, const ReadOptions *options) {
    Entry entry;
    Reader *reader = reader_from_bytes(input->arena, span_of(text), options);
    return reader_next(reader, input->arena, &entry) && entry.error == NULL;
}

/* For an operand that names no file. `C1` is a schedule; `hw1` and `class/hw` are not. */
static bool looks_like_file_name(Input *input, const char *text, const ReadOptions *options) {
    if (strpbrk(text, "\n;") != NULL || text[0] == '\0') {
        return false;
    }
    const bool is_path = strpbrk(text, "([") == NULL &&
                         (strpbrk(text, " ,:") == NULL || strpbrk(text, "/\\") != NULL);
    return has_extension(text) || (is_path && !reads_as_schedule(input, text, options));
}

static const char *missing_file_hint(Arena *arena, const char *path) {
    Suggestion command = {.typed = span_of(path)};
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->name != NULL) {
            suggestion_offer(&command, commands[i]->name);
        }
    }
    if (strcmp(path, "help") == 0) {
        return "did you mean --help?";
    }
    if (command.best != NULL && command.distance == 0) {
        return format_string(arena, "a command comes first: schedcheck %s ...", command.best);
    }
    if (command.best != NULL) {
        return format_string(arena, "did you mean the command 'schedcheck %s'?", command.best);
    }
    return has_extension(path)
               ? NULL
               : "to give a schedule, put it in quotes: schedcheck \"R1(A);W2(A);C1\"";
}

static void fail_to_open(Input *input, int error) {
    Arena *arena = input->arena;
    input->failure =
        error == ENOENT
            ? diagnostic_create(arena, (Place){0}, "no such file",
                                missing_file_hint(arena, input->file))
            : diagnostic_create(arena, (Place){0},
                                format_string(arena, "cannot open the file: %s", strerror(error)),
                                NULL);
}

static void read_stream(Input *input, FILE *stream, const ReadOptions *options) {
    Session *session = input->session;
    if (destination_is_input(&session->destination, stream)) {
        session_fail(
            session,
            format_string(session->arena, "the output would overwrite the input %s", input->name),
            "give -o another file");
    }
    input->is_live = ftell(stream) < 0;
    input->reader = reader_from_file(input->arena, stream, options);
}

Input input_open(Session *session, Source source, ReadPurpose purpose) {
    Input input = {
        .session = session, .name = "<stdin>", .arena = arena_create(session->arena->heap)};
    ReadOptions *options = NEW(input.arena, ReadOptions);
    *options = session->reading;
    options->purpose = purpose;
    if (source.kind == SOURCE_STDIN) {
        read_stream(&input, session->environment->in.file, options);
        return input;
    }
    if (source.kind != SOURCE_TEXT) {
        session->input = fopen(source.text, "rb");
        const int error = errno;
        input.name = source.text;
        input.file = source.text;
        if (session->input != NULL) {
            read_stream(&input, session->input, options);
            return input;
        }
        if (source.kind == SOURCE_FILE || looks_like_file_name(&input, source.text, options)) {
            fail_to_open(&input, error);
            return input;
        }
    }
    input.name = source.number > 0 ? format_string(session->arena, "<argument %zu>", source.number)
                                   : "<argument>";
    input.file = NULL;
    input.reader = reader_from_bytes(input.arena, span_of(source.text), options);
    return input;
}

/* Reports the error, and makes it the entry's own. */
static void reject(Input *input, Entry *entry, const Diagnostic *error) {
    entry->schedule = NULL;
    entry->error = error;
    session_error(input->session, input->name, error);
}

bool input_next(Input *input, Arena *arena, Entry *entry) {
    static const Preamble no_preamble = {0};
    Session *session = input->session;
    if (input->is_live) {
        writer_flush(&session->out);
    }
    if (!session_goes_on(session)) {
        return false;
    }
    if (input->failure != NULL) {
        *entry = (Entry){.error = input->failure, .preamble = &no_preamble};
        input->failure = NULL;
    } else if (input->reader == NULL || !reader_next(input->reader, arena, entry)) {
        return false;
    }
    for (size_t i = 0; i < entry->notes.count; i++) {
        session_note(session, input->name, &entry->notes.at[i]);
    }
    if (entry->error != NULL) {
        reject(input, entry, entry->error);
    } else {
        session->has_results = true;
    }
    return true;
}

void input_close(Input *input) {
    if (input->session->input != NULL) {
        (void)fclose(input->session->input);
        input->session->input = NULL;
    }
    arena_destroy(input->arena);
}

bool input_conventions(Input *input, Arena *arena, Entry *entry, bool needs_timestamps,
                       Conventions *conventions) {
    const Diagnostic *error =
        sheet_conventions(input->session, arena, entry->preamble->options, conventions);
    Index unlisted = NONE;
    if (error == NULL && needs_timestamps && conventions->timestamps == TIMESTAMPS_LISTED &&
        conventions_timestamps(arena, entry->schedule, conventions, &unlisted) == NULL) {
        const char *name = spell_transaction(arena, entry->schedule, unlisted);
        error = diagnostic_create(arena, entry->place,
                                  format_string(arena, "%s has no timestamp", name),
                                  format_string(arena, "add %s=... to --timestamps", name));
    }
    if (error != NULL) {
        reject(input, entry, error);
    }
    return error == NULL;
}
