/* Finds the exercise that each entry is about, and gathers its claims there. */
#include "execute/grade/submission.h"

#include "base/limits.h"
#include "base/writer.h"
#include "parse/claims/name.h"
#include "parse/text.h"

Submission *submission_start(Arena *arena, const char *file, Role role, Sheet *sheet) {
    Submission *submission = NEW(arena, Submission);
    *submission =
        (Submission){.file = file, .is_blank = true, .arena = arena, .role = role, .sheet = sheet};
    for (size_t i = 0; i < sheet->exercises.count; i++) {
        PUSH(arena, &submission->answers, (Answer){0});
    }
    return submission;
}

/* The reader reuses the text of a place, and grading outlasts reading. */
static Place kept_place(Arena *arena, Place place) {
    place.text.data = span_copy(arena, place.text);
    return place;
}

static const Diagnostic *complain(Submission *submission, Place place, const char *message,
                                  const char *hint) {
    Arena *arena = submission->arena;
    const Diagnostic *error = diagnostic_create(arena, kept_place(arena, place), message, hint);
    PUSH(arena, &submission->complaints, *error);
    return error;
}

static void add_stray(Submission *submission, const Diagnostic *error) {
    PUSH(submission->arena, &submission->strays, *error);
}

/* A schedule with no claims that is not on the sheet is the student's working, and no answer. */
static Index place_on_key(Submission *submission, const Entry *entry) {
    Arena *arena = submission->arena;
    const Sheet *sheet = submission->sheet;
    const Index index = sheet_find_label(sheet, arena, entry->name);
    if (index != NONE) {
        if (entry->schedule != NULL &&
            !same_schedule(arena, entry->schedule, sheet->exercises.at[index].schedule)) {
            submission->answers.at[index].altered = entry->schedule;
        }
        return index;
    }
    const Index copied = sheet_find_schedule(sheet, arena, entry->schedule);
    if (copied == NONE && entry->error == NULL && entry->claims.count > 0) {
        const char *message = entry->name != NULL
                                  ? format_string(arena, "the sheet has no '%s'", entry->name)
                                  : "this answer has no label, and no schedule of the sheet";
        add_stray(submission, complain(submission, entry->place, message,
                                       "start each answer with its label from the sheet"));
    }
    return copied;
}

static Index place_on_own_sheet(Submission *submission, const Entry *entry,
                                const Request *request) {
    Arena *arena = submission->arena;
    Sheet *sheet = submission->sheet;
    const Index namesake = sheet_find_label(sheet, arena, entry->name);
    if (namesake != NONE) {
        const Exercise *earlier = &sheet->exercises.at[namesake];
        const bool is_claims_only = entry->schedule == NULL && entry->error == NULL;
        if (is_claims_only || (entry->schedule != NULL && earlier->schedule != NULL &&
                               same_schedule(arena, entry->schedule, earlier->schedule))) {
            return namesake;
        }
        if (submission->role == ROLE_KEY) {
            const char *message = format_string(arena, "line %zu has the label '%s' too",
                                                earlier->line, earlier->name);
            add_stray(submission, complain(submission, entry->place, message,
                                           "give each schedule a label of its own"));
        }
    }
    if (entry->schedule == NULL && entry->name == NULL && entry->error != NULL &&
        entry->claims.count == 0) {
        return NONE;
    }
    const Index index = sheet_add(sheet, entry->name, entry->place.line, entry->schedule, request);
    Answer answer = {0};
    if (entry->schedule == NULL && entry->error == NULL) {
        answer.error =
            complain(submission, entry->place, "this answer has no schedule",
                     submission->role == ROLE_KEY ? "the key is the sheet that states the schedules"
                                                  : "name the sheet that states it with --key");
    }
    PUSH(arena, &submission->answers, answer);
    return index;
}

static void add_claims(Submission *submission, Answer *answer, PassageArray passages) {
    Arena *arena = submission->arena;
    Place line = {0};
    for (size_t i = 0; i < passages.count && answer->error == NULL; i++) {
        Passage passage = passages.at[i];
        if (i == 0 || passage.place.text.data != passages.at[i - 1].place.text.data) {
            line = kept_place(arena, passage.place);
        }
        passage.place.text = line.text;
        claims_parse(arena, passage, &property_vocabulary, &answer->claims);
        if (answer->claims.count > LIMIT_CLAIMS) {
            answer->error = complain(
                submission, answer->claims.at[LIMIT_CLAIMS].source.place,
                format_string(arena, "more than %d claims about one schedule", LIMIT_CLAIMS), NULL);
        }
    }
}

