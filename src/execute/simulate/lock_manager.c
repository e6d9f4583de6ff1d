/* The locking protocols: which locks a request needs, and when they are released. */
#include "execute/simulate/simulator.h"

static TwoPhaseKind two_phase_kind(Protocol protocol) {
    if (protocol == PROTOCOL_RIGOROUS_2PL) {
        return TWO_PHASE_RIGOROUS;
    }
    return protocol == PROTOCOL_STRICT_2PL ? TWO_PHASE_STRICT : TWO_PHASE_BASIC;
}

/* The highest lock that the request still lacks, with its mode in `asked`; or NONE. A read or
 * write needs none below a lock that covers it. */
static Index missing_lock(Simulator *simulator, Index position) {
    LockTable *held = &simulator->waiting.held;
    const OperationKind kind = simulator->input->operations[position].kind;
    const LockMode mode = mode_of_kind(kind, simulator->scheduler.locks);
    const IndexArray path = lock_path(held, held->lock_at[position]);
    for (size_t depth = 0; depth < path.count; depth++) {
        const Index lock = path.at[depth];
        const LockMode present = held_mode(held, lock);
        const LockMode needed = mode_on_path(path, depth, mode);
        if (!mode_covers(present, needed)) {
            simulator->waiting.asked[lock] = (uint8_t)mode_join(present, needed);
            return lock;
        }
        if (!is_lock(kind) && mode_covers(mode_below(present), mode)) {
            break;
        }
    }
    return NONE;
}

/* Runs a program alone, to learn when it stops needing locks. That leaves in `asked` the modes that
 * it ends up with, which are what conservative locking claims. */
static void rehearse(Simulator *simulator, Index index) {
    LockTable *held = &simulator->waiting.held;
    Program *program = &simulator->programs[index];
    bool has_own_locks = false;
    for (Index i = simulator->requests.first[index]; i < simulator->requests.first[index + 1];
         i++) {
        const Index position = simulator->requests.positions[i];
        const OperationKind kind = simulator->input->operations[position].kind;
        has_own_locks |= is_lock(kind) || kind == OP_UNLOCK;
        if (kind == OP_UNLOCK || !takes_item(kind)) {
            continue;
        }
        program->last_access = position;
        for (Index lock; (lock = missing_lock(simulator, position)) != NONE;) {
            lock_table_set(held, lock, simulator->waiting.asked[lock]);
            program->lock_point = position;
        }
        for (Index lock = held->lock_at[position]; lock != NONE;
             lock = held->locks.at[lock].parent) {
            simulator->last_need[lock] = position;
        }
    }
    program->last_access = has_own_locks ? NONE : program->last_access;
    for (Index lock = held->first_lock[index]; lock < held->first_lock[index + 1]; lock++) {
        lock_table_set(held, lock, MODE_NONE);
    }
}

void lock_manager_start(Simulator *simulator) {
    const LockTable *held = &simulator->waiting.held;
    simulator->last_need = NEW_ZEROED(simulator->arena, Index, held->locks.count);
    simulator->held_children = NEW_ZEROED(simulator->arena, Index, held->locks.count);
    simulator->contests = NEW_ZEROED(simulator->arena, Contest *, held->schedule->item_count);
    for (Index program = 0; program < simulator->input->transaction_count; program++) {
        rehearse(simulator, program);
    }
}

static void set_lock(Simulator *simulator, Index lock, LockMode mode) {
    LockTable *held = &simulator->waiting.held;
    const Index parent = held->locks.at[lock].parent;
    if (parent != NONE) {
        simulator->held_children[parent] +=
            (Index)(mode != MODE_NONE) - (Index)(held_mode(held, lock) != MODE_NONE);
    }
    lock_table_set(held, lock, mode);
}

static void release(Simulator *simulator, Index lock, EventKind kind) {
    Waiting *waiting = &simulator->waiting;
    set_lock(simulator, lock, MODE_NONE);
    execute(simulator, event_of(kind, as_attempted(simulator, lock_operation(&waiting->held, lock,
                                                                             MODE_NONE))));
    wake_waiters(waiting, item_of(waiting, lock));
}

/* Releases all the program's locks but those that locking of this kind keeps. */
static void release_all(Simulator *simulator, Index program, TwoPhaseKind kind, EventKind why) {
    const LockTable *held = &simulator->waiting.held;
    for (Index nth = 0; nth < lock_count_of(held, program); nth++) {
        const Index lock = lock_to_release(held, program, nth);
        if (held_mode(held, lock) != MODE_NONE && !is_kept_to_end(kind, held_mode(held, lock))) {
            release(simulator, lock, why);
        }
    }
}

void end_wait(Simulator *simulator, Index program) {
    simulator->careers.at[attempt_of(simulator, program)].overtaken +=
        stop_waiting(&simulator->waiting, program);
}

void give_up_locks(Simulator *simulator, Index program) {
    end_wait(simulator, program);
    release_all(simulator, program, TWO_PHASE_BASIC, EVENT_RELEASE_AT_END);
}

