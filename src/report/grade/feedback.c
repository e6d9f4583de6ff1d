/* A submission's feedback as a page, fit to be handed back to the student. */
#include "report/grade/feedback.h"

#include "report/escape.h"
#include "report/grade/wording.h"

enum { COLUMNS = 4, WIDEST_NAME = 16, WIDEST_CLAIM = 32 };

static void add_row(Table *table, const char *name, Cell grade, const char *about,
                    const char *why) {
    table_add(table, TONE_PLAIN, clip_text(table->arena, name, WIDEST_NAME));
    table_add(table, grade.tone, grade.text);
    table_add(table, TONE_PLAIN, clip_text(table->arena, about, WIDEST_CLAIM));
    table_add(table, TONE_PLAIN, why);
}

static Cell grade_cell(Grade grade) {
    const bool is_failure = grade == GRADE_WRONG || grade == GRADE_MISSING;
    return (Cell){grade_word(grade), is_failure ? TONE_BAD : TONE_DOUBT};
}

static void add_error(Table *table, const char *name, const Diagnostic *error) {
    const size_t line = error->place.line;
    add_row(table, name, grade_cell(GRADE_UNREADABLE),
            line > 0 ? format_string(table->arena, "line %zu", line) : "the file",
            describe_error(table->arena, error));
}

static void add_remark(Table *table, const char *name, const Remark *remark) {
    Arena *arena = table->arena;
    const Judgement *judgement = &remark->judgement;
    const char *why = describe_judgement(arena, judgement);
    if (why != NULL) {
        const bool is_extra = !remark->counts && judgement->topic != NONE;
        add_row(table, name, grade_cell(judgement->grade),
                span_copy(arena, passage_text(judgement->claim->source)),
                is_extra ? format_string(arena, "%s; not asked, so not scored", why) : why);
    }
}

static void add_answer(Table *table, const Answer *answer) {
    Arena *arena = table->arena;
    const char *name = answer->exercise->name;
    if (answer->altered != NULL) {
        add_row(table, name, (Cell){"altered", TONE_BAD}, "the schedule",
                describe_alteration(arena, answer));
    }
    if (answer->error != NULL) {
        add_error(table, name, answer->error);
        return;
    }
    for (size_t i = 0; i < answer->remarks.count; i++) {
        add_remark(table, name, &answer->remarks.at[i]);
    }
    for (size_t i = 0; i < answer->marks.count; i++) {
        const Mark mark = answer->marks.at[i];
        if (mark.grade == GRADE_MISSING) {
            add_row(table, name, grade_cell(mark.grade),
                    mark.question != NONE
                        ? format_string(arena, "%s?", spell_topic(arena, mark.question))
                        : "",
                    "no answer");
        }
    }
    if (answer->remarks.count == 0 && answer->marks.at[0].grade == GRADE_UNREADABLE) {
        add_row(table, name, grade_cell(GRADE_UNREADABLE), "",
                "no answer, unless it is in what could not be read");
    }
}

void write_feedback(Page *page, Arena *arena, const Submission *submission) {
    page_title(page, submission->is_blank ? format_string(arena, "%s: not graded", submission->file)
                                          : format_string(arena, "%s: %zu/%zu", submission->file,
                                                          submission->marks[GRADE_RIGHT],
                                                          submission->question_count));
    Table table = {.arena = arena, .column_count = COLUMNS};
    for (size_t i = 0; i < submission->answers.count && !submission->is_blank; i++) {
        add_answer(&table, &submission->answers.at[i]);
    }
    for (size_t i = 0; i < submission->strays.count; i++) {
        add_error(&table, "-", &submission->strays.at[i]);
    }
    if (table.cells.count > 0) {
        page_table(page, &table);
    } else {
        page_text(page, BLOCK_PARAGRAPH, TONE_GOOD, "Every answer is right.");
    }
}
