/* Deadlocks that are allowed to form, and are then broken: at once, or by a timeout. */
#include "execute/simulate/simulator.h"

BlockerArray name_blockers(Simulator *simulator, Index lock) {
    list_blockers(&simulator->waiting, lock, LIMIT_BLOCKERS + 1, &simulator->blockers);
    const size_t count = simulator->blockers.count;
    const BlockerArray named = {NEW_ARRAY(simulator->arena, Blocker, count), count, count};
    for (size_t i = 0; i < count; i++) {
        named.at[i] = simulator->blockers.at[i];
        named.at[i].transaction = attempt_of(simulator, named.at[i].transaction);
    }
    return named;
}

Event add_deadlock(Simulator *simulator, IndexArray cycle, Index closer) {
    Arena *arena = simulator->arena;
    const Waiting *waiting = &simulator->waiting;
    size_t lowest = 0;
    for (size_t i = 0; i < cycle.count; i++) {
        if (attempt_of(simulator, cycle.at[i]) < attempt_of(simulator, cycle.at[lowest])) {
            lowest = i;
        }
    }
    Deadlock deadlock = {index_array(arena, cycle.count), index_array(arena, cycle.count)};
    for (size_t i = 0; i < cycle.count; i++) {
        const Index program = cycle.at[(lowest + i) % cycle.count];
        deadlock.cycle.at[deadlock.cycle.count++] = attempt_of(simulator, program);
        deadlock.items.at[deadlock.items.count++] =
            item_of(waiting, waiting->waiters[program].parked_at);
    }
    Event event =
        event_of(EVENT_DEADLOCK, asked_lock(simulator, waiting->waiters[closer].parked_at));
    event.deadlock = (Index)simulator->result->deadlocks.count;
    PUSH(arena, &simulator->result->deadlocks, deadlock);
    return event;
}

void break_cycles(Simulator *simulator, Index program) {
    while (is_waiting(&simulator->waiting, program)) {
        const IndexArray cycle = find_wait_cycle(&simulator->search, program);
        if (cycle.count == 0) {
            return;
        }
        record(simulator, add_deadlock(simulator, cycle, program));
        size_t youngest = 0;
        for (size_t i = 0; i < cycle.count; i++) {
            if (age_of(simulator, cycle.at[i]) > age_of(simulator, cycle.at[youngest])) {
                youngest = i;
            }
        }
        const Index victim = cycle.at[youngest];
        abort_for(simulator, victim, EVENT_ABORT_YOUNGEST,
                  simulator->waiting.waiters[victim].parked_at,
                  cycle.at[(youngest + 1) % cycle.count]);
    }
}

Index longest_waiting(Simulator *simulator) {
    const Waiting *waiting = &simulator->waiting;
    for (; simulator->oldest_ticket < waiting->tickets.count; simulator->oldest_ticket++) {
        const Index program = ticket_holder(waiting, simulator->oldest_ticket);
        if (program != NONE) {
            return program;
        }
    }
    return NONE;
}

void note_deadlock(Simulator *simulator, Index program) {
    if (is_waiting(&simulator->waiting, program) && can_deadlock(simulator->scheduler.protocol) &&
        !goes_by_age(simulator->scheduler.deadlock)) {
        const IndexArray cycle = find_wait_cycle(&simulator->search, program);
        if (cycle.count > 0) {
            record(simulator, add_deadlock(simulator, cycle, program));
        }
    }
}

bool time_out(Simulator *simulator, bool has_input_ended) {
    const Index program =
        simulator->scheduler.deadlock == DEADLOCK_TIMEOUT ? longest_waiting(simulator) : NONE;
    if (program == NONE ||
        (!has_input_ended &&
         simulator->step - simulator->programs[program].wait_step < simulator->scheduler.timeout)) {
        return false;
    }
    note_deadlock(simulator, program);
    const Index lock = simulator->waiting.waiters[program].parked_at;
    list_blockers(&simulator->waiting, lock, 1, &simulator->blockers);
    abort_for(simulator, program, EVENT_ABORT_TIMED_OUT, lock,
              simulator->blockers.at[0].transaction);
    return true;
}
