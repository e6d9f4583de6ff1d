/* The queues of waiting requests. No step costs more than a logarithm, however long they are. */
#include "execute/simulate/waiting.h"

#include "base/sort.h"

/* The tickets of those parked at an item. Within one heap, whatever stops the first stops the
 * rest, unless it is one of them. A ticket that has left stays until it comes to the top. */
struct ItemQueue {
    PriorityQueue newcomers[MODE_COUNT];
    PriorityQueue upgrades[MODE_COUNT];
    ARRAY(uint64_t) overtakers[MODE_COUNT]; /* their tickets, ascending */
};

Waiting waiting_create(Arena *arena, const Schedule *requests, QueueRule rule) {
    Waiting waiting = {.arena = arena, .rule = rule, .held = lock_table_create(arena, requests)};
    waiting.wanted = lock_table_twin(&waiting.held);
    waiting.asked = NEW_ZEROED(arena, uint8_t, waiting.held.locks.count);
    waiting.queues = NEW_ZEROED(arena, ItemQueue *, waiting.held.schedule->item_count);
    waiting.waiters = NEW_ARRAY(arena, Waiter, requests->transaction_count);
    for (Index transaction = 0; transaction < requests->transaction_count; transaction++) {
        waiting.waiters[transaction] = (Waiter){.ticket = NONE, .parked_at = NONE};
    }
    return waiting;
}

static Index ticket_of(const Waiting *waiting, Index lock) {
    return waiting->waiters[owner_of(waiting, lock)].ticket;
}

/* The earliest request for the item that is incompatible with this one and came first, or NONE. */
static Index first_ahead(const Waiting *waiting, Index lock) {
    const Index item = item_of(waiting, lock);
    Index earliest = lock;
    for (LockMode mode = MODE_IS; waiting->queues[item] != NULL && mode <= MODE_X; mode++) {
        const Index first = first_holder(&waiting->wanted, item, mode);
        if (first != NONE && !modes_compatible(mode, waiting->asked[lock]) &&
            ticket_of(waiting, first) < ticket_of(waiting, earliest)) {
            earliest = first;
        }
    }
    return earliest == lock ? NONE : earliest;
}

static bool is_blocked(const Waiting *waiting, Index lock) {
    return first_obstacle(&waiting->held, lock, waiting->asked[lock]) != NONE ||
           (keeps_its_place(waiting, lock) && first_ahead(waiting, lock) != NONE);
}

Index blocked_lock(const Waiting *waiting, Demand demand) {
    for (Index lock = demand.first; lock < demand.end; lock++) {
        if (is_blocked(waiting, lock)) {
            return lock;
        }
    }
    return NONE;
}

static Blocker as_blocker(const Waiting *waiting, Index lock, LockMode mode, bool is_ahead) {
    return (Blocker){owner_of(waiting, lock), (uint8_t)lock_kind(&waiting->held, mode), is_ahead};
}

/* One whose lock is in the way already is not listed again for the upgrade that it waits for. */
static void list_ahead(const Waiting *waiting, Index lock, LockMode mode, size_t most,
                       BlockerArray *blockers) {
    Index other = first_holder(&waiting->wanted, item_of(waiting, lock), mode);
    while (other != NONE && blockers->count < most &&
           ticket_of(waiting, other) < ticket_of(waiting, lock)) {
        if (modes_compatible(held_mode(&waiting->held, other), waiting->asked[lock])) {
            PUSH(waiting->arena, blockers, as_blocker(waiting, other, mode, true));
        }
        other = next_holder(&waiting->wanted, other);
    }
}

void list_blockers(const Waiting *waiting, Index lock, size_t most, BlockerArray *blockers) {
    const LockMode asked = waiting->asked[lock];
    blockers->count = 0;
    for (Index other = first_obstacle(&waiting->held, lock, asked);
         other != NONE && blockers->count < most;
         other = next_obstacle(&waiting->held, lock, asked, other)) {
        PUSH(waiting->arena, blockers,
             as_blocker(waiting, other, held_mode(&waiting->held, other), false));
    }
    for (LockMode mode = MODE_IS; keeps_its_place(waiting, lock) && mode <= MODE_X; mode++) {
        if (!modes_compatible(mode, asked)) {
            list_ahead(waiting, lock, mode, most, blockers);
        }
    }
}

void make_ready(Waiting *waiting, Index transaction) {
    Waiter *waiter = &waiting->waiters[transaction];
    if (!waiter->is_ready) {
        waiter->is_ready = true;
        queue_push(&waiting->ready, waiting->arena, waiter->ticket);
    }
}

Index take_ready(Waiting *waiting) {
    while (waiting->ready.count > 0) {
        const Index transaction = ticket_holder(waiting, (Index)queue_pop(&waiting->ready));
        if (transaction != NONE) {
            waiting->waiters[transaction].is_ready = false;
            return transaction;
        }
    }
    return NONE;
}