void submission_add(Submission *submission, const Entry *entry, const Request *request) {
    const Index index = submission->role == ROLE_KEYED
                            ? place_on_key(submission, entry)
                            : place_on_own_sheet(submission, entry, request);
    Answer *answer = index != NONE ? &submission->answers.at[index] : NULL;
    if (entry->error != NULL) {
        const Diagnostic *error =
            diagnostic_create(submission->arena, kept_place(submission->arena, entry->error->place),
                              entry->error->message, entry->error->hint);
        if (answer != NULL && answer->error == NULL) {
            answer->error = error;
        } else {
            add_stray(submission, error);
        }
    }
    if (answer != NULL) {
        submission->first_line = submission->is_blank ? entry->place.line : submission->first_line;
        submission->is_blank = false;
        add_claims(submission, answer, entry->claims);
    }
}

/* A question that has no answer becomes an unreadable claim, and is reported as one. */
static void ask_questions(const Submission *submission, Exercise *exercise, Answer *answer) {
    for (size_t i = 0; i < answer->claims.count && answer->error == NULL; i++) {
        Claim *claim = &answer->claims.at[i];
        if (claim->error != NULL ||
            (claim->stance != STANCE_ASKS && submission->role != ROLE_KEY)) {
            continue;
        }
        claim->error =
            find_unanswerable(submission->arena, exercise, claim->topic, claim->source.place);
        if (claim->error == NULL) {
            exercise_ask(exercise, claim->topic);
        } else {
            claim->stance = STANCE_AFFIRMS;
        }
    }
}

static void tally(Submission *submission, const Answer *answer) {
    for (size_t i = 0; i < answer->marks.count; i++) {
        submission->marks[answer->marks.at[i].grade]++;
        submission->has[answer->marks.at[i].grade] = true;
    }
    for (size_t i = 0; i < answer->remarks.count; i++) {
        const Judgement *judgement = &answer->remarks.at[i].judgement;
        submission->has[judgement->grade] = true;
        if (judgement->error != NULL) {
            PUSH(submission->arena, &submission->complaints, *judgement->error);
        }
    }
    submission->question_count += answer->marks.count;
    submission->has_altered = submission->has_altered || answer->altered != NULL;
}

/* A line above the first answer is a title, unless it starts with a label. */
static bool may_be_answer(const Submission *submission, Passage line) {
    Arena *arena = submission->arena;
    const Sheet *sheet = submission->sheet;
    Span text = span_trim(passage_text(line));
    if (names_find(&sheet->prose, text) != NONE ||
        !mentions_topic(arena, text, &property_vocabulary)) {
        return false;
    }
    const char *first_word = span_copy(arena, take_until_one_of(&text, BLANKS ":-=,"));
    return line.place.line > submission->first_line ||
           sheet_find_label(sheet, arena, first_word) != NONE;
}

/* What is missing may have been written without its label or its arrow. */
static void search_prose(Submission *submission, PassageArray prose) {
    for (size_t i = 0; i < prose.count; i++) {
        if (may_be_answer(submission, prose.at[i])) {
            add_stray(submission,
                      complain(submission, prose.at[i].place, "this line was not read as an answer",
                               "start an answer with its label and =>, and a remark with #"));
        }
    }
}

/* Returns whether any question is left unanswered. */
static bool mark_answers(Submission *submission) {
    Arena *scratch = arena_create(submission->arena->heap);
    bool has_gaps = false;
    for (size_t i = 0; i < submission->answers.count; i++) {
        Answer *answer = &submission->answers.at[i];
        Exercise *exercise = &submission->sheet->exercises.at[i];
        answer->exercise = exercise;
        if (submission->role != ROLE_KEYED) {
            ask_questions(submission, exercise, answer);
        }
        answer_mark(answer, submission->arena, scratch);
        has_gaps = has_gaps || answer_has_gaps(answer);
    }
    arena_destroy(scratch);
    return has_gaps;
}

void submission_finish(Submission *submission, PassageArray prose) {
    Sheet *sheet = submission->sheet;
    const bool has_gaps = mark_answers(submission);
    if (submission->role == ROLE_KEY) {
        for (size_t i = 0; i < prose.count; i++) {
            names_intern(&sheet->prose, sheet->arena, span_trim(passage_text(prose.at[i])));
        }
    } else if (has_gaps && !submission->is_blank) {
        search_prose(submission, prose);
    }
    const bool has_strays = submission->strays.count > 0;
    for (size_t i = 0; i < submission->answers.count; i++) {
        Answer *answer = &submission->answers.at[i];
        if (has_strays && submission->role == ROLE_KEYED && answer->remarks.count == 0) {
            answer_excuse_gaps(answer);
        }
        tally(submission, answer);
    }
    submission->has[GRADE_UNREADABLE] |= has_strays;
    submission->is_blank &= has_strays;
}
