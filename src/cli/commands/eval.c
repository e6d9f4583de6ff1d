/* `schedcheck eval`: runs each schedule on values, and compares it with the serial orders. */
#include "cli/command.h"
#include "cli/input.h"
#include "cli/settings.h"
#include "report/check/json.h"
#include "report/evaluate/report.h"
#include "report/wording.h"
#include "schedule/succession.h"

static const Option init_option = {"init", 0, "VALUES",
                                   .help = "give or override initial values, as in A=150,B=200"};
static const Option invariant_option = {
    "invariant", 0, "EXPR",
    .help = "a value that should stay the same, or a condition that should stay true"};

static const OptionGroup eval_options = {
    "Values", (const Option *const[]){&init_option, &invariant_option, NULL}};

static const OptionGroup eval_conventions = {
    "Conventions", (const Option *const[]){&aborted_option, &unfinished_option, &view_by_option,
                                           &budget_option, NULL}};

typedef struct {
    Session *session;
    Input input;
    Page page;
    bool names_files;     /* there are several */
    bool has_unread_part; /* of this input so far */
    NameTable noted;      /* the messages of its notes */
    PassageArray overrides;
    Passage invariant;
} Eval;

/* An option's value is read as a document of one line. */
static Passage passage_of(const char *text) {
    return (Passage){{.line = 1, .text = span_of(text)}, strlen(text)};
}

/* The name to report a place under: that of the option or of the input that it lies in. */
static const char *source_of(const Eval *eval, Place place) {
    const Arguments *arguments = &eval->session->arguments;
    for (size_t i = 0; i < arguments->count; i++) {
        const Option *option = arguments->at[i].option;
        if ((option == &init_option || option == &invariant_option) &&
            arguments->at[i].text == place.text.data) {
            return option == &init_option ? "<--init>" : "<--invariant>";
        }
    }
    return eval->input.name;
}

/* A mistake in an option would be one for every schedule, so it ends the run at once. */
static void read_values(Eval *eval) {
    Session *session = eval->session;
    for (size_t i = 0; i < session->arguments.count && session_goes_on(session); i++) {
        const Argument argument = session->arguments.at[i];
        const Passage passage = passage_of(argument.text);
        const Diagnostic *error = NULL;
        Code code;
        if (argument.option == &init_option) {
            error = compile_initial_values(session->arena, passage, &code);
            PUSH(session->arena, &eval->overrides, passage);
        } else if (argument.option == &invariant_option) {
            error = eval->invariant.size > 0 ? diagnostic_create(session->arena, passage.place,
                                                                 "there can be only one invariant",
                                                                 "join conditions with 'and'")
                                             : compile_expression(session->arena, passage, &code);
            eval->invariant = passage;
        }
        if (error != NULL) {
            session_error(session, source_of(eval, error->place), error);
            session_raise(session, OUTCOME_FATAL);
        }
    }
}

static const Diagnostic *check_declarations(const Eval *eval, Arena *arena, const Entry *entry) {
    /* What could not be read may have been its transactions, and without their computations the
     * schedule would run all the same. */
    if (eval->has_unread_part && entry->preamble->declarations.count == 0 &&
        entry->computations.count == 0) {
        return diagnostic_create(
            arena, entry->place,
            "this schedule is not run, as no transactions could be read for it",
            "correct the error above");
    }
    const MismatchArray mismatches =
        find_mismatches(arena, entry->schedule, entry->preamble->declarations);
    if (mismatches.count == 0) {
        return NULL;
    }
    const Mismatch *first = &mismatches.at[0];
    const char *message = format_string(arena, "this schedule does not follow its transactions: %s",
                                        describe_mismatch(arena, entry->schedule, first));
    Diagnostic *error = diagnostic_create(
        arena, first->position != NONE ? entry->places[first->position] : entry->place, message,
        NULL);
    if (first->expected != NONE) {
        error->related = diagnostic_create(arena, first->declaration->places[first->expected],
                                           "the transaction has this step", NULL);
    }
    return error;
}

static void write_title(Eval *eval, Arena *arena, const Record *record) {
    const char *title = record->name;
    if (eval->names_files) {
        title = format_string(arena, "%s:%zu%s%s", eval->input.name, record->line,
                              title != NULL ? " " : "", title != NULL ? title : "");
    }
    if (title != NULL) {
        page_title(&eval->page, title);
    }
}

static void record_failure(const Eval *eval, const Record *record, const Diagnostic *error) {
    Session *session = eval->session;
    if (!session->quiet && session->format == FORMAT_JSON) {
        write_json_failure(&session->out, record->name, record->file, record->line, error);
    }
}

static void reject(const Eval *eval, const Record *record, const Diagnostic *error) {
    session_error(eval->session, source_of(eval, error->place), error);
    record_failure(eval, record, error);
}

/* The schedules of an input share their transactions, and so most of their notes. */
static void note_once(Eval *eval, DiagnosticArray notes) {
    for (size_t i = 0; i < notes.count; i++) {
        const size_t known = eval->noted.names.count;
        if (names_intern(&eval->noted, eval->input.arena, span_of(notes.at[i].message)) == known) {
            session_note(eval->session, source_of(eval, notes.at[i].place), &notes.at[i]);
        }
    }
}