static void grant(Simulator *simulator, Index lock) {
    Waiting *waiting = &simulator->waiting;
    Event event = event_of(EVENT_GRANT, asked_lock(simulator, lock));
    if (held_mode(&waiting->held, lock) != MODE_NONE) {
        event.kind = EVENT_UPGRADE;
    } else if (is_waiting(waiting, owner_of(waiting, lock))) {
        event.kind = EVENT_GRANT_AFTER_WAIT;
    }
    const Index overtaken = overtake(waiting, lock);
    event.rival = overtaken == NONE ? NONE : attempt_of(simulator, overtaken);
    set_lock(simulator, lock, waiting->asked[lock]);
    execute(simulator, event);
}

static void block(Simulator *simulator, Demand demand, Index lock) {
    const Index index = owner_of(&simulator->waiting, lock);
    const bool is_new_wait = !is_waiting(&simulator->waiting, index);
    wait_at(&simulator->waiting, demand, lock);
    if (is_new_wait) {
        Event event = event_of(EVENT_WAIT, asked_lock(simulator, lock));
        if (is_recording(simulator)) {
            event.blockers = name_blockers(simulator, lock);
        }
        record(simulator, event);
        simulator->programs[index].wait_step = simulator->step;
        simulator->programs[index].wait_event = (Index)simulator->result->events.count;
    }
    rank_waiter(simulator, lock);
    /* Only a new wait can close a cycle. */
    if (is_new_wait && simulator->scheduler.deadlock == DEADLOCK_ABORT_YOUNGEST) {
        break_cycles(simulator, index);
    }
}

/* Grants all the locks or none. */
static bool obtain(Simulator *simulator, Demand demand) {
    Waiting *waiting = &simulator->waiting;
    const Index program = owner_of(waiting, demand.first);
    Index blocked = blocked_lock(waiting, demand);
    while (blocked != NONE && prevent_deadlock(simulator, blocked)) {
        if (!is_live(simulator, program)) {
            return false;
        }
        blocked = blocked_lock(waiting, demand);
    }
    if (blocked != NONE) {
        block(simulator, demand, blocked);
        return false;
    }
    for (Index lock = demand.first; lock < demand.end; lock++) {
        if (waiting->asked[lock] != MODE_NONE) {
            grant(simulator, lock);
        }
    }
    end_wait(simulator, program);
    rank_holder(simulator, demand.first);
    return true;
}

static bool obtain_for(Simulator *simulator, Index position) {
    const Index index = simulator->input->operations[position].transaction;
    Program *program = &simulator->programs[index];
    if (simulator->scheduler.protocol == PROTOCOL_CONSERVATIVE_2PL && !program->has_claimed) {
        const Index *first = simulator->waiting.held.first_lock;
        program->has_claimed = obtain(simulator, (Demand){first[index], first[index + 1]});
        return program->has_claimed;
    }
    for (Index lock; (lock = missing_lock(simulator, position)) != NONE;) {
        if (!obtain(simulator, (Demand){lock, lock + 1})) {
            return false;
        }
    }
    return true;
}

/* Plain 2PL obeys the unlocks as written, two-phase or not, so that any exercise with locks can be
 * traced. The other protocols are asked for by name, and keep their promise. */
static bool may_unlock(const Simulator *simulator, Index lock, Index position) {
    const Protocol protocol = simulator->scheduler.protocol;
    const Program *program = &simulator->programs[owner_of(&simulator->waiting, lock)];
    const bool is_growing = protocol != PROTOCOL_CONSERVATIVE_2PL && position < program->lock_point;
    if (simulator->held_children[lock] > 0) {
        return false;
    }
    return protocol == PROTOCOL_2PL ||
           (!is_growing && position > simulator->last_need[lock] &&
            !is_kept_to_end(two_phase_kind(protocol), held_mode(&simulator->waiting.held, lock)));
}

static void unlock(Simulator *simulator, Index position, Operation attempted) {
    const Index lock = simulator->waiting.held.lock_at[position];
    if (held_mode(&simulator->waiting.held, lock) == MODE_NONE) {
        record(simulator, event_of(EVENT_SKIP_NOT_HELD, attempted));
    } else if (may_unlock(simulator, lock, position)) {
        release(simulator, lock, EVENT_RELEASE_ASKED);
    } else {
        record(simulator, event_of(EVENT_SKIP_KEPT, attempted));
    }
}

bool run_with_locks(Simulator *simulator, Index position) {
    const Operation request = simulator->input->operations[position];
    const Operation attempted = as_attempted(simulator, request);
    const size_t executed_before = simulator->executed.count;
    if (request.kind == OP_UNLOCK) {
        unlock(simulator, position, attempted);
        return true;
    }
    if (!obtain_for(simulator, position)) {
        return false;
    }
    if (!is_lock(request.kind)) {
        execute(simulator, event_of(EVENT_RUN, attempted));
    } else if (simulator->executed.count == executed_before) {
        record(simulator, event_of(EVENT_SKIP_HELD, attempted));
    }
    track_access(simulator, attempted);
    if (position == simulator->programs[request.transaction].last_access) {
        release_all(simulator, request.transaction, two_phase_kind(simulator->scheduler.protocol),
                    EVENT_RELEASE_DONE);
    }
    return true;
}
