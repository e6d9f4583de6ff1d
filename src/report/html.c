/* A page as one HTML file that needs no script and fetches nothing. It is written as it comes, so a
 * summary is last in the file; the style sheet shows it ahead of the rest, the "work". */
#include "base/unicode.h"
#include "report/escape.h"
#include "report/page.h"

enum {
    SHORT_CELL_COLUMNS = 32,   /* a wider cell may wrap */
    NARROW_TABLE_COLUMNS = 10, /* a table with more is squeezed, or has its headings turned */
};

/* A rule a string, since C promises no more than 4095 characters in one. */
static const char *const style_sheet[] = {
    ":root{color-scheme:light dark;--paper:#fff;--ink:#1f2328;--faint:#656d76;--rule:#d0d7de;"
    "--shade:#f4f6f8;--link:#0a58ca;--good:#17702f;--doubt:#8a5c00;--alert:#" FIGURE_ALERT_RGB "}",
    "@media screen and (prefers-color-scheme:dark){:root{--paper:#14171c;--ink:#e4e8ed;"
    "--faint:#9aa4af;--rule:#39414b;--shade:#1e232a;--link:#7db5ff;--good:#5fd07a;"
    "--doubt:#e3b341;--alert:#ff7b72}}",
    "body{display:flex;flex-direction:column;max-width:72rem;margin:0 auto;padding:1rem 1rem 3rem;"
    "background:var(--paper);color:var(--ink);font:1rem/1.5 system-ui,sans-serif;"
    "overflow-wrap:break-word;-webkit-text-size-adjust:100%}",
    ".work{order:1}",
    "h1{font-size:1.7rem;margin:.5rem 0}",
    "h2{font-size:1.35rem;margin:2rem 0 .75rem;padding-bottom:.25rem;"
    "border-bottom:2px solid var(--rule)}",
    "h3{font-size:1.1rem;margin:1.75rem 0 .5rem}",
    "h1,h2,h3{line-height:1.25;break-after:avoid}",
    "p,ul,pre,figure,.scroll{margin:.75rem 0}",
    ".remark{margin:.25rem 0}",
    "p,li,figcaption{max-width:52rem}",
    "ul{padding-left:1.5rem}",
    "a{color:var(--link)}",
    "pre{padding:.6rem .8rem;border-radius:6px;background:var(--shade);white-space:pre-wrap;"
    "font:.95rem/1.5 ui-monospace,Menlo,Consolas,monospace}",
    ".scroll,figure{overflow-x:auto}",
    /* A shadow at the right for as long as there is more to scroll to. */
    "@media screen{.scroll{background:linear-gradient(var(--paper),var(--paper)) right/1rem 100% "
    "no-repeat local,linear-gradient(to right,transparent,var(--faint)) right/.4rem 100% "
    "no-repeat}}",
    "table{border-collapse:collapse;font-size:.95rem}",
    "th,td{padding:.2rem .6rem;border:1px solid var(--rule);text-align:left;vertical-align:top;"
    "white-space:nowrap}",
    "th{background:var(--shade);white-space:normal;vertical-align:bottom}",
    ".long{min-width:12rem;white-space:normal;overflow-wrap:anywhere}",
    ".summary th:not(:first-child,:last-child){writing-mode:vertical-rl;white-space:nowrap;"
    "text-align:right;vertical-align:middle}",
    "tr,figure{break-inside:avoid}",
    "svg{display:block;max-width:100%;min-width:calc(var(--width)*.6);height:auto}",
    "figcaption,.faint{color:var(--faint)}",
    "figcaption{font-size:.9rem}",
    ".strong,.good,.bad,.doubt{font-weight:600}",
    ".good{color:var(--good)}",
    ".bad{color:var(--alert)}",
    ".doubt{color:var(--doubt)}",
    "@media (max-width:30rem){table{font-size:.85rem}th,td{padding:.2rem .4rem}}",
    "@media print{:root{font-size:10.5pt}body{max-width:none;padding:0 1px}"
    ".scroll,figure{overflow:visible}th,td{padding:.1rem .4rem;white-space:normal}"
    ".long{min-width:8rem}svg{min-width:0;max-height:22cm}"
    ".wide{font-size:.7rem}.wide *{padding:.1rem;overflow-wrap:anywhere}"

    "a{color:inherit;text-decoration:none}}",
};

static const char *const tone_classes[] = {
    [TONE_PLAIN] = "",    [TONE_STRONG] = "strong", [TONE_FAINT] = "faint",
    [TONE_GOOD] = "good", [TONE_BAD] = "bad",       [TONE_DOUBT] = "doubt",
};

/* The ASCII arrow between transactions becomes a real one, which a line cannot break in two. */
static void put_prose(Writer *out, const char *text) {
    for (const char *arrow; (arrow = strstr(text, " -> T")) != NULL; text = arrow + strlen(" ->")) {
        put_markup(out, (Span){text, (size_t)(arrow - text)});
        put(out, " &rarr;");
    }
    put_markup(out, span_of(text));
}

