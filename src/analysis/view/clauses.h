/* The sides that the search has taken, and the clauses that it has learnt about them.
 *
 * A clause is a set of sides that cannot all be taken. Once all but one are, it forces the opposite
 * of that one. Nothing here knows of graphs. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_CLAUSES_H
#define SCHEDCHECK_ANALYSIS_VIEW_CLAUSES_H

#include "analysis/view/meter.h"
#include "analysis/view/polygraph.h"

/* Its first two sides are watched: it needs no look until one of those is taken. */
typedef struct {
    Index first; /* in `members` */
    Index size;
    Index glue; /* the number of levels that it spanned when learnt; the fewer, the more useful */
} Clause;

typedef struct {
    Index clause;
    Side blocker; /* another member; while its opposite is taken, the clause is harmless */
    Index next;   /* the next watch on the same side */
} Watch;

/* When and why a choice was settled. */
typedef struct {
    Index level;  /* the number of decisions in force */
    Index reason; /* the clause that forced it, or NONE */
} Cause;

/* Start with `arena` and `meter` set. */
typedef struct {
    Arena *arena;
    Meter *meter;
    ARRAY(bool) taken;   /* by side */
    ARRAY(Cause) causes; /* by choice */
    IndexArray trail;    /* the sides taken, oldest first */
    IndexArray levels;   /* where each decision is in the trail */
    size_t propagated;   /* the part of the trail whose consequences have been drawn */
    ARRAY(Clause) clauses;
    IndexArray members;
    ARRAY(Watch) watches;
    IndexArray first_watch; /* by side */
} Clauses;

static inline bool is_settled(const Clauses *clauses, Index choice) {
    return clauses->taken.at[side_of(choice, 0)] || clauses->taken.at[side_of(choice, 1)];
}

static inline Cause cause_of(const Clauses *clauses, Side side) {
    return clauses->causes.at[choice_of(side)];
}

static inline IndexArray members_of(const Clauses *clauses, Index clause) {
    const Clause *header = &clauses->clauses.at[clause];
    return (IndexArray){&clauses->members.at[header->first], header->size, header->size};
}

/* Makes one more choice known. */
void clauses_grow(Clauses *clauses);

void clauses_take(Clauses *clauses, Side side, Index reason);

/* Adds a clause of two or more sides, of which the first two were taken last. Returns its index. */
Index clauses_add(Clauses *clauses, IndexArray sides, Index glue);

/* Takes every side that is forced. Returns a clause whose sides are all taken, or NONE. */
Index clauses_propagate(Clauses *clauses);

/* Drops the less useful half of the clauses, and returns how many. No decision may be in force. */
size_t clauses_forget(Clauses *clauses);

#endif
