/* Help opens with examples, since they answer most questions. */
#include "cli/help.h"

#include "analysis/property.h"
#include "cli/settings.h"
#include "report/phrase.h"

static void write_opening(Writer *out, const Command *command) {
    const char *space = command->name != NULL ? " " : "";
    const char *name = command->name != NULL ? command->name : "";
    put_format(out, "schedcheck%s%s: %s\n\nExamples:\n%s\nUsage: schedcheck%s%s [OPTION]...%s%s\n",
               space, name, command->summary, command->examples, space, name,
               command->operands != NULL ? " " : "",
               command->operands != NULL ? command->operands : "");
}

void write_short_help(Writer *out, const Command *command) {
    write_opening(out, command);
    put(out, "\n--help lists the options.\n");
}

static const char *option_synopsis(Arena *arena, const Option *option) {
    Writer text = writer_to_string(arena);
    if (option->letter != 0) {
        put_format(&text, "-%c, ", option->letter);
    }
    put_format(&text, "--%s", option->name);
    if (option->value != NULL) {
        put_format(&text, " %s", option->value);
    }
    return writer_string(&text);
}

static const char *option_help(Arena *arena, const Command *command, const Option *option) {
    const char *const *choices = option_choices(arena, command, option);
    if (choices == NULL) {
        return option->help;
    }
    return format_string(arena, "%s: %s (default), %s", option->help, choices[0],
                         list_choices(arena, choices + 1));
}

static void write_group(Page *page, Arena *arena, const Command *command,
                        const OptionGroup *group) {
    Table table = {.arena = arena, .column_count = 2};
    for (const Option *const *option = group->options; *option != NULL; option++) {
        table_add(&table, TONE_PLAIN,
                  format_string(arena, "%-20s", option_synopsis(arena, *option)));
        table_add(&table, TONE_PLAIN, option_help(arena, command, *option));
    }
    page_heading(page, format_string(arena, "%s:", group->title));
    page_table(page, &table);
}

static void write_commands(Page *page, Arena *arena) {
    Table table = {.arena = arena, .column_count = 2};
    for (const Command *const *command = commands; *command != NULL; command++) {
        if ((*command)->name != NULL) {
            table_add(&table, TONE_PLAIN, (*command)->name);
            table_add(&table, TONE_PLAIN, (*command)->summary);
        }
    }
    page_heading(page, "Commands, each with its own --help:");
    page_table(page, &table);
}

static void write_names(Page *page, Arena *arena, const char *heading, PropertySet set) {
    Writer text = writer_to_string(arena);
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(set, id)) {
            put_format(&text, "%s%s", text.size > 0 ? ", " : "",
                       hyphenated(arena, properties[id].name));
        }
        if (set_has(set, id) && properties[id].short_name != NULL) {
            put_format(&text, " (%s)", properties[id].short_name);
        }
    }
    page_heading(page, heading);
    page_item(page, writer_string(&text));
}

void write_help(Writer *out, Arena *arena, const Command *command) {
    Page page = {.medium = &terminal_medium, .out = out, .previous = BLOCK_PARAGRAPH};
    write_opening(out, command);
    if (command->name == NULL) {
        write_commands(&page, arena);
    }
    for (const OptionGroup *const *group = command->groups; *group != NULL; group++) {
        write_group(&page, arena, command, *group);
    }
    if (command->name == NULL) {
        write_names(&page, arena, "Properties reported by default:", DEFAULT_PROPERTIES);
        write_names(&page, arena, "Further properties:", ALL_PROPERTIES & ~DEFAULT_PROPERTIES);
        write_names(&page, arena, "Anomalies, which a LIST may name too:", ALL_ANOMALIES);
    }
    page_paragraph(&page, "Exit status: 0 done, 1 a requirement or an answer failed, 2 bad usage "
                          "or input, 3 undecided.");
}
