/* Decides, line by line, whether operations go on the schedule above them or start another. */
#include "parse/shapes.h"

/* Unnumbered operations that start this far apart stand in different columns. */
enum { COLUMN_DISTANCE = 3 };

typedef struct {
    SequenceForm form;
    size_t lines;
    size_t indent;  /* of the first line */
    size_t column;  /* of its first step */
    size_t spacing; /* filler lines between the first two */
    bool has_owners;
    bool has_one_transaction; /* on the first line */
    bool is_guessed;          /* some line was joined without being told to */

    /* Of the latest line. */
    LineEnding ending;
    bool is_ordinal;
    uint64_t ordinal;
} Sequence;

static bool is_named(const Outline *outline) {
    return outline->label.name.size > 0 && !outline->label.is_ordinal;
}

/* `R1(A)`, or `3. T1: R(A), W(A)` */
static bool is_one_turn(const Outline *outline) {
    const Survey *survey = &outline->survey;
    return survey->operations + survey->suspects + survey->broken <= 1 ||
           (survey->owners == 1 && !survey->has_several_transactions && !is_named(outline));
}

/* Whether the line has a transaction go on after its end, so that it cannot be a part. */
static bool revives_transaction(Draft *draft, const Outline *outline) {
    Scanner scanner = {.rest = outline->body,
                       .has_owner = outline->kind == LINE_TRANSACTION,
                       .owner = outline->owner};
    for (Step step; scan_step(&scanner, &step);) {
        const uint32_t number = step.is_numbered || step.is_owned ? step.number : 1;
        if (step.type == STEP_OPERATION && step.verb.kind != OP_UNLOCK && !step.verb.is_end &&
            !(draft->has_ends && is_ending(step.verb.kind)) && draft_has_ended(draft, number)) {
            return true;
        }
    }
    return false;
}

static bool continues_list(const Sequence *sequence, Draft *draft, const Document *document) {
    const Outline *next = &document->outline;
    const Gap gap = document->gap;
    const bool counts_on = next->label.is_ordinal && sequence->is_ordinal;
    if (next->label.is_ordinal && (!counts_on || next->label.ordinal < sequence->ordinal)) {
        return false;
    }
    const bool fits =
        is_one_turn(next) || next->survey.with_items == 0 ||
        (sequence->lines > 1 && (counts_on || !next->survey.has_several_transactions));
    if (counts_on && next->label.ordinal > sequence->ordinal) {
        return fits;
    }
    if (gap.lines == 0 && !gap.has_comment) {
        return fits && (is_one_turn(next) || !revives_transaction(draft, next));
    }
    const bool keeps_spacing = sequence->lines == 1 || gap.lines <= sequence->spacing;
    const bool is_headed = gap.has_comment && gap.lines > 0;
    return fits && keeps_spacing && !is_headed && !revives_transaction(draft, next);
}

static bool continues_wrapped(const Sequence *sequence, Draft *draft, const Document *document) {
    const Outline *next = &document->outline;
    if (sequence->ending == ENDS_FOR_GOOD || document->gap.lines > 0 || next->label.name.size > 0) {
        return false;
    }
    const bool is_indented = next->indent > sequence->indent;
    const bool is_invited = is_indented || sequence->ending == ENDS_WITH_LINK;
    const bool is_tail = next->survey.with_items + next->survey.suspects + next->survey.broken == 0;
    if (!is_invited && (next->label.has_bullet || document->gap.has_comment ||
                        !(sequence->form.is_labelled || is_tail))) {
        return false;
    }
    return is_tail || !revives_transaction(draft, next);
}

/* A glance is enough to see that most lines of a batch stand alone. */
static bool could_continue(const Sequence *sequence, const Document *document) {
    const Outline *next = &document->outline;
    if (sequence->form.is_list || document->state == NEXT_OUTLINED) {
        return !is_named(next);
    }
    return next->label.name.size == 0 &&
           (sequence->form.is_labelled || sequence->ending == ENDS_WITH_LINK);
}

static bool continues_unasked(Sequence *sequence, Draft *draft, Document *document) {
    if (!could_continue(sequence, document)) {
        return false;
    }
    const Outline *next = document_peek(document);
    const bool is_turn =
        next->kind == LINE_TRANSACTION && next->survey.operations > 0 &&
        document->gap.lines <= sequence->spacing &&
        (sequence->has_owners || (sequence->form.is_list && next->survey.operations == 1));
    if (next->kind != LINE_STEPS && !is_turn) {
        return false;
    }
    const bool is_apart = document->gap.lines > sequence->spacing || !sequence->form.is_list;
    if (is_faint(next) && is_apart &&
        (document->gap.lines > 0 || next->survey.operations == 0 || next->survey.words > 0) &&
        !(sequence->form.is_list && sequence->lines == 1)) {
        return false;
    }
    /* 1. R1(A) W1(A)  2. R2(A) */
    if (sequence->lines == 1 && sequence->has_one_transaction && sequence->is_ordinal &&
        next->label.is_ordinal && is_one_turn(next)) {
        sequence->form.is_list = true;
    }
    if (sequence->form.is_list && continues_list(sequence, draft, document)) {
        return true;
    }
    if (!continues_wrapped(sequence, draft, document)) {
        return false;
    }
    sequence->form.is_list = false;
    return true;
}

