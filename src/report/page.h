/* Prose, tables and figures, written once and shown as terminal text or as an HTML page.
 * Every string is plain text; the page escapes it. */
#ifndef SCHEDCHECK_REPORT_PAGE_H
#define SCHEDCHECK_REPORT_PAGE_H

#include "base/array.h"
#include "base/writer.h"
#include "report/figure.h"

typedef enum { TONE_PLAIN, TONE_STRONG, TONE_FAINT, TONE_GOOD, TONE_BAD, TONE_DOUBT } Tone;

typedef struct {
    const char *text;
    Tone tone;
} Cell;

/* Start with `arena`, `column_count` and `has_header` set, and add the cells row by row. */
typedef struct {
    Arena *arena;
    size_t column_count;
    bool has_header; /* the first row names the columns */
    bool flush_left; /* as text, not indented under a heading */
    bool is_summary; /* of the page: HTML shows it, and all that follows it, first */
    ARRAY(Cell) cells;
    IndexArray links; /* optional: for each row after the header, the number of its title, or 0 */
} Table;

/* The text must outlive the table. */
static inline void table_add(Table *table, Tone tone, const char *text) {
    PUSH(table->arena, &table->cells, (Cell){text, tone});
}

/* Adds a plain cell for each column. */
static inline void table_add_row(Table *table, const char *const *texts) {
    const size_t count = table->column_count;
    for (size_t i = 0; i < count; i++) {
        table_add(table, TONE_PLAIN, texts[i]);
    }
}

/* Adds `count` empty cells. */
static inline void table_skip(Table *table, size_t count) {
    for (size_t i = 0; i < count; i++) {
        table_add(table, TONE_PLAIN, "");
    }
}

typedef struct Page Page;

typedef enum {
    BLOCK_NONE,
    BLOCK_TITLE,     /* of a schedule, a file or the like; there may be many on a page */
    BLOCK_HEADING,   /* of a part of that */
    BLOCK_PARAGRAPH, /* sentences */
    BLOCK_REMARK,    /* a sentence on a line of its own; neighbours stand close together */
    BLOCK_ITEM,      /* one of a list; neighbours make up the list */
    BLOCK_NOTATION,  /* a schedule, kept on one line so that it can be copied */
    BLOCK_TABLE,
    BLOCK_FIGURE,
} BlockKind;

/* A medium that has no use for `begin`, `figure` or `end` leaves it NULL. */
typedef struct {
    void (*begin)(Page *page, const char *title);
    void (*text)(Page *page, BlockKind kind, Tone tone, const char *text);
    void (*table)(Page *page, const Table *table);
    void (*figure)(Page *page, Arena *arena, const Figure *figure);
    void (*end)(Page *page);
} Medium;

extern const Medium terminal_medium;
extern const Medium html_medium;

/* Start with the first three members set. */
struct Page {
    const Medium *medium;
    Writer *out;
    bool color;
    BlockKind previous;
    size_t title_count; /* so far, which is the number of the latest */
};

static inline void page_begin(Page *page, const char *title) {
    if (page->medium->begin != NULL) {
        page->medium->begin(page, title);
    }
}

static inline void page_text(Page *page, BlockKind kind, Tone tone, const char *text) {
    page->medium->text(page, kind, tone, text);
    page->previous = kind;
    page->title_count += kind == BLOCK_TITLE;
}

static inline void page_title(Page *page, const char *text) {
    page_text(page, BLOCK_TITLE, TONE_STRONG, text);
}

static inline void page_heading(Page *page, const char *text) {
    page_text(page, BLOCK_HEADING, TONE_STRONG, text);
}

static inline void page_paragraph(Page *page, const char *text) {
    page_text(page, BLOCK_PARAGRAPH, TONE_PLAIN, text);
}

static inline void page_item(Page *page, const char *text) {
    page_text(page, BLOCK_ITEM, TONE_PLAIN, text);
}

static inline void page_notation(Page *page, const char *text) {
    page_text(page, BLOCK_NOTATION, TONE_PLAIN, text);
}

static inline void page_table(Page *page, const Table *table) {
    page->medium->table(page, table);
    page->previous = BLOCK_TABLE;
}

static inline void page_figure(Page *page, Arena *arena, const Figure *figure) {
    if (page->medium->figure != NULL) {
        page->medium->figure(page, arena, figure);
        page->previous = BLOCK_FIGURE;
    }
}

static inline void page_end(Page *page) {
    if (page->medium->end != NULL) {
        page->medium->end(page);
    }
}

/* Plain text for a terminal, in the tone's colour if `color` is set. */
void put_toned(Writer *out, bool color, Tone tone, Span text);

#endif
