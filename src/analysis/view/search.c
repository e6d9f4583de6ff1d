/* The search: it repairs an order until no intervals overlap, and learns from its dead ends.
 *
 * It settles a choice that the order violates, adds the arc, and lets the order adapt. An arc that
 * would close a cycle is a dead end: the search learns a clause, and goes back to where that clause
 * forces another side. Choices that the order satisfies by itself are never decided, so the cost
 * follows the hard part of the polygraph and not its size. */
#include "analysis/view/lesson.h"
#include "analysis/view/topology.h"
#include "base/limits.h"

enum {
    RESTART_UNIT = 100, /* dead ends */
    FIRST_CLAUSE_ALLOWANCE = 4000,
    CLAUSE_ALLOWANCE_STEP = 300,
    STEPS_PER_SIDE = 8,
};

typedef struct {
    Problem *problem;
    Topology topology;
    Clauses clauses;
    Agenda agenda;
    Lesson lesson;
    IndexArray cycle;
    size_t in_graph; /* the part of the trail whose arcs have been added */
    uint64_t restarts;
    uint64_t next_restart; /* in dead ends */
    size_t clause_allowance;
} Search;

static void go_back_to(Search *search, Index level) {
    Clauses *clauses = &search->clauses;
    if (level == clauses->levels.count) {
        return;
    }
    const size_t kept = clauses->levels.at[level];
    while (search->in_graph > kept) {
        topology_remove(&search->topology, clauses->trail.at[--search->in_graph]);
    }
    while (clauses->trail.count > kept) {
        const Side side = clauses->trail.at[--clauses->trail.count];
        clauses->taken.at[side] = false;
        if (agenda_is_hot(&search->agenda, choice_of(side))) {
            agenda_add(&search->agenda, choice_of(side));
        }
    }
    clauses->levels.count = level;
    clauses->propagated = kept;
}

/* Keeps the cycle as a clause, so that the graph need not be asked about it again. */
static void remember_cycle(Search *search) {
    const IndexArray cycle = search->cycle;
    if (cycle.count > 1) {
        bring_latest_forward(&search->clauses, cycle, 1);
        if (cause_of(&search->clauses, cycle.at[1]).level == search->clauses.levels.count) {
            clauses_add(&search->clauses, cycle, (Index)cycle.count - 1);
        }
    }
}

/* Draws the consequences of the sides taken. Returns the sides of a dead end, if there is one. */
static IndexArray propagate(Search *search) {
    Clauses *clauses = &search->clauses;
    Meter *meter = search->problem->meter;
    const Index violated = clauses_propagate(clauses);
    if (violated != NONE) {
        return members_of(clauses, violated);
    }
    for (; search->in_graph < clauses->trail.count && meter_allows(meter); search->in_graph++) {
        meter->spent += STEPS_PER_SIDE;
        if (!topology_add(&search->topology, clauses->trail.at[search->in_graph], &search->cycle)) {
            remember_cycle(search);
            return search->cycle;
        }
    }
    return (IndexArray){0};
}

static void learn(Search *search, IndexArray dead_end) {
    Lesson *lesson = &search->lesson;
    draw_lesson(lesson, &search->clauses, &search->agenda, dead_end);
    go_back_to(search, lesson->level);
    const Index reason =
        lesson->sides.count > 1 ? clauses_add(&search->clauses, lesson->sides, lesson->glue) : NONE;
    clauses_take(&search->clauses, opposite(lesson->sides.at[0]), reason);
    search->problem->meter->spent += agenda_age(&search->agenda);
    search->problem->solution->effort.dead_ends++;
}

/* Luby's sequence, from term 1: 1 1 2 1 1 2 4 1 1 2 ... */
static uint64_t luby(uint64_t term) {
    for (;;) {
        uint64_t power = 1;
        while (2 * power <= term) {
            power *= 2;
        }
        if (term == 2 * power - 1) {
            return power;
        }
        term -= power - 1;
    }
}

/* Takes back all decisions now and then, so that early ones are made again with what is known now.
 * That is also the moment to forget clauses. */
