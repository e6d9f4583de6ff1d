/* LaTeX commands, and the backslash escapes that Markdown shares with them. */
#include "parse/markup/markup.h"

typedef struct {
    const char *name;
    const char *text;
    unsigned arguments; /* that go with it; a further one is content, and stays */
    Effect effect;
} Command;

#define SIGN(name, text) \
    { name, text, 0, EFFECT_NONE }
#define STYLE(name, arguments) \
    { name, "", arguments, EFFECT_NONE }
#define BREAK(name, arguments) \
    { name, "", arguments, EFFECT_BREAK }

/* clang-format off */
static const Command commands[] = {
    SIGN("quad", " "), SIGN("qquad", "  "), SIGN("space", " "), SIGN("enspace", " "),
    SIGN("thinspace", " "), SIGN("hfill", " "), {"hspace", " ", 1, EFFECT_NONE},
    SIGN("to", "→"), SIGN("rightarrow", "→"), SIGN("longrightarrow", "→"), SIGN("mapsto", "→"),
    SIGN("Rightarrow", "=>"), SIGN("Longrightarrow", "=>"), SIGN("implies", "=>"),
    SIGN("leftarrow", ":="), SIGN("gets", ":="), SIGN("coloneqq", ":="), SIGN("equiv", "="),
    SIGN("dots", "…"), SIGN("ldots", "…"), SIGN("cdots", "…"), SIGN("vdots", "…"),
    SIGN("langle", "<"), SIGN("rangle", ">"), SIGN("lbrack", "["), SIGN("rbrack", "]"),
    SIGN("prec", "<"), SIGN("lt", "<"), SIGN("gt", ">"), SIGN("le", "<="), SIGN("leq", "<="),
    SIGN("ge", ">="), SIGN("geq", ">="), SIGN("times", "*"), SIGN("cdot", "*"), SIGN("ast", "*"),
    SIGN("colon", ":"), SIGN("prime", "'"), SIGN("bullet", "•"), SIGN("textunderscore", "_"),
    SIGN("enskip", " "), SIGN("mid", "|"), SIGN("approx", "≈"), SIGN("in", "∈"), SIGN("notin", "∉"),
    SIGN("checkmark", "✓"), SIGN("sout", "~~"), SIGN("cancel", "~~"), SIGN("xcancel", "~~"),
    STYLE("section", 0), STYLE("subsection", 0), STYLE("subsubsection", 0), STYLE("paragraph", 0),
    STYLE("left", 0), STYLE("right", 0), STYLE("big", 0), STYLE("Big", 0), STYLE("bigl", 0),
    STYLE("bigr", 0), STYLE("lbrace", 0), STYLE("rbrace", 0), STYLE("emph", 0), STYLE("bf", 0),
    STYLE("it", 0), STYLE("rm", 0), STYLE("tt", 0), STYLE("sf", 0), STYLE("bm", 0),
    STYLE("boldsymbol", 0), STYLE("bfseries", 0), STYLE("ttfamily", 0), STYLE("underline", 0),
    STYLE("operatorname", 0), STYLE("mbox", 0), STYLE("boxed", 0), STYLE("ensuremath", 0),
    STYLE("displaystyle", 0), STYLE("small", 0), STYLE("footnotesize", 0), STYLE("large", 0),
    STYLE("Large", 0), STYLE("noindent", 0), STYLE("centering", 0), STYLE("nonumber", 0),
    STYLE("notag", 0), STYLE("allowbreak", 0), STYLE("hline", 0), STYLE("toprule", 0),
    STYLE("midrule", 0), STYLE("bottomrule", 0), STYLE("cline", 1), STYLE("color", 1),
    STYLE("textcolor", 1), STYLE("colorbox", 1), STYLE("cellcolor", 1), STYLE("rowcolor", 1),
    STYLE("label", 1), STYLE("tag", 1), STYLE("vspace", 1), STYLE("phantom", 1),
    SIGN("item", "• "), BREAK("end", 1), BREAK("newline", 0), BREAK("par", 0), BREAK("cr", 0),
    BREAK("tabularnewline", 0), BREAK("begin", 1),
};
/* clang-format on */

/* An argument that is longer is taken for text, which keeps unclosed ones from being quadratic. */
enum { LONGEST_ARGUMENT = 200 };

static bool is_command_letter(CodePoint c) {
    return c < 0x80 && is_letter(c);
}

static Span take_argument(Span *rest, char open, char close) {
    size_t depth = 0;
    for (size_t i = 0; char_at(*rest, 0) == open && i < smaller(rest->size, LONGEST_ARGUMENT);
         i++) {
        depth += rest->data[i] == open ? 1 : 0;
        if (rest->data[i] == close && --depth == 0) {
            const Span argument = {rest->data + 1, i - 1};
            *rest = text_after(*rest, i + 1);
            return argument;
        }
    }
    return (Span){rest->data, 0};
}

static void skip_arguments(Span *rest, const Command *command) {
    static const char *const with_columns[] = {"tabular", "array", "longtable", "alignat", NULL};
    if (command->arguments == 0) {
        return;
    }
    skip_one_of(rest, "*");
    const Span argument = take_argument(rest, '{', '}');
    if (strcmp(command->name, "begin") == 0) {
        take_argument(rest, '[', ']');
        if (is_listed(argument, with_columns)) {
            take_argument(rest, '{', '}');
        }
    }
}

static Rewrite rewrite_escape(Span text) {
    const char c = char_at(text, 1);
    if (c == '\\') {
        Span rest = text_after(text, 2);
        if (is_digit(char_at(rest, 1))) {
            take_argument(&rest, '[', ']');
        }
        return (Rewrite){.size = text.size - rest.size, .effect = EFFECT_BREAK};
    }
    if (is_one_of(c, "({)}")) {
        return (Rewrite){.size = 2, .effect = is_one_of(c, "({") ? EFFECT_OPEN : EFFECT_CLOSE};
    }
    if (is_one_of(c, ",;:!") || (c == ' ' && char_at(text, 2) > ' ')) {
        return (Rewrite){.size = 2, .character = ' '};
    }
    if (c == ' ') {
        Span rest = text_after(text, 1);
        skip_all_of(&rest, BLANKS);
        return (Rewrite){.size = rest.size > 0 ? 1 : 0}; /* at the end it continues the line */
    }
    if (is_one_of(c, "[]*_#%&$.-+<>|=")) {
        return (Rewrite){.size = 2, .character = (CodePoint)c};
    }
    return (Rewrite){0};
}

Rewrite rewrite_latex(Span text) {
    Span rest = text_after(text, 1);
    const Span name = take_while(&rest, is_command_letter);
    if (name.size == 0) {
        return rewrite_escape(text);
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Command *command = &commands[i];
        if (starts_with(name, command->name) && name.size == strlen(command->name)) {
            skip_arguments(&rest, command);
            return (Rewrite){text.size - rest.size, command->text, 0, command->effect};
        }
    }
    /* Any other command keeps its name, so that a macro for an operation is not lost unseen,
     * unless it is only wrapped around operations. */
    const bool is_font = starts_with(name, "text") || starts_with(name, "math") ||
                         has_char(take_argument(&rest, '{', '}'), '(');
    return (Rewrite){.size = is_font ? 1 + name.size : 1};
}
