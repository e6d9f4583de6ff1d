/* Options as data, and the parser of a command line. Help is printed from the same data. */
#ifndef SCHEDCHECK_CLI_OPTIONS_H
#define SCHEDCHECK_CLI_OPTIONS_H

#include "base/diagnostic.h"

/* An option is identified by its address. */
typedef struct {
    const char *name;           /* without the dashes */
    char letter;                /* its short form, or 0 */
    const char *value;          /* what help calls its value; NULL for a flag */
    const char *const *choices; /* if set, the values allowed, the default first, then NULL */
    const char *help;           /* one phrase; the choices are listed after it */
    const char *implied;        /* if set, the value when the option is last or another follows */
} Option;

/* Sets an option's choices, in the order of the enumeration that they are cast to. */
#define CHOICES(...) .choices = ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *title;
    const Option *const *options; /* then NULL */
} OptionGroup;

typedef struct {
    const Option *option; /* NULL for an operand */
    const char *text;     /* the operand or the value; "" for a flag */
} Argument;

typedef ARRAY(Argument) Arguments;

/* Numbers the options of all the groups, which end with NULL; gives NULL past the last. */
const Option *option_at(const OptionGroup *const *groups, size_t index);

/* Appends the words to `arguments`. Returns the first error, or NULL. */
const Diagnostic *parse_arguments(Arena *arena, const OptionGroup *const *groups,
                                  const char *const *words, size_t count, Arguments *arguments);

/* The value that the option was last given, or NULL. */
const char *option_text(const Arguments *arguments, const Option *option);

static inline bool has_option(const Arguments *arguments, const Option *option) {
    return option_text(arguments, option) != NULL;
}

/* The index of the option's value among its choices; 0 if it was not given. */
size_t option_choice(const Arguments *arguments, const Option *option);

/* "a, b or c", for a list that ends with NULL. */
const char *list_choices(Arena *arena, const char *const *choices);

/* The error for a value that is none of `choices`, with the nearest as its hint. */
const Diagnostic *wrong_choice(Arena *arena, const Option *option, const char *value,
                               const char *const *choices);

#endif
