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
    "A", "B", "V", "G", "D", "E",  "Zh", "Z",  "I",  "J",    "K",  "L", "M", "N", "O",  "P",
    "R", "S", "T", "U", "F", "Kh", "C",  "Ch", "Sh", "Shch", "''", "Y", "'", "E", "Yu", "Ya",
};

typedef struct {
    CodePoint letter;
    const char *text;
} StandIn;

/* All the accented Latin letters that LaTeX cannot build from its default fonts, and the commonest
 * other Cyrillic ones. */
static const StandIn stand_ins[] = {
    {0xD0, "D"},   {0xDE, "Th"},  {0xF0, "d"},  {0xFE, "th"},  {0x104, "A"},  {0x105, "a"},
    {0x110, "D"},  {0x111, "d"},  {0x118, "E"}, {0x119, "e"},  {0x126, "H"},  {0x127, "h"},
    {0x12E, "I"},  {0x12F, "i"},  {0x138, "k"}, {0x13F, "L"},  {0x140, "l"},  {0x149, "'n"},
    {0x14A, "Ng"}, {0x14B, "ng"}, {0x166, "T"}, {0x167, "t"},  {0x172, "U"},  {0x173, "u"},
    {0x401, "Yo"}, {0x404, "Ye"}, {0x406, "I"}, {0x407, "Yi"}, {0x451, "yo"}, {0x454, "ye"},
    {0x456, "i"},  {0x457, "yi"},
};

static const char *listed_stand_in(CodePoint c) {
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (c == stand_ins[i].letter) {
            return stand_ins[i].text;
        }
    }
    return NULL;
}

static void put_stand_in(Writer *out, CodePoint c) {
    const char *listed = listed_stand_in(c);
    if (listed != NULL) {
        put(out, listed);
        return;
    }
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
    if (c >= 0xC0 && c < 0x17F && listed_stand_in(c) == NULL) {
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
        if (c != '\t' && (is_control(c) || c == NOT_UTF8 || c == REPLACEMENT_CHARACTER)) {
            put(out, commands['?']); /* LuaTeX takes U+FFFD for an error */
        } else if (c < 0x80) {
            put_escaped(out, first_byte, commands);
        } else {
            put_beyond_ascii(out, c);
        }
    }
}
