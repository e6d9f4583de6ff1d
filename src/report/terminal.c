/* A page as text for a terminal: wrapped paragraphs, aligned columns, and colour if wanted. */
#include "base/unicode.h"
#include "report/escape.h"
#include "report/page.h"

enum {
    LINE_WIDTH = 100,
    NARROWEST_WRAP = 30, /* text with less room than this runs on instead */
    INDENT = 2,
    COLUMN_GAP = 2,
};

void put_toned(Writer *out, bool color, Tone tone, Span text) {
    static const char *const starts[] = {
        [TONE_STRONG] = "\033[1m", [TONE_FAINT] = "\033[2m",  [TONE_GOOD] = "\033[32m",
        [TONE_BAD] = "\033[31m",   [TONE_DOUBT] = "\033[33m",
    };
    if (!color || tone == TONE_PLAIN || text.size == 0) {
        put_plain(out, text);
        return;
    }
    put(out, starts[tone]);
    put_plain(out, text);
    put(out, "\033[0m");
}

/* Removes as many words as fit in `width`, and at least one, from `rest`; returns them. */
static Span take_line(Span *rest, size_t width) {
    Span line = span_cut(rest, ' ');
    size_t used = text_width(line);
    while (rest->size > 0) {
        Span after = *rest;
        const Span word = span_cut(&after, ' ');
        used += 1 + text_width(word);
        if (used > width) {
            break;
        }
        line.size += 1 + word.size;
        *rest = after;
    }
    return line;
}

/* Writes text that starts in `column`, and its further lines from `margin`. */
static void put_wrapped(const Page *page, Cell cell, size_t column, size_t margin) {
    Span rest = span_of(cell.text);
    const bool wraps = margin + NARROWEST_WRAP <= LINE_WIDTH;
    put_toned(page->out, page->color, cell.tone,
              take_line(&rest, wraps ? LINE_WIDTH - column : SIZE_MAX));
    while (rest.size > 0) {
        put_char(page->out, '\n');
        put_repeated(page->out, ' ', margin);
        put_toned(page->out, page->color, cell.tone, take_line(&rest, LINE_WIDTH - margin));
    }
}

/* A blank line parts two blocks, unless the second belongs to the first. */
static void separate(const Page *page, BlockKind kind) {
    const BlockKind previous = page->previous;
    const bool is_introduced = previous == BLOCK_HEADING ||
                               (previous == BLOCK_TITLE && kind == BLOCK_NOTATION) ||
                               (previous == BLOCK_PARAGRAPH && kind == BLOCK_ITEM);
    const bool continues =
        kind == previous && (kind == BLOCK_ITEM || kind == BLOCK_NOTATION || kind == BLOCK_REMARK);
    if (previous != BLOCK_NONE && !is_introduced && !continues) {
        put_char(page->out, '\n');
    }
}

static void write_text(Page *page, BlockKind kind, Tone tone, const char *text) {
    separate(page, kind);
    if (kind == BLOCK_ITEM) {
        put_repeated(page->out, ' ', INDENT);
        put_wrapped(page, (Cell){text, tone}, INDENT, INDENT + INDENT);
    } else if (kind == BLOCK_PARAGRAPH || kind == BLOCK_REMARK) {
        put_wrapped(page, (Cell){text, tone}, 0, kind == BLOCK_REMARK ? INDENT : 0);
    } else {
        put_toned(page->out, page->color, tone, span_of(text));
    }
    put_char(page->out, '\n');
}

/* Padding is owed rather than written, so that no line ends in spaces. */
static void write_row(const Page *page, const Table *table, const size_t *widths, size_t first) {
    size_t column = table->flush_left ? 0 : INDENT;
    size_t owed = column;
    for (size_t i = 0; i < table->column_count && first + i < table->cells.count; i++) {
        Cell cell = table->cells.at[first + i];
        if (first == 0 && table->has_header && cell.tone == TONE_PLAIN) {
            cell.tone = TONE_STRONG;
        }
        if (cell.text[0] != '\0') {
            put_repeated(page->out, ' ', owed);
            owed = 0;
            if (i + 1 == table->column_count) {
                put_wrapped(page, cell, column, column);
            } else {
                put_toned(page->out, page->color, cell.tone, span_of(cell.text));
            }
        }
        owed += widths[i] - text_width(span_of(cell.text)) + COLUMN_GAP;
        column += widths[i] + COLUMN_GAP;
    }
    put_char(page->out, '\n');
}

static void write_table(Page *page, const Table *table) {
    size_t *widths = NEW_ZEROED(table->arena, size_t, table->column_count);
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t *width = &widths[i % table->column_count];
        *width = larger(*width, text_width(span_of(table->cells.at[i].text)));
    }
    separate(page, BLOCK_TABLE);
    for (size_t first = 0; first < table->cells.count; first += table->column_count) {
        write_row(page, table, widths, first);
    }
}

const Medium terminal_medium = {.text = write_text, .table = write_table};
