/* Writes the shell completions from the tables of commands and options, during the build.
 *
 * usage: completions BASH_FILE ZSH_FILE FISH_FILE */
#include <stdlib.h>

#include "cli/command.h"
#include "cli/selection.h"
#include "cli/settings.h"
#include "report/escape.h"
#include "report/phrase.h"

/* What may follow an option. */
typedef struct {
    bool is_file;
    bool is_list;      /* of the words, with commas between */
    const char *words; /* with spaces between; may be empty */
} Values;

static const char *joined(Arena *arena, const char *const *words) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; words != NULL && words[i] != NULL; i++) {
        put_format(&text, "%s%s", i > 0 ? " " : "", words[i]);
    }
    return writer_string(&text);
}

static const char *property_words(Arena *arena, bool with_negations) {
    StringArray words = {0};
    for (size_t i = 0; i < 2 * (size_t)PROPERTY_COUNT; i++) {
        const char *name = i % 2 == 0 ? properties[i / 2].name : properties[i / 2].short_name;
        if (name != NULL) {
            PUSH(arena, &words, hyphenated(arena, name));
        }
        if (name != NULL && with_negations) {
            PUSH(arena, &words, format_string(arena, "not-%s", hyphenated(arena, name)));
        }
    }
    PUSH(arena, &words, NULL);
    return joined(arena, words.at);
}

static Values values_of(Arena *arena, const Command *command, const Option *option) {
    if (strcmp(option->value, "LIST") == 0) {
        return (Values){.is_list = true, .words = property_words(arena, option != &only_option)};
    }
    return (Values){
        .is_file = strcmp(option->value, "FILE") == 0 || strcmp(option->value, "SHEET") == 0,
        .words = joined(arena, option_choices(arena, command, option)),
    };
}

static const char *command_words(Arena *arena) {
    StringArray names = {0};
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->name != NULL) {
            PUSH(arena, &names, commands[i]->name);
        }
    }
    PUSH(arena, &names, NULL);
    return joined(arena, names.at);
}

/* The command without a name comes last, so its pattern may match anything. */
static const char *case_pattern(const Command *command) {
    return command->name != NULL ? command->name : "*";
}

static void write_bash_command(Writer *out, Arena *arena, const Command *command) {
    const Option *option = NULL;
    put_format(out, "    %s)\n        options='", case_pattern(command));
    for (size_t i = 0; (option = option_at(command->groups, i)) != NULL; i++) {
        put_format(out, " --%s", option->name);
    }
    put(out, "'\n        case $previous in\n");
    for (size_t i = 0; (option = option_at(command->groups, i)) != NULL; i++) {
        if (option->value != NULL && !values_of(arena, command, option).is_file) {
            put_format(out, "        --%s) files= words='%s' ;;\n", option->name,
                       values_of(arena, command, option).words);
        }
    }
    put(out, "        esac ;;\n");
}

static void write_bash(Writer *out, Arena *arena) {
    put(out, "_schedcheck() {\n"
             "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}\n"
             "    local options words= files=yes before=\n"
             "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}\n"
             "    [[ $current == = ]] && current=\n"
             "    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; commands[i] != NULL; i++) {
        write_bash_command(out, arena, commands[i]);
    }
    put_format(out,
               "    esac\n"
               "    (( COMP_CWORD == 1 )) && words='%s'\n"
               "    [[ $current == -* ]] && files= words=$options\n"
               "    [[ $current == *,* ]] && before=${current%%,*},\n"
               "    COMPREPLY=($(compgen -P \"$before\" -W \"$words\" -- \"${current##*,}\"))\n"
               "    [[ $files ]] && compopt -o default 2>/dev/null\n"
               "    return 0\n"
               "}\n"
               "complete -F _schedcheck schedcheck\n",
               command_words(arena));
}

