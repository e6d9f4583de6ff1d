/* Each target turns its bytes into a document that leads deep into one parser, and gives that to a
 * command which uses the parser. */
#include "fuzz/targets.h"

#include "base/unicode.h"
#include "schedule/spelling.h"
#include "support/reading.h"
#include "support/test.h"

#define COMMON_OPTIONS                                                            \
    " ?--aborted=keep ?--unfinished=drop|commit-early|commit-late ?--exact-names" \
    " ?--split=line|blank|none ?--encoding=1250|1251|1253|1254"
#define SCHEDULER_OPTIONS " ?--locks=exclusive ?--timestamps=start|start|T1=9,T2=3,T3=5,T4=1"
#define VIEW_RULE " ?--view-by=transaction"
#define BUDGET " --budget=1|30|3000|3000"
#define ALL_OPTIONS COMMON_OPTIONS SCHEDULER_OPTIONS VIEW_RULE BUDGET

#define SIMULATE                                                                    \
    "simulate --format=text|text|json|json|html|dot|mermaid|tikz|svg ?--queue=fifo" \
    " --protocol=2pl|strict-2pl|rigorous-2pl|conservative-2pl|timestamp|thomas"     \
    " --deadlock=stop|abort-youngest|wait-die|wound-wait|timeout=2 ?--restart"

/* Runs one of the commands that read schedules. */
static void run_on_schedules(Trial *trial, Span document) {
    static const char *const patterns[] = {
        "--format=text|json|csv ?--all ?--require=vsr,not-strict" ALL_OPTIONS,
        "--format=text|json|html --all --orders=4" ALL_OPTIONS,
        "--format=text|html --explain ?--all" ALL_OPTIONS,
        "--format=dot|mermaid|tikz|svg ?--graph=polygraph" ALL_OPTIONS,
        SIMULATE COMMON_OPTIONS SCHEDULER_OPTIONS,
        "compare --format=text|json" COMMON_OPTIONS VIEW_RULE,
        "interleave --format=text|json --sample=5 ?--all|--list ?--require=not-csr" ALL_OPTIONS,
    };
    const char *pattern = DRAW(trial, patterns);
    TRIAL_RUN(trial, pattern, "-f", trial_file(trial, "input", document));
}

static void assert_reads_back(Arena *arena, const Schedule *schedule, const ReadOptions *options) {
    const char *spelling = spell_schedule(arena, schedule);
    /* An escape can put a character of markup in a name, and the spelling has no escapes. */
    if (strpbrk(spelling, "$`{}\\~<&") != NULL) {
        return;
    }
    Reader *reader = reader_from_bytes(arena, span_of(spelling), options);
    Entry entry;
    assert_true(reader_next(reader, arena, &entry));
    if (entry.schedule == NULL) {
        fail_msg("%s does not read back: %s", spelling, entry.error->message);
        return;
    }
    assert_string_equal(spell_schedule(arena, entry.schedule), spelling);
    assert_int_equal(entry.schedule->item_count, schedule->item_count);
    assert_false(reader_next(reader, arena, &entry));
}

static void assert_spellings_read_back(Trial *trial, Span document) {
    const ReadOptions options = {.exact_names = random_below(&trial->random, 2) == 0};
    Reader *reader = reader_from_bytes(trial->arena, document, &options);
    for (Entry entry; reader_next(reader, trial->arena, &entry);) {
        assert_true((entry.schedule == NULL) != (entry.error == NULL));
        if (entry.schedule != NULL) {
            assert_reads_back(trial->arena, entry.schedule, &options);
        }
    }
}

static Span written(Writer *writer) {
    return (Span){writer_string(writer), writer->size};
}

static void fuzz_documents(Trial *trial, Span input) {
    assert_spellings_read_back(trial, input);
    run_on_schedules(trial, input);
}

typedef struct {
    const char *opening, *row_start, *between, *row_end, *closing;
    size_t width; /* that cells are padded to */
} TableStyle;

/* The input's lines are the rows, and `|` parts their cells. */
static Span lay_out_table(Arena *arena, Span input, const TableStyle *style) {
    Writer table = writer_to_string(arena);
    put(&table, style->opening);
    while (input.size > 0) {
        put(&table, style->row_start);
        for (Span row = span_cut(&input, '\n'); row.size > 0;) {
            const Span cell = span_cut(&row, '|');
            put_span(&table, cell);
            put_repeated(&table, ' ', style->width - smaller(style->width, text_width(cell)));
            put(&table, row.size > 0 ? style->between : "");
        }
        put(&table, style->row_end);
    }
    put(&table, style->closing);
    return written(&table);
}

