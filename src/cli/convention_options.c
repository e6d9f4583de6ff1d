/* The options that state conventions, on the command line or in a sheet. */
#include "cli/convention_options.h"

#include "base/limits.h"

const Option aborted_option = {"aborted", 0, "RULE", CHOICES("drop", "keep"),
                               .help = "aborted transactions"};
const Option unfinished_option = {"unfinished", 0, "RULE",
                                  CHOICES("open", "drop", "commit-early", "commit-late"),
                                  .help = "unfinished transactions"};
const Option view_by_option = {"view-by", 0, "RULE", CHOICES("operation", "transaction"),
                               .help = "a read must see the same"};
const Option timestamps_option = {
    "timestamps", 0, "RULE", .help = "age by number (default), by start, or as in T1=20,T2=15"};
const Option locks_option = {"locks", 0, "MODES", CHOICES("shared", "exclusive"),
                             .help = "the locks that reads take"};
const Option budget_option = {"budget", 0, "STEPS",
                              .help = "how long the view search may go on, as 500M or 20G"};

const OptionGroup convention_options = {
    "Conventions",
    (const Option *const[]){&aborted_option, &unfinished_option, &view_by_option,
                            &timestamps_option, &locks_option, &budget_option, NULL}};

/* list = stamp {"," stamp};  stamp = ["T"] number "=" number */
static const Diagnostic *parse_timestamps(Arena *arena, const char *text,
                                          Conventions *conventions) {
    for (Span rest = span_of(text); rest.size > 0 || conventions->listed.count == 0;) {
        Span stamp = span_cut(&rest, ',');
        Span name = span_trim(span_cut(&stamp, '='));
        if (name.size > 0 && ascii_lower(name.data[0]) == 't') {
            name = (Span){name.data + 1, name.size - 1};
        }
        uint64_t number = 0;
        uint64_t value = 0;
        if (!span_to_number(name, LIMIT_TRANSACTION_NUMBER, &number) ||
            !span_to_number(span_trim(stamp), INT64_MAX, &value)) {
            return wrong_choice(
                arena, &timestamps_option, text,
                (const char *[]){"number", "start", "a list such as T1=20,T2=15", NULL});
        }
        for (size_t i = 0; i < conventions->listed.count; i++) {
            if (conventions->listed.at[i].number == number ||
                conventions->listed.at[i].stamp == value) {
                return diagnostic_create(
                    arena, (Place){0},
                    format_string(
                        arena, "--timestamps repeats a transaction or a timestamp in '%s'", text),
                    "give each transaction one timestamp of its own");
            }
        }
        PUSH(arena, &conventions->listed, (Timestamp){(uint32_t)number, value});
    }
    return NULL;
}

const Diagnostic *parse_conventions(Arena *arena, const Arguments *arguments,
                                    Conventions *conventions) {
    *conventions = (Conventions){
        .aborted = (AbortedRule)option_choice(arguments, &aborted_option),
        .unfinished = (UnfinishedRule)option_choice(arguments, &unfinished_option),
        .view_by = (ViewRule)option_choice(arguments, &view_by_option),
        .locks = (LockRule)option_choice(arguments, &locks_option),
    };
    const char *timestamps = option_text(arguments, &timestamps_option);
    if (timestamps == NULL || span_spells(span_of(timestamps), "number")) {
        return NULL;
    }
    if (span_spells(span_of(timestamps), "start")) {
        conventions->timestamps = TIMESTAMPS_BY_START;
        return NULL;
    }
    conventions->timestamps = TIMESTAMPS_LISTED;
    return parse_timestamps(arena, timestamps, conventions);
}

/* Sorts a sheet's words into `arguments`, which may only be conventions. */
static const Diagnostic *parse_sheet_line(Arena *arena, Span line, Arguments *arguments) {
    const OptionGroup *const groups[] = {&convention_options, NULL};
    StringArray words = {0};
    while (line.size > 0) {
        const Span word = span_trim(span_cut(&line, ' '));
        if (word.size > 0) {
            PUSH(arena, &words, span_copy(arena, word));
        }
    }
    const Diagnostic *error = parse_arguments(arena, groups, words.at, words.count, arguments);
    for (size_t i = 0; i < arguments->count && error == NULL; i++) {
        if (arguments->at[i].option == NULL || arguments->at[i].option == &budget_option) {
            error = diagnostic_create(arena, (Place){0}, "this line may only state conventions",
                                      "write it as in 'options: --aborted keep --unfinished drop'");
        }
    }
    return error;
}

const Diagnostic *sheet_conventions(const Session *session, Arena *arena, Passage options,
                                    Conventions *conventions) {
    if (options.size == 0) {
        *conventions = session->conventions;
        return NULL;
    }
    Arguments arguments = {0};
    const Diagnostic *error = parse_sheet_line(arena, passage_text(options), &arguments);
    for (const Option *const *option = convention_options.options; *option != NULL; option++) {
        const char *value = option_text(&session->arguments, *option);
        if (value != NULL) {
            PUSH(arena, &arguments, (Argument){*option, value});
        }
    }
    error = error != NULL ? error : parse_conventions(arena, &arguments, conventions);
    return error == NULL ? NULL
                         : diagnostic_create(arena, options.place, error->message, error->hint);
}
