/* Goes through a document: hands each schedule to the reader of its shape, and deals with what lies
 * between schedules. The layers below have a folder each, and are from the bottom: bytes, markup,
 * steps, lines and shapes. */
#include "parse/reader.h"

#include "base/limits.h"
#include "parse/shapes/finish.h"
#include "parse/shapes/shapes.h"

/* A line with only a name, which goes to the schedule under it. */
typedef struct {
    char name[LIMIT_NAME_BYTES];
    size_t size; /* 0 if there is none */
} Heading;

struct Reader {
    Arena *arena;
    Document document;
    Preamble preamble;
    Heading heading;
    bool values_are_used; /* a schedule has come since the last `init:` */
    size_t remarked_line; /* the latest with an error or a note, */
    size_t remarks;       /* and how many of its schedules have one */
    bool gave_entry;
    bool is_done;
};

static Reader *create(Arena *arena, FILE *file, Span bytes, const ReadOptions *options) {
    Reader *reader = NEW(arena, Reader);
    reader->arena = arena;
    reader->document =
        document_create(arena, decoder_create(arena, file, bytes, options->code_page), options);
    return reader;
}

Reader *reader_from_file(Arena *arena, FILE *file, const ReadOptions *options) {
    return create(arena, file, span_of(""), options);
}

Reader *reader_from_bytes(Arena *arena, Span bytes, const ReadOptions *options) {
    return create(arena, NULL, bytes, options);
}

const Preamble *reader_preamble(const Reader *reader) {
    return &reader->preamble;
}

static Span heading_of(const Reader *reader) {
    return (Span){reader->heading.name, reader->heading.size};
}

static void take_statement(Reader *reader) {
    Document *document = &reader->document;
    Preamble *preamble = &reader->preamble;
    const Passage passage = lasting_passage(document, document->outline.body);
    if (document->outline.kind == LINE_OPTIONS) {
        preamble->options = passage;
    } else {
        if (reader->values_are_used) {
            preamble->initial_values = (PassageArray){0};
            reader->values_are_used = false;
        }
        PUSH(reader->arena, &preamble->initial_values, passage);
    }
    document_advance(document);
}

static bool is_statement(LineKind kind) {
    return kind == LINE_INITIAL_VALUES || kind == LINE_OPTIONS;
}

/* Whether it is one commit or abort and no more, as a title (`A2`) or a student's number can be. */
static bool is_lone_ending(const Outline *outline) {
    return outline->survey.operations == 1 && outline->survey.endings == 1 &&
           !has_substance(&outline->survey) && outline->label.name.size == 0 &&
           outline->claims.size == 0;
}

/* Whether a line that is too slight for a schedule could have been meant to end the one above. */
static bool could_end_transaction(Draft *draft, const Survey *survey) {
    if (survey->endings == 0 || survey->words > 0) {
        return false;
    }
    return survey->numbered == 0
               ? !draft_is_complete(draft)
               : draft_has_begun(draft, survey->number) && !draft_has_ended(draft, survey->number);
}

static bool is_slight(const Document *document, const Draft *draft) {
    const Outline *next = &document->outline;
    return next->kind == LINE_STEPS && document->state == NEXT_OUTLINED &&
           (is_faint(next) || (is_lone_ending(next) && draft_size(draft) > 0 &&
                               document->options.split == SPLIT_AUTO));
}

/* Takes the next line if it says nothing about operations. A note about it goes to the draft. */
static bool take_prose(Reader *reader, Draft *draft) {
    Document *document = &reader->document;
    const Outline *next = document_glance(document);
    const bool is_passed_claim = next->kind == LINE_CLAIMS && next->label.name.size > 0 &&
                                 document->options.purpose != READ_ANSWERS;
    if (next->kind == LINE_LABEL && next->label.name.size <= LIMIT_NAME_BYTES) {
        reader->heading.size = next->label.name.size;
        memcpy(reader->heading.name, next->label.name.data, next->label.name.size);
    } else if (next->kind == LINE_SENTENCE) {
        draft_note_prose(draft, document, next->text.data);
        reader->heading.size = 0;
    } else if (next->kind == LINE_PROSE || next->kind == LINE_LABEL || is_passed_claim) {
        reader->heading.size = 0;
    } else if (!is_slight(document, draft)) {
        return false;
    } else if (could_end_transaction(draft, &next->survey)) {
        draft_note_prose(draft, document, next->text.data);
    }
    pass_over_line(document);
    return true;
}

