/* Lines that start with a transaction. They are one of three things:
 *
 *     declarations            turns                   rows of a table, where time runs across
 *     T1: R(A) W(A)           T1: R(A)                T1: R(A)        W(A)
 *     T2: R(A) W(A)           T2: R(A) W(A)           T2:       R(A)        W(A)
 *     S: R1(A) R2(A) ...      T1: W(A)
 */
#include "base/sort.h"
#include "parse/shapes/shapes.h"

enum {
    STAGGER = 3,  /* columns between the first steps of two rows that are not meant to line up */
    WIDE_GAP = 6, /* columns that leave room for another operation */
};

typedef struct {
    Rows rows;
    Draft *draft;
    Document *document;
    NameTable numbers;
    uint32_t owner;
    size_t spacing; /* filler lines between the first two rows */
    bool has_first;
    Slot first;       /* of the first row */
    size_t first_gap; /* columns between that step and its transaction's name */
    bool is_wrapped;  /* some row goes on over further lines */
} RowReader;

/* What parts the cells of a row, or NUL. In `T1: R(A), W(A)` the comma is only a separator. */
static char row_delimiter(const Outline *outline) {
    if (has_char(outline->text, '|') || has_char(outline->text, '&')) {
        return has_char(outline->text, '|') ? '|' : '&';
    }
    if (has_char(outline->body, '\t') && !has_text(outline->body, "  ")) {
        return '\t';
    }
    Span rest = outline->body;
    skip_all_of(&rest, ":\"");
    return (char)(is_one_of(char_at(rest, 0), ",;") ? rest.data[0] : '\0');
}

/* Those between a spreadsheet's quotes do not count. */
static uint32_t count_delimiters(Span text, char delimiter, bool *is_quoted) {
    uint32_t count = 0;
    for (size_t i = 0; i < text.size && delimiter != '\0'; i++) {
        *is_quoted ^= text.data[i] == '"';
        count += text.data[i] == delimiter && !*is_quoted ? 1 : 0;
    }
    return count;
}

static void compare_with_first_row(RowReader *reader, Slot slot, size_t gap) {
    if (!reader->has_first) {
        reader->has_first = true;
        reader->first = slot;
        reader->first_gap = gap;
    }
    reader->rows.by_cell |= slot.cell != reader->first.cell;
    reader->rows.by_column |= distance_between(slot.column, reader->first.column) >= STAGGER &&
                              distance_between(gap, reader->first_gap) >= STAGGER;
}

static void add_row(RowReader *reader, const Outline *outline) {
    Draft *draft = reader->draft;
    const char delimiter = row_delimiter(outline);
    const char *measured = outline->body.data;
    size_t column = column_after(0, text_between(outline->text.data, measured));
    Slot slot = {0};
    bool is_first = true;
    bool is_quoted = has_char(text_between(outline->text.data, measured), '"');
    reader->rows.has_cells |= delimiter != '\0';
    Scanner scanner = {.rest = outline->body, .has_owner = true, .owner = reader->owner};
    for (Step step; scan_step(&scanner, &step); measured = end_of(step.text)) {
        const Span gap = text_between(measured, step.text.data);
        const uint32_t cells = count_delimiters(gap, delimiter, &is_quoted);
        const size_t start = column_after(column, gap);
        slot = (Slot){slot.cell + cells, (uint32_t)start, step.type == STEP_COMPUTATION, 0};
        slot.index = (Index)(slot.is_computation ? draft->computations.count : draft_size(draft));
        draft_add_step(draft, reader->document, &step);
        if (slot.is_computation || slot.index < draft_size(draft)) {
            PUSH(draft->arena, &reader->rows.slots, slot);
        }
        if (is_first) {
            compare_with_first_row(reader, slot, start - column);
        } else {
            reader->rows.has_holes |= delimiter != '\0' ? cells > 1 : start - column >= WIDE_GAP;
        }
        is_first = false;
        column = column_after(start, step.text);
    }
}

static bool takes_row(RowReader *reader, const Outline *next) {
    const Document *document = reader->document;
    if (next->label.name.size > 0) {
        if (reader->rows.count > 0) {
            return false;
        }
        draft_name(reader->draft, document, next->label.name);
    }
    const size_t known = reader->numbers.names.count;
    const bool is_repeat =
        names_intern(&reader->numbers, reader->draft->arena, number_key(&next->owner)) < known;
    const bool is_apart = document->gap.lines > reader->spacing || document->gap.has_comment;
    if (reader->rows.count == 1) {
        reader->spacing = document->gap.has_blank ? document->gap.lines : 0;
    }
    if (is_repeat && is_apart && reader->rows.count > 1 && document->options.split != SPLIT_NONE &&
        (document->gap.lines > 0 || !reader->rows.has_repeats)) {
        return false;
    }
    reader->rows.has_repeats |= is_repeat;
    reader->rows.count++;
    reader->owner = next->owner;
    return true;
}

