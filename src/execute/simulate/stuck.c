/* What is left when nothing can move. Deadlocks that nobody breaks stay as they are, so they are
 * found in one pass at the end, and their events are put in where each cycle closed. */
#include "execute/simulate/simulator.h"

#include "base/limits.h"
#include "base/sort.h"

typedef struct {
    Simulator *simulator;
    bool *is_listed; /* by program: it lies on a cycle that has been listed */
    EventArray events;
    ARRAY(uint64_t) places; /* how many events precede each, above its index */
} Findings;

static void list_cycle_through(Findings *findings, Index start) {
    Simulator *simulator = findings->simulator;
    const Waiter *waiters = simulator->waiting.waiters;
    const IndexArray cycle = find_wait_cycle(&simulator->search, start);
    Index closer = start;
    for (size_t i = 0; i < cycle.count; i++) {
        findings->is_listed[cycle.at[i]] = true;
        closer = waiters[cycle.at[i]].ticket > waiters[closer].ticket ? cycle.at[i] : closer;
    }
    const Event event = add_deadlock(simulator, cycle, closer);
    PUSH(simulator->arena, &findings->places,
         pack_pair(simulator->programs[closer].wait_event, (Index)findings->events.count));
    PUSH(simulator->arena, &findings->events, event);
}

/* Each group of deadlocked programs gets a cycle. While that stays cheap, so does each member. */
static void list_cycles(Findings *findings, const Index *groups) {
    const Simulator *simulator = findings->simulator;
    const Waiting *waiting = &simulator->waiting;
    bool *has_cycle = NEW_ZEROED(simulator->arena, bool, simulator->input->transaction_count);
    size_t further = 0;
    for (Index ticket = 0; ticket < waiting->tickets.count; ticket++) {
        const Index program = ticket_holder(waiting, ticket);
        if (program != NONE && groups[program] != NONE && !findings->is_listed[program] &&
            (!has_cycle[groups[program]] || further++ < LIMIT_CYCLES)) {
            has_cycle[groups[program]] = true;
            list_cycle_through(findings, program);
        }
    }
}

static void insert_events(Findings *findings) {
    Simulator *simulator = findings->simulator;
    Simulation *result = simulator->result;
    const EventArray before = result->events;
    sort_keys(simulator->arena, findings->places.at, findings->places.count);
    result->events = (EventArray){0};
    size_t inserted = 0;
    for (size_t i = 0; i < before.count; i++) {
        simulator->step = before.at[i].step;
        record(simulator, before.at[i]);
        while (inserted < findings->places.count &&
               high_of(findings->places.at[inserted]) == i + 1) {
            record(simulator, findings->events.at[low_of(findings->places.at[inserted++])]);
        }
    }
    arena_release(simulator->arena, before.at);
}

void survey_stuck(Simulator *simulator) {
    if (longest_waiting(simulator) == NONE) {
        return;
    }
    Waiting *waiting = &simulator->waiting;
    const Index count = simulator->input->transaction_count;
    const Index *groups = group_deadlocked(waiting);
    Findings findings = {simulator, NEW_ZEROED(simulator->arena, bool, count), {0}, {0}};
    list_cycles(&findings, groups);
    insert_events(&findings);
    for (Index program = 0; program < count; program++) {
        if (is_waiting(waiting, program)) {
            const Index lock = waiting->waiters[program].parked_at;
            const Stuck stuck = {asked_lock(simulator, lock), name_blockers(simulator, lock),
                                 groups[program] != NONE};
            PUSH(simulator->arena, &simulator->result->stuck, stuck);
        }
    }
    for (Index program = 0; program < count; program++) {
        end_wait(simulator, program);
    }
}
