/* Builds the schedule, turns offsets into places, and words what the builder found. */
#include "parse/shapes/finish.h"

#include "schedule/spelling.h"

enum { MOST_MERGE_NOTES = 10 };

static Diagnostic diagnostic_of(const Source *source, Remark remark) {
    return (Diagnostic){source_place(source, remark.offset), remark.message, remark.hint, NULL};
}

/* In `e1 c1` the end only marks the last of T1's work. Returns the first end that is a commit. */
static Index settle_ends(Draft *draft) {
    Operation *operations = draft->builder.operations.at;
    const size_t count = draft_size(draft);
    NameTable decided = {0};
    for (size_t i = 0; i < count; i++) {
        if (is_ending(operations[i].kind) && !operations[i].implied) {
            names_intern(&decided, draft->arena, number_key(&operations[i].transaction));
        }
    }
    Index first_commit = NONE;
    Index kept = 0;
    LocalStepArray *computations = &draft->computations;
    for (size_t i = 0, next = 0; i <= count; i++) {
        while (next < computations->count && computations->at[next].before == i) {
            computations->at[next++].before = kept;
        }
        if (i == count || (operations[i].implied &&
                           names_find(&decided, number_key(&operations[i].transaction)) != NONE)) {
            continue;
        }
        first_commit = operations[i].implied && first_commit == NONE ? kept : first_commit;
        operations[kept] = operations[i];
        operations[kept].implied = false;
        draft->offsets.at[kept++] = draft->offsets.at[i];
    }
    draft->builder.operations.count = draft->offsets.count = kept;
    return first_commit;
}

/* Where the text of a huge line is gone, the operation is written out again in its stead. */
static Place late_place(const Draft *draft, const Source *source, Index position) {
    const Builder *builder = &draft->builder;
    const Operation operation = builder->operations.at[position];
    Place place = source_place(source, draft->offsets.at[position]);
    if (place.text.size == 0) {
        Writer text = writer_to_string(draft->arena);
        put(&text, kind_symbol(operation.kind));
        put_number(&text, builder->late_number);
        if (operation.item != NONE) {
            put_format(&text, "(%s)", builder->spellings.names.at[operation.item]);
        }
        place.text = span_of(writer_string(&text));
    }
    return place;
}

static const Diagnostic *late_operation_error(const Draft *draft, const Source *source) {
    const Builder *builder = &draft->builder;
    const OperationKind late = builder->operations.at[builder->late_operation].kind;
    const OperationKind end = builder->operations.at[builder->late_after].kind;
    const unsigned long number = builder->late_number;
    const char *ended = end == OP_COMMIT ? "committed" : "aborted";
    const char *message = format_string(draft->arena, "T%lu has already %s", number, ended);
    const char *hint = "only an unlock may follow a transaction's commit or abort";
    if (late == end) {
        message = format_string(draft->arena, "T%lu %s a second time", number,
                                end == OP_COMMIT ? "commits" : "aborts");
    }
    if (is_ending(late)) {
        hint = "a transaction ends once, with a commit or an abort";
    }
    Diagnostic *error = diagnostic_create(
        draft->arena, late_place(draft, source, builder->late_operation), message, hint);
    error->related =
        diagnostic_create(draft->arena, late_place(draft, source, builder->late_after),
                          format_string(draft->arena, "T%lu %s here", number, ended), NULL);
    return error;
}

/* Two spellings may look the same on the screen, so the note says how they differ. */
static const char *describe_merge(Arena *arena, NameMerge merge) {
    const char *how = "";
    Span kept = span_of(merge.kept);
    for (Span merged = span_of(merge.merged); merged.size > 0 && kept.size > 0;) {
        const CodePoint one = utf8_take(&kept);
        const CodePoint other = utf8_take(&merged);
        if (one >> 7 != other >> 7) {
            how = ", though their letters come from different alphabets";
        }
    }
    return format_string(arena, "'%s' and '%s' were taken for one item%s", merge.kept, merge.merged,
                         how);
}

static void note_merges(const Draft *draft, const Source *source, Entry *entry) {
    const size_t count = draft->builder.merges.count;
    for (size_t i = 0; i < smaller(count, MOST_MERGE_NOTES); i++) {
        const NameMerge merge = draft->builder.merges.at[i];
        const char *message = describe_merge(draft->arena, merge);
        if (i + 1 == MOST_MERGE_NOTES && count > MOST_MERGE_NOTES) {
            message = format_string(draft->arena, "%s, as were %zu more pairs", message,
                                    count - MOST_MERGE_NOTES);
        }
        const Remark note = {draft->offsets.at[merge.position], message,
                             "--exact-names keeps them apart"};
        PUSH(draft->arena, &entry->notes, diagnostic_of(source, note));
    }
}

static bool is_beyond_ascii(const char *name) {
    return name != NULL && count_characters(span_of(name)) < strlen(name);
}

static void note_code_page(Draft *draft, Document *document) {
    if (!document->source.decoder.used_code_page || document->options.code_page != NULL) {
        return;
    }
    draft_locate(draft);
    const Builder *builder = &draft->builder;
    Index position = 0;
    while (position < draft_size(draft) &&
           (builder->operations.at[position].item == NONE ||
            !is_beyond_ascii(builder->spellings.names.at[builder->operations.at[position].item]))) {
        position++;
    }
    const bool in_item = position < draft_size(draft);
    if ((in_item || is_beyond_ascii(draft->name) || draft->error.message != NULL) &&
        document_once(document, ONCE_CODE_PAGE)) {
        draft_note(draft, in_item ? draft->offsets.at[position] : draft->start,
                   "this file is not UTF-8, so it was read as Windows-1252",
                   "for Greek add --encoding windows-1253, for Cyrillic --encoding windows-1251");
    }
}

