/* Strict readers of text, JSON lines and CSV, which share no code with their writers. */
#include "fuzz/output_rules.h"

#include <ctype.h>

#include "base/array.h"
#include "base/unicode.h"

static const char *text_flaw(const char *output) {
    CodePoint last = '\n';
    for (Span rest = span_of(output); rest.size > 0;) {
        last = utf8_take(&rest);
        if (last == NOT_UTF8) {
            return "the output is not UTF-8";
        }
        if (last != '\n' && is_control(last)) {
            return "the output has a control character";
        }
    }
    return last == '\n' ? NULL : "the output has a NUL, or ends in mid-line";
}

/* This and each other take_ function moves `*at` past what it names, or returns false. */
static bool take(const char **at, const char *text) {
    const bool is_next = strncmp(*at, text, strlen(text)) == 0;
    *at += is_next ? strlen(text) : 0;
    return is_next;
}

static bool take_one_of(const char **at, const char *characters) {
    const bool is_next = **at != '\0' && strchr(characters, **at) != NULL;
    *at += is_next ? 1 : 0;
    return is_next;
}

static bool take_token(const char **at, const char *token) {
    *at += strspn(*at, " ");
    return take(at, token);
}

static bool take_digits(const char **at) {
    const size_t count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

/* number = ["-"] ("0" | digits) ["." digits] [("e" | "E") ["+" | "-"] digits] */
static bool take_number(const char **at) {
    take(at, "-");
    if (!(take(at, "0") || take_digits(at)) || (take(at, ".") && !take_digits(at))) {
        return false;
    }
    if (!take_one_of(at, "eE")) {
        return true;
    }
    take_one_of(at, "+-");
    return take_digits(at);
}

/* escape = one of "\/bfnrt | "u" hex hex hex hex */
static bool take_escape(const char **at) {
    if (!take(at, "u")) {
        return take_one_of(at, "\"\\/bfnrt");
    }
    size_t count = 0;
    for (; count < 4 && isxdigit((unsigned char)**at); ++*at) {
        count++;
    }
    return count == 4;
}

/* string = '"' {character | "\" escape} '"' */
static bool take_string(const char **at) {
    if (!take_token(at, "\"")) {
        return false;
    }
    do {
        *at += strcspn(*at, "\"\\\n");
        if (take(at, "\"")) {
            return true;
        }
    } while (take(at, "\\") && take_escape(at));
    return false;
}

static bool take_scalar(const char **at) {
    *at += strspn(*at, " ");
    return **at == '"'
               ? take_string(at)
               : take(at, "true") || take(at, "false") || take(at, "null") || take_number(at);
}

/* The closing brackets that a JSON value still owes, the innermost last. */
typedef struct {
    const char *closers[32];
    size_t count;
} Nesting;

/* Takes a scalar, an empty container, or the bracket that opens another. */
static bool take_value_start(const char **at, Nesting *nesting) {
    const bool is_object = take_token(at, "{");
    if (!is_object && !take_token(at, "[")) {
        return take_scalar(at);
    }
    const char *closer = is_object ? "}" : "]";
    if (take_token(at, closer)) {
        return true;
    }
    nesting->closers[nesting->count++] = closer;
    return nesting->count < COUNT_OF(nesting->closers);
}

/* value  = scalar | "[" [value {"," value}] "]" | "{" [member {"," member}] "}"
 * member = string ":" value */
static bool take_value(const char **at) {
    Nesting nesting = {0};
    for (;;) {
        const size_t depth = nesting.count;
        const bool is_member = depth > 0 && nesting.closers[depth - 1][0] == '}';
        if ((is_member && !(take_string(at) && take_token(at, ":"))) ||
            !take_value_start(at, &nesting)) {
            return false;
        }
        if (nesting.count > depth) {
            continue;
        }
        while (nesting.count > 0 && take_token(at, nesting.closers[nesting.count - 1])) {
            nesting.count--;
        }
        if (nesting.count == 0 || !take_token(at, ",")) {
            return nesting.count == 0;
        }
    }
}

static const char *json_flaw(const char *at) {
    while (*at != '\0') {
        if (*at != '{' || !take_value(&at) || !take(&at, "\n")) {
            return "a line is not a JSON object";
        }
    }
    return NULL;
}

/* cell = '"' {character | '""'} '"' | {character but , ; "} */
static bool take_cell(const char **at) {
    if (!take(at, "\"")) {
        *at += strcspn(*at, ",;\"\n");
        return true;
    }
    do {
        *at += strcspn(*at, "\"\n");
    } while (take(at, "\"\""));
    return take(at, "\"");
}

static bool starts_formula(const char *cell) {
    take(&cell, "\"");
    cell += strspn(cell, " ");
    return take_one_of(&cell, "=+-@");
}

static const char *csv_flaw(const char *at) {
    for (size_t header_cells = 0; *at != '\0';) {
        size_t cells = 0;
        bool is_sound = true;
        do {
            if (starts_formula(at)) {
                return "a CSV cell starts a formula";
            }
            is_sound = take_cell(&at);
            cells++;
        } while (is_sound && take(&at, ","));
        if (!is_sound || !take(&at, "\n")) {
            return "a CSV cell is badly quoted";
        }
        if (header_cells != 0 && cells != header_cells) {
            return "a CSV row differs from the header in width";
        }
        header_cells = cells;
    }
    return NULL;
}

/* The dictionary and the seeds have this tag, which the program itself never writes. */
static const char *markup_flaw(const char *output) {
    return strstr(output, "<script") != NULL ? "a tag of the input is not escaped" : NULL;
}

const char *output_flaw(const char *output, const char *format) {
    static const struct {
        const char *format;
        const char *(*flaw)(const char *output);
    } rules[] = {
        {"json", json_flaw}, {"csv", csv_flaw}, {"html", markup_flaw}, {"svg", markup_flaw}};
    const char *flaw = text_flaw(output);
    for (size_t i = 0; i < COUNT_OF(rules) && flaw == NULL; i++) {
        flaw = strcmp(format, rules[i].format) == 0 ? rules[i].flaw(output) : NULL;
    }
    return flaw;
}
