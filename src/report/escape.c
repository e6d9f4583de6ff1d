/* The escapes of the formats that several renderers share. */
#include "report/escape.h"

#include "base/unicode.h"

static bool is_printable_ascii(char c) {
    return c >= ' ' && c <= '~';
}

void put_escaped(Writer *out, Span text, const Escapes escapes) {
    while (text.size > 0) {
        size_t run = 0;
        while (run < text.size && is_printable_ascii(text.data[run]) &&
               escapes[(unsigned char)text.data[run]] == NULL) {
            run++;
        }
        put_bytes(out, text.data, run);
        text = (Span){text.data + run, text.size - run};
        if (text.size == 0) {
            break;
        }
        const CodePoint c = utf8_take(&text);
        if (c < 0x80 && escapes[c] != NULL) {
            put(out, escapes[c]);
        } else if (c == '\t') {
            put_char(out, ' ');
        } else {
            /* XML forbids U+FFFE and U+FFFF. */
            const bool is_unfit = is_control(c) || c == 0xFFFE || c == 0xFFFF;
            put_code_point(out, is_unfit ? REPLACEMENT_CHARACTER : c);
        }
    }
}

void put_plain(Writer *out, Span text) {
    static Escapes none = {0};
    put_escaped(out, text, none);
}

void put_markup(Writer *out, Span text) {
    static Escapes entities = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;",
    };
    put_escaped(out, text, entities);
}

static bool starts_formula(Span text) {
    text = span_trim(text);
    return text.size > 0 && (text.data[0] == '=' || text.data[0] == '+' || text.data[0] == '-' ||
                             text.data[0] == '@');
}

/* Many spreadsheets split at semicolons too, which could start a formula in mid-cell. */
static bool needs_quotes(Span text) {
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == ',' || text.data[i] == ';' || text.data[i] == '"') {
            return true;
        }
    }
    return false;
}

void put_csv_cell(Writer *out, Span text) {
    static Escapes doubled_quote = {['"'] = "\"\""};
    const bool quoted = needs_quotes(text);
    if (quoted) {
        put_char(out, '"');
    }
    if (starts_formula(text)) {
        put_char(out, '\'');
    }
    put_escaped(out, text, doubled_quote);
    if (quoted) {
        put_char(out, '"');
    }
}

const char *clip_text(Arena *arena, const char *text, size_t width) {
    static const char ellipsis[] = "...";
    Span rest = span_of(text);
    int kept = 0;
    for (size_t used = 0; rest.size > 0;) {
        used += code_point_width(utf8_take(&rest));
        if (used > width) {
            return format_string(arena, "%.*s%s", kept, text, ellipsis);
        }
        if (used + strlen(ellipsis) <= width) {
            kept = (int)(rest.data - text);
        }
    }
    return text;
}
