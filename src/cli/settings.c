/* Turns the shared options into settings. */
#include "cli/settings.h"

#include "cli/command.h"
#include "report/phrase.h"

/* The choices stand in the order of the enumerations that they are cast to. */
#define CHOICES(...)                   \
    .choices = (const char *const[]) { \
        __VA_ARGS__, NULL              \
    }

const Option schedule_option = {"schedule", 'e', "TEXT",
                                .help = "read this text, even if it names a file"};
const Option file_option = {"file", 'f', "FILE", .help = "read this file"};
static const Option split_option = {"split", 0, "WHERE", CHOICES("auto", "line", "blank", "none"),
                                    .help = "where a schedule ends"};
static const Option encoding_option = {"encoding", 0, "NAME",
                                       .help = "for text that is not Unicode"};
static const Option exact_names_option = {
    "exact-names", .help = "tell apart items that differ in case or in look-alike letters"};

static const Option aborted_option = {"aborted", 0, "RULE", CHOICES("drop", "keep"),
                                      .help = "aborted transactions"};
static const Option unfinished_option = {"unfinished", 0, "RULE",
                                         CHOICES("open", "drop", "commit-early", "commit-late"),
                                         .help = "unfinished ones"};
static const Option view_by_option = {"view-by", 0, "RULE", CHOICES("operation", "transaction"),
                                      .help = "a read must see the same"};
static const Option timestamps_option = {
    "timestamps", 0, "RULE", .help = "age by number (default), by start, or as in T1=20,T2=15"};
static const Option locks_option = {"locks", 0, "MODES", CHOICES("shared", "exclusive"),
                                    .help = "the locks that reads take"};
static const Option budget_option = {"budget", 0, "STEPS",
                                     .help = "how long the view search may go on, as 500M or 20G"};

const Option format_option = {"format", 0, "FORMAT", .help = "the output's format"};
static const Option json_option = {"json", .help = "the same as --format json"};
const Option output_option = {"output", 'o', "FILE",
                              .help = "write to this file, in the format that its name implies"};
static const Option quiet_option = {"quiet", 'q',
                                    .help = "print only errors; the exit status tells the rest"};
static const Option color_option = {"color", 0, "WHEN", CHOICES("auto", "always", "never"),
                                    .help = "colour the text"};
const Option help_option = {"help", 'h', .help = "show this help"};
const Option version_option = {"version", .help = "show the version"};

const Option all_option = {"all", .help = "decide every property"};
const Option only_option = {"only", 0, "LIST", .help = "decide just these, as in csr,strict"};

const OptionGroup input_options = {"Input", (const Option *const[]){&schedule_option, &file_option,
                                                                    &split_option, &encoding_option,
                                                                    &exact_names_option, NULL}};
const OptionGroup convention_options = {
    "Conventions",
    (const Option *const[]){&aborted_option, &unfinished_option, &view_by_option,
                            &timestamps_option, &locks_option, &budget_option, NULL}};
const OptionGroup output_options = {
    "Output", (const Option *const[]){&format_option, &json_option, &output_option, &quiet_option,
                                      &color_option, &help_option, &version_option, NULL}};

const char *const *option_choices(Arena *arena, const Command *command, const Option *option) {
    StringArray names = {0};
    for (unsigned id = 0; option == &format_option && id < FORMAT_COUNT; id++) {
        if ((command->formats & FORMAT_BIT(id)) != 0) {
            PUSH(arena, &names, formats[id].name);
        }
    }
    while (option == &encoding_option && code_page_name(names.count) != NULL) {
        PUSH(arena, &names, code_page_name(names.count));
    }
    PUSH(arena, &names, NULL);
    return names.count > 1 ? names.at : option->choices;
}

static void reject_choice(Session *session, const Option *option, const char *value) {
    const char *const *choices = option_choices(session->arena, session->command, option);
    session_check(session, wrong_choice(session->arena, option, value, choices));
}

/* count = digits ["k" | "M" | "G" | "T"] */
static bool parse_count(Span text, uint64_t most, uint64_t *count) {
    static const char suffixes[] = "kmgt";
    const char *suffix =
        text.size > 1 ? strchr(suffixes, ascii_lower(text.data[text.size - 1])) : NULL;
    uint64_t unit = 1;
    if (suffix != NULL) {
        text.size--;
        for (const char *step = suffixes; step <= suffix; step++) {
            unit *= 1000;
        }
    }
    const bool is_number = span_to_number(text, most / unit, count);
    *count *= unit;
    return is_number;
}

uint64_t read_number(Session *session, const Option *option, uint64_t least, uint64_t most,
                     uint64_t fallback) {
    const char *text = option_text(&session->arguments, option);
    uint64_t number = 0;
    if (text == NULL) {
        return fallback;
    }
    if (parse_count(span_of(text), most, &number) && number >= least) {
        return number;
    }
    Arena *arena = session->arena;
    const char *upper =
        most < UINT64_MAX ? format_string(arena, " to %llu", (unsigned long long)most) : " up";
    session_fail(session,
                 format_string(arena, "--%s takes a whole number from %llu%s, not '%s'",
                               option->name, (unsigned long long)least, upper, text),
                 NULL);
    return fallback;
}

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

