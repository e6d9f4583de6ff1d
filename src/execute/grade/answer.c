/* Matches claims to questions. The questions alone fix how many points there are. */
#include "execute/grade/answer.h"

static Verdict verdict_on(const Exercise *exercise, PropertyId id) {
    return exercise_finding(exercise, id)->verdict;
}

/* Which of conflict and view serializability is among the topics; NONE if neither is, or both. */
static Topic only_sense(TopicSet topics) {
    const Topic by_conflict = topic_of(PROPERTY_CONFLICT_SERIALIZABLE);
    const Topic by_view = topic_of(PROPERTY_VIEW_SERIALIZABLE);
    topics &= topic_bit(by_conflict) | topic_bit(by_view);
    if (topics == topic_bit(by_view)) {
        return by_view;
    }
    return topics == topic_bit(by_conflict) ? by_conflict : NONE;
}

/* The sense that the sheet asks about; or else either, if it makes no difference. */
static Topic sense_of_serializable(const Exercise *exercise) {
    if (only_sense(exercise->asked) != NONE) {
        return only_sense(exercise->asked);
    }
    const bool is_clear = verdict_on(exercise, PROPERTY_CONFLICT_SERIALIZABLE) ==
                          verdict_on(exercise, PROPERTY_VIEW_SERIALIZABLE);
    return is_clear ? topic_of(PROPERTY_CONFLICT_SERIALIZABLE) : TOPIC_SERIALIZABLE;
}

/* Whether the questions, or for want of any the claims, are about view serializability alone. */
static bool is_about_views(const Exercise *exercise, TopicSet claimed) {
    return only_sense(exercise->asked != 0 ? exercise->asked : claimed) ==
           topic_of(PROPERTY_VIEW_SERIALIZABLE);
}

/* A claim that does not say which kind it means takes the kind of a question that no claim names,
 * or else the kind that the exercise is about. */
static Topic topic_meant(const Exercise *exercise, Topic topic, TopicSet claimed) {
    if (topic != TOPIC_ORDER) {
        return topic == TOPIC_SERIALIZABLE ? sense_of_serializable(exercise) : topic;
    }
    const bool is_asked = (exercise->asked & topic_bit(TOPIC_ORDER)) != 0;
    for (Topic kind = TOPIC_CONFLICT_ORDER; kind <= TOPIC_VIEW_ORDER && !is_asked; kind++) {
        if ((exercise->asked & ~claimed & topic_bit(kind)) != 0) {
            return kind;
        }
    }
    return is_about_views(exercise, claimed) ? TOPIC_VIEW_ORDER : TOPIC_ORDER;
}

/* A plain `order?` is answered by a plain order, or if there is none, by one of a kind that fits.
 */
static Topic question_answered(const Exercise *exercise, const Judgement *judgement,
                               TopicSet claimed) {
    const Topic topic = judgement->topic;
    if ((exercise->asked & topic_bit(TOPIC_ORDER)) == 0) {
        return topic;
    }
    const bool fits = topic == TOPIC_CONFLICT_ORDER ||
                      (topic == TOPIC_VIEW_ORDER &&
                       (is_about_views(exercise, claimed) ||
                        verdict_on(exercise, PROPERTY_CONFLICT_SERIALIZABLE) == VERDICT_NO));
    const bool stands_in = fits && (claimed & topic_bit(TOPIC_ORDER)) == 0 &&
                           (exercise->asked & topic_bit(topic)) == 0;
    return stands_in || judgement->claim->topic == TOPIC_ORDER ? TOPIC_ORDER : topic;
}

static bool is_meant_as_answer(const Exercise *exercise, const Claim *claim) {
    return claim->stance != STANCE_ASKS &&
           (!claim->is_incidental || (exercise->asked & topic_bit(claim->topic)) != 0);
}

static bool is_repeated(const Answer *answer, const Claim *claim) {
    const size_t bytes = claim->numbers.count * sizeof(Index);
    for (const Claim *other = answer->claims.at; other < claim && claim->error == NULL; other++) {
        if (other->error == NULL && !other->is_incidental && other->topic == claim->topic &&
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
    TopicSet claimed = 0;
    for (size_t i = 0; i < answer->claims.count; i++) {
        const Claim *claim = &answer->claims.at[i];
        claimed |= is_meant_as_answer(exercise, claim) ? topic_bit(claim->topic) : 0;
    }
    for (size_t i = 0; i < answer->claims.count; i++) {
        const Claim *claim = &answer->claims.at[i];
        if (is_meant_as_answer(exercise, claim) && !is_repeated(answer, claim)) {
            arena_reset(scratch);
            const Judgement judgement = judge(arena, scratch, exercise, claim,
                                              topic_meant(exercise, claim->topic, claimed));
            const Topic question = question_answered(exercise, &judgement, claimed);
            const bool counts = enter_grade(answer, question, judgement.grade);
            PUSH(arena, &answer->remarks, (Remark){judgement, counts});
        }
    }
}

/* Whether something that could not be read may have been the answer to any of the questions. */
static bool may_hide_answers(const Answer *answer) {
    for (size_t i = 0; i < answer->remarks.count; i++) {
        if (answer->remarks.at[i].judgement.topic == NONE) {
            return true;
        }
    }
    return answer->error != NULL;
}

void answer_mark(Answer *answer, Arena *arena, Arena *scratch) {
    const IndexArray questions = answer->exercise->questions;
    for (size_t i = 0; i < larger(questions.count, 1); i++) {
        PUSH(arena, &answer->marks,
             (Mark){questions.count > 0 ? questions.at[i] : NONE, GRADE_MISSING});
    }
    if (answer->error == NULL) {
        judge_claims(answer, arena, scratch);
    }
    if (may_hide_answers(answer)) {
        answer_excuse_gaps(answer);
    }
}

bool answer_has_gaps(const Answer *answer) {
    for (size_t i = 0; i < answer->marks.count; i++) {
        if (answer->marks.at[i].grade == GRADE_MISSING) {
            return true;
        }
    }
    return false;
}

void answer_excuse_gaps(Answer *answer) {
    for (size_t i = 0; i < answer->marks.count; i++) {
        Grade *grade = &answer->marks.at[i].grade;
        *grade = *grade == GRADE_MISSING ? GRADE_UNREADABLE : *grade;
    }
}