static void restart_when_due(Search *search) {
    Clauses *clauses = &search->clauses;
    Effort *effort = &search->problem->solution->effort;
    const bool is_crowded = clauses->members.count > LIMIT_VIEW_CLAUSE_SIDES / 2;
    if (effort->dead_ends < search->next_restart && !is_crowded) {
        return;
    }
    go_back_to(search, 0);
    search->next_restart = effort->dead_ends + RESTART_UNIT * luby(++search->restarts);
    if (clauses->clauses.count > search->clause_allowance || is_crowded) {
        effort->forgotten += clauses_forget(clauses);
        search->clause_allowance =
            larger(search->clause_allowance, clauses->clauses.count) + CLAUSE_ALLOWANCE_STEP;
    }
}

/* How far the side's arc runs forwards; negative if it runs backwards. */
static int64_t slack(const Problem *problem, Side side) {
    const Arc arc = problem_arc(problem, side);
    return (int64_t)problem->rank[arc.to] - problem->rank[arc.from];
}

/* The side that the order agrees with, or else the one that it is closer to. */
static Side better_side(const Problem *problem, Index choice) {
    const Side side = side_of(choice, 0);
    return slack(problem, side) >= slack(problem, opposite(side)) ? side : opposite(side);
}

/* Looks at the listed choices from `first` on. */
static void put_violated_on_agenda(Search *search, size_t first) {
    const Problem *problem = search->problem;
    while (search->clauses.causes.count < problem->choices.count) {
        clauses_grow(&search->clauses);
        agenda_grow(&search->agenda);
    }
    for (Index choice = (Index)first; choice < problem->choices.count; choice++) {
        if (!is_settled(&search->clauses, choice) &&
            slack(problem, better_side(problem, choice)) < 0) {
            agenda_add(&search->agenda, choice);
        }
    }
    problem->meter->spent += problem->choices.count - first;
}

/* NONE if the order violates no choice. Overlaps are looked for only while all listed choices
 * hold, so no choice is listed twice. */
static Index next_choice(Search *search) {
    Index choice = NONE;
    do {
        choice = agenda_take(&search->agenda);
        search->problem->meter->spent += STEPS_PER_SIDE;
    } while (choice != NONE && is_settled(&search->clauses, choice));
    if (choice != NONE) {
        return choice;
    }
    put_violated_on_agenda(search, 0);
    if (search->agenda.heap.count == 0) {
        const size_t listed = search->problem->choices.count;
        list_overlaps(search->problem);
        put_violated_on_agenda(search, listed);
    }
    return agenda_take(&search->agenda);
}

static bool may_go_on(const Search *search) {
    const Problem *problem = search->problem;
    return meter_allows(problem->meter) &&
           search->clauses.members.count <= LIMIT_VIEW_CLAUSE_SIDES &&
           problem->choices.count <= problem->polygraph->intervals.count + LIMIT_VIEW_CHOICES;
}

static Verdict run(Search *search) {
    Problem *problem = search->problem;
    Clauses *clauses = &search->clauses;
    for (;;) {
        const IndexArray dead_end = propagate(search);
        if (dead_end.count > 0 && clauses->levels.count == 0) {
            problem->solution->last_straw = problem->choices.at[choice_of(dead_end.at[0])];
            return VERDICT_NO;
        }
        if (!may_go_on(search)) {
            return VERDICT_UNDECIDED;
        }
        if (dead_end.count > 0) {
            learn(search, dead_end);
            restart_when_due(search);
            continue;
        }
        const Index choice = next_choice(search);
        if (choice == NONE) {
            return VERDICT_YES;
        }
        PUSH(problem->arena, &clauses->levels, (Index)clauses->trail.count);
        clauses_take(clauses, better_side(problem, choice), NONE);
    }
}

Verdict search_choices(Problem *problem) {
    Search search = {
        .problem = problem,
        .topology = topology_create(problem),
        .clauses = {.arena = problem->arena, .meter = problem->meter},
        .agenda = agenda_create(problem->arena),
        .next_restart = RESTART_UNIT,
        .clause_allowance = FIRST_CLAUSE_ALLOWANCE,
    };
    return run(&search);
}