static void write_zsh_option(Writer *out, Arena *arena, const Command *command,
                             const Option *option) {
    static Escapes escapes = {['\''] = "'\\''", ['['] = "\\[", [']'] = "\\]", [':'] = "\\:"};
    const char *equals = option->value != NULL ? "=" : "";
    if (option->letter != 0) {
        put_format(out, " \\\n    '*'{-%c,--%s%s}'[", option->letter, option->name, equals);
    } else {
        put_format(out, " \\\n    '*--%s%s[", option->name, equals);
    }
    put_escaped(out, span_of(option->help), escapes);
    put_char(out, ']');
    if (option->value != NULL) {
        const Values values = values_of(arena, command, option);
        put_format(out, ":%s:", option->value);
        if (values.is_list) {
            put_format(out, "_values -s , property %s", values.words);
        } else {
            put(out, values.is_file ? "_files" : format_string(arena, "(%s)", values.words));
        }
    }
    put_char(out, '\'');
}

static void write_zsh(Writer *out, Arena *arena) {
    put_format(out, "#compdef schedcheck\n\n(( CURRENT == 2 )) && compadd %s\ncase $words[2] in\n",
               command_words(arena));
    for (size_t i = 0; commands[i] != NULL; i++) {
        const Option *option = NULL;
        put_format(out, "(%s) _arguments -s '*:file:_files'", case_pattern(commands[i]));
        for (size_t j = 0; (option = option_at(commands[i]->groups, j)) != NULL; j++) {
            write_zsh_option(out, arena, commands[i], option);
        }
        put(out, " ;;\n");
    }
    put(out, "esac\n");
}

static void end_fish_line(Writer *out, const char *description) {
    static Escapes escapes = {['\''] = "\\'", ['\\'] = "\\\\"};
    put(out, " -d '");
    put_escaped(out, span_of(description), escapes);
    put(out, "'\n");
}

static void write_fish_option(Writer *out, Arena *arena, const Command *command,
                              const Option *option) {
    put_format(out, "complete -c schedcheck -n '%s__fish_seen_subcommand_from %s' -l %s",
               command->name != NULL ? "" : "not ",
               command->name != NULL ? command->name : command_words(arena), option->name);
    if (option->letter != 0) {
        put_format(out, " -s %c", option->letter);
    }
    if (option->value != NULL) {
        const Values values = values_of(arena, command, option);
        put(out, values.is_file ? " -r" : format_string(arena, " -x -a '%s'", values.words));
    }
    end_fish_line(out, option->help);
}

static void write_fish(Writer *out, Arena *arena) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        const Option *option = NULL;
        if (commands[i]->name != NULL) {
            put_format(out, "complete -c schedcheck -n __fish_is_first_arg -a %s",
                       commands[i]->name);
            end_fish_line(out, commands[i]->summary);
        }
        for (size_t j = 0; (option = option_at(commands[i]->groups, j)) != NULL; j++) {
            write_fish_option(out, arena, commands[i], option);
        }
    }
}

static void (*const shells[])(Writer *out, Arena *arena) = {write_bash, write_zsh, write_fish};

typedef struct {
    Heap heap;
    char **paths;
    size_t written;
} Job;

static void write_all(void *context) {
    Job *job = context;
    Arena *arena = arena_create(&job->heap);
    for (size_t i = 0; i < COUNT_OF(shells); i++) {
        Writer text = writer_to_string(arena);
        shells[i](&text, arena);
        FILE *file = fopen(job->paths[i], "w");
        if (file != NULL) {
            const bool is_whole = fputs(writer_string(&text), file) >= 0;
            job->written += fclose(file) == 0 && is_whole ? 1 : 0;
        }
    }
}

int main(int argc, char *argv[]) {
    Job job = {.paths = argv + 1};
    if ((size_t)argc == 1 + COUNT_OF(shells)) {
        heap_run(&job.heap, write_all, &job);
    }
    heap_release(&job.heap);
    return job.written == COUNT_OF(shells) ? EXIT_SUCCESS : EXIT_FAILURE;
}
