/* Conflict analysis as in SAT solvers. A side that a clause forced may be replaced by the other
 * sides of that clause, and the set still cannot be taken. That is done until only one side of the
 * current level is left (the first unique implication point); then implied sides are dropped. */
#include "analysis/view/lesson.h"

typedef enum { UNMARKED, IMPLIED /* by the lesson's sides */, NOT_IMPLIED } Mark;

static void mark(Lesson *lesson, const Clauses *clauses, Side side, Mark value) {
    lesson->marks.at[choice_of(side)] = (uint8_t)value;
    PUSH(clauses->arena, &lesson->marked, choice_of(side));
}

static Mark mark_of(const Lesson *lesson, Side side) {
    return lesson->marks.at[choice_of(side)];
}

/* Takes in those of the sides that are new, and returns how many are of the current level. */
static size_t blame(Lesson *lesson, const Clauses *clauses, Agenda *agenda, IndexArray sides) {
    size_t current = 0;
    for (size_t i = 0; i < sides.count; i++) {
        const Side side = sides.at[i];
        const Index level = cause_of(clauses, side).level;
        if (level == 0 || mark_of(lesson, side) != UNMARKED) {
            continue;
        }
        mark(lesson, clauses, side, IMPLIED);
        agenda_bump(agenda, choice_of(side));
        if (level == clauses->levels.count) {
            current++;
        } else {
            PUSH(clauses->arena, &lesson->sides, side);
            lesson->has_level.at[level] = true;
        }
    }
    clauses->meter->spent += 2 * sides.count;
    return current;
}

static void resolve(Lesson *lesson, const Clauses *clauses, Agenda *agenda, IndexArray dead_end) {
    lesson->sides.count = 0;
    PUSH(clauses->arena, &lesson->sides, NONE);
    size_t current = blame(lesson, clauses, agenda, dead_end);
    for (size_t place = clauses->trail.count; current > 0;) {
        const Side side = clauses->trail.at[--place];
        if (mark_of(lesson, side) == UNMARKED) {
            continue;
        }
        lesson->sides.at[0] = side;
        if (--current > 0) {
            const IndexArray reason = members_of(clauses, cause_of(clauses, side).reason);
            current += blame(lesson, clauses, agenda, reason);
        }
    }
}

/* A side in the reason for `side` that is not known to be implied, or NONE. */
static Side find_unproven(const Lesson *lesson, const Clauses *clauses, Side side) {
    const IndexArray reason = members_of(clauses, cause_of(clauses, side).reason);
    clauses->meter->spent += reason.count;
    for (size_t i = 0; i < reason.count; i++) {
        const Side member = reason.at[i];
        if (member != opposite(side) && mark_of(lesson, member) != IMPLIED &&
            cause_of(clauses, member).level > 0) {
            return member;
        }
    }
    return NONE;
}

static bool may_be_implied(const Lesson *lesson, const Clauses *clauses, Side side) {
    const Cause cause = cause_of(clauses, side);
    return cause.reason != NONE && lesson->has_level.at[cause.level] &&
           mark_of(lesson, side) != NOT_IMPLIED;
}

/* Whether every chain of reasons from this side of the lesson ends in others of its sides. */
static bool is_redundant(Lesson *lesson, const Clauses *clauses, Side side) {
    IndexArray *pending = &lesson->pending;
    pending->count = 0;
    while (may_be_implied(lesson, clauses, side)) {
        const Side unproven = find_unproven(lesson, clauses, side);
        if (unproven != NONE) {
            PUSH(clauses->arena, pending, side);
            side = unproven;
        } else if (pending->count > 0) {
            mark(lesson, clauses, side, IMPLIED);
            side = pending->at[--pending->count];
        } else {
            return true;
        }
    }
    for (size_t i = 1; i < pending->count; i++) {
        mark(lesson, clauses, pending->at[i], NOT_IMPLIED);
    }
    return false;
}

static void shorten(Lesson *lesson, const Clauses *clauses) {
    size_t kept = 1;
    for (size_t i = 1; i < lesson->sides.count; i++) {
        if (!is_redundant(lesson, clauses, lesson->sides.at[i])) {
            lesson->sides.at[kept++] = lesson->sides.at[i];
        }
    }
    lesson->sides.count = kept;
}

/* Counts the levels, and leaves the working space clean. */
static void conclude(Lesson *lesson, const Clauses *clauses) {
    lesson->glue = 1;
    for (size_t i = 0; i < lesson->marked.count; i++) {
        const Index choice = lesson->marked.at[i];
        bool *has_level = &lesson->has_level.at[clauses->causes.at[choice].level];
        lesson->glue += *has_level;
        *has_level = false;
        lesson->marks.at[choice] = UNMARKED;
    }
    lesson->marked.count = 0;
    lesson->level = 0;
    if (lesson->sides.count > 1) {
        bring_latest_forward(clauses, lesson->sides, 1);
        lesson->level = cause_of(clauses, lesson->sides.at[1]).level;
    }
}

void bring_latest_forward(const Clauses *clauses, IndexArray sides, size_t from) {
    for (size_t i = from + 1; i < sides.count; i++) {
        const Side side = sides.at[i];
        if (cause_of(clauses, side).level > cause_of(clauses, sides.at[from]).level) {
            sides.at[i] = sides.at[from];
            sides.at[from] = side;
        }
    }
}

void draw_lesson(Lesson *lesson, const Clauses *clauses, Agenda *agenda, IndexArray dead_end) {
    while (lesson->marks.count <= clauses->causes.count) {
        PUSH(clauses->arena, &lesson->marks, UNMARKED);
        PUSH(clauses->arena, &lesson->has_level, false);
    }
    resolve(lesson, clauses, agenda, dead_end);
    shorten(lesson, clauses);
    conclude(lesson, clauses);
}
