/* Parses options as GNU programs do: anywhere on the line, `--name value` or `--name=value`,
 * letters bundled, and `--` before operands that start with a dash. */
#include "cli/options.h"

#include "base/suggest.h"
#include "base/writer.h"

typedef struct {
    Arena *arena;
    const OptionGroup *const *groups;
    const char *const *words;
    size_t count;
    size_t next;
    Arguments *arguments;
} Parser;

static const Diagnostic *complain(Arena *arena, const char *message, const char *hint) {
    return diagnostic_create(arena, (Place){0}, message, hint);
}

const Option *option_at(const OptionGroup *const *groups, size_t index) {
    for (; *groups != NULL; groups++) {
        for (const Option *const *option = (*groups)->options; *option != NULL; option++) {
            if (index-- == 0) {
                return *option;
            }
        }
    }
    return NULL;
}

/* Looks for the letter, or if that is 0 for the name, and offers all names on the way. */
static const Option *find_option(const Parser *parser, Suggestion *name, char letter) {
    const Option *option = NULL;
    for (size_t i = 0; (option = option_at(parser->groups, i)) != NULL; i++) {
        if (letter != 0 ? option->letter == letter : span_spells(name->typed, option->name)) {
            break;
        }
        suggestion_offer(name, option->name);
    }
    return option;
}

static const Diagnostic *unknown_option(const Parser *parser, const char *spelt,
                                        const char *nearest) {
    Arena *arena = parser->arena;
    return complain(arena, format_string(arena, "unknown option '%s'", spelt),
                    nearest != NULL ? format_string(arena, "did you mean --%s?", nearest)
                                    : "--help lists the options");
}

static size_t find_choice(const char *const *choices, const char *value) {
    size_t index = 0;
    while (choices[index] != NULL && !span_spells(span_of(value), choices[index])) {
        index++;
    }
    return index;
}

/* `attached` is the value within the option's own word, or NULL. */
static const Diagnostic *take_option(Parser *parser, const Option *option, const char *attached) {
    Arena *arena = parser->arena;
    if (option->value == NULL && attached != NULL) {
        return complain(arena, format_string(arena, "--%s takes no value", option->name), NULL);
    }
    const char *value = option->value == NULL ? "" : attached;
    if (value == NULL && (parser->next == parser->count || parser->words[parser->next][0] == '-')) {
        value = option->implied;
    }
    if (value == NULL && parser->next == parser->count) {
        const char *wanted =
            option->choices != NULL ? list_choices(arena, option->choices) : option->value;
        return complain(arena, format_string(arena, "--%s needs a value", option->name),
                        format_string(arena, "write --%s %s", option->name, wanted));
    }
    value = value != NULL ? value : parser->words[parser->next++];
    if (option->choices != NULL && option->choices[find_choice(option->choices, value)] == NULL) {
        return wrong_choice(arena, option, value, option->choices);
    }
    PUSH(arena, parser->arguments, (Argument){option, value});
    return NULL;
}

/* long = "--" name ["=" value] */
static const Diagnostic *take_long(Parser *parser, const char *word) {
    const char *equals = strchr(word, '=');
    const Span spelt = {word, equals != NULL ? (size_t)(equals - word) : strlen(word)};
    Suggestion name = {.typed = {spelt.data + 2, spelt.size - 2}};
    const Option *option = find_option(parser, &name, 0);
    if (option == NULL) {
        return unknown_option(parser, span_copy(parser->arena, spelt), name.best);
    }
    return take_option(parser, option, equals != NULL ? equals + 1 : NULL);
}

/* short = "-" {flag letter} [letter [value]] */
static const Diagnostic *take_short(Parser *parser, const char *word) {
    Suggestion whole = {.typed = span_of(word + 1)};
    const Option *meant = find_option(parser, &whole, 0);
    if (meant != NULL) {
        return unknown_option(parser, word, meant->name);
    }
    for (const char *letter = word + 1; *letter != '\0'; letter++) {
        const Option *option = find_option(parser, &whole, *letter);
        if (option == NULL) {
            return unknown_option(parser, word, whole.best);
        }
        if (option->value != NULL) {
            return take_option(parser, option, letter[1] != '\0' ? letter + 1 : NULL);
        }
        take_option(parser, option, NULL);
    }
    return NULL;
}

const Diagnostic *parse_arguments(Arena *arena, const OptionGroup *const *groups,
                                  const char *const *words, size_t count, Arguments *arguments) {
    Parser parser = {arena, groups, words, count, 0, arguments};
    const Diagnostic *error = NULL;
    bool options_ended = false;
    while (error == NULL && parser.next < count) {
        const char *word = words[parser.next++];
        /* A dash and a space is a bullet, pasted along with a schedule. */
        if (options_ended || word[0] != '-' || word[1] == '\0' || word[1] == ' ') {
            PUSH(arena, arguments, (Argument){NULL, word});
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            error = word[1] == '-' ? take_long(&parser, word) : take_short(&parser, word);
        }
    }
    return error;
}

const char *option_text(const Arguments *arguments, const Option *option) {
    for (size_t i = arguments->count; i-- > 0;) {
        if (arguments->at[i].option == option) {
            return arguments->at[i].text;
        }
    }
    return NULL;
}

size_t option_choice(const Arguments *arguments, const Option *option) {
    const char *value = option_text(arguments, option);
    return value != NULL ? find_choice(option->choices, value) : 0;
}

const char *list_choices(Arena *arena, const char *const *choices) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; choices[i] != NULL; i++) {
        if (i > 0) {
            put(&text, choices[i + 1] != NULL ? ", " : " or ");
        }
        put(&text, choices[i]);
    }
    return writer_string(&text);
}

const Diagnostic *wrong_choice(Arena *arena, const Option *option, const char *value,
                               const char *const *choices) {
    Suggestion suggestion = {.typed = span_of(value)};
    for (size_t i = 0; choices[i] != NULL; i++) {
        suggestion_offer(&suggestion, choices[i]);
    }
    return complain(
        arena,
        format_string(arena, "--%s takes %s, not '%s'", option->name, list_choices(arena, choices),
                      value),
        suggestion.best != NULL ? format_string(arena, "did you mean %s?", suggestion.best) : NULL);
}