/* `role` is a class besides the tone's, or empty. */
static void open_element(Writer *out, const char *tag, Tone tone, const char *role) {
    put_char(out, '<');
    put(out, tag);
    if (tone != TONE_PLAIN || role[0] != '\0') {
        put(out, " class=\"");
        put(out, tone_classes[tone]);
        put(out, tone != TONE_PLAIN && role[0] != '\0' ? " " : "");
        put(out, role);
        put_char(out, '"');
    }
    put_char(out, '>');
}

static void put_element(Writer *out, const char *tag, Tone tone, const char *text) {
    open_element(out, tag, tone, "");
    put_prose(out, text);
    put_format(out, "</%s>\n", tag);
}

static void begin_page(Page *page, const char *title) {
    Writer *out = page->out;
    put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    put_element(out, "title", TONE_PLAIN, title);
    put(out, "<style>\n");
    for (size_t i = 0; i < COUNT_OF(style_sheet); i++) {
        put_format(out, "%s\n", style_sheet[i]);
    }
    put(out, "</style>\n</head>\n<body>\n");
    put_element(out, "h1", TONE_PLAIN, title);
}

/* Opens and closes the elements that hold blocks, ahead of a block of the given kind. */
static void make_way(Page *page, BlockKind kind, bool is_summary) {
    const BlockKind previous = page->previous;
    if (previous == BLOCK_ITEM && kind != BLOCK_ITEM) {
        put(page->out, "</ul>\n");
    }
    if (previous == BLOCK_NONE) {
        put(page->out, "<div class=\"work\">\n");
    }
    if (is_summary) {
        put(page->out, "</div>\n<div>\n");
    }
    if (previous != BLOCK_ITEM && kind == BLOCK_ITEM) {
        put(page->out, "<ul>\n");
    }
}

static void write_text(Page *page, BlockKind kind, Tone tone, const char *text) {
    make_way(page, kind, false);
    switch (kind) {
    case BLOCK_TITLE:
        put_format(page->out, "<h2 id=\"s%zu\">", page->title_count + 1);
        put_markup(page->out, span_of(text));
        put(page->out, "</h2>\n");
        break;
    case BLOCK_HEADING:
        put_element(page->out, "h3", tone == TONE_STRONG ? TONE_PLAIN : tone, text);
        break;
    case BLOCK_REMARK:
        open_element(page->out, "p", tone, "remark");
        put_prose(page->out, text);
        put(page->out, "</p>\n");
        break;
    case BLOCK_ITEM:
        put_element(page->out, "li", tone, text);
        break;
    case BLOCK_NOTATION:
        put_element(page->out, "pre", tone, text);
        break;
    default:
        put_element(page->out, "p", tone, text);
    }
}

/* `link` is the number of a title, or 0. */
static void write_cell(Writer *out, const char *tag, Cell cell, size_t link) {
    const bool is_long = text_width(span_of(cell.text)) > SHORT_CELL_COLUMNS;
    open_element(out, tag, cell.tone, is_long ? "long" : "");
    if (link > 0) {
        put_format(out, "<a href=\"#s%zu\">", link);
    }
    put_prose(out, cell.text);
    put(out, link > 0 ? "</a></" : "</");
    put(out, tag);
    put_char(out, '>');
}

static void write_row(Writer *out, const Table *table, size_t row, const char *tag, size_t link) {
    put(out, "<tr>");
    for (size_t column = 0; column < table->column_count; column++) {
        const size_t i = row * table->column_count + column;
        const Cell cell = i < table->cells.count ? table->cells.at[i] : (Cell){"", TONE_PLAIN};
        write_cell(out, tag, cell, column == 0 ? link : 0);
    }
    put(out, "</tr>\n");
}

static void write_table(Page *page, const Table *table) {
    Writer *out = page->out;
    make_way(page, BLOCK_TABLE, table->is_summary);
    put(out, "<div class=\"scroll\">");
    const char *if_wide = table->is_summary ? "wide summary" : "wide";
    open_element(out, "table", TONE_PLAIN,
                 table->column_count > NARROW_TABLE_COLUMNS ? if_wide : "");
    put_char(out, '\n');
    if (table->has_header) {
        put(out, "<thead>");
        write_row(out, table, 0, "th", 0);
        put(out, "</thead>\n");
    }
    const size_t first = table->has_header ? 1 : 0;
    for (size_t row = first; row * table->column_count < table->cells.count; row++) {
        const bool is_linked = row - first < table->links.count;
        write_row(out, table, row, "td", is_linked ? table->links.at[row - first] : 0);
    }
    put(out, "</table></div>\n");
}

static void write_figure(Page *page, Arena *arena, const Figure *figure) {
    make_way(page, BLOCK_FIGURE, false);
    put(page->out, "<figure>\n");
    write_inline_svg(page->out, arena, figure);
    if (figure->caption != NULL) {
        put_element(page->out, "figcaption", TONE_PLAIN, figure->caption);
    }
    put(page->out, "</figure>\n");
}

static void end_page(Page *page) {
    make_way(page, BLOCK_NONE, false);
    put(page->out, "</div>\n</body>\n</html>\n");
}

const Medium html_medium = {begin_page, write_text, write_table, write_figure, end_page};
