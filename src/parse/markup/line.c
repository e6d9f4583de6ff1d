/* Applies the rewrites of markup.h, and copies a line only if it has any. */
#include "parse/markup/line.h"

#include "parse/markup/markup.h"

typedef struct {
    Line *line;
    Span rest;     /* of the source's line */
    Offset offset; /* of `rest` */
    bool in_row;
    bool has_cells;
    bool in_item;     /* the open group was written as a bracket */
    bool after_word;  /* the last thing was a letter or digit, and not markup */
    bool has_content; /* more than blanks has been written */
} Cleaner;

static bool read_whole(Line *line, Source *source) {
    line->is_partial = false;
    if (!source_read(source, line->start, &line->text)) {
        line->text = span_of("");
        return false;
    }
    line->next = line->start + (Offset)line->text.size + 1;
    return true;
}

bool line_read(Line *line, Source *source) {
    line->start = line->next;
    line->origins.count = 0;
    line->is_blank = false;
    line->spans_lines = false;
    line->is_partial = source_read_front(source, line->start, &line->text);
    return line->is_partial || read_whole(line, source);
}

static size_t ordinary_size(Span text) {
    static const bool is_special[128] = {
        ['\v'] = true, ['\f'] = true, [0x1A] = true, ['\\'] = true, ['$'] = true, ['{'] = true,
        ['}'] = true,  ['*'] = true,  ['`'] = true,  ['<'] = true,  ['&'] = true, ['~'] = true,
    };
    size_t size = 0;
    while (size < text.size && (unsigned char)text.data[size] < 0x80 &&
           !is_special[(unsigned char)text.data[size]]) {
        size++;
    }
    return size;
}

static Rewrite rewrite_character(Span text) {
    Span rest = text;
    const CodePoint c = utf8_take(&rest);
    const size_t size = text.size - rest.size;
    switch (c) {
    case '\v':
    case 0x85:
    case 0x2028:
    case 0x2029:
        return (Rewrite){.size = size, .effect = EFFECT_SOFT_BREAK};
    case 0x21D2: /* a double arrow, which word processors make of => */
        return (Rewrite){.size = size, .text = "=>"};
    case 0x2254:
        return (Rewrite){.size = size, .text = ":="};
    case 0x3000: /* the wide space keeps its width */
        return (Rewrite){.size = size, .text = "  "};
    default:
        return (Rewrite){.size = size, .character = plain_character(c)};
    }
}

/* The fence of a code block, with the name of its language. */
static size_t fence_size(Span text) {
    Span rest = text;
    if (!skip_literal(&rest, "```") && !skip_literal(&rest, "~~~")) {
        return 0;
    }
    take_while(&rest, is_letter);
    return rest.size == 0 ? text.size : 3;
}

/* The ~ of `=> ~csr` means "not". Elsewhere it is the space of LaTeX. */
static bool is_negation(const Cleaner *cleaner) {
    const Writer *before = &cleaner->line->buffer;
    Span after = text_after(cleaner->rest, 1);
    const bool is_word =
        take_while(&after, is_letter).size > 1 && !is_one_of(char_at(after, 0), "0123456789_([");
    return is_word &&
           (before->size == 0 || is_one_of(before->data[before->size - 1], BLANKS ",;>"));
}

static Rewrite find_rewrite(const Cleaner *cleaner) {
    const Span text = cleaner->rest;
    switch (text.data[0]) {
    case '\\':
        return rewrite_latex(text);
    case '<':
    case '&':
        return rewrite_html(text);
    case '{':
        return (Rewrite){.size = 1, .effect = EFFECT_OPEN};
    case '}':
        return (Rewrite){.size = 1, .effect = EFFECT_CLOSE};
    case '$':
    case '`':
        return (Rewrite){.size = larger(fence_size(text), 1)};
    case '*':
        return (Rewrite){.size = starts_with(text, "**") ? 2 : 0};
    case '~':
        if (starts_with(text, "~~")) { /* struck-out text stays in sight, to be refused */
            return fence_size(text) > 0 ? (Rewrite){.size = fence_size(text)}
                                        : (Rewrite){.size = 2, .text = "~~"};
        }
        return (Rewrite){.size = 1, .character = is_negation(cleaner) ? '~' : ' '};
    default:
        return rewrite_character(text);
    }
}

