/* Reads lines through the layers below, or past them if they are in the standard notation. */
#include "parse/lines/document.h"

#include "base/limits.h"
#include "parse/steps/plain.h"

/* A line that holds several schedules is outlined again for each, so it must be short. */
enum { LONGEST_SHARED_LINE = 1000 };

Document document_create(Arena *arena, Decoder decoder, const ReadOptions *options) {
    const size_t most_bytes = options->most_bytes > 0 ? options->most_bytes : LIMIT_SCHEDULE_BYTES;
    Document document = {
        .options = *options,
        .source = source_create(arena, decoder, most_bytes),
        .line = {.buffer = writer_to_string(arena)},
    };
    if (options->most_operations == 0) {
        document.options.most_operations = LIMIT_OPERATIONS;
    }
    return document;
}

/* plain label = (letter {letter | digit} ":" | digits (":" | "." | ")")) {" "} */
static Label take_plain_label(Span *rest) {
    enum { LONGEST = 18 };
    Span name = {rest->data, 0};
    while (name.size < LONGEST &&
           (is_ascii_letter(name.data[name.size]) || is_digit(name.data[name.size]))) {
        name.size++;
    }
    const char mark = name.data[name.size];
    Label label = {.name = {rest->data, 0}};
    if (name.size == 0 || (mark != ':' && mark != '.' && mark != ')')) {
        return label;
    }
    label.is_ordinal = span_to_number(name, UINT64_MAX, &label.ordinal);
    if (label.is_ordinal || (mark == ':' && ascii_lower(name.data[0]) != 't')) {
        label.name = name;
        *rest = text_after(*rest, name.size + 1);
        skip_all_of(rest, " ");
    }
    return label;
}

/* Outlines a line that starts in the standard notation: in full if it holds one operation. */
static NextState glance_at(Span text, Outline *outline) {
    Span body = text;
    const Label label = take_plain_label(&body);
    PlainOperation first;
    PlainOperation second;
    const char *end = scan_plain_operation(body.data, &first);
    if (end == NULL) {
        return NEXT_UNREAD;
    }
    const bool is_single = end + (*end == ';' ? 1 : 0) == end_of(text);
    if (!is_single && (!takes_item(first.kind) ||
                       scan_plain_operation(skip_plain_separators(end), &second) == NULL)) {
        return NEXT_UNREAD;
    }
    const Span none = {end_of(text), 0};
    *outline =
        (Outline){.kind = LINE_STEPS, .text = text, .body = body, .claims = none, .label = label};
    outline->survey.operations = outline->survey.numbered = 1;
    outline->survey.with_items = outline->survey.bracketed = takes_item(first.kind) ? 1 : 0;
    outline->survey.endings = is_ending(first.kind) ? 1 : 0;
    outline->survey.number = first.number;
    outline->survey.run = body;
    return is_single ? NEXT_OUTLINED : NEXT_GLANCED;
}

/* In `S2: csr, not strict` the arrow was forgotten. */
static void assume_claims(Outline *outline) {
    if (outline->kind == LINE_PROSE && outline->claims.size == 0 &&
        is_schedule_name(outline->label.name)) {
        outline->kind = LINE_CLAIMS;
        outline->claims = outline->body;
    }
}

static void outline_in_full(Document *document) {
    line_clean(&document->line, &document->source);
    Line *line = &document->line;
    document->outline = outline_line(line->text);
    const char *second = line->text.size <= LONGEST_SHARED_LINE && !line->spans_lines
                             ? find_second_schedule(&document->outline)
                             : NULL;
    if (second != NULL) {
        line->next = line_offset(line, second);
        document->outline = outline_line(text_between(line->text.data, second));
    }
    if (document->options.purpose == READ_ANSWERS) {
        assume_claims(&document->outline);
    }
    document->state = NEXT_OUTLINED;
}

const Outline *document_glance(Document *document) {
    Outline *outline = &document->outline;
    if (document->state != NEXT_UNREAD) {
        return outline;
    }
    Gap *gap = &document->gap;
    *gap = (Gap){0};
    while (line_read(&document->line, &document->source)) {
        document->state = glance_at(document->line.text, outline);
        if (document->state == NEXT_UNREAD) {
            outline_in_full(document);
        }
        if (outline->kind != LINE_FILLER && outline->kind != LINE_COMMENT) {
            return outline;
        }
        gap->lines += outline->kind == LINE_FILLER ? 1 : 0;
        gap->has_blank |= document->line.is_blank;
        gap->has_comment |= outline->kind == LINE_COMMENT;
    }
    *outline = (Outline){.kind = LINE_END};
    document->state = NEXT_OUTLINED;
    return outline;
}

const Outline *document_peek(Document *document) {
    document_glance(document);
    if (document->state == NEXT_GLANCED) {
        outline_in_full(document);
        if (document->outline.kind == LINE_FILLER) { /* the input was given up within the line */
            document->outline.kind = LINE_END;
        }
    }
    return &document->outline;
}

void document_cut_front(Document *document, const char *at) {
    Line *line = &document->line;
    line->next = line_offset(line, at);
    source_cut_front(&document->source, line->next);
    line_read(line, &document->source);
    document->outline.label = (Label){.name = {line->text.data, 0}};
    document->outline.text = document->outline.body = line->text;
}

void document_abandon_line(Document *document, size_t number) {
    Line *line = &document->line;
    if (document_peek(document)->kind != LINE_END &&
        source_place(&document->source, line->start).line == number) {
        line->next = source_next_line(&document->source);
        document_advance(document);
    }
}
