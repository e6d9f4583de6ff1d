/* Reads a line in the standard notation straight into the builder. A huge one is read a window at
 * a time, since holding it would take longer than reading it. */
#include "parse/shapes/shapes.h"
#include "parse/steps/plain.h"

/* More than a batch can span. */
enum { MARGIN = BUILDER_BATCH * (UINT8_MAX + 1) + 2 * LIMIT_NAME_BYTES };

/* Adds operations until one starts at `stop` or later, or is not plain. Returns where that is. */
static const char *add_operations(Draft *draft, const char *at, const char *stop) {
    Operation operations[BUILDER_BATCH];
    Span items[BUILDER_BATCH];
    uint8_t widths[BUILDER_BATCH];
    for (size_t count = BUILDER_BATCH; count == BUILDER_BATCH && at < stop;) {
        for (count = 0; count < BUILDER_BATCH; count++) {
            PlainOperation scanned;
            const char *end = scan_plain_operation(at, &scanned);
            if (end == NULL || (end = skip_plain_separators(end)) - at > UINT8_MAX) {
                break;
            }
            operations[count] = (Operation){scanned.number, .kind = (uint8_t)scanned.kind};
            items[count] = scanned.item;
            widths[count] = (uint8_t)(end - at);
            at = end;
        }
        builder_add_batch(&draft->builder, operations, items, count);
        put_bytes(&draft->plain_widths, (const char *)widths, count);
    }
    return at;
}

/* Takes back the operations from `count` on, for the general layers to read. Names that only they
 * used stay in the table, in the order in which they will be met again. */
static void take_back(Draft *draft, size_t count) {
    draft->builder.operations.count = draft->plain_widths.size = count;
    if (count == 0) {
        draft->builder.spellings = (NameTable){0};
    }
}

/* False if it stopped at something that is not plain, or at the limit. */
static bool take_fronts(Draft *draft, Document *document) {
    while (document->line.is_partial) {
        if (draft_exceeds_limit(draft, document)) {
            return false;
        }
        const Span body = document->outline.body;
        const size_t count = draft_size(draft);
        const char *stop = end_of(body) - MARGIN;
        const char *at = add_operations(draft, body.data, stop);
        PlainOperation next;
        if (at < stop || scan_plain_operation(at, &next) == NULL) {
            take_back(draft, count);
            return false;
        }
        draft->has_numbered = true;
        document_cut_front(document, at);
    }
    return true;
}

bool take_plain_line(Draft *draft, Document *document) {
    const bool needs_text = document->options.purpose != READ_SCHEDULES || draft->notes.count > 0;
    draft->plain_widths = writer_to_string(draft->arena);
    draft->plain_start = document_offset(document, document->outline.body.data);
    if (document->line.is_partial && (needs_text || !take_fronts(draft, document))) {
        return false;
    }
    const Span body = document->outline.body;
    const size_t count = draft_size(draft);
    const char *end = add_operations(draft, body.data, end_of(body));
    if (end != end_of(body) || last_char(span_trim(body)) == ',' ||
        draft_size(draft) > document->options.most_operations) {
        take_back(draft, count);
        return false;
    }
    draft->has_numbered = true;
    draft->last_line = document_offset(document, body.data);
    document_advance(document);
    return true;
}