/* Whether a line with no transaction in front is more of the row above. */
static bool is_more_of_row(const RowReader *reader, const Outline *next, bool is_invited) {
    const bool is_candidate = next->kind == LINE_STEPS || next->kind == LINE_PROSE;
    if (!is_candidate || has_name(&next->label)) {
        return false;
    }
    const Survey *survey = &next->survey;
    const bool is_near = reader->document->gap.lines == 0;
    if (survey->numbered > 0) {
        const bool is_own = !survey->has_several_transactions && survey->number == reader->owner;
        return is_near &&
               ((is_own && is_invited) ||
                (survey->owners > 0 && reader->rows.has_repeats && next->label.name.size == 0));
    }
    if (next->kind == LINE_STEPS) {
        return is_near || !is_faint(next) || is_invited;
    }
    const Survey owned = survey_steps((Scanner){.rest = next->body, .has_owner = true});
    return is_all_steps(&owned);
}

Rows read_rows(Draft *draft, Document *document) {
    RowReader reader = {.draft = draft, .document = document};
    size_t indent = 0;
    for (bool is_open = false;; draft_take_line(draft, document)) {
        const Outline *next = document_peek(document);
        if (next->kind == LINE_TRANSACTION && takes_row(&reader, next)) {
            add_row(&reader, next);
            indent = next->indent;
            is_open = next->survey.run.size == 0;
        } else if (next->kind != LINE_TRANSACTION &&
                   is_more_of_row(&reader, next, is_open || next->indent > indent)) {
            /* Pasting can put each cell of a table on a line of its own. */
            const bool is_flattened =
                reader.rows.count > 1 && !reader.has_first && !reader.is_wrapped;
            draft_add_steps(
                draft, document,
                (Scanner){.rest = next->body, .has_owner = true, .owner = reader.owner});
            reader.is_wrapped = true;
            if (is_flattened) {
                draft_fail(draft, draft->start, "this looks like a table that has lost its columns",
                           "put T1, T2 and so on in one line, each over its operations");
            }
        } else {
            break;
        }
        is_open |= next->ending == ENDS_WITH_BACKSLASH || next->ending == ENDS_WITH_LINK;
    }
    draft_note_stray_line(draft, document);
    if (reader.is_wrapped) {
        reader.rows.by_cell = reader.rows.by_column = reader.rows.has_holes = false;
    }
    return reader.rows;
}

static void sort_by_slot(Draft *draft, const Rows *rows, bool by_cell) {
    const size_t count = rows->slots.count;
    uint64_t *keys = NEW_ARRAY(draft->arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = pack_pair(by_cell ? rows->slots.at[i].cell : rows->slots.at[i].column, (Index)i);
    }
    sort_keys(draft->arena, keys, count);
    const Draft unsorted = *draft;
    draft->builder = (Builder){.arena = draft->arena, .exact_names = unsorted.builder.exact_names};
    draft->offsets = (OffsetArray){0};
    draft->computations = (LocalStepArray){0};
    bool has_tie = false;
    for (size_t i = 0; i < count; i++) {
        const Slot slot = rows->slots.at[low_of(keys[i])];
        if (slot.is_computation) {
            LocalStep step = unsorted.computations.at[slot.index];
            step.before = (Index)draft_size(draft);
            PUSH(draft->arena, &draft->computations, step);
            continue;
        }
        draft_copy_operation(draft, &unsorted, slot.index);
        if (!has_tie && i > 0 && high_of(keys[i]) == high_of(keys[i - 1]) &&
            low_of(keys[i]) != low_of(keys[i - 1]) + 1) {
            has_tie = true;
            draft_note(draft, unsorted.offsets.at[slot.index],
                       "operations in one column were read from top to bottom", NULL);
        }
    }
}

void arrange_rows(Draft *draft, const Rows *rows) {
    const bool is_table = rows->by_cell || rows->by_column || rows->has_holes;
    if (draft->error.message != NULL || rows->count < 2) {
        return;
    }
    if (is_table && !rows->has_repeats) {
        sort_by_slot(draft, rows, rows->by_cell || (rows->has_cells && !rows->by_column));
    }
    if (rows->has_repeats ? is_table && rows->has_holes : !rows_are_schedule(rows)) {
        const bool is_sorted = is_table && !rows->has_repeats;
        draft_note(draft, draft->start,
                   is_sorted ? "these lines were read as one schedule, from left to right"
                             : "these lines were read as one schedule, from top to bottom",
                   "to declare transactions, put a schedule of them underneath");
    }
}
