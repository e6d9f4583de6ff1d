/* Lays out a diagnostic, with a long source line clipped around its place. */
#include "report/message.h"

#include "base/unicode.h"
#include "report/escape.h"

enum { BYTES_BEFORE = 60, BYTES_AFTER = 30 };

static size_t character_start(Span text, size_t offset) {
    while (offset > 0 && offset < text.size && ((unsigned char)text.data[offset] & 0xC0U) == 0x80) {
        offset--;
    }
    return offset;
}

/* The part of the line around the place. */
static Span excerpt(Place place) {
    const size_t offset = smaller(place.offset, place.text.size);
    const size_t start = character_start(place.text, offset - smaller(offset, BYTES_BEFORE));
    const size_t end =
        character_start(place.text, smaller(place.text.size, start + BYTES_BEFORE + BYTES_AFTER));
    return (Span){place.text.data + start, end - start};
}

static void write_source(Writer *out, bool color, Place place) {
    if (place.text.size == 0) {
        return;
    }
    const Span shown = excerpt(place);
    const size_t start = (size_t)(shown.data - place.text.data);
    const Span before = {shown.data, smaller(place.offset - start, shown.size)};
    const char *lead = start > 0 ? "  ..." : "  ";
    put(out, lead);
    put_plain(out, shown);
    put(out, start + shown.size < place.text.size ? "...\n" : "\n");
    put_repeated(out, ' ', strlen(lead) + text_width(before));
    put_toned(out, color, TONE_GOOD, span_of("^"));
    put_char(out, '\n');
}

static void write_heading(Writer *out, bool color, const char *source, Severity severity,
                          const Diagnostic *diagnostic) {
    const bool is_error = severity == SEVERITY_ERROR;
    put_toned(out, color, TONE_STRONG, span_of(source));
    if (diagnostic->place.line > 0) {
        put_format(out, ":%zu:%zu", diagnostic->place.line, place_column(diagnostic->place));
    }
    put(out, ": ");
    put_toned(out, color, is_error ? TONE_BAD : TONE_DOUBT, span_of(is_error ? "error:" : "note:"));
    put_char(out, ' ');
    put_plain(out, span_of(diagnostic->message));
    put_char(out, '\n');
}

void write_message(Writer *out, bool color, const char *source, Severity severity,
                   const Diagnostic *diagnostic) {
    write_heading(out, color, source, severity, diagnostic);
    if (severity == SEVERITY_ERROR) {
        write_source(out, color, diagnostic->place);
    }
    if (diagnostic->related != NULL) {
        write_heading(out, color, source, SEVERITY_NOTE, diagnostic->related);
        write_source(out, color, diagnostic->related->place);
    }
    if (diagnostic->hint != NULL) {
        put(out, "  hint: ");
        put_plain(out, span_of(diagnostic->hint));
        put_char(out, '\n');
    }
}

void write_error(Page *page, Arena *arena, const Diagnostic *error) {
    const Place place = error->place;
    const char *where = place.line > 0 ? format_string(arena, " at line %zu, column %zu",
                                                       place.line, place_column(place))
                                       : "";
    page_text(page, BLOCK_PARAGRAPH, TONE_BAD,
              format_string(arena, "Error%s: %s", where, error->message));
    if (place.text.size > 0) {
        page_notation(page, span_copy(arena, excerpt(place)));
    }
    if (error->hint != NULL) {
        page_paragraph(page, format_string(arena, "Hint: %s", error->hint));
    }
}
