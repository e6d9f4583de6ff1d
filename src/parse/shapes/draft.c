/* Collects operations, computations, claims and remarks. */
#include "parse/shapes/draft.h"

#include "base/limits.h"
#include "parse/steps/fault.h"

/* More notes than this on one schedule would only hide its report. */
enum { MOST_NOTES = 10 };

void draft_fail(Draft *draft, Offset offset, const char *message, const char *hint) {
    if (draft->error.message == NULL) {
        draft->error = (Remark){offset, message, hint};
    }
}

void draft_note(Draft *draft, Offset offset, const char *message, const char *hint) {
    if (draft->notes.count < MOST_NOTES) {
        PUSH(draft->arena, &draft->notes, (Remark){offset, message, hint});
    }
}

void draft_note_remark(Draft *draft, Offset offset) {
    draft_note(draft, offset, "this text was passed over as a remark",
               "put # in front of a remark to say so");
}

void draft_note_prose(Draft *draft, const Document *document, const char *at) {
    Span rest = text_between(at, end_of(document->line.text));
    skip_all_of(&rest, BLANKS ";,.");
    draft_note_remark(draft, document_offset(document, rest.data));
}

bool draft_note_stray_line(Draft *draft, Document *document) {
    enum { MOST_WORDS = 2 };
    const Outline *next = document_glance(document);
    const Survey *survey = &next->survey;
    if ((next->kind != LINE_PROSE && next->kind != LINE_LABEL) || document->gap.lines > 0) {
        return false;
    }
    const Span text = span_trim(next->text);
    const bool is_short = survey->words > 0 && survey->words - survey->marks <= MOST_WORDS;
    const bool is_bare_number = next->kind == LINE_LABEL && is_digit(last_char(text));
    if (!(is_short || is_bare_number) || has_name(&next->label) || is_heading(text)) {
        return false;
    }
    draft_note_prose(draft, document, text.data);
    return true;
}

void draft_name(Draft *draft, const Document *document, Span label) {
    if (label.size > LIMIT_NAME_BYTES) {
        draft_fail(draft, document_offset(document, label.data),
                   format_string(draft->arena, "this label is over the limit of %d bytes",
                                 LIMIT_NAME_BYTES),
                   NULL);
    } else if (label.size > 0) {
        draft->name = tidy_name(draft->arena, label);
    }
}

Excerpt take_excerpt(Arena *arena, const Document *document, Span text) {
    Excerpt excerpt = {document_offset(document, text.data), text.size, NULL};
    if (document->line.origins.count > 0) {
        const Place place = source_place(&document->source, excerpt.offset);
        if (place.offset + text.size > place.text.size ||
            memcmp(place.text.data + place.offset, text.data, text.size) != 0) {
            excerpt.cleaned = span_copy(arena, text);
        }
    }
    return excerpt;
}

Passage excerpt_passage(const Source *source, Excerpt excerpt) {
    Place place = source_place(source, excerpt.offset);
    if (excerpt.cleaned != NULL) {
        place = (Place){.line = place.line, .text = {excerpt.cleaned, excerpt.size}};
    }
    return (Passage){place, excerpt.size};
}

Passage lasting_passage(const Document *document, Span text) {
    Arena *arena = document->source.text.arena;
    const Source line =
        source_copy(&document->source, arena, document->line.start, document->line.next - 1);
    return excerpt_passage(&line, take_excerpt(arena, document, text));
}

void pass_over_line(Document *document) {
    const Span text = span_trim(document->outline.text);
    if (document->options.purpose == READ_ANSWERS && text.size > 0 &&
        document->outline.kind != LINE_LABEL) {
        PUSH(document->source.text.arena, &document->prose, lasting_passage(document, text));
    }
    document_advance(document);
}

static void append(Draft *draft, OperationKind kind, uint32_t number, Span item, Offset offset) {
    builder_add(&draft->builder, kind, number, item);
    PUSH(draft->arena, &draft->offsets, offset);
}

static void mark_as_end(Draft *draft, bool is_end) {
    draft->builder.operations.at[draft_size(draft) - 1].implied = is_end;
    draft->has_ends |= is_end;
}

void draft_copy_operation(Draft *draft, const Draft *from, Index position) {
    const Operation operation = from->builder.operations.at[position];
    const char *item =
        operation.item != NONE ? from->builder.spellings.names.at[operation.item] : "";
    append(draft, operation.kind, operation.transaction, span_of(item), from->offsets.at[position]);
    mark_as_end(draft, operation.implied);
}

static const char *describe_excess(Arena *arena, const Document *document) {
    return format_string(arena, "a schedule is over the limit of %zu operations",
                         document->options.most_operations);
}

bool draft_exceeds_limit(const Draft *draft, Document *document) {
    const bool does = draft_size(draft) > document->options.most_operations;
    if (does && document->source.decoder.failure == NULL) {
        source_give_up(&document->source, describe_excess(document->source.text.arena, document));
    }
    return does;
}

static void add_operation(Draft *draft, const Document *document, const Step *step) {
    const Offset offset = document_offset(document, step->text.data);
    const bool has_number = step->is_numbered || step->is_owned;
    if (!has_number && (step->verb.is_end || step->verb.kind == OP_BEGIN)) {
        return; /* `Start` and `End` around a whole schedule */
    }
    if (!has_number && !draft->has_unnumbered) {
        draft->has_unnumbered = true;
        draft->first_unnumbered = offset;
    }
    draft->has_numbered |= has_number;
    if (draft->has_numbered && draft->has_unnumbered) {
        draft_fail(draft, draft->first_unnumbered, "this operation has no transaction number",
                   "say whose it is, as in R1(A) or C1");
    }
    if (draft_size(draft) > document->options.most_operations) {
        return;
    }
    if (draft_size(draft) == document->options.most_operations) {
        draft_fail(draft, offset, describe_excess(draft->arena, document), NULL);
    }
    append(draft, step->verb.kind, has_number ? step->number : 1, step->item, offset);
    mark_as_end(draft, step->verb.is_end);
}