/* The lock of the earliest in the heap that is still parked at the item, or NONE. */
static Index first_parked(const Waiting *waiting, PriorityQueue *parked, Index item) {
    for (; parked->count > 0; queue_pop(parked)) {
        const Index transaction = ticket_holder(waiting, (Index)parked->at[0]);
        if (transaction != NONE &&
            item_of(waiting, waiting->waiters[transaction].parked_at) == item) {
            return waiting->waiters[transaction].parked_at;
        }
    }
    return NONE;
}

static void wake_if_free(Waiting *waiting, Index lock) {
    if (lock != NONE && waiting->waiters[owner_of(waiting, lock)].parked_at == lock &&
        !is_blocked(waiting, lock)) {
        make_ready(waiting, owner_of(waiting, lock));
    }
}

void wake_waiters(Waiting *waiting, Index item) {
    ItemQueue *queue = waiting->queues[item];
    for (LockMode mode = MODE_IS; queue != NULL && mode <= MODE_X; mode++) {
        wake_if_free(waiting, first_parked(waiting, &queue->newcomers[mode], item));
        const Index upgrade = first_parked(waiting, &queue->upgrades[mode], item);
        if (upgrade != NONE) {
            wake_if_free(waiting, upgrade);
            wake_if_free(waiting, first_obstacle(&waiting->held, upgrade, mode));
        }
    }
}

static void draw_ticket(Waiting *waiting, Index transaction, Demand demand) {
    waiting->waiters[transaction] = (Waiter){demand, (Index)waiting->tickets.count, NONE, false};
    PUSH(waiting->arena, &waiting->tickets, transaction);
    for (Index lock = demand.first; lock < demand.end; lock++) {
        ItemQueue **queue = &waiting->queues[item_of(waiting, lock)];
        *queue = *queue == NULL ? NEW(waiting->arena, ItemQueue) : *queue;
        lock_table_set(&waiting->wanted, lock, waiting->asked[lock]);
    }
}

void wait_at(Waiting *waiting, Demand demand, Index blocked) {
    const Index transaction = owner_of(waiting, blocked);
    if (!is_waiting(waiting, transaction)) {
        draw_ticket(waiting, transaction, demand);
    }
    Waiter *waiter = &waiting->waiters[transaction];
    const Index before = waiter->parked_at;
    if (before != blocked) {
        ItemQueue *queue = waiting->queues[item_of(waiting, blocked)];
        const bool is_upgrade = held_mode(&waiting->held, blocked) != MODE_NONE;
        PriorityQueue *heaps = is_upgrade ? queue->upgrades : queue->newcomers;
        queue_push(&heaps[waiting->asked[blocked]], waiting->arena, waiter->ticket);
        waiter->parked_at = blocked;
    }
    if (before != NONE) {
        wake_waiters(waiting, item_of(waiting, before));
    }
}

/* Overtakers come almost in order of ticket, so the insertion seldom moves anything. A request
 * that never waited counts with the ticket that it would have drawn. */
Index overtake(Waiting *waiting, Index lock) {
    const bool is_upgrade = held_mode(&waiting->held, lock) != MODE_NONE;
    const Index ahead = is_upgrade ? NONE : first_ahead(waiting, lock);
    if (ahead == NONE) {
        return NONE;
    }
    ItemQueue *queue = waiting->queues[item_of(waiting, lock)];
    const LockMode mode = waiting->asked[lock];
    const uint64_t ticket = smaller(ticket_of(waiting, lock), waiting->tickets.count);
    PUSH(waiting->arena, &queue->overtakers[mode], ticket);
    uint64_t *tickets = queue->overtakers[mode].at;
    size_t place = queue->overtakers[mode].count - 1;
    for (; place > 0 && tickets[place - 1] > ticket; place--) {
        tickets[place] = tickets[place - 1];
    }
    tickets[place] = ticket;
    return owner_of(waiting, ahead);
}

static uint64_t count_overtakers(const Waiting *waiting, Index lock, Index ticket) {
    const ItemQueue *queue = waiting->queues[item_of(waiting, lock)];
    uint64_t count = 0;
    for (LockMode mode = MODE_IS; mode <= MODE_X; mode++) {
        if (!modes_compatible(mode, waiting->asked[lock])) {
            const size_t all = queue->overtakers[mode].count;
            count += all - count_keys_below(queue->overtakers[mode].at, all, (uint64_t)ticket + 1);
        }
    }
    return count;
}

uint64_t stop_waiting(Waiting *waiting, Index transaction) {
    const Waiter waiter = waiting->waiters[transaction];
    if (waiter.ticket == NONE) {
        return 0;
    }
    waiting->waiters[transaction] = (Waiter){.ticket = NONE, .parked_at = NONE};
    uint64_t overtaken = 0;
    for (Index lock = waiter.demand.first; lock < waiter.demand.end; lock++) {
        overtaken += count_overtakers(waiting, lock, waiter.ticket);
        lock_table_set(&waiting->wanted, lock, MODE_NONE);
        wake_waiters(waiting, item_of(waiting, lock));
    }
    return overtaken;
}
