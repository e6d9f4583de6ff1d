/* The truth always comes from the analyses, never from a key. */
#include "execute/grade/judgement.h"

static Judgement held_against(const Exercise *exercise, PropertyId id, bool claims_it_holds) {
    Judgement judgement = {.analysis = exercise_analysis(exercise, id), .property = id};
    const Verdict verdict = judgement.analysis->findings[id].verdict;
    if (verdict == VERDICT_UNDECIDED) {
        judgement.grade = GRADE_UNDECIDED;
    } else {
        judgement.grade = verdict == verdict_of(claims_it_holds) ? GRADE_RIGHT : GRADE_WRONG;
    }
    return judgement;
}

/* An order of no stated kind is a conflict-equivalent one wherever there is such a thing. */
static PropertyId property_shown_by(const Exercise *exercise, Topic topic, Stance stance) {
    const bool is_by_view =
        topic == TOPIC_VIEW_ORDER ||
        (topic == TOPIC_ORDER && stance == STANCE_AFFIRMS &&
         exercise_finding(exercise, PROPERTY_CONFLICT_SERIALIZABLE)->verdict == VERDICT_NO &&
         exercise_finding(exercise, PROPERTY_VIEW_SERIALIZABLE)->verdict != VERDICT_NO);
    return is_by_view ? PROPERTY_VIEW_SERIALIZABLE : PROPERTY_CONFLICT_SERIALIZABLE;
}

/* A witness is checked directly, so it is right or wrong even where the search gave up. */
static Judgement judge_order(Arena *scratch, const Exercise *exercise, const Claim *claim,
                             Topic topic) {
    const PropertyId id = property_shown_by(exercise, topic, claim->stance);
    Judgement judgement = held_against(exercise, id, claim->stance == STANCE_AFFIRMS);
    const Finding *finding = exercise_finding(exercise, id);
    if (claim->stance == STANCE_DENIES) {
        /* When every transaction is dropped, "none" is the only way to write the order. */
        const bool is_empty = finding->verdict == VERDICT_YES && finding->order.count == 0;
        judgement.grade = is_empty ? GRADE_RIGHT : judgement.grade;
    } else if (judgement.grade != GRADE_WRONG) {
        const Schedule *schedule = judgement.analysis->schedule;
        const ViewRule rule = exercise->request.conventions.view_by;
        judgement.fault = id == PROPERTY_VIEW_SERIALIZABLE
                              ? check_view_order(scratch, schedule, rule, claim->numbers)
                              : check_conflict_order(scratch, schedule, claim->numbers);
        judgement.grade = judgement.fault.kind == FAULT_NONE ? GRADE_RIGHT : GRADE_WRONG;
    }
    return judgement;
}

static Judgement judge_cycle(Arena *scratch, const Exercise *exercise, const Claim *claim) {
    Judgement judgement =
        held_against(exercise, PROPERTY_CONFLICT_SERIALIZABLE, claim->stance == STANCE_DENIES);
    if (claim->stance == STANCE_AFFIRMS) {
        judgement.fault = check_cycle(scratch, judgement.analysis->schedule, claim->numbers);
        judgement.grade = judgement.fault.kind == FAULT_NONE ? GRADE_RIGHT : GRADE_WRONG;
    }
    return judgement;
}

const Diagnostic *find_unanswerable(Arena *arena, const Exercise *exercise, Topic topic,
                                    Place place) {
    if (topic == TOPIC_SERIALIZABLE) {
        return diagnostic_create(arena, place, "'serializable' can mean two things here",
                                 "write 'conflict-serializable' or 'view-serializable'");
    }
    if (takes_transactions(topic) ||
        exercise_finding(exercise, property_of(topic))->verdict != VERDICT_ABSENT) {
        return NULL;
    }
    const bool is_about_stamps = property_of(topic) == PROPERTY_TIMESTAMP_ORDERING;
    return diagnostic_create(arena, place,
                             is_about_stamps ? "--timestamps lacks a transaction of this schedule"
                                             : "this is about locks, and the schedule has none",
                             NULL);
}

Judgement judge(Arena *arena, Arena *scratch, const Exercise *exercise, const Claim *claim,
                Topic topic) {
    Judgement judgement = {.grade = GRADE_UNREADABLE, .error = claim->error};
    if (judgement.error == NULL) {
        judgement.error = find_unanswerable(arena, exercise, topic, claim->source.place);
    }
    if (judgement.error != NULL) {
        topic = topic == TOPIC_SERIALIZABLE ? NONE : topic;
    } else if (topic == TOPIC_CYCLE) {
        judgement = judge_cycle(scratch, exercise, claim);
    } else if (takes_transactions(topic)) {
        judgement = judge_order(scratch, exercise, claim, topic);
    } else {
        judgement = held_against(exercise, property_of(topic), claim->stance == STANCE_AFFIRMS);
    }
    judgement.claim = claim;
    judgement.topic = topic;
    return judgement;
}
