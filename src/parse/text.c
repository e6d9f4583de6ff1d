/* Classes of characters, and cutting and measuring by them. */
#include "parse/text.h"

enum { TAB_WIDTH = 8 };

Span take_while(Span *rest, bool (*belongs)(CodePoint c)) {
    const char *start = rest->data;
    for (Span ahead = *rest; ahead.size > 0 && belongs(utf8_take(&ahead));) {
        *rest = ahead;
    }
    return text_between(start, rest->data);
}

Span take_until_one_of(Span *rest, const char *set) {
    Span taken = {rest->data, 0};
    while (taken.size < rest->size && !is_one_of(rest->data[taken.size], set)) {
        taken.size++;
    }
    *rest = text_after(*rest, taken.size);
    return taken;
}

Span take_digits(Span *rest) {
    Span digits = {rest->data, 0};
    while (is_digit(char_at(*rest, digits.size))) {
        digits.size++;
    }
    *rest = text_after(*rest, digits.size);
    return digits;
}

Span trim_all_of(Span text, const char *set) {
    skip_all_of(&text, set);
    while (is_one_of(last_char(text), set)) {
        text.size--;
    }
    return text;
}

bool is_sign(CodePoint c) {
    const bool is_latin = (c >= 0xA0 && c < 0xC0) || c == 0xD7 || c == 0xF7;
    const bool is_subscript_letter = c >= 0x2090 && c <= 0x209C;
    const bool is_general = c >= 0x2000 && c < 0x2C00 && !is_subscript_letter && !is_control(c);
    const bool is_east_asian = (c >= 0x3000 && c < 0x3040 && c != 0x3005) || c == 0x30FB;
    const bool is_private = c >= 0xE000 && c < 0xF900; /* the bullets and arrows of slides */
    return is_latin || is_general || is_east_asian || is_private || (c >= 0x1F000 && c < 0x20000);
}

bool is_letter(CodePoint c) {
    if (c < 0x80) {
        return is_ascii_letter((char)c);
    }
    return !is_sign(c) && !is_control(c) && c != REPLACEMENT_CHARACTER;
}

bool is_letter_or_digit(CodePoint c) {
    return (c >= '0' && c <= '9') || is_letter(c);
}

bool is_unspaced_letter(CodePoint c) {
    return c >= 0x3040 && c < 0xA000 && is_letter(c);
}

size_t count_words(Span text) {
    size_t count = 0;
    for (skip_all_of(&text, BLANKS); text.size > 0; skip_all_of(&text, BLANKS)) {
        take_until_one_of(&text, BLANKS);
        count++;
    }
    return count;
}

size_t count_characters(Span text) {
    size_t count = 0;
    for (; text.size > 0; utf8_take(&text)) {
        count++;
    }
    return count;
}

bool has_digit(Span text) {
    take_until_one_of(&text, "0123456789");
    return text.size > 0;
}

bool has_text(Span text, const char *part) {
    while (text.size > 0 && !starts_with(text, part)) {
        text = text_after(text, 1);
    }
    return text.size > 0;
}

bool is_listed(Span word, const char *const *list) {
    const char initial = ascii_lower(char_at(word, 0));
    while (*list != NULL && (ascii_lower(**list) != initial || !span_spells(word, *list))) {
        list++;
    }
    return *list != NULL;
}

size_t column_after(size_t column, Span text) {
    while (text.size > 0) {
        const CodePoint c = utf8_take(&text);
        column += c == '\t' ? TAB_WIDTH - column % TAB_WIDTH : code_point_width(c);
    }
    return column;
}

bool is_identifier_character(CodePoint c) {
    return is_letter_or_digit(c) || c == '_';
}
