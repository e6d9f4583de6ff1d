/* pdfLaTeX stops at a character that its fonts lack. So Greek is set as mathematics, and what is
 * not Latin goes only to the Unicode engines, with a stand-in for pdfLaTeX. */
#include "report/picture/latex.h"

#include "base/array.h"
#include "base/unicode.h"
#include "report/escape.h"

enum { GREEK_CAPITALS = 0x391, GREEK_SMALLS = 0x3B1, CYRILLIC_CAPITALS = 0x410 };

/* Besides TeX's own: what forms ligatures, what the default encoding lacks, and what babel makes
 * active in some language. */
static Escapes commands = {
    ['#'] = "\\#",
    ['$'] = "\\$",
    ['%'] = "\\%",
    ['&'] = "\\&",
    ['_'] = "\\_",
    ['{'] = "\\{",
    ['}'] = "\\}",
    ['\\'] = "\\textbackslash{}",
    ['^'] = "\\textasciicircum{}",
    ['~'] = "\\textasciitilde{}",
    ['<'] = "\\textless{}",
    ['>'] = "\\textgreater{}",
    ['|'] = "\\textbar{}",
    ['"'] = "\\texttt{\\char34}",
    ['`'] = "\\textasciigrave{}",
    ['\''] = "\\textquotesingle{}",
    ['-'] = "-{}",
    ['['] = "{[}",
    ['*'] = "{*}",
    [';'] = "\\string;",
    [':'] = "\\string:",
    ['!'] = "\\string!",
    ['?'] = "\\string?",
};

/* The capitals from Alpha, then the small letters from alpha. */
static const char *const greek[2][25] = {
    {"A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
     "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       "\\Sigma",
     "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"},
    {"\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
     "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
     "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
     "\\varphi", "\\chi",  "\\psi",   "\\omega"},
};

/* The Russian alphabet from A, in Latin letters. */
static const char *const romanized[32] = {
    "A", "B", "V", "G", "D", "E",  "Zh", "Z",  "I",  "J",    "K",  "L", "M", "N",    "O",  "P",
    "R", "S", "T", "U", "F", "Kh", "C",  "Ch", "Sh", "Shch", "''", "Y", "'", "\\`E", "Yu", "Ya",
};

/* The accented letters that LaTeX can build from its default fonts. */
static bool is_plain_latin(CodePoint c) {
    static const CodePoint lacking[] = {0xD0,  0xDE,  0xF0,  0xFE,  0x104, 0x105, 0x110, 0x111,
                                        0x118, 0x119, 0x126, 0x127, 0x12E, 0x12F, 0x138, 0x13F,
                                        0x140, 0x149, 0x14A, 0x14B, 0x166, 0x167, 0x172, 0x173};
    for (size_t i = 0; i < COUNT_OF(lacking); i++) {
        if (c == lacking[i]) {
            return false;
        }
    }
    return c >= 0xC0 && c < 0x17F;
}

static void put_stand_in(Writer *out, CodePoint c) {
    const CodePoint letter = c - CYRILLIC_CAPITALS;
    if (letter >= 2 * COUNT_OF(romanized)) {
        put_format(out, "{\\tiny[%04lX]}", (unsigned long)c);
        return;
    }
    for (const char *next = romanized[letter % COUNT_OF(romanized)]; *next != '\0'; next++) {
        put_char(out, (char)(letter < COUNT_OF(romanized) ? *next : ascii_lower(*next)));
    }
}

static void put_beyond_ascii(Writer *out, CodePoint c) {
    if (is_plain_latin(c)) {
        put_code_point(out, c);
    } else if (c - GREEK_CAPITALS < COUNT_OF(greek[0])) {
        put_format(out, "$\\mathsf{%s}$", greek[0][c - GREEK_CAPITALS]);
    } else if (c - GREEK_SMALLS < COUNT_OF(greek[1])) {
        put_format(out, "$%s$", greek[1][c - GREEK_SMALLS]);
    } else {
        put(out, "\\ifdefined\\Umathchar ");
        put_code_point(out, c);
        put(out, "\\else ");
        put_stand_in(out, c);
        put(out, "\\fi{}");
    }
}

void put_latex(Writer *out, Span text) {
    while (text.size > 0) {
        const Span first_byte = {text.data, 1};
        const CodePoint c = utf8_take(&text);
        if (c != '\t' && (is_control(c) || c == NOT_UTF8)) {
            put_beyond_ascii(out, REPLACEMENT_CHARACTER);
        } else if (c < 0x80) {
            put_escaped(out, first_byte, commands);
        } else {
            put_beyond_ascii(out, c);
        }
    }
}
