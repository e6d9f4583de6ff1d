/* Character facts as short range tables, since the C library's depend on the locale. */
#include "base/unicode.h"

#include "base/array.h"

typedef struct {
    CodePoint first;
    CodePoint last;
} Range;

static bool in_ranges(CodePoint c, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count && c >= ranges[i].first; i++) {
        if (c <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

/* The character that a `size`-byte sequence encodes, if it is the shortest form of a valid one. */
static CodePoint decode_sequence(const unsigned char *bytes, size_t size) {
    static const CodePoint smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    CodePoint c = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) {
            return NOT_UTF8;
        }
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = c >= 0xD800 && c <= 0xDFFF;
    return c < smallest[size] || c >= NOT_UTF8 || is_surrogate ? NOT_UTF8 : c;
}

CodePoint utf8_take(Span *text) {
    const unsigned char *bytes = (const unsigned char *)text->data;
    CodePoint c = bytes[0];
    size_t size = 1;
    if (c >= 0x80) {
        const size_t wanted = 2U + (c >= 0xE0) + (c >= 0xF0);
        c = c >= 0xC0 && c < 0xF8 && wanted <= text->size ? decode_sequence(bytes, wanted)
                                                          : NOT_UTF8;
        size = c == NOT_UTF8 ? 1 : wanted;
    }
    text->data += size;
    text->size -= size;
    return c;
}

void put_code_point(Writer *writer, CodePoint c) {
    static const unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (c >= NOT_UTF8) {
        c = REPLACEMENT_CHARACTER;
    }
    unsigned rest = 0U + (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    put_char(writer, (char)(lead[rest] | c >> 6 * rest));
    while (rest-- > 0) {
        put_char(writer, (char)(0x80U | (c >> 6 * rest & 0x3FU)));
    }
}

bool is_control(CodePoint c) {
    static const Range controls[] = {
        {0x00, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}};
    return in_ranges(c, controls, COUNT_OF(controls));
}

size_t code_point_width(CodePoint c) {
    static const Range invisible[] = {{0x0300, 0x036F}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF},
                                      {0x200B, 0x200F}, {0x20D0, 0x20FF}, {0xFE00, 0xFE0F},
                                      {0xFE20, 0xFE2F}, {0xFEFF, 0xFEFF}};
    static const Range wide[] = {{0x1100, 0x115F}, {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},
                                 {0xF900, 0xFAFF}, {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},
                                 {0xFFE0, 0xFFE6}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};
    if (in_ranges(c, invisible, COUNT_OF(invisible))) {
        return 0;
    }
    return in_ranges(c, wide, COUNT_OF(wide)) ? 2 : 1;
}

size_t text_width(Span text) {
    size_t width = 0;
    while (text.size > 0) {
        width += code_point_width(utf8_take(&text));
    }
    return width;
}

/* From `first` to `last`, every `step`th character is a small letter; the first has `capital`. */
typedef struct {
    CodePoint first;
    CodePoint last;
    CodePoint step;
    CodePoint capital;
} CaseRange;

static const CaseRange small_letters[] = {
    {'a', 'z', 1, 'A'},          {0x00E0, 0x00F6, 1, 0x00C0}, {0x00F8, 0x00FE, 1, 0x00D8},
    {0x00FF, 0x00FF, 1, 0x0178}, {0x0101, 0x012F, 2, 0x0100}, {0x0133, 0x0137, 2, 0x0132},
    {0x013A, 0x0148, 2, 0x0139}, {0x014B, 0x0177, 2, 0x014A}, {0x017A, 0x017E, 2, 0x0179},
    {0x01A1, 0x01A5, 2, 0x01A0}, {0x01B0, 0x01B0, 1, 0x01AF}, {0x01CE, 0x01DC, 2, 0x01CD},
    {0x01DF, 0x01EF, 2, 0x01DE}, {0x01F9, 0x021F, 2, 0x01F8}, {0x03AC, 0x03AC, 1, 0x0386},
    {0x03AD, 0x03AF, 1, 0x0388}, {0x03B1, 0x03C1, 1, 0x0391}, {0x03C2, 0x03C2, 1, 0x03A3},
    {0x03C3, 0x03CB, 1, 0x03A3}, {0x03CC, 0x03CC, 1, 0x038C}, {0x03CD, 0x03CE, 1, 0x038E},
    {0x0430, 0x044F, 1, 0x0410}, {0x0450, 0x045F, 1, 0x0400}, {0x0461, 0x0481, 2, 0x0460},
    {0x048B, 0x04BF, 2, 0x048A}, {0x04C2, 0x04CE, 2, 0x04C1}, {0x04D1, 0x052F, 2, 0x04D0},
    {0x0561, 0x0586, 1, 0x0531}, {0x1E01, 0x1E95, 2, 0x1E00}, {0x1EA1, 0x1EFF, 2, 0x1EA0},
};

static CodePoint capital_of(CodePoint c) {
    for (size_t i = 0; i < COUNT_OF(small_letters) && c >= small_letters[i].first; i++) {
        const CaseRange *range = &small_letters[i];
        if (c <= range->last && (c - range->first) % range->step == 0) {
            return range->capital + (c - range->first);
        }
    }
    return c;
}

CodePoint fold_letter(CodePoint c) {
    /* The Latin twin of each capital from Alpha and from Cyrillic Ie with grave; '.' for none. */
    static const char greek[] = "AB..EZH.IK.MN.O.P..TY.X";
    static const char cyrillic[] = ".....SI.J.......A.B..E....K.MHO.PCTY.X";
    const CodePoint capital = capital_of(c);
    char twin = '.';
    if (capital - 0x0391 < sizeof greek - 1) {
        twin = greek[capital - 0x0391];
    } else if (capital - 0x0400 < sizeof cyrillic - 1) {
        twin = cyrillic[capital - 0x0400];
    }
    return twin == '.' ? capital : (CodePoint)twin;
}

const char *fold_name(Arena *arena, Span name) {
    Writer folded = writer_to_string(arena);
    while (name.size > 0) {
        put_code_point(&folded, fold_letter(utf8_take(&name)));
    }
    return writer_string(&folded);
}

bool same_name(const char *a, const char *b, bool exact) {
    if (exact) {
        return strcmp(a, b) == 0;
    }
    Span left = span_of(a);
    Span right = span_of(b);
    while (left.size > 0 && right.size > 0) {
        if (fold_letter(utf8_take(&left)) != fold_letter(utf8_take(&right))) {
            return false;
        }
    }
    return left.size == right.size;
}