static void fuzz_tables(Trial *trial, Span input) {
    static const TableStyle styles[] = {
        {"", "", "|", "\n", "", 0},
        {"", "| ", " | ", " |\n", "", 8},
        {"", "", "\t", "\n", "", 0},
        {"", "", ";", "\r\n", "", 0},
        {"", "\"", "\",\"", "\"\n", "", 0},
        {"", "", "  ", "\n", "", 10},
        {"┌──┬──┐\n", "│", "│", "│\n", "└──┴──┘\n", 8},
        {"\\begin{tabular}{c|c}\n", "", " & ", " \\\\ \\hline\n", "\\end{tabular}\n", 0},
        {"<table>\n", "<tr><td>", "</td><td>", "</td></tr>\n", "</table>\n", 0},
    };
    fuzz_documents(trial, lay_out_table(trial->arena, input, &DRAW(trial, styles)));
}

static void put_unit(Writer *writer, CodePoint unit, bool is_big_endian) {
    put_char(writer, (char)(is_big_endian ? unit >> 8 : unit & 0xFF));
    put_char(writer, (char)(is_big_endian ? unit & 0xFF : unit >> 8));
}

static Span to_utf16(Arena *arena, Span utf8, bool is_big_endian) {
    Writer utf16 = writer_to_string(arena);
    put_unit(&utf16, 0xFEFF, is_big_endian);
    while (utf8.size > 0) {
        CodePoint c = utf8_take(&utf8);
        if (c > 0xFFFF) {
            put_unit(&utf16, 0xD800 + ((c - 0x10000) >> 10), is_big_endian);
            c = 0xDC00 + (c & 0x3FF);
        }
        put_unit(&utf16, c, is_big_endian);
    }
    return written(&utf16);
}

/* Valid UTF-8 with no NUL, under a comment. The comment keeps it from being taken for another type
 * of file, and puts the end of the decoder's first chunk, in UTF-16 or UTF-8, among the input. */
static Span to_long_text(Trial *trial, Span input) {
    static const size_t chunk_characters[] = {65536 / 2, 65536};
    const size_t chunk = DRAW(trial, chunk_characters);
    const size_t lead = random_below(&trial->random, (uint32_t)smaller(input.size, 1000) + 1);
    Writer text = writer_to_string(trial->arena);
    put_repeated(&text, '#', chunk - lead - 1);
    put_char(&text, '\n');
    while (input.size > 0) {
        const CodePoint c = utf8_take(&input);
        put_code_point(&text, c == NOT_UTF8 || c == 0 ? ' ' : c);
    }
    return written(&text);
}

static void assert_encodings_agree(Trial *trial, Span input) {
    static const ReadOptions defaults = {0};
    Arena *arena = trial->arena;
    const Span utf8 = to_long_text(trial, input);
    const Span utf16 = to_utf16(arena, utf8, random_below(&trial->random, 2) == 0);
    assert_string_equal(describe_entries(arena, reader_from_bytes(arena, utf16, &defaults), NULL),
                        describe_document(arena, utf8.data));
}

static void fuzz_encodings(Trial *trial, Span input) {
    /* Long texts are slow to read. */
    if (random_below(&trial->random, 16) == 0) {
        assert_encodings_agree(trial, input);
    }
    fuzz_documents(trial, input);
}

/* The input, between two texts. */
static Span frame(Arena *arena, const char *const around[2], Span input) {
    Writer framed = writer_to_string(arena);
    put(&framed, around[0]);
    put_span(&framed, input);
    put(&framed, around[1]);
    return written(&framed);
}

#define EVAL "eval --format=text|json" COMMON_OPTIONS VIEW_RULE BUDGET
#define INITIAL_VALUES "init: A = 200, B = 0.5\n"
#define SECOND_TRANSACTION "\nT2: read(A); A := A / 3; write(A)\n"

