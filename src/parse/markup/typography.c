/* The characters that word processors, slides and East Asian keyboards put for plain ones. */
#include "parse/markup/markup.h"

typedef struct {
    CodePoint first;
    CodePoint last;
    CodePoint plain; /* of the first */
    bool counts_up;  /* the others follow it in order; otherwise they are all the same */
} Twins;

/* In ascending order. */
static const Twins twins[] = {
    {0x000C, 0x000C, ' ', false},  /* form feed */
    {0x001A, 0x001A, 0, false},    /* the end-of-file mark of DOS */
    {0x00A0, 0x00A0, ' ', false},  /* no-break space */
    {0x00AD, 0x00AD, 0, false},    /* soft hyphen */
    {0x00B2, 0x00B3, '2', true},   /* superscripts */
    {0x00B9, 0x00B9, '1', false},  /* superscript */
    {0x037E, 0x037E, ';', false},  /* Greek question mark */
    {0x060C, 0x060C, ',', false},  /* Arabic comma */
    {0x061B, 0x061B, ';', false},  /* Arabic semicolon */
    {0x0660, 0x0669, '0', true},   /* Arabic digits */
    {0x06F0, 0x06F9, '0', true},   /* Persian digits */
    {0x2000, 0x200A, ' ', false},  /* spaces of set widths */
    {0x200B, 0x200F, 0, false},    /* zero-width spaces and direction marks */
    {0x2010, 0x2011, '-', false},  /* hyphens */
    {0x2018, 0x201B, '\'', false}, /* quotes */
    {0x201C, 0x201F, '"', false},  /* double quotes */
    {0x202A, 0x202C, 0, false},    /* direction embeddings */
    {0x202F, 0x202F, ' ', false},  /* narrow no-break space */
    {0x205F, 0x205F, ' ', false},  /* mathematical space */
    {0x2060, 0x2064, 0, false},    /* invisible operators */
    {0x2070, 0x2070, '0', false},  /* superscript */
    {0x2074, 0x2079, '4', true},   /* superscripts */
    {0x2080, 0x2089, '0', true},   /* subscripts */
    {0x210E, 0x210E, 'h', false},  /* the italic h that the mathematical alphabets lack */
    {0x2212, 0x2212, '-', false},  /* minus */
    {0x2217, 0x2217, '*', false},  /* asterisk operator */
    {0x2223, 0x2223, '|', false},  /* divides */
    {0x2236, 0x2236, ':', false},  /* ratio */
    {0x2261, 0x2261, '=', false},  /* identical to */
    {0x2502, 0x2503, '|', false},  /* box drawing */
    {0x2506, 0x2507, '|', false},  /* dashed box drawing */
    {0x2551, 0x2551, '|', false},  /* double box drawing */
    {0x3000, 0x3000, ' ', false},  /* ideographic space */
    {0x3001, 0x3001, ',', false},  /* ideographic comma */
    {0x3002, 0x3002, '.', false},  /* ideographic full stop */
    {0x3010, 0x3010, '[', false},  /* lenticular bracket */
    {0x3011, 0x3011, ']', false},  /* lenticular bracket */
    {0xFE00, 0xFE0F, 0, false},    /* variation selectors */
    {0xFEFF, 0xFEFF, 0, false},    /* byte-order mark */
    {0xFF01, 0xFF5E, '!', true},   /* full-width ASCII */
};

/* Formulas copied from a PDF or from Word use alphabets of their own: bold, italic and so on. */
enum {
    MATH_LETTERS_FIRST = 0x1D400,
    MATH_LETTERS_LAST = 0x1D6A3,
    MATH_DIGITS_FIRST = 0x1D7CE,
    MATH_DIGITS_LAST = 0x1D7FF,
};

CodePoint plain_character(CodePoint c) {
    if (c >= MATH_LETTERS_FIRST && c <= MATH_LETTERS_LAST) {
        const CodePoint letter = (c - MATH_LETTERS_FIRST) % 52;
        return letter < 26 ? 'A' + letter : 'a' + letter - 26;
    }
    if (c >= MATH_DIGITS_FIRST && c <= MATH_DIGITS_LAST) {
        return '0' + (c - MATH_DIGITS_FIRST) % 10;
    }
    for (size_t i = 0; i < COUNT_OF(twins) && c >= twins[i].first; i++) {
        if (c <= twins[i].last) {
            return twins[i].plain + (twins[i].counts_up ? c - twins[i].first : 0);
        }
    }
    return c;
}