/* Takes the prose and claims under a schedule. Returns whether there were any. */
static bool take_afterword(Reader *reader, Draft *draft) {
    Document *document = &reader->document;
    bool under_heading = false;
    for (bool found = false;; found = true) {
        under_heading |= document_glance(document)->is_heading;
        if (take_prose(reader, draft)) {
            continue;
        }
        const Outline *next = &document->outline;
        if (next->kind != LINE_CLAIMS || next->label.name.size > 0 || under_heading ||
            is_single_name(heading_of(reader))) {
            return found;
        }
        draft_take_line(draft, document);
    }
}

/* True if they are in error, which the entry then holds. */
static bool declare(Reader *reader, Draft *draft, Entry *entry) {
    Document *document = &reader->document;
    if (document->options.purpose != READ_TRANSACTIONS) {
        reader->preamble.declarations = (DeclarationArray){0};
    }
    if (draft->error.message != NULL) {
        finish_entry(draft, document, entry);
        return true;
    }
    const Diagnostic *error =
        finish_declarations(draft, document, reader->arena, &reader->preamble.declarations);
    *entry = (Entry){.place = source_place(&document->source, draft->start), .error = error};
    return error != NULL;
}

/* Whether the rows just read are followed by something that they could declare. */
static bool precedes_schedule(Reader *reader, Draft *draft) {
    Document *document = &reader->document;
    for (take_afterword(reader, draft); is_statement(document->outline.kind);
         take_afterword(reader, draft)) {
        take_statement(reader);
    }
    switch (document->outline.kind) {
    case LINE_STEPS:
    case LINE_HEADER:
    case LINE_RECORD:
        return true;
    case LINE_TRANSACTION:
        return is_schedule_name(heading_of(reader));
    default:
        return document->options.purpose == READ_PROGRAMS;
    }
}

/* Whether the rows are declarations. If not, the draft is left as a schedule. */
static bool read_transaction_lines(Reader *reader, Draft *draft) {
    Document *document = &reader->document;
    const Rows rows = read_rows(draft, document);
    const bool is_named = draft->name != NULL && is_schedule_name(span_of(draft->name));
    if (document->options.purpose == READ_TRANSACTIONS ||
        (!rows_are_schedule(&rows) && !is_named && precedes_schedule(reader, draft) &&
         draft->claims.count == 0)) {
        return true;
    }
    arrange_rows(draft, &rows);
    return false;
}

/* Whether the line is a letter and a number, as `A2` and `ID: B12345` are. */
static bool could_be_title(const Outline *outline) {
    Span body = outline->body;
    skip_separators(&body);
    return outline->survey.owners == 0 && !outline->label.is_ordinal && is_digit(char_at(body, 1));
}

/* Whether such a line stood alone, above or under a schedule. */
static bool was_title(const Reader *reader, const Draft *draft) {
    const Document *document = &reader->document;
    const bool is_whole_input = !reader->gave_entry && document->outline.kind == LINE_END;
    return draft_size(draft) == 1 && draft->builder.operations.at[0].item == NONE &&
           draft->error.message == NULL && draft->claims.count == 0 && !is_whole_input &&
           document->options.split == SPLIT_AUTO &&
           (draft->name == NULL || !is_schedule_name(span_of(draft->name)));
}

/* False if they were only a title. */
static bool read_lines(Reader *reader, Draft *draft, bool under_label) {
    Document *document = &reader->document;
    const bool is_doubtful = document->state == NEXT_OUTLINED && could_be_title(&document->outline);
    const SequenceForm form = read_sequence(draft, document, under_label);
    if (is_doubtful && was_title(reader, draft)) {
        return false;
    }
    const bool after_prose = take_afterword(reader, draft);
    if (document->outline.kind == LINE_STEPS && reader->heading.size == 0) {
        note_possible_sequel(draft, document, form, after_prose);
    }
    return true;
}

/* Reads what starts at the next line. True if that gives an entry. */
static bool read_block(Reader *reader, Draft *draft, Entry *entry) {
    Document *document = &reader->document;
    const LineKind kind = document->outline.kind;
    const bool under_label = reader->heading.size > 0 && is_single_name(heading_of(reader));
    draft->start = document_offset(document, span_trim(document->outline.text).data);
    draft->name = reader->heading.size > 0 ? tidy_name(draft->arena, heading_of(reader)) : NULL;
    reader->heading.size = 0;
    bool declares = false;
    if (kind == LINE_STEPS) {
        if (!read_lines(reader, draft, under_label)) {
            return false;
        }
    } else if (kind == LINE_TRANSACTION) {
        declares = read_transaction_lines(reader, draft);
    } else if (kind == LINE_HEADER) {
        read_table(draft, document);
        declares = document->options.purpose == READ_TRANSACTIONS;
    } else if (kind == LINE_RECORD) {
        read_records(draft, document);
    } else {
        draft_name(draft, document, document->outline.label.name);
        draft_take_line(draft, document);
    }
    const bool is_answer = kind == LINE_CLAIMS && document->options.purpose == READ_ANSWERS;
    if (draft_is_empty(draft) && !is_answer) {
        return false;
    }
    if (declares) {
        return declare(reader, draft, entry);
    }
    take_afterword(reader, draft);
    finish_entry(draft, document, entry);
    reader->values_are_used = true;
    return true;
}

