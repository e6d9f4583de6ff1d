/* Wait-die and wound-wait. Both rank the programs, by seniority or by youth, and let one wait only
 * for those of a lower rank, so that no cycle can form. They differ in who gives way. */
#include "execute/simulate/simulator.h"

#include "base/sort.h"

/* Heaps of those that hold or want an item, by mode. One that has left stays until it comes to the
 * top. A restart keeps its age here, so a lock always has the same rank. */
struct Contest {
    PriorityQueue holders[MODE_COUNT];   /* locks, the highest rank first */
    PriorityQueue queued[MODE_COUNT];    /* likewise */
    PriorityQueue objectors[MODE_COUNT]; /* tickets, the lowest rank first */
};

static Index rank_of(const Simulator *simulator, Index lock) {
    const Index age = age_of(simulator, owner_of(&simulator->waiting, lock));
    return simulator->scheduler.deadlock == DEADLOCK_WAIT_DIE ? NONE - age : age;
}

static void push_lock(Simulator *simulator, PriorityQueue *heap, Index lock) {
    queue_push(heap, simulator->arena, pack_pair(NONE - rank_of(simulator, lock), lock));
}

/* An item gets its heaps when a request for it is first blocked. */
static Contest *contest_for(Simulator *simulator, Index item) {
    const LockTable *held = &simulator->waiting.held;
    if (simulator->contests[item] == NULL) {
        simulator->contests[item] = NEW(simulator->arena, Contest);
        for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
            for (Index lock = first_holder(held, item, mode); lock != NONE;
                 lock = next_holder(held, lock)) {
                push_lock(simulator, &simulator->contests[item]->holders[mode], lock);
            }
        }
    }
    return simulator->contests[item];
}

/* The lock of the highest rank among `best` and those of a table that clash with `asked`. */
static Index outranking(const Simulator *simulator, const LockTable *table, PriorityQueue *heaps,
                        LockMode asked, Index best) {
    for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
        PriorityQueue *heap = &heaps[mode];
        while (heap->count > 0 && held_mode(table, low_of(heap->at[0])) != mode) {
            queue_pop(heap);
        }
        if (heap->count > 0 && !modes_compatible(mode, asked) &&
            rank_of(simulator, low_of(heap->at[0])) > rank_of(simulator, best)) {
            best = low_of(heap->at[0]);
        }
    }
    return best;
}

/* Nobody gets ahead of a request in the queue, so those that are need judging only once. */
bool prevent_deadlock(Simulator *simulator, Index lock) {
    if (!goes_by_age(simulator->scheduler.deadlock)) {
        return false;
    }
    const Waiting *waiting = &simulator->waiting;
    const Index program = owner_of(waiting, lock);
    const LockMode asked = waiting->asked[lock];
    Contest *contest = contest_for(simulator, item_of(waiting, lock));
    Index highest = outranking(simulator, &waiting->held, contest->holders, asked, lock);
    if (keeps_its_place(waiting, lock) && !is_waiting(waiting, program)) {
        highest = outranking(simulator, &waiting->wanted, contest->queued, asked, highest);
    }
    const Index other = owner_of(waiting, highest);
    if (other == program) {
        return false;
    }
    if (simulator->scheduler.deadlock == DEADLOCK_WAIT_DIE) {
        abort_for(simulator, program, EVENT_ABORT_DIED, lock, other);
    } else {
        abort_for(simulator, other, EVENT_ABORT_WOUNDED, lock, program);
    }
    return true;
}

void rank_waiter(Simulator *simulator, Index lock) {
    const Waiting *waiting = &simulator->waiting;
    Contest *contest = simulator->contests[item_of(waiting, lock)];
    if (contest != NULL) {
        const Index ticket = waiting->waiters[owner_of(waiting, lock)].ticket;
        push_lock(simulator, &contest->queued[waiting->asked[lock]], lock);
        queue_push(&contest->objectors[waiting->asked[lock]], simulator->arena,
                   pack_pair(rank_of(simulator, lock), ticket));
    }
}

/* A grant puts a new holder in the way of those that wait. Whoever may not wait for it has to try
 * again, and so dies or wounds; otherwise a cycle could form after all. */
void rank_holder(Simulator *simulator, Index lock) {
    Waiting *waiting = &simulator->waiting;
    Contest *contest = simulator->contests[item_of(waiting, lock)];
    if (contest == NULL) {
        return;
    }
    const LockMode held = held_mode(&waiting->held, lock);
    push_lock(simulator, &contest->holders[held], lock);
    for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
        PriorityQueue *objectors = &contest->objectors[mode];
        while (!modes_compatible(held, mode) && objectors->count > 0 &&
               high_of(objectors->at[0]) < rank_of(simulator, lock)) {
            const Index program = ticket_holder(waiting, low_of(queue_pop(objectors)));
            if (program != NONE) {
                make_ready(waiting, program);
            }
        }
    }
}