static void fuzz_expressions(Trial *trial, Span input) {
    static const char *const frames[][2] = {
        {"", ""},
        {INITIAL_VALUES "T1: read(A); read(B); ",
         "; write(A)" SECOND_TRANSACTION "S: R1(A) R2(A) R1(B) W2(A) W1(A)\n"},
        {INITIAL_VALUES "T1: read(A); read(B); write(A, ", ")" SECOND_TRANSACTION},
        {"init: ", SECOND_TRANSACTION},
    };
    static const char fixed_program[] =
        INITIAL_VALUES "T1: read(B); B := B - 1; write(B)" SECOND_TRANSACTION;
    static const char *const options[] = {"--init", "--invariant"};
    if (random_below(&trial->random, 4) == 0) {
        const char *option = DRAW(trial, options);
        TRIAL_RUN(trial, EVAL, option, span_copy(trial->arena, input), "-e", fixed_program);
    } else {
        const Span program = frame(trial->arena, DRAW(trial, frames), input);
        TRIAL_RUN(trial, EVAL " ?--invariant=A+B|A>0", "-f", trial_file(trial, "input", program));
    }
}

#define GRADE "grade --format=text|json|csv|html" ALL_OPTIONS

static void fuzz_claims(Trial *trial, Span input) {
    static const char *const frames[][2] = {
        {"", ""},
        {"S1 => ", "\n"},
        {"S2: R1(A) W2(A) W1(A) W3(A) C1 C2 C3 => ", "\n"},
    };
    static const char sheet[] =
        "S1: W1(A) R2(A) W3(B) R2(B) W4(A) A4 C1 C2 => csr?, order?, strict?, dirty read?\n"
        "S2: R1(A) W2(A) W1(A) W3(A) C1 C2 C3 => vsr?, cycle?, view order?\n"
        "S3: SL1(A) R1(A) U1(A) XL2(A) W2(A) U2(A)\n";
    const char *const files[] = {
        trial_file(trial, "input", frame(trial->arena, DRAW(trial, frames), input)),
        trial_file(trial, "sheet", span_of(sheet)),
    };
    if (random_below(&trial->random, 3) == 0) {
        TRIAL_RUN(trial, GRADE, "-f", files[0]);
    } else {
        const char *key = DRAW(trial, files);
        TRIAL_RUN(trial, GRADE, "--key", key, "-f", files[0], "-f", files[1]);
    }
}

/* Three bytes are an operation: its kind, transaction and item, as in "r1a". Any input is thus a
 * sound schedule, and the fuzzer's whole effort goes to what lies behind the parser. */
static void fuzz_schedules(Trial *trial, Span input) {
    enum { TRANSACTIONS = 16 };
    static const char letters[OPERATION_KIND_COUNT + 1] = "rwbcasxlijku";
    static const char *const items[] = {"A/x/y", "A", "B", "C", "D", "E", "A/x", "A/z"};
    bool has_begun[TRANSACTIONS] = {false};
    bool has_ended[TRANSACTIONS] = {false};
    Writer text = writer_to_string(trial->arena);
    for (size_t i = 0; i + 2 < input.size; i += 3) {
        const unsigned char *bytes = (const unsigned char *)input.data + i;
        const char *letter = memchr(letters, bytes[0], OPERATION_KIND_COUNT);
        const OperationKind kind =
            (OperationKind)(letter != NULL ? letter - letters : bytes[0] % 2);
        const unsigned number = bytes[1] % TRANSACTIONS;
        if (bytes[0] == '\n') {
            put_char(&text, '\n');
            memset(has_begun, 0, sizeof has_begun);
            memset(has_ended, 0, sizeof has_ended);
        } else if (kind == OP_BEGIN ? !has_begun[number]
                                    : kind == OP_UNLOCK || !has_ended[number]) {
            put_format(&text, takes_item(kind) ? "%s%u(%s) " : "%s%u ", kind_symbol(kind), number,
                       items[bytes[2] % COUNT_OF(items)]);
            has_begun[number] = true;
            has_ended[number] = has_ended[number] || is_ending(kind);
        }
    }
    run_on_schedules(trial, written(&text));
}

const Target targets[] = {
    {"documents", fuzz_documents},
    {"tables", fuzz_tables},
    {"encodings", fuzz_encodings},
    {"expressions", fuzz_expressions},
    {"claims", fuzz_claims},
    {"schedules", fuzz_schedules},
    {NULL, NULL},
};