/* Where the user has said what ends a schedule, prose does not. */
static bool continues_as_told(Draft *draft, Document *document) {
    for (;; document_advance(document)) {
        const Outline *next = document_peek(document);
        if (document->options.split == SPLIT_BLANK && document->gap.has_blank) {
            return false;
        }
        if (next->kind == LINE_SENTENCE) {
            draft_note_prose(draft, document, next->body.data);
        } else if (next->kind != LINE_PROSE && next->kind != LINE_LABEL) {
            return next->kind == LINE_STEPS || next->kind == LINE_TRANSACTION;
        }
    }
}

static bool continues(Sequence *sequence, Draft *draft, Document *document) {
    const LineKind kind = document_glance(document)->kind;
    if (sequence->ending == ENDS_WITH_BACKSLASH &&
        (kind == LINE_STEPS || kind == LINE_TRANSACTION) && !is_named(&document->outline)) {
        return true;
    }
    if (document->options.split != SPLIT_AUTO) {
        return document->options.split != SPLIT_LINE && continues_as_told(draft, document);
    }
    const bool does = continues_unasked(sequence, draft, document);
    sequence->is_guessed |= does;
    return does;
}

static size_t first_column(const Outline *outline) {
    const Span before = text_between(outline->text.data, outline->survey.run.data);
    return column_after(0, before);
}

/* A table that has lost its header would otherwise be read as one transaction. */
static void check_alignment(Sequence *sequence, Draft *draft, const Document *document) {
    const Outline *outline = &document->outline;
    if (outline->survey.numbered > 0 || outline->survey.with_items == 0) {
        return;
    }
    const size_t column = first_column(outline);
    const Span run = outline->survey.run;
    const Span before = text_between(outline->text.data, run.data);
    sequence->column = draft_size(draft) == 0 ? column : sequence->column;
    const bool is_shifted = sequence->form.is_list && sequence->lines > 0 &&
                            (!sequence->form.is_labelled || sequence->lines > 1) &&
                            distance_between(column, sequence->column) >= COLUMN_DISTANCE;
    if (is_shifted || has_char(outline->text, '|') || is_one_of(last_char(before), ",;&")) {
        draft_fail(draft, document_offset(document, run.data),
                   "these operations stand in columns, but no header says whose they are",
                   "put a line with T1, T2 and so on above them, each over its column");
    }
}

static void take_line(Sequence *sequence, Draft *draft, Document *document) {
    const Outline *outline = document_peek(document);
    check_alignment(sequence, draft, document);
    draft_add_steps(draft, document,
                    (Scanner){.rest = outline->body,
                              .has_owner = outline->kind == LINE_TRANSACTION,
                              .owner = outline->owner});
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
    if (document->state == NEXT_GLANCED && draft_take_plain_line(draft, document)) {
        sequence->lines = 1;
        const Operation *operations = draft->builder.operations.at;
        sequence->has_one_transaction = sequence->is_ordinal;
        for (size_t i = 1; i < draft_size(draft) && sequence->has_one_transaction; i++) {
            sequence->has_one_transaction = operations[i].transaction == operations[0].transaction;
        }
        return;
    }
    outline = document_peek(document);
    sequence->form.is_list = is_one_turn(outline);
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
    while (continues(&sequence, draft, document)) {
        if (sequence.lines == 1 && sequence.is_ordinal && document->outline.label.is_ordinal) {
            draft->name = outer_name; /* the numbers count operations, and name nothing */
        }
        take_line(&sequence, draft, document);
    }
    note_joining(&sequence, draft, document);
    sequence.form.is_closed = sequence.ending == ENDS_FOR_GOOD && !sequence.form.is_list;
    return sequence.form;
}

/* A quick way to learn that a line of a batch is complete, with no roster. */
static bool ends_all_transactions(const Draft *draft) {
    uint64_t open = 0;
    for (size_t i = 0; i < draft_size(draft); i++) {
        const Operation *operation = &draft->builder.operations.at[i];
        const uint64_t bit = UINT64_C(1) << operation->transaction % 64;
        open = is_ending(operation->kind) ? open & ~bit : open | bit;
    }
    return open == 0;
}

static bool uses_open_transaction(Draft *draft, const Outline *outline) {
    Scanner scanner = {.rest = outline->body};
    for (Step step; scan_step(&scanner, &step);) {
        if (step.type == STEP_OPERATION &&
            draft_has_begun(draft, step.is_numbered || step.is_owned ? step.number : 1)) {
            return true;
        }
    }
    return false;
}

void note_possible_sequel(Draft *draft, Document *document, SequenceForm form, bool after_prose) {
    const bool is_near = !after_prose && !document->gap.has_comment &&
                         (document->gap.lines == 0 || form.is_labelled);
    if (document->options.split != SPLIT_AUTO || (document->given_notes & ONCE_SEPARATE) != 0 ||
        form.is_closed || !(is_near || form.is_list) || draft->error.message != NULL ||
        document->outline.label.name.size > 0 || (!form.is_list && ends_all_transactions(draft))) {
        return;
    }
    const Outline *next = document_peek(document);
    if (!next->label.has_bullet && (form.is_list || uses_open_transaction(draft, next)) &&
        !revives_transaction(draft, next) && document_once(document, ONCE_SEPARATE)) {
        draft_note(draft, document_offset(document, span_trim(next->body).data),
                   "this line was read as a new schedule, not as more of the one above",
                   "--split blank joins lines up to a blank one, and --split none joins them all");
    }
}