/* Records that what is written next comes from the front of `rest`, and moves past `size` bytes. */
static void consume(Cleaner *cleaner, size_t size) {
    Line *line = cleaner->line;
    const Origin origin = {(uint32_t)line->buffer.size, cleaner->offset};
    Origin *last = &line->origins.at[line->origins.count - 1];
    if (last->index == origin.index) {
        *last = origin;
    } else if (origin.index - last->index != origin.offset - last->offset) {
        PUSH(line->buffer.arena, &line->origins, origin);
    }
    cleaner->rest = text_after(cleaner->rest, size);
    cleaner->offset += (Offset)size;
}

static void copy(Cleaner *cleaner, size_t size) {
    const Span text = {cleaner->rest.data, size};
    consume(cleaner, size);
    put_span(&cleaner->line->buffer, text);
    cleaner->has_cells |= has_char(text, '|');
    cleaner->has_content |= span_trim(text).size > 0;
    cleaner->after_word = is_ascii_letter(last_char(text)) || is_digit(last_char(text));
}

/* False if the line ends here. A break with nothing before it is no break. */
static bool apply_effect(Cleaner *cleaner, Effect effect) {
    Writer *buffer = &cleaner->line->buffer;
    if (effect == EFFECT_OPEN) {
        cleaner->in_item = cleaner->after_word && is_letter(first_character(cleaner->rest));
        put(buffer, cleaner->in_item ? "(" : "");
    } else if (effect == EFFECT_CLOSE) {
        put(buffer, cleaner->in_item ? ")" : "");
        cleaner->in_item = false;
    } else if (effect == EFFECT_SOFT_BREAK && (cleaner->in_row || cleaner->has_cells)) {
        put_char(buffer, ';');
    } else if (effect != EFFECT_NONE) {
        cleaner->in_row = effect == EFFECT_ROW_START;
        return !cleaner->has_content;
    }
    return true;
}

static bool apply(Cleaner *cleaner, Rewrite rewrite) {
    Writer *buffer = &cleaner->line->buffer;
    if (rewrite.effect == EFFECT_ROW_START && cleaner->has_content) {
        return false; /* the tag belongs to the next line */
    }
    consume(cleaner, rewrite.size);
    const size_t size = buffer->size;
    if (rewrite.text != NULL) {
        put(buffer, rewrite.text);
    } else if (rewrite.character != 0) {
        put_code_point(buffer, rewrite.character);
    }
    cleaner->has_content |= buffer->size > size && buffer->data[size] != ' ';
    const bool goes_on = apply_effect(cleaner, rewrite.effect);
    cleaner->after_word = false;
    return goes_on;
}

/* False if markup ended the line before the source did. */
static bool clean_rest(Cleaner *cleaner) {
    while (cleaner->rest.size > 0) {
        const size_t size = ordinary_size(cleaner->rest);
        const Rewrite rewrite = size == 0 ? find_rewrite(cleaner) : (Rewrite){0};
        if (rewrite.size == 0) {
            copy(cleaner, larger(size, 1));
        } else if (!apply(cleaner, rewrite)) {
            return false;
        }
    }
    return true;
}

void line_clean(Line *line, Source *source) {
    if (line->is_partial) {
        read_whole(line, source);
    }
    if (ordinary_size(line->text) == line->text.size) {
        line->is_blank = span_trim(line->text).size == 0;
        return;
    }
    Cleaner cleaner = {.line = line, .rest = line->text, .offset = line->start};
    line->buffer.size = 0;
    PUSH(line->buffer.arena, &line->origins, (Origin){0, line->start});
    while (clean_rest(&cleaner) && cleaner.in_row &&
           source_read(source, cleaner.offset + 1, &cleaner.rest)) {
        consume(&cleaner, 0);
        put_char(&line->buffer, ' ');
        cleaner.offset++;
        line->spans_lines = true;
    }
    consume(&cleaner, 0);
    line->text = (Span){writer_string(&line->buffer), line->buffer.size};
    cleaner.offset += (Offset)skip_all_of(&cleaner.rest, BLANKS);
    line->next = cleaner.offset + (cleaner.rest.size == 0 ? 1 : 0);
}

Offset line_offset(const Line *line, const char *at) {
    const uint32_t index = (uint32_t)(at - line->text.data);
    if (line->origins.count == 0) {
        return line->start + index;
    }
    size_t low = 0;
    for (size_t high = line->origins.count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (line->origins.at[middle].index <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return line->origins.at[low].offset + (index - line->origins.at[low].index);
}
