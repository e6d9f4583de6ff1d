/* Turns the shared options into settings. */
#include "cli/settings.h"

#include "cli/command.h"

const Option schedule_option = {"schedule", 'e', "TEXT",
                                .help = "read this text, even if it names a file"};
const Option file_option = {"file", 'f', "FILE", .help = "read this file"};
static const Option split_option = {"split", 0, "WHERE", CHOICES("auto", "line", "blank", "none"),
                                    .help = "where a schedule ends"};
static const Option encoding_option = {"encoding", 0, "NAME",
                                       .help = "for text that is not Unicode"};
static const Option exact_names_option = {
    "exact-names", .help = "tell apart items that differ in case or in look-alike letters"};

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

const OptionGroup input_options = {"Input", (const Option *const[]){&schedule_option, &file_option,
                                                                    &split_option, &encoding_option,
                                                                    &exact_names_option, NULL}};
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

static bool has_extension_among(const char *path, const char *const *extensions, size_t count) {
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot != NULL && i < count; i++) {
        if (extensions[i] != NULL && span_spells(span_of(dot + 1), extensions[i])) {
            return true;
        }
    }
    return false;
}

/* The format that the last of --format and --json names, or else the output file's name; NULL
 * if that is of a kind which the program cannot write. */
static const char *wanted_format(const Arguments *arguments) {
    for (size_t i = arguments->count; i-- > 0;) {
        if (arguments->at[i].option == &format_option || arguments->at[i].option == &json_option) {
            return arguments->at[i].option == &json_option ? "json" : arguments->at[i].text;
        }
    }
    /* Text under such a name would pass for a broken file. */
    static const char *const foreign[] = {"pdf", "png", "jpg",  "jpeg", "gif",
                                          "eps", "doc", "docx", "xls",  "xlsx"};
    const char *path = option_text(arguments, &output_option);
    for (size_t id = 0; id < FORMAT_COUNT; id++) {
        if (has_extension_among(path, formats[id].extensions, COUNT_OF(formats[id].extensions))) {
            return formats[id].name;
        }
    }
    return has_extension_among(path, foreign, COUNT_OF(foreign)) ? NULL : "text";
}

static void read_format(Session *session) {
    const char *name = wanted_format(&session->arguments);
    if (name == NULL) {
        const char *path = option_text(&session->arguments, &output_option);
        session_fail(session,
                     format_string(session->arena, "cannot write a %s file", strrchr(path, '.')),
                     "use .svg for a picture, .html for a page, or .csv for a spreadsheet");
        return;
    }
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
