/* schedcheck grade: checks the claims in each file, and scores them. */
#include "cli/command.h"
#include "cli/input.h"
#include "cli/settings.h"
#include "report/grade/book.h"
#include "report/grade/feedback.h"
#include "report/grade/wording.h"
#include "report/wording.h"

static const Option key_option = {
    "key", 0, "SHEET",
    .help = "take the schedules, the questions and the conventions from this file"};

static const OptionGroup grade_options = {"Grading", (const Option *const[]){&key_option, NULL}};

typedef struct {
    Session *session;
    Sheet *key;              /* NULL if each file stands alone */
    const char *key_options; /* the text of its last `options:` line */
    Gradebook book;
    Page page;
} Grading;

static Sheet *new_sheet(Arena *arena) {
    Sheet *sheet = NEW(arena, Sheet);
    sheet->arena = arena;
    return sheet;
}

/* Empty for a file that could not be opened. */
static Preamble preamble_of(const Input *input) {
    return input->reader != NULL ? *reader_preamble(input->reader) : (Preamble){0};
}

static const char *options_text(Arena *arena, const Input *input) {
    return span_copy(arena, passage_text(preamble_of(input).options));
}

/* Reports all that cannot be read. */
static Submission *read_submission(Input *input, Arena *arena, Role role, Sheet *sheet) {
    Session *session = input->session;
    Submission *submission =
        submission_start(arena, span_copy(arena, span_of(input->name)), role, sheet);
    for (Entry entry; input_next(input, arena, &entry);) {
        Request request = {.budget = session->budget};
        if (role != ROLE_KEYED && entry.schedule != NULL) {
            input_conventions(input, arena, &entry, false, &request.conventions);
        }
        submission_add(submission, &entry, &request);
    }
    submission_finish(submission, preamble_of(input).prose);
    session_clear_progress(session);
    for (size_t i = 0; i < submission->complaints.count; i++) {
        session_error(session, input->name, &submission->complaints.at[i]);
    }
    return submission;
}

static void note_wrong_claims(Session *session, const Submission *key) {
    for (size_t i = 0; i < key->answers.count; i++) {
        const Answer *answer = &key->answers.at[i];
        for (size_t j = 0; j < answer->remarks.count; j++) {
            const Judgement *judgement = &answer->remarks.at[j].judgement;
            if (judgement->grade == GRADE_WRONG) {
                const char *message =
                    format_string(session->arena, "this answer of the key is wrong: %s",
                                  describe_judgement(session->arena, judgement));
                session_note(
                    session, key->file,
                    &(Diagnostic){.place = judgement->claim->source.place,
                                  .message = message,
                                  .hint = "answers are graded by what is true, not by the key"});
            }
        }
    }
}

/* A key with a part that cannot be read would give every student a score out of the wrong total. */
static void read_key(Grading *grading, const char *path) {
    Session *session = grading->session;
    const Source source = {strcmp(path, "-") == 0 ? SOURCE_STDIN : SOURCE_FILE, path, 0};
    Input input = input_open(session, source, READ_ANSWERS);
    grading->key = new_sheet(session->arena);
    const Submission *key = read_submission(&input, session->arena, ROLE_KEY, grading->key);
    grading->key_options = options_text(session->arena, &input);
    input_close(&input);
    if (key->has[GRADE_UNREADABLE]) {
        session_fail(session, "nothing was graded, because the key has errors", NULL);
    } else {
        note_wrong_claims(session, key);
    }
    session->has_results = false;
}

static void note_ignored_options(const Grading *grading, Arena *arena, const Input *input) {
    const char *options = options_text(arena, input);
    if (options[0] != '\0' && strcmp(options, grading->key_options) != 0) {
        session_note(
            grading->session, input->name,
            &(Diagnostic){.place = preamble_of(input).options.place,
                          .message = "this line is ignored: the key sets the conventions"});
    }
}

static void report_submission(Grading *grading, Arena *arena, const Submission *submission) {
    Session *session = grading->session;
    if (session->format == FORMAT_JSON) {
        write_feedback_json(&session->out, arena, submission);
        return;
    }
    if (session->format != FORMAT_CSV) {
        write_feedback(&grading->page, arena, submission);
    }
    gradebook_add(&grading->book, submission);
}

static void grade_source(Grading *grading, Arena *arena, Source source) {
    Session *session = grading->session;
    Input input = input_open(session, source, READ_ANSWERS);
    const Submission *submission =
        grading->key != NULL ? read_submission(&input, arena, ROLE_KEYED, grading->key)
                             : read_submission(&input, arena, ROLE_STANDALONE, new_sheet(arena));
    if (grading->key != NULL) {
        note_ignored_options(grading, arena, &input);
    }
    input_close(&input);
    if (submission->has[GRADE_WRONG] || submission->has[GRADE_MISSING] || submission->has_altered) {
        session_raise(session, OUTCOME_UNMET);
    }
    if (submission->has[GRADE_UNDECIDED]) {
        session_raise(session, OUTCOME_UNDECIDED);
        session_note(session, submission->file,
                     &(Diagnostic){.message = "an answer could not be decided, and has no point",
                                   .hint = larger_budget_hint(arena, &session->budget)});
    }
    if (!session->quiet && session_goes_on(session)) {
        report_submission(grading, arena, submission);
    }
}

static void run_grade(Session *session) {
    Grading grading = {
        .session = session, .book = {.arena = session->arena}, .page = session_page(session)};
    const char *key = option_text(&session->arguments, &key_option);
    if (key != NULL) {
        read_key(&grading, key);
    }
    const bool shows_page = !session->quiet && grading.page.medium != NULL;
    if (shows_page && session_goes_on(session)) {
        page_begin(&grading.page, "Grades");
    }
    const SourceArray sources = list_sources(session);
    Arena *arena = arena_create(session->arena->heap);
    for (size_t i = 0; i < sources.count && session_goes_on(session); i++) {
        grade_source(&grading, arena, sources.at[i]);
        arena_reset(arena);
    }
    if (session->quiet || !session_goes_on(session)) {
        return;
    }
    if (session->format == FORMAT_CSV) {
        write_gradebook_csv(&session->out, &grading.book);
    } else if (shows_page) {
        page_title(&grading.page, "Summary");
        write_gradebook_summary(&grading.page, &grading.book);
        page_end(&grading.page);
    }
}

const Command grade_command = {
    .name = "grade",
    .summary = "check and score the answers in homework",
    .operands = "[FILE | -]...",
    .examples =
        "  schedcheck grade \"R1(A) W2(A) W1(A) => not csr, cycle T1 T2\"  check an answer\n"
        "  schedcheck grade --key sheet.txt class/*.txt                  feedback and scores\n"
        "  schedcheck grade --key sheet.txt class/*.txt -o grades.csv    a gradebook\n",
    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON) | FORMAT_BIT(FORMAT_CSV) |
               FORMAT_BIT(FORMAT_HTML),
    .groups = {&grade_options, &convention_options, &input_options, &output_options},
    .run = run_grade,
};
