/* A line stands alone unless its form says otherwise, and a note marks each doubtful choice. */
#include "parse/shapes/joining.h"

bool is_one_turn(const Outline *outline) {
    const Survey *survey = &outline->survey;
    return survey->operations + survey->suspects + survey->broken <= 1 ||
           (survey->owners == 1 && !survey->has_several_transactions && !has_name(&outline->label));
}

/* Whether the line has a transaction go on after its end, so that it cannot be a part. */
static bool revives_transaction(Draft *draft, const Outline *outline) {
    Scanner scanner = body_scanner(outline);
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
    const bool is_tail = !has_substance(&next->survey);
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
        return !has_name(&next->label);
    }
    return next->label.name.size == 0 && document->gap.lines == 0 &&
           (sequence->form.is_labelled || sequence->ending == ENDS_WITH_LINK);
}

/* Whether a line is of a sort that a sequence can take at all. */
static bool is_eligible(const Sequence *sequence, const Outline *next, Gap gap) {
    const bool is_list = sequence->form.is_list;
    const bool keeps_spacing = gap.lines <= sequence->spacing;
    if (next->kind == LINE_TRANSACTION) {
        const size_t count = next->survey.operations;
        return keeps_spacing && ((sequence->has_owners && count > 0) || (is_list && count == 1));
    }
    if (next->kind != LINE_STEPS || !is_faint(next)) {
        return next->kind == LINE_STEPS;
    }
    if (is_list) {
        return keeps_spacing || sequence->lines == 1;
    }
    /* A lone `commit` belongs to the line above; `A = 5` does not. */
    return gap.lines == 0 && next->survey.operations > 0 && next->survey.words == 0;
}

static bool continues_unasked(Sequence *sequence, Draft *draft, Document *document) {
    if (!could_continue(sequence, document)) {
        return false;
    }
    const Outline *next = document_peek(document);
    if (!is_eligible(sequence, next, document->gap)) {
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
    for (;; pass_over_line(document)) {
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

bool sequence_continues(Sequence *sequence, Draft *draft, Document *document) {
    const LineKind kind = document_glance(document)->kind;
    if (sequence->ending == ENDS_WITH_BACKSLASH &&
        (kind == LINE_STEPS || kind == LINE_TRANSACTION) && !has_name(&document->outline.label)) {
        return true;
    }
    if (document->options.split != SPLIT_AUTO) {
        return document->options.split != SPLIT_LINE && continues_as_told(draft, document);
    }
    const bool does = continues_unasked(sequence, draft, document);
    sequence->is_guessed |= does;
    return does;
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

/* Whether the way in which the two lines are set out leaves room for doubt. */
static bool is_doubtful_break(const Draft *draft, const Document *document, SequenceForm form,
                              bool after_prose) {
    const Outline *next = &document->outline;
    const Gap gap = document->gap;
    if (form.is_closed || draft->error.message != NULL) {
        return false;
    }
    if (next->label.name.size > 0) { /* a list whose numbers go wrong */
        const bool starts_anew = is_schedule_name(next->label.name) ||
                                 (next->label.is_ordinal && next->label.ordinal == 1);
        return form.is_list && gap.lines == 0 && document->state == NEXT_OUTLINED &&
               is_one_turn(next) && !starts_anew;
    }
    const bool is_near = !after_prose && !gap.has_comment && (gap.lines == 0 || form.is_labelled);
    return form.is_list || (is_near && !ends_all_transactions(draft));
}

void note_possible_sequel(Draft *draft, Document *document, SequenceForm form, bool after_prose) {
    if (document->options.split != SPLIT_AUTO || (document->given_notes & ONCE_SEPARATE) != 0 ||
        !is_doubtful_break(draft, document, form, after_prose)) {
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
