/* Unit propagation with two watches a clause. The watches are linked lists in one array, so that
 * memory follows the number of clauses, however the watches wander. */
#include "analysis/view/clauses.h"

enum { GLUE_KEPT = 2, GLUE_CLASSES = 64 };

void clauses_grow(Clauses *clauses) {
    PUSH(clauses->arena, &clauses->causes, (Cause){0, NONE});
    for (int side = 0; side < 2; side++) {
        PUSH(clauses->arena, &clauses->taken, false);
        PUSH(clauses->arena, &clauses->first_watch, NONE);
    }
}

void clauses_take(Clauses *clauses, Side side, Index reason) {
    clauses->taken.at[side] = true;
    clauses->causes.at[choice_of(side)] = (Cause){(Index)clauses->levels.count, reason};
    PUSH(clauses->arena, &clauses->trail, side);
}

static void watch_clause(Clauses *clauses, Index clause) {
    const Side *sides = members_of(clauses, clause).at;
    for (size_t i = 0; i < 2; i++) {
        Index *first = &clauses->first_watch.at[sides[i]];
        PUSH(clauses->arena, &clauses->watches, (Watch){clause, sides[1 - i], *first});
        *first = (Index)clauses->watches.count - 1;
    }
}

Index clauses_add(Clauses *clauses, IndexArray sides, Index glue) {
    const Index clause = (Index)clauses->clauses.count;
    PUSH(clauses->arena, &clauses->clauses,
         (Clause){(Index)clauses->members.count, (Index)sides.count,
                  (Index)smaller(glue, GLUE_CLASSES - 1)});
    for (size_t i = 0; i < sides.count; i++) {
        PUSH(clauses->arena, &clauses->members, sides.at[i]);
    }
    watch_clause(clauses, clause);
    return clause;
}

/* The watched side `side` has been taken. Returns the side to watch in its place, or `side` itself
 * if the clause is harmless or offers no other. The other watched side becomes the blocker. */
static Side rewatch(Clauses *clauses, Watch *watch, Side side) {
    const bool *taken = clauses->taken.at;
    const IndexArray sides = members_of(clauses, watch->clause);
    watch->blocker = sides.at[0] == side ? sides.at[1] : sides.at[0];
    if (taken[opposite(watch->blocker)]) {
        return side;
    }
    size_t spare = 2;
    while (spare < sides.count && taken[sides.at[spare]]) {
        spare++;
    }
    clauses->meter->spent += 2 + spare / 4;
    if (spare == sides.count) {
        return side;
    }
    sides.at[0] = watch->blocker;
    sides.at[1] = sides.at[spare];
    sides.at[spare] = side;
    return sides.at[1];
}

static Index propagate_side(Clauses *clauses, Side side) {
    const bool *taken = clauses->taken.at;
    Index *link = &clauses->first_watch.at[side];
    while (*link != NONE) {
        const Index current = *link;
        Watch *watch = &clauses->watches.at[current];
        clauses->meter->spent++;
        const Side watched = taken[opposite(watch->blocker)] ? side : rewatch(clauses, watch, side);
        if (watched != side) {
            *link = watch->next;
            watch->next = clauses->first_watch.at[watched];
            clauses->first_watch.at[watched] = current;
            continue;
        }
        if (taken[watch->blocker]) {
            return watch->clause;
        }
        if (!taken[opposite(watch->blocker)]) {
            clauses_take(clauses, opposite(watch->blocker), watch->clause);
        }
        link = &watch->next;
    }
    return NONE;
}

Index clauses_propagate(Clauses *clauses) {
    Index violated = NONE;
    while (violated == NONE && clauses->propagated < clauses->trail.count) {
        violated = propagate_side(clauses, clauses->trail.at[clauses->propagated++]);
    }
    return violated;
}

/* By glue, how many clauses to drop so that half go, those with the most glue first. */
static void plan_losses(const Clauses *clauses, size_t losses[GLUE_CLASSES]) {
    for (size_t i = 0; i < clauses->clauses.count; i++) {
        losses[clauses->clauses.at[i].glue]++;
    }
    size_t wanted = clauses->clauses.count / 2;
    for (size_t glue = GLUE_CLASSES; glue-- > 0;) {
        losses[glue] = glue > GLUE_KEPT ? smaller(losses[glue], wanted) : 0;
        wanted -= losses[glue];
    }
}

/* The survivors move down in place. That renumbers them, but no dead end ever asks for the reason
 * of a side that was taken before the first decision. */
size_t clauses_forget(Clauses *clauses) {
    size_t losses[GLUE_CLASSES] = {0};
    plan_losses(clauses, losses);
    const size_t count = clauses->clauses.count;
    clauses->meter->spent += clauses->members.count + clauses->first_watch.count;
    clauses->clauses.count = clauses->members.count = clauses->watches.count = 0;
    memset(clauses->first_watch.at, 0xFF, clauses->first_watch.count * sizeof(Index));
    for (Index clause = 0; clause < count; clause++) {
        const Index glue = clauses->clauses.at[clause].glue;
        if (losses[glue] > 0) {
            losses[glue]--;
        } else {
            clauses_add(clauses, members_of(clauses, clause), glue);
        }
    }
    return count - clauses->clauses.count;
}