static void refuse_decimal_comma(Draft *draft, const Document *document, Span computation) {
    for (Span rest = text_after(computation, 1); rest.size > 0; rest = text_after(rest, 1)) {
        if (is_decimal_comma(rest)) {
            draft_fail(draft, document_offset(document, rest.data),
                       "a number cannot have a comma in it", "write it as 0.5 or 1000");
        }
    }
}

/* Nothing says whether the write of `if A > 0 then write(B)` took place. */
static void refuse_conditional_operation(Draft *draft, const Document *document, Span computation) {
    for (Span rest = computation; rest.size > 0; skip_all_of(&rest, " ")) {
        const Span word = take_until_one_of(&rest, " ");
        if ((span_spells(word, "then") || span_spells(word, "else")) && glimpses_operation(rest)) {
            draft_fail(draft, document_offset(document, span_trim(rest).data),
                       "this operation depends on a condition",
                       "write it without the condition if it took place, or else leave it out");
            return;
        }
    }
}

static void add_computation(Draft *draft, const Document *document, const Step *step) {
    if (document->options.purpose == READ_PROGRAMS) {
        refuse_decimal_comma(draft, document, step->text);
    } else {
        refuse_conditional_operation(draft, document, step->text);
    }
    const size_t count = draft_size(draft);
    const uint32_t previous = count > 0 ? draft->builder.operations.at[count - 1].transaction : 1;
    PUSH(draft->arena, &draft->computations,
         (LocalStep){take_excerpt(draft->arena, document, step->text),
                     step->is_owned ? step->number : previous, step->is_owned, (Index)count});
}

void draft_add_step(Draft *draft, const Document *document, const Step *step) {
    if (step->type == STEP_OPERATION) {
        add_operation(draft, document, step);
    } else if (step->type == STEP_COMPUTATION) {
        add_computation(draft, document, step);
    } else if (step->type != STEP_OWNER && step->type != STEP_ASIDE &&
               draft->error.message == NULL) {
        const Wording wording = word_fault(draft->arena, step);
        draft_fail(draft, document_offset(document, step->fault_at), wording.message, wording.hint);
    }
}

Step draft_add_steps(Draft *draft, const Document *document, Scanner scanner) {
    Step step = {0};
    while (scan_step(&scanner, &step)) {
        draft_add_step(draft, document, &step);
    }
    return step;
}

void draft_locate(Draft *draft) {
    Offset offset = draft->plain_start;
    for (size_t i = 0; i < draft->plain_widths.size; i++) {
        PUSH(draft->arena, &draft->offsets, offset);
        offset += (uint8_t)draft->plain_widths.data[i];
    }
    draft->plain_widths.size = 0;
}

static bool invites_more(Span claims) {
    claims = span_trim(claims);
    return is_one_of(last_char(claims), ",;") ||
           (claims.size > 4 && starts_with(text_after(claims, claims.size - 4), " and"));
}

/* Claims go on over the lines that are indented under them, or after a comma. */
static void take_wrapped_claims(Draft *draft, Document *document, size_t indent, bool is_invited) {
    for (;; document_advance(document)) {
        const Outline *next = document_peek(document);
        const bool is_words = next->kind == LINE_PROSE || next->kind == LINE_HEADER;
        if (!is_words || document->gap.lines > 0 || is_single_name(next->label.name) ||
            span_trim(next->text).size == 0 || !(is_invited || next->indent > indent)) {
            return;
        }
        PUSH(draft->arena, &draft->claims,
             take_excerpt(draft->arena, document, span_trim(next->text)));
        is_invited = invites_more(next->text);
    }
}

void draft_take_line(Draft *draft, Document *document) {
    const Outline *outline = &document->outline;
    Span claims = outline->claims;
    if (claims.size > 0) {
        skip_literal(&claims, "=>");
        PUSH(draft->arena, &draft->claims, take_excerpt(draft->arena, document, span_trim(claims)));
    }
    draft->last_line = document->line.next - 1;
    if (outline->passed_over != NULL) {
        draft_note_prose(draft, document, outline->passed_over);
    }
    document_advance(document);
    if (!draft_exceeds_limit(draft, document) && outline->claims.size > 0 &&
        document->options.purpose == READ_ANSWERS) {
        take_wrapped_claims(draft, document, outline->indent, invites_more(outline->claims));
    }
}

static const Roster *updated_roster(Draft *draft) {
    Roster *roster = &draft->roster;
    for (; roster->counted < draft_size(draft); roster->counted++) {
        const Operation *operation = &draft->builder.operations.at[roster->counted];
        names_intern(&roster->begun, draft->arena, number_key(&operation->transaction));
        if (is_ending(operation->kind)) {
            names_intern(&roster->ended, draft->arena, number_key(&operation->transaction));
        }
    }
    return roster;
}

bool draft_has_begun(Draft *draft, uint32_t number) {
    return names_find(&updated_roster(draft)->begun, number_key(&number)) != NONE;
}

bool draft_has_ended(Draft *draft, uint32_t number) {
    return names_find(&updated_roster(draft)->ended, number_key(&number)) != NONE;
}

bool draft_is_complete(Draft *draft) {
    const Roster *roster = updated_roster(draft);
    return roster->begun.names.count == roster->ended.names.count;
}
