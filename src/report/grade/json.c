/* A submission's feedback as JSON. docs/grading.md lists the keys. */
#include "report/grade/feedback.h"
#include "report/grade/wording.h"
#include "report/json_writer.h"

static void write_questions(Json *json, const Answer *answer) {
    json_open_array(json, "questions");
    for (size_t i = 0; i < answer->marks.count; i++) {
        json_open_object(json, NULL);
        json_string(json, "topic", topic_name(answer->marks.at[i].question));
        json_string(json, "grade", grade_word(answer->marks.at[i].grade));
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_claims(Json *json, Arena *arena, const Answer *answer) {
    json_open_array(json, "claims");
    for (size_t i = 0; i < answer->remarks.count; i++) {
        const Judgement *judgement = &answer->remarks.at[i].judgement;
        json_open_object(json, NULL);
        json_string(json, "text", span_copy(arena, passage_text(judgement->claim->source)));
        json_number(json, "line", judgement->claim->source.place.line);
        json_string(json, "topic", topic_name(judgement->topic));
        json_string(json, "grade", grade_word(judgement->grade));
        json_string(json, "message", describe_judgement(arena, judgement));
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_answer(Json *json, Arena *arena, const Answer *answer) {
    json_open_object(json, NULL);
    json_string(json, "name", answer->exercise->name);
    json_bool(json, "altered", answer->altered != NULL);
    write_questions(json, answer);
    write_claims(json, arena, answer);
    if (answer->error != NULL) {
        json_error(json, "error", answer->error);
    }
    json_close_object(json);
}

void write_feedback_json(Writer *out, Arena *arena, const Submission *submission) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_string(&json, "file", submission->file);
    if (submission->is_blank) {
        json_null(&json, "total");
    } else {
        json_number(&json, "total", submission->marks[GRADE_RIGHT]);
    }
    json_number(&json, "out_of", submission->question_count);
    json_open_array(&json, "answers");
    for (size_t i = 0; i < submission->answers.count; i++) {
        write_answer(&json, arena, &submission->answers.at[i]);
    }
    json_close_array(&json);
    json_open_array(&json, "errors");
    for (size_t i = 0; i < submission->strays.count; i++) {
        json_error(&json, NULL, &submission->strays.at[i]);
    }
    json_close_array(&json);
    json_close_object(&json);
}
