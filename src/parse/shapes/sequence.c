/* Schedules written as a sequence: on one line, wrapped over several, or an operation a line. */
#include "parse/lines/cells.h"
#include "parse/shapes/joining.h"

/* Unnumbered operations that start this far apart stand in different columns. */
enum { COLUMN_DISTANCE = 3 };

/* A table that has lost its header would otherwise be read as one transaction. */
static void check_alignment(const Sequence *sequence, Draft *draft, const Document *document) {
    const Outline *outline = &document->outline;
    if (outline->survey.numbered > 0 || outline->survey.with_items == 0) {
        return;
    }
    const Span before = text_between(outline->text.data, outline->survey.run.data);
    const bool is_shifted =
        sequence->form.is_list && sequence->lines > 0 &&
        distance_between(column_after(0, before), sequence->column) >= COLUMN_DISTANCE;
    if (is_shifted || has_char(outline->text, '|') || is_one_of(last_char(before), ",;&")) {
        draft_fail(draft, document_offset(document, end_of(before)),
                   "these operations stand in columns, but no header says whose they are",
                   "put a line with T1, T2 and so on above them, each over its column");
    }
}

/* The lines `TA: R(X)` and `TB: W(X)` would otherwise be read as two schedules, both of T1. */
static void check_letters(Draft *draft, const Document *document) {
    uint32_t number = 0;
    if (draft->has_unnumbered && draft->name != NULL &&
        classify_title(span_of(draft->name), &number) == TITLE_LETTERED &&
        document->outline.kind == LINE_STEPS &&
        classify_title(document->outline.label.name, &number) == TITLE_LETTERED) {
        draft_fail(draft, draft->start, "this transaction has no number",
                   "call the transactions T1, T2 and so on");
    }
}

/* The cells of `| R1(A) W2(A) | R2(A) W1(A) |` could be two schedules side by side. */
static void note_cells(Draft *draft, const Document *document) {
    Span rest = document->outline.survey.run;
    if (!starts_with(span_trim(document->outline.text), "|")) {
        return;
    }
    const Span cell = take_until_one_of(&rest, "|");
    if (survey_steps((Scanner){.rest = cell}).operations > 1 && has_char(rest, '(')) {
        draft_note(draft, document_offset(document, rest.data),
                   "the cells of this row were read as one schedule",
                   "put each schedule on a line of its own");
    }
}

static void add_steps(Sequence *sequence, Draft *draft, const Document *document) {
    Scanner scanner = body_scanner(&document->outline);
    if (sequence->ends_in_owner && !scanner.has_owner) {
        scanner.has_owner = true;
        scanner.owner = sequence->owner;
    }
    const Step last = draft_add_steps(draft, document, scanner);
    sequence->ends_in_owner = last.type == STEP_OWNER;
    if (sequence->ends_in_owner) {
        sequence->owner = last.number;
        sequence->owner_offset = document_offset(document, last.text.data);
    }
}

static void take_line(Sequence *sequence, Draft *draft, Document *document) {
    const Outline *outline = document_peek(document);
    if (outline->kind == LINE_END) {
        return;
    }
    draft_locate(draft);
    check_alignment(sequence, draft, document);
    add_steps(sequence, draft, document);
    sequence->spacing = sequence->lines == 1 ? document->gap.lines : sequence->spacing;
    sequence->ending = outline->ending;
    if (outline->survey.operations > 0 || outline->label.is_ordinal) {
        sequence->is_ordinal = outline->label.is_ordinal;
        sequence->ordinal = outline->label.ordinal;
    }
    sequence->lines++;
    draft_take_line(draft, document);
}

static void take_first_line(Sequence *sequence, Draft *draft, Document *document) {
    const Outline *outline = &document->outline;
    sequence->is_ordinal = outline->label.is_ordinal;
    sequence->ordinal = outline->label.ordinal;
    sequence->indent = outline->indent;
    if (document->state == NEXT_GLANCED && take_plain_line(draft, document)) {
        sequence->lines = 1;
        const Operation *operations = draft->builder.operations.at;
        sequence->has_one_transaction = sequence->is_ordinal;
        for (size_t i = 1; i < draft_size(draft) && sequence->has_one_transaction; i++) {
            sequence->has_one_transaction = operations[i].transaction == operations[0].transaction;
        }
        return;
    }
    outline = document_peek(document);
    if (outline->kind == LINE_END) {
        return;
    }
    note_cells(draft, document);
    sequence->form.is_list = draft_size(draft) == 0 && is_one_turn(outline);
    sequence->column = column_after(0, text_between(outline->text.data, outline->survey.run.data));
    sequence->has_owners = outline->survey.owners > 0;
    sequence->has_one_transaction = !outline->survey.has_several_transactions;
    take_line(sequence, draft, document);
}

static void note_joining(const Sequence *sequence, Draft *draft, Document *document) {
    if (!sequence->is_guessed ||
        (sequence->form.is_list && !document_once(document, ONCE_JOINED))) {
        return;
    }
    const size_t first = source_place(&document->source, draft->start).line;
    const size_t last = source_place(&document->source, draft->last_line).line;
    if (last > first) {
        draft_note(
            draft, draft->start,
            format_string(draft->arena, "lines %zu to %zu were read as one schedule", first, last),
            "--split line reads each line as a schedule");
    }
}

SequenceForm read_sequence(Draft *draft, Document *document, bool under_label) {
    const Label *label = &document->outline.label;
    const char *outer_name = draft->name;
    Sequence sequence = {.form.is_labelled =
                             under_label || label->name.size > 0 || label->has_bullet};
    draft_name(draft, document, label->name);
    take_first_line(&sequence, draft, document);
    while (sequence_continues(&sequence, draft, document)) {
        if (sequence.lines == 1 && sequence.is_ordinal && document->outline.label.is_ordinal) {
            draft->name = outer_name; /* the numbers count operations, and name nothing */
        }
        take_line(&sequence, draft, document);
    }
    if (sequence.ends_in_owner) {
        draft_fail(draft, sequence.owner_offset, "no operation follows this transaction",
                   "say what it does, as in T1: R(A) or T1: Commit");
    }
    check_letters(draft, document);
    note_joining(&sequence, draft, document);
    if (sequence.form.is_list) {
        draft_note_stray_line(draft, document);
    }
    sequence.form.is_closed = sequence.ending == ENDS_FOR_GOOD && !sequence.form.is_list &&
                              document->outline.indent <= sequence.indent;
    return sequence.form;
}