static const Diagnostic *parse_conventions(Arena *arena, const Arguments *arguments,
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
    static const OptionGroup *const groups[] = {&convention_options, NULL};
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

static void read_encoding(Session *session) {
    const char *name = option_text(&session->arguments, &encoding_option);
    if (name == NULL || span_spells(span_of(name), "utf-8") ||
        span_spells(span_of(name), "utf-16")) {
        return;
    }
    session->reading.code_page = code_page_find(span_of(name));
    if (session->reading.code_page == NULL) {
        reject_choice(session, &encoding_option, name);
    }
}

static bool format_is_implied(const Format *format, const char *path) {
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot != NULL && i < COUNT_OF(format->extensions); i++) {
        if (format->extensions[i] != NULL && span_spells(span_of(dot + 1), format->extensions[i])) {
            return true;
        }
    }
    return false;
}

/* The format that the last of --format and --json names, or else the output file's name. */
static const char *wanted_format(const Arguments *arguments) {
    for (size_t i = arguments->count; i-- > 0;) {
        if (arguments->at[i].option == &format_option || arguments->at[i].option == &json_option) {
            return arguments->at[i].option == &json_option ? "json" : arguments->at[i].text;
        }
    }
    for (size_t id = 0; id < FORMAT_COUNT; id++) {
        if (format_is_implied(&formats[id], option_text(arguments, &output_option))) {
            return formats[id].name;
        }
    }
    return "text";
}

static void read_format(Session *session) {
    const char *name = wanted_format(&session->arguments);
    for (FormatId id = FORMAT_TEXT; id <= FORMAT_SVG; id++) {
        if ((session->command->formats & FORMAT_BIT(id)) != 0 &&
            span_spells(span_of(name), formats[id].name)) {
            session->format = id;
            return;
        }
    }
    reject_choice(session, &format_option, name);
}

static void read_color(Session *session) {
    enum { COLOR_AUTO, COLOR_ALWAYS };
    const Environment *environment = session->environment;
    const size_t when = option_choice(&session->arguments, &color_option);
    const bool on_terminals = when == COLOR_AUTO && !environment->no_color;
    const bool to_terminal =
        environment->out.is_terminal && !has_option(&session->arguments, &output_option);
    session->color = when == COLOR_ALWAYS || (on_terminals && to_terminal);
    session->err_color = when == COLOR_ALWAYS || (on_terminals && environment->err.is_terminal);
}

static void show_search_progress(void *session, uint64_t spent, uint64_t allowed) {
    session_show_progress(session, "Searching for a serial order, budget used", spent, allowed);
}

void read_settings(Session *session) {
    const Arguments *arguments = &session->arguments;
    read_color(session);
    read_format(session);
    read_encoding(session);
    session->quiet = has_option(arguments, &quiet_option);
    session->reading.split = (SplitRule)option_choice(arguments, &split_option);
    session->reading.exact_names = has_option(arguments, &exact_names_option);
    session->budget = (Budget){read_number(session, &budget_option, 1, UINT64_MAX, 0),
                               show_search_progress, session};
    session_check(session, parse_conventions(session->arena, arguments, &session->conventions));
}

/* term = ["not-" | "no-"] name */
static void add_term(Session *session, Span term, Requirement *requirement) {
    static const char *const negations[] = {"not-", "no-"};
    Arena *arena = session->arena;
    PropertySet *set = &requirement->holding;
    for (size_t i = 0; i < COUNT_OF(negations); i++) {
        const size_t size = strlen(negations[i]);
        if (term.size > size && span_spells((Span){term.data, size}, negations[i])) {
            term = (Span){term.data + size, term.size - size};
            set = &requirement->failing;
            break;
        }
    }
    PropertyId id = PROPERTY_SERIAL;
    if (property_find(term, &id)) {
        *set |= PROPERTY_BIT(id);
        return;
    }
    const char *nearest = property_suggest(term);
    const char *hint = nearest != NULL
                           ? format_string(arena, "did you mean %s?", hyphenated(arena, nearest))
                           : "schedcheck --help lists the properties";
    session_fail(session, format_string(arena, "unknown property '%s'", span_copy(arena, term)),
                 span_spells(term, "serializable")
                     ? "say which kind: conflict-serializable (csr) or view-serializable (vsr)"
                     : hint);
}

Requirement read_requirement(Session *session, const Option *option) {
    Requirement requirement = {0};
    for (size_t i = 0; i < session->arguments.count; i++) {
        if (session->arguments.at[i].option == option) {
            Span rest = span_of(session->arguments.at[i].text);
            do {
                add_term(session, span_trim(span_cut(&rest, ',')), &requirement);
            } while (rest.size > 0);
        }
    }
    return requirement;
}

Request read_selection(Session *session, Requirement requirement) {
    const Requirement only = read_requirement(session, &only_option);
    const bool all = has_option(&session->arguments, &all_option);
    Request request = {.conventions = session->conventions, .budget = session->budget};
    if (only.failing != 0) {
        session_fail(session, "--only takes names without 'not-'",
                     "to demand that a property fails, use --require");
    } else if (only.holding != 0 && all) {
        session_fail(session, "--all and --only contradict each other", NULL);
    } else if (only.holding != 0) {
        request.asked = only.holding;
    } else {
        request.asked = all ? ALL_PROPERTIES : DEFAULT_PROPERTIES;
        request.asked_if_locks = LOCK_PROPERTIES;
        request.lists_anomalies = true;
    }
    request.asked |= requirement.holding | requirement.failing;
    return request;
}
