/* A schedule while it is being read, with offsets where the finished entry will have places. */
#ifndef SCHEDCHECK_PARSE_DRAFT_H
#define SCHEDCHECK_PARSE_DRAFT_H

#include "parse/lines/document.h"
#include "schedule/builder.h"

/* An error or a note. */
typedef struct {
    Offset offset;
    const char *message;
    const char *hint;
} Remark;

typedef ARRAY(Remark) RemarkArray;

/* Text that is kept for another parser. */
typedef struct {
    Offset offset;
    size_t size;
    const char *cleaned; /* a copy without markup, if it had any */
} Excerpt;

typedef struct {
    Excerpt source;
    uint32_t number;
    bool is_owned; /* otherwise it has the number of the operation before it */
    Index before;
} LocalStep;

typedef ARRAY(LocalStep) LocalStepArray;

/* The transactions among the first `counted` operations. */
typedef struct {
    NameTable begun;
    NameTable ended;
    size_t counted;
} Roster;

/* An `end` is held as a commit that is `implied`. */
typedef struct {
    Arena *arena;
    Builder builder;
    OffsetArray offsets; /* of each operation, except until draft_locate those of a plain line, */
    Offset plain_start;  /* which start here */
    Writer plain_widths; /* with a byte for how far each is from the next */
    LocalStepArray computations;
    ARRAY(Excerpt) claims;
    RemarkArray notes;
    Remark error; /* the first; it has no message if there is none */
    const char *name;
    Offset start;
    Offset last_line; /* some offset in it */
    bool has_numbered;
    bool has_unnumbered;
    Offset first_unnumbered;
    bool has_ends;
    Roster roster;
} Draft;

static inline Draft draft_create(Arena *arena, const ReadOptions *options) {
    return (Draft){.arena = arena,
                   .builder = {.arena = arena, .exact_names = options->exact_names}};
}

static inline size_t draft_size(const Draft *draft) {
    return draft->builder.operations.count;
}

static inline bool draft_is_empty(const Draft *draft) {
    return draft_size(draft) == 0 && draft->error.message == NULL;
}

void draft_fail(Draft *draft, Offset offset, const char *message, const char *hint);

void draft_note(Draft *draft, Offset offset, const char *message, const char *hint);

/* Names it after a label of the document's next line. */
void draft_name(Draft *draft, const Document *document, Span label);

/* Adds a step of the document's next line, or fails with its fault. */
void draft_add_step(Draft *draft, const Document *document, const Step *step);

/* Likewise for all that the scanner finds. Returns the last. */
Step draft_add_steps(Draft *draft, const Document *document, Scanner scanner);

/* Whether it has too many operations. If so the input ends here, since it could be endless. */
bool draft_exceeds_limit(const Draft *draft, Document *document);

/* Works out the offsets of a plain line, before one is used or another operation is added. */
void draft_locate(Draft *draft);

/* Takes the next line, whose steps have been added: keeps its claims and notes its prose. */
void draft_take_line(Draft *draft, Document *document);

/* Notes that some text was taken for prose: at an offset, or at `at` in the next line. */
void draft_note_remark(Draft *draft, Offset offset);
void draft_note_prose(Draft *draft, const Document *document, const char *at);

/* For a shape with a step or a row on each line, once it has ended. A short line of prose right
 * under it gets a note, since it may be one more, mistyped beyond recognition. True if so. */
bool draft_note_stray_line(Draft *draft, Document *document);

/* Appends an operation of another draft. */
void draft_copy_operation(Draft *draft, const Draft *from, Index position);

Excerpt take_excerpt(Arena *arena, const Document *document, Span text);
Passage excerpt_passage(const Source *source, Excerpt excerpt);

/* A part of the next line, as a passage that lasts as long as the document. */
Passage lasting_passage(const Document *document, Span text);

/* Takes the next line as prose. Among answers it is kept, since it may be a mistyped one. */
void pass_over_line(Document *document);

bool draft_has_begun(Draft *draft, uint32_t number);
bool draft_has_ended(Draft *draft, uint32_t number);
bool draft_is_complete(Draft *draft);

#endif