/* NULL after an error. A faulty computation is reported before a mismatch, which it may cause. */
static const Program *load_entry(Eval *eval, Arena *arena, const Entry *entry,
                                 const Record *record) {
    const Program *program =
        program_load(arena, &(ProgramSource){entry, eval->overrides, eval->invariant});
    const Diagnostic *error =
        program->error != NULL ? program->error : check_declarations(eval, arena, entry);
    if (error != NULL) {
        reject(eval, record, error);
        return NULL;
    }
    note_once(eval, program->notes);
    return program;
}

static void report_evaluation(Eval *eval, Arena *arena, const Record *record,
                              const Evaluation *evaluation) {
    Session *session = eval->session;
    if (evaluation->error != NULL) {
        reject(eval, record, evaluation->error);
        return;
    }
    if (evaluation->result_equivalent == VERDICT_UNDECIDED) {
        session_raise(session, OUTCOME_UNDECIDED);
    }
    if (!session->quiet && session->format == FORMAT_JSON) {
        write_evaluation_json(&session->out, arena, record, evaluation);
    } else if (!session->quiet) {
        write_title(eval, arena, record);
        write_evaluation(&eval->page, arena, record, evaluation);
    }
}

static void eval_schedule(Eval *eval, Arena *arena, Entry *entry) {
    Session *session = eval->session;
    Record record = {.file = eval->input.file, .line = entry->place.line, .name = entry->name};
    Request request = {
        .asked = PROPERTY_RANGE(PROPERTY_CONFLICT_SERIALIZABLE, PROPERTY_VIEW_SERIALIZABLE),
        .detail = DETAIL_EVIDENCE,
        .budget = session->budget,
    };
    if (entry->error != NULL ||
        !input_conventions(&eval->input, arena, entry, false, &request.conventions)) {
        record_failure(eval, &record, entry->error);
        return;
    }
    const Program *program = load_entry(eval, arena, entry, &record);
    if (program == NULL) {
        return;
    }
    record.analysis = analyze(arena, entry->schedule, &request);
    session_clear_progress(session);
    const Finding *view = &record.analysis->findings[PROPERTY_VIEW_SERIALIZABLE];
    if (view->verdict == VERDICT_UNDECIDED) {
        session_raise(session, OUTCOME_UNDECIDED);
    }
    const Evaluation evaluation = evaluate(arena, program, view->order);
    report_evaluation(eval, arena, &record, &evaluation);
}

/* With no schedule to judge, there are still the serial orders to compare. */
static void eval_transactions(Eval *eval, Arena *arena, const Preamble *preamble) {
    Session *session = eval->session;
    const Succession succession =
        succession_of(arena, preamble->declarations, session->reading.exact_names);
    const Entry entry = {.place = succession.places[0],
                         .schedule = succession.schedule,
                         .preamble = preamble,
                         .places = succession.places};
    const Record record = {.file = eval->input.file, .line = entry.place.line};
    note_once(eval, succession.notes);
    session->has_results = true;
    const Program *program = load_entry(eval, arena, &entry, &record);
    if (program != NULL) {
        const Evaluation evaluation = evaluate(arena, program, (IndexArray){0});
        report_evaluation(eval, arena, &record, &evaluation);
    }
}

static void eval_input(Eval *eval, Arena *arena) {
    const Declaration *scheduled = NULL; /* the group that the latest entry came under */
    eval->has_unread_part = false;
    eval->noted = (NameTable){0};
    for (Entry entry; input_next(&eval->input, arena, &entry); arena_reset(arena)) {
        scheduled = entry.preamble->declarations.at;
        eval->has_unread_part = eval->has_unread_part || entry.error != NULL;
        eval_schedule(eval, arena, &entry);
    }
    if (eval->input.reader != NULL && session_goes_on(eval->session)) {
        const Preamble *preamble = reader_preamble(eval->input.reader);
        if (preamble->declarations.count > 0 && preamble->declarations.at != scheduled) {
            eval_transactions(eval, arena, preamble);
        }
    }
}

static void run_eval(Session *session) {
    Eval eval = {.session = session, .page = session_page(session)};
    read_values(&eval);
    const SourceArray sources = list_sources(session);
    Arena *arena = arena_create(session->arena->heap);
    eval.names_files = sources.count > 1;
    for (size_t i = 0; i < sources.count && session_goes_on(session); i++) {
        eval.input = input_open(session, sources.at[i], READ_PROGRAMS);
        eval_input(&eval, arena);
        input_close(&eval.input);
        arena_reset(arena);
    }
}

const Command eval_command = {
    .name = "eval",
    .summary = "run schedules on values, and compare with the serial orders",
    .operands = "[FILE | -]...",
    .examples = "  schedcheck eval bank.txt                      every step, and the final states\n"
                "  schedcheck eval bank.txt --init A=1000        from other initial values\n"
                "  schedcheck eval bank.txt --invariant \"A + B\"  whether money went missing\n"
                "\n"
                "  where bank.txt has lines like these:\n"
                "    init: A = 150, B = 200\n"
                "    T1: read(A); A := A - 50; write(A); read(B); B := B + 50; write(B)\n"
                "    T2: read(A); A := A * 1.1; write(A)\n"
                "    S: R1(A) R2(A) W1(A) W2(A) R1(B) W1(B)\n",
    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
    .groups = {&eval_options, &eval_conventions, &input_options, &output_options},
    .run = run_eval,
};
