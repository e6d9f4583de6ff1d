/* Reads a document, in any notation and encoding, as a stream of entries: a schedule each, or the
 * reason that one could not be read. Memory is bounded by the largest entry, not by the document.
 */
#ifndef SCHEDCHECK_PARSE_READER_H
#define SCHEDCHECK_PARSE_READER_H

#include <stdio.h>

#include "base/diagnostic.h"
#include "schedule/declaration.h"
#include "schedule/schedule.h"

/* Where one schedule ends and the next begins. */
typedef enum { SPLIT_AUTO, SPLIT_LINE, SPLIT_BLANK, SPLIT_NONE } SplitRule;

/* A single-byte encoding, for bytes that are neither UTF-8 nor UTF-16. */
typedef struct CodePage CodePage;

/* The code page with this name (windows-1253, cp1253, 1253 ...), or NULL. */
const CodePage *code_page_find(Span name);

/* The main name of the code page at `index`, or NULL past the last. */
const char *code_page_name(size_t index);

/* What the document is for. */
typedef enum {
    /* Schedules. Claims and `options:` lines are handed on, but `S2 => csr` is passed over. */
    READ_SCHEDULES,
    /* Also gives `S2 => csr` as an entry with a name and claims, but no schedule and no error. */
    READ_ANSWERS,
    /* Like READ_SCHEDULES, with each entry's `places` and `computations` filled in. A document
     * with declarations needs no schedule. */
    READ_PROGRAMS,
    /* Every `T1: ...` line or column is a declaration, groups add up, and no schedule is needed. */
    READ_TRANSACTIONS,
} ReadPurpose;

/* Zeroed, these are the defaults. */
typedef struct {
    ReadPurpose purpose;
    SplitRule split;
    const CodePage *code_page; /* NULL: Windows-1252, with a note if it matters */
    bool exact_names;
    size_t most_operations; /* in a schedule; 0: LIMIT_OPERATIONS */
    size_t most_bytes;      /* of a schedule's text; 0: LIMIT_SCHEDULE_BYTES */
} ReadOptions;

typedef ARRAY(Passage) PassageArray;

/* What the document has stated so far, outside its schedules. */
typedef struct {
    DeclarationArray declarations; /* those in force: a new group replaces the one before */
    PassageArray initial_values;   /* what follows `init:` on each such line, likewise */
    Passage options;               /* what follows `options:` on the latest such line */
    PassageArray prose; /* only for READ_ANSWERS: each line passed over, other than a comment */
} Preamble;

typedef struct {
    const char *name;         /* its label, or NULL */
    Place place;              /* where it starts */
    const Schedule *schedule; /* NULL if it could not be read */
    const Diagnostic *error;  /* and then why */
    DiagnosticArray notes;    /* how anything in doubt was taken */
    const Preamble *preamble; /* never NULL; valid until the next entry is read */
    PassageArray claims; /* what follows `=>` on each line, also after an error; without comments */

    /* Only for READ_PROGRAMS. */
    const Place *places;           /* of each operation */
    ComputationArray computations; /* written between the operations, as in a table's cells */
} Entry;

typedef struct Reader Reader;

/* A reader lives in `arena`. It neither owns nor closes the file, which is open in binary mode. */
Reader *reader_from_file(Arena *arena, FILE *file, const ReadOptions *options);

/* The bytes must outlive the reader. */
Reader *reader_from_bytes(Arena *arena, Span bytes, const ReadOptions *options);

/* Reads the next entry into `arena`, which the caller may reset between entries; false at the end.
 * The text of the entry's places is valid only until the next call. A document with no schedule,
 * a binary file, a failed read and a schedule over a limit each give a last entry with an error. */
bool reader_next(Reader *reader, Arena *arena, Entry *entry);

/* The preamble as it stands, which lives in the reader's arena; for use after the last entry. */
const Preamble *reader_preamble(const Reader *reader);

#endif
