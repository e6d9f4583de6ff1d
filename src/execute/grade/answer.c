/* Matches claims to questions. The questions alone fix how many points there are. */
#include "execute/grade/answer.h"

static Verdict verdict_on(const Exercise *exercise, PropertyId id) {
    return exercise_finding(exercise, id)->verdict;
}

/* The sense that the sheet asks about; or else either, if it makes no difference. */
static Topic sense_of_serializable(const Exercise *exercise) {
    const Topic by_conflict = topic_of(PROPERTY_CONFLICT_SERIALIZABLE);
    const Topic by_view = topic_of(PROPERTY_VIEW_SERIALIZABLE);
    const TopicSet asked = exercise->asked & (topic_bit(by_conflict) | topic_bit(by_view));
    if (asked == topic_bit(by_view)) {
        return by_view;
    }
    const bool is_clear =
        asked == topic_bit(by_conflict) || verdict_on(exercise, PROPERTY_CONFLICT_SERIALIZABLE) ==
                                               verdict_on(exercise, PROPERTY_VIEW_SERIALIZABLE);
    return is_clear ? by_conflict : TOPIC_SERIALIZABLE;
}

/* A claim that does not say which kind it means takes the kind of a question that no claim names.
 */
static Topic topic_meant(const Exercise *exercise, Topic topic, TopicSet unanswered) {
    if (topic == TOPIC_SERIALIZABLE) {
        return sense_of_serializable(exercise);
    }
    if (topic == TOPIC_ORDER && (exercise->asked & topic_bit(TOPIC_ORDER)) == 0) {
        for (Topic kind = TOPIC_CONFLICT_ORDER; kind <= TOPIC_VIEW_ORDER; kind++) {
            if ((unanswered & topic_bit(kind)) != 0) {
                return kind;
            }
        }
    }
    return topic;
}

/* The other way round, an order of a stated kind can answer a plain `order?`. */
static Topic question_answered(const Exercise *exercise, Topic topic, TopicSet unanswered) {
    const bool is_an_order = topic == TOPIC_CONFLICT_ORDER ||
                             (topic == TOPIC_VIEW_ORDER &&
                              verdict_on(exercise, PROPERTY_CONFLICT_SERIALIZABLE) == VERDICT_NO);
    const bool stands_in = is_an_order && (unanswered & topic_bit(TOPIC_ORDER)) != 0 &&
                           (exercise->asked & topic_bit(topic)) == 0;
    return stands_in ? TOPIC_ORDER : topic;
}

static bool is_repeated(const Answer *answer, const Claim *claim) {
    const size_t bytes = claim->numbers.count * sizeof(Index);
    for (const Claim *other = answer->claims.at; other < claim && claim->error == NULL; other++) {
        if (other->error == NULL && other->topic == claim->topic &&
            other->stance == claim->stance && other->numbers.count == claim->numbers.count &&
            (bytes == 0 || memcmp(other->numbers.at, claim->numbers.at, bytes) == 0)) {
            return true;
        }
    }
    return false;
}

/* False if there is no such question. */
static bool enter_grade(Answer *answer, Topic question, Grade grade) {
    for (size_t i = 0; i < answer->marks.count; i++) {
        Mark *mark = &answer->marks.at[i];
        if (mark->question == question || mark->question == NONE) {
            mark->grade = grade > mark->grade ? grade : mark->grade;
            return true;
        }
    }
    return false;
}

static void judge_claims(Answer *answer, Arena *arena, Arena *scratch) {
    const Exercise *exercise = answer->exercise;
    TopicSet unanswered = exercise->asked;
    for (size_t i = 0; i < answer->claims.count; i++) {
        const Claim *claim = &answer->claims.at[i];
        unanswered &= claim->stance == STANCE_ASKS ? ~(TopicSet)0 : ~topic_bit(claim->topic);
    }
    for (size_t i = 0; i < answer->claims.count; i++) {
        const Claim *claim = &answer->claims.at[i];
        if (claim->stance != STANCE_ASKS && !is_repeated(answer, claim)) {
            arena_reset(scratch);
            const Judgement judgement = judge(arena, scratch, exercise, claim,
                                              topic_meant(exercise, claim->topic, unanswered));
            const Topic question = question_answered(exercise, judgement.topic, unanswered);
            const bool counts = enter_grade(answer, question, judgement.grade);
            PUSH(arena, &answer->remarks, (Remark){judgement, counts});
        }
    }
}

/* Whether something that could not be read may have been the answer to any of the questions. */
static bool may_hide_answers(const Answer *answer, bool may_be_elsewhere) {
    for (size_t i = 0; i < answer->remarks.count; i++) {
        if (answer->remarks.at[i].judgement.topic == NONE) {
            return true;
        }
    }
    return answer->error != NULL || (may_be_elsewhere && answer->remarks.count == 0);
}

void answer_mark(Answer *answer, Arena *arena, Arena *scratch, bool may_be_elsewhere) {
    const IndexArray questions = answer->exercise->questions;
    for (size_t i = 0; i < larger(questions.count, 1); i++) {
        PUSH(arena, &answer->marks,
             (Mark){questions.count > 0 ? questions.at[i] : NONE, GRADE_MISSING});
    }
    if (answer->error == NULL) {
        judge_claims(answer, arena, scratch);
    }
    if (may_hide_answers(answer, may_be_elsewhere)) {
        for (size_t i = 0; i < answer->marks.count; i++) {
            Grade *grade = &answer->marks.at[i].grade;
            *grade = *grade == GRADE_MISSING ? GRADE_UNREADABLE : *grade;
        }
    }
}