static bool needs_schedule(const Reader *reader) {
    const ReadPurpose purpose = reader->document.options.purpose;
    return purpose != READ_TRANSACTIONS &&
           (purpose != READ_PROGRAMS || reader->preamble.declarations.count == 0);
}

/* A sentence with operations was passed over, and there is no schedule to carry the note. */
static bool refuse_sentence(Reader *reader, Draft *draft, Entry *entry) {
    if (draft->notes.count == 0 || reader->gave_entry || !needs_schedule(reader)) {
        return false;
    }
    draft->start = draft->notes.at[0].offset;
    draft->notes.count = 0;
    draft_fail(draft, draft->start,
               "there is no schedule here, only a sentence with operations in it",
               "write the operations one after another, as in R1(A) W2(A) C1");
    finish_entry(draft, &reader->document, entry);
    return true;
}

static bool read_entry(Reader *reader, Arena *arena, Entry *entry) {
    Document *document = &reader->document;
    Draft draft = draft_create(arena, &document->options);
    for (;;) {
        if (draft.notes.count == 0) {
            source_release(&document->source, document->line.start);
        }
        if (take_prose(reader, &draft)) {
            continue;
        }
        if (document->outline.kind == LINE_END) {
            return refuse_sentence(reader, &draft, entry);
        }
        if (is_statement(document->outline.kind)) {
            take_statement(reader);
        } else if (read_block(reader, &draft, entry)) {
            return true;
        } else {
            const RemarkArray notes = draft.notes;
            draft = draft_create(arena, &document->options);
            draft.notes = notes;
        }
    }
}

/* The error, if any, that belongs to the document as a whole once it has been read. */
static const Diagnostic *closing_error(const Reader *reader, Arena *arena) {
    const Document *document = &reader->document;
    if (document->source.decoder.failure != NULL) {
        return diagnostic_create(arena, (Place){0}, document->source.decoder.failure, NULL);
    }
    if (reader->gave_entry || !needs_schedule(reader)) {
        return NULL;
    }
    if (document->options.purpose == READ_ANSWERS) {
        return diagnostic_create(arena, (Place){0}, "there is no answer here",
                                 "an answer looks like S1 => not csr, cycle T1 T2");
    }
    return diagnostic_create(arena, (Place){0}, "there is no schedule here",
                             "a schedule looks like R1(A) W2(A) C1");
}

/* Markup can put any number of schedules on a line, and each remark on one quotes that line. */
static void limit_remarks(Reader *reader, Arena *arena, Entry *entry) {
    if (entry->error == NULL && entry->notes.count == 0) {
        return;
    }
    reader->remarks = entry->place.line == reader->remarked_line ? reader->remarks + 1 : 1;
    reader->remarked_line = entry->place.line;
    if (reader->remarks > LIMIT_LINE_REMARKS) {
        const char *message = format_string(
            arena,
            "this line is over the limit of %d errors and notes, so the rest of it was not read",
            LIMIT_LINE_REMARKS);
        *entry = (Entry){.place = entry->place,
                         .error = diagnostic_create(arena, entry->place, message, NULL)};
    }
}

bool reader_next(Reader *reader, Arena *arena, Entry *entry) {
    if (reader->is_done) {
        return false;
    }
    Document *document = &reader->document;
    if (reader->remarks > LIMIT_LINE_REMARKS) {
        document_abandon_line(document, reader->remarked_line);
        reader->remarks = 0;
    }
    const bool found = read_entry(reader, arena, entry);
    /* A schedule that runs up to a failed read may be only a part of one. */
    const bool is_cut_short =
        document->source.decoder.failure != NULL && document->outline.kind == LINE_END;
    if (!found || is_cut_short) {
        reader->is_done = true;
        *entry = (Entry){.error = closing_error(reader, arena)};
    }
    limit_remarks(reader, arena, entry);
    reader->preamble.prose = document->prose;
    entry->preamble = &reader->preamble;
    reader->gave_entry = true;
    return found || entry->error != NULL;
}
