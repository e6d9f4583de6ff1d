/* Explores every state that a lock manager can reach between the schedule's operations. It knows
 * nothing of lock points: any transaction may lock, upgrade or unlock anything at any time. */
#include "oracle/two_phase.h"

#include "support/test.h"

enum { FREE, SHARED, EXCLUSIVE, MOST_LOCKS = 9 };

/* Two bits for each transaction and item, and above them a bit for each shrinking transaction. */
typedef uint32_t State;

typedef struct {
    Arena *arena;
    const Schedule *schedule;
    TwoPhaseKind kind;
    LockRule rule;
    unsigned lock_bits;
    bool *seen;
    IndexArray states;
} Search;

static unsigned shift_of(const Search *search, Index transaction, Index item) {
    return 2 * (transaction * search->schedule->item_count + item);
}

static unsigned held(const Search *search, State state, Index transaction, Index item) {
    return state >> shift_of(search, transaction, item) & 3U;
}

static void reach(Search *search, State state) {
    if (!search->seen[state]) {
        search->seen[state] = true;
        PUSH(search->arena, &search->states, state);
    }
}

static bool may_take(const Search *search, State state, Index transaction, Index item,
                     unsigned mode) {
    for (Index other = 0; other < search->schedule->transaction_count; other++) {
        const unsigned theirs = other == transaction ? FREE : held(search, state, other, item);
        if (theirs != FREE && (theirs == EXCLUSIVE || mode == EXCLUSIVE)) {
            return false;
        }
    }
    return mode == EXCLUSIVE || search->rule == LOCKS_SHARED;
}

static void try_moves(Search *search, State state, Index transaction, Index item, Index position) {
    const State shrinking = 1U << (search->lock_bits + transaction);
    const unsigned shift = shift_of(search, transaction, item);
    const State without = state & ~(3U << shift);
    const unsigned mode = held(search, state, transaction, item);
    const bool has_ended = search->schedule->transactions[transaction].end < position;
    const bool is_kept = search->kind == TWO_PHASE_RIGOROUS ||
                         (search->kind == TWO_PHASE_STRICT && mode == EXCLUSIVE);
    if (mode != FREE && (has_ended || !is_kept)) {
        reach(search, without | shrinking);
    }
    for (unsigned wanted = mode + 1; wanted <= EXCLUSIVE; wanted++) {
        if ((state & shrinking) == 0 && !has_ended &&
            may_take(search, state, transaction, item, wanted)) {
            reach(search, without | wanted << shift);
        }
    }
}

static void keep_those_that_allow(Search *search, Operation operation) {
    const unsigned needed = operation.kind == OP_WRITE ? EXCLUSIVE : SHARED;
    size_t kept = 0;
    for (size_t i = 0; i < search->states.count; i++) {
        const State state = search->states.at[i];
        search->seen[state] = operation.item == NONE ||
                              held(search, state, operation.transaction, operation.item) >= needed;
        if (search->seen[state]) {
            search->states.at[kept++] = state;
        }
    }
    search->states.count = kept;
}

bool oracle_locks_can_be_placed(Arena *arena, const Schedule *schedule, TwoPhaseKind kind,
                                LockRule rule) {
    const Index locks = schedule->transaction_count * schedule->item_count;
    assert_in_range(locks, 0, MOST_LOCKS);
    Search search = {arena, schedule, kind, rule, 2 * locks, NULL, {0}};
    search.seen = NEW_ZEROED(arena, bool, (size_t)1 << (2 * locks + schedule->transaction_count));
    reach(&search, 0);
    for (Index position = 0; position < schedule->operation_count; position++) {
        for (size_t i = 0; i < search.states.count; i++) {
            for (Index lock = 0; lock < locks; lock++) {
                try_moves(&search, search.states.at[i], lock / schedule->item_count,
                          lock % schedule->item_count, position);
            }
        }
        keep_those_that_allow(&search, schedule->operations[position]);
    }
    return search.states.count > 0;
}