static void note_assumptions(Draft *draft, Document *document) {
    note_code_page(draft, document);
    if (draft->error.message != NULL) {
        return;
    }
    const Index commit = draft->has_ends ? settle_ends(draft) : NONE;
    if (commit != NONE && document_once(document, ONCE_END)) {
        draft_note(draft, draft->offsets.at[commit],
                   "an end with no commit or abort was read as a commit", NULL);
    }
    if (draft->has_unnumbered && document->options.purpose != READ_TRANSACTIONS &&
        document_once(document, ONCE_UNNUMBERED)) {
        draft_note(draft, draft->first_unnumbered,
                   "operations with no transaction number were all given to T1", NULL);
    }
}

/* Between the operations of two transactions, a computation could be the work of either. */
static void check_owners(Draft *draft) {
    const Operation *operations = draft->builder.operations.at;
    for (size_t i = 0; i < draft->computations.count; i++) {
        LocalStep *step = &draft->computations.at[i];
        if (step->is_owned || step->before == draft_size(draft)) {
            continue;
        }
        if (step->before > 0 && operations[step->before].transaction != step->number) {
            draft_fail(draft, step->source.offset, "it is not clear whose computation this is",
                       "put its transaction in front, as in T1: A := A + 1");
        }
        step->number = operations[step->before].transaction;
    }
}

static void add_program(const Draft *draft, const Source *source, Entry *entry) {
    Place *places = NEW_ARRAY(draft->arena, Place, draft_size(draft));
    for (size_t i = 0; i < draft_size(draft); i++) {
        places[i] = source_place(source, draft->offsets.at[i]);
    }
    entry->places = places;
    for (size_t i = 0; i < draft->computations.count; i++) {
        const LocalStep *step = &draft->computations.at[i];
        PUSH(draft->arena, &entry->computations,
             (Computation){excerpt_passage(source, step->source), step->number, step->before});
    }
}

static void build(Draft *draft, const Source *source, Entry *entry) {
    entry->schedule = builder_finish(&draft->builder);
    if (entry->schedule == NULL || draft->builder.merges.count > 0) {
        draft_locate(draft);
    }
    if (entry->schedule == NULL) {
        entry->error = late_operation_error(draft, source);
    }
}

void finish_entry(Draft *draft, Document *document, Entry *entry) {
    const Source *source = &document->source;
    const bool is_program = document->options.purpose == READ_PROGRAMS;
    *entry = (Entry){.name = draft->name, .place = source_place(source, draft->start)};
    note_assumptions(draft, document);
    if (is_program) {
        draft_locate(draft);
        check_owners(draft);
    }
    for (size_t i = 0; i < draft->notes.count; i++) {
        PUSH(draft->arena, &entry->notes, diagnostic_of(source, draft->notes.at[i]));
    }
    for (size_t i = 0; i < draft->claims.count; i++) {
        PUSH(draft->arena, &entry->claims, excerpt_passage(source, draft->claims.at[i]));
    }
    if (draft->error.message != NULL) {
        entry->error = diagnostic_create(draft->arena, source_place(source, draft->error.offset),
                                         draft->error.message, draft->error.hint);
    } else if (draft_size(draft) > 0) {
        build(draft, source, entry);
        note_merges(draft, source, entry);
    }
    if (is_program && entry->schedule != NULL) {
        add_program(draft, source, entry);
    }
    if (draft->offsets.count * sizeof(Offset) >= ARENA_LARGE) {
        arena_release(draft->arena, draft->offsets.at);
    }
}

/* The part of a group that belongs to each transaction, in the order written. */
typedef struct {
    ARRAY(Draft) drafts;
    NameTable numbers;
} Parts;

static Draft *part_of(Parts *parts, const Draft *group, Arena *arena, uint32_t number) {
    const Index index = names_intern(&parts->numbers, group->arena, number_key(&number));
    if (index == parts->drafts.count) {
        const ReadOptions options = {.exact_names = group->builder.exact_names};
        PUSH(group->arena, &parts->drafts, draft_create(arena, &options));
    }
    return &parts->drafts.at[index];
}

static Parts split_by_transaction(const Draft *group, Arena *arena) {
    Parts parts = {0};
    for (size_t position = 0, next = 0; position <= draft_size(group); position++) {
        for (; next < group->computations.count && group->computations.at[next].before == position;
             next++) {
            LocalStep step = group->computations.at[next];
            Draft *part = part_of(&parts, group, arena, step.number);
            step.before = (Index)draft_size(part);
            if (step.source.cleaned != NULL) {
                step.source.cleaned =
                    span_copy(arena, (Span){step.source.cleaned, step.source.size});
            }
            PUSH(arena, &part->computations, step);
        }
        if (position < draft_size(group)) {
            const uint32_t number = group->builder.operations.at[position].transaction;
            draft_copy_operation(part_of(&parts, group, arena, number), group, (Index)position);
        }
    }
    return parts;
}

const Diagnostic *finish_declarations(const Draft *draft, const Document *document, Arena *arena,
                                      DeclarationArray *declarations) {
    const Source lines = source_copy(&document->source, arena, draft->start, draft->last_line);
    const Parts parts = split_by_transaction(draft, arena);
    for (size_t i = 0; i < parts.drafts.count; i++) {
        Draft *part = &parts.drafts.at[i];
        if (draft_size(part) == 0) {
            continue;
        }
        settle_ends(part);
        Entry entry = {0};
        build(part, &lines, &entry);
        if (entry.error != NULL) {
            *declarations = (DeclarationArray){0};
            return entry.error;
        }
        add_program(part, &lines, &entry);
        PUSH(arena, declarations, (Declaration){entry.schedule, entry.computations, entry.places});
    }
    return NULL;
}
