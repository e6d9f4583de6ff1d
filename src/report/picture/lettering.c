/* Breaks and measures text without knowing the font that will show it. */
#include "report/picture/lettering.h"

#include "base/names.h"
#include "base/unicode.h"
#include "report/escape.h"

/* The bytes of the first line of non-empty text. */
static size_t first_line_size(Span text, size_t columns) {
    size_t last_space = 0;
    size_t used = 0;
    for (Span rest = text; rest.size > 0;) {
        const size_t size = text.size - rest.size;
        const CodePoint c = utf8_take(&rest);
        last_space = c == ' ' ? size : last_space;
        used += code_point_width(c);
        if (used > columns && size > 0) {
            return last_space > 0 ? last_space : size;
        }
    }
    return text.size;
}

StringArray break_lines(Arena *arena, const char *text, size_t columns, size_t most_lines) {
    StringArray lines = {0};
    Span rest = span_trim(span_of(text != NULL ? text : ""));
    while (rest.size > 0 && lines.count + 1 < most_lines) {
        const size_t size = first_line_size(rest, columns);
        PUSH(arena, &lines, span_copy(arena, (Span){rest.data, size}));
        rest = span_trim((Span){rest.data + size, rest.size - size});
    }
    if (rest.size > 0) {
        PUSH(arena, &lines, clip_text(arena, span_copy(arena, rest), columns));
    }
    return lines;
}

/* In font sizes, and on the generous side, so that it holds for bold type too. */
static double character_width(CodePoint c) {
    if (c >= 0x80) {
        static const double by_columns[] = {0, 0.78, 1.05};
        return by_columns[code_point_width(c)];
    }
    if (strchr(" !'(),-./:;I[]fijlrt|", (int)c) != NULL) {
        return 0.36;
    }
    if (strchr("%@MWmw", (int)c) != NULL) {
        return 0.96;
    }
    return c >= 'A' && c <= 'Z' ? 0.74 : 0.6;
}

Lettering measure_lines(StringArray lines, double font_size) {
    double widest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        double width = 0;
        for (Span rest = span_of(lines.at[i]); rest.size > 0;) {
            width += character_width(utf8_take(&rest));
        }
        widest = greatest(widest, width);
    }
    const Point half_size = {widest * font_size / 2,
                             (double)lines.count * LINE_PITCH * font_size / 2};
    return (Lettering){lines, font_size, {.half_size = half_size, .axis = {1, 0}}};
}

/* No format has a keyword of this shape. */
static bool is_transaction_name(const char *label) {
    return label[0] == 'T' && label[1] != '\0' &&
           label[1 + strspn(label + 1, "0123456789f")] == '\0';
}

const char **node_identifiers(Arena *arena, const Figure *figure) {
    const char **identifiers = NEW_ARRAY(arena, const char *, figure->nodes.count);
    NameTable taken = {0};
    for (size_t i = 0; i < figure->nodes.count; i++) {
        const char *label = figure->nodes.at[i].label;
        const size_t known = taken.names.count;
        const bool is_fit =
            is_transaction_name(label) && names_intern(&taken, arena, span_of(label)) == known;
        identifiers[i] = is_fit ? label : format_string(arena, "n%zu", i + 1);
    }
    return identifiers;
}

void put_rounded(Writer *out, double value, unsigned places) {
    uint64_t unit = 1;
    for (unsigned i = 0; i < places; i++) {
        unit *= 10;
    }
    /* A little over a half, so that rounding errors do not decide an exact tie. */
    uint64_t rest = (uint64_t)(magnitude(value) * (double)unit + 0.501);
    put(out, value < 0 && rest > 0 ? "-" : "");
    put_number(out, rest / unit);
    put(out, rest % unit > 0 ? "." : "");
    for (rest %= unit; rest > 0; rest %= unit) {
        unit /= 10;
        put_number(out, rest / unit);
    }
}
