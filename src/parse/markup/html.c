/* HTML tags and entities. Only known tags count, since <r1(x), c1> is a schedule. */
#include "parse/markup/markup.h"

static const char *const inline_tags[] = {
    "a",     "b",     "big",   "body", "center", "code",  "col",  "colgroup",   "em",  "font",
    "head",  "html",  "i",     "kbd",  "mark",   "math",  "meta", "mi",         "mn",  "mo",
    "mrow",  "msub",  "nobr",  "ol",   "samp",   "small", "span", "strong",     "sub", "sup",
    "tbody", "tfoot", "thead", "tt",   "u",      "ul",    "var",  "blockquote", NULL};

static const char *const block_tags[] = {"br", "p",  "div", "li", "pre",   "hr",      "h1", "h2",
                                         "h3", "h4", "h5",  "h6", "title", "caption", NULL};

static Rewrite rewrite_element(Span name, bool is_closing, Span attributes) {
    if (span_spells(name, "td") || span_spells(name, "th")) {
        /* A merged cell shifts the others, so it is left in sight to be refused. */
        const bool is_merged = has_text(attributes, "span=") && !has_text(attributes, "span=\"1\"");
        const char *opening = is_merged ? "|merged-cell " : "|";
        return (Rewrite){.text = is_closing ? "" : opening};
    }
    if (span_spells(name, "tr") || span_spells(name, "table")) {
        const bool starts_row = name.size == 2 && !is_closing;
        return (Rewrite){.text = "", .effect = starts_row ? EFFECT_ROW_START : EFFECT_BREAK};
    }
    if (span_spells(name, "li") && !is_closing) {
        return (Rewrite){.text = "• "};
    }
    if (is_listed(name, block_tags)) {
        return (Rewrite){.text = "", .effect = EFFECT_SOFT_BREAK};
    }
    return (Rewrite){.text = is_listed(name, inline_tags) ? "" : NULL};
}

/* tag = "<" ["/"] name [attributes] ">" | "<!" anything ">" */
static Rewrite rewrite_tag(Span text) {
    Span rest = text_after(text, 1);
    const bool is_declaration = skip_one_of(&rest, "!");
    const bool is_closing = skip_one_of(&rest, "/");
    const Span name = take_while(&rest, is_letter_or_digit);
    const Span attributes = take_until_one_of(&rest, "<>");
    if (!skip_one_of(&rest, ">")) {
        return (Rewrite){0};
    }
    if (is_declaration) {
        return (Rewrite){.size = text.size - rest.size};
    }
    if (trim_all_of(attributes, " /").size > 0 &&
        (attributes.data[0] != ' ' || !has_char(attributes, '='))) {
        return (Rewrite){0};
    }
    Rewrite rewrite = rewrite_element(name, is_closing, attributes);
    rewrite.size = rewrite.text != NULL ? text.size - rest.size : 0;
    return rewrite;
}

/* 0 if it is not a printable character. */
static CodePoint numbered_character(Span digits) {
    static const char values[] = "0123456789abcdef";
    const CodePoint base = skip_one_of(&digits, "xX") ? 16 : 10;
    CodePoint c = 0;
    for (size_t i = 0; i < digits.size; i++) {
        const char *value = memchr(values, ascii_lower(digits.data[i]), base);
        if (value == NULL || c >= NOT_UTF8) {
            return 0;
        }
        c = c * base + (CodePoint)(value - values);
    }
    return c >= NOT_UTF8 || is_control(c) || (c >= 0xD800 && c <= 0xDFFF) ? 0 : c;
}

static CodePoint named_character(Span name) {
    static const struct {
        const char *name;
        CodePoint character;
    } entities[] = {
        {"nbsp", ' '},     {"ensp", ' '},    {"emsp", ' '},    {"thinsp", ' '},
        {"lt", '<'},       {"gt", '>'},      {"amp", '&'},     {"quot", '"'},
        {"apos", '\''},    {"rarr", 0x2192}, {"larr", 0x2190}, {"ndash", 0x2013},
        {"mdash", 0x2014}, {"minus", '-'},   {"times", '*'},   {"hellip", 0x2026},
        {"prime", 0x2032}, {"bull", 0x2022}, {"middot", 0xB7}, {"lang", '<'},
        {"rang", '>'},
    };
    for (size_t i = 0; i < COUNT_OF(entities); i++) {
        if (span_spells(name, entities[i].name)) {
            return entities[i].character;
        }
    }
    return 0;
}

/* entity = "&" (name | "#" number) ";" */
static Rewrite rewrite_entity(Span text) {
    Span rest = text_after(text, 1);
    const bool is_numbered = skip_one_of(&rest, "#");
    const Span name = take_while(&rest, is_letter_or_digit);
    const CodePoint c = is_numbered ? numbered_character(name) : named_character(name);
    if (c == 0 || !skip_one_of(&rest, ";")) {
        return (Rewrite){0};
    }
    return (Rewrite){.size = text.size - rest.size, .character = plain_character(c)};
}

Rewrite rewrite_html(Span text) {
    return text.data[0] == '<' ? rewrite_tag(text) : rewrite_entity(text);
}
