/* Has no lock table and no matrix: a lock is a set of rights, and names are compared as text. */
#include "oracle/lock_rules.h"

#include "analysis/locking/mode.h"

enum { MEANS_TO_READ = 1, MEANS_TO_WRITE = 2, READS = 4, WRITES = 8, ALL_RIGHTS = 15 };

static unsigned rights_of(Operation operation) {
    static const unsigned rights[OPERATION_KIND_COUNT] = {
        [OP_LOCK_INTENTION_SHARED] = MEANS_TO_READ,
        [OP_LOCK_INTENTION_EXCLUSIVE] = MEANS_TO_READ | MEANS_TO_WRITE,
        [OP_LOCK_SHARED] = MEANS_TO_READ | READS,
        [OP_LOCK_SHARED_INTENTION_EXCLUSIVE] = MEANS_TO_READ | MEANS_TO_WRITE | READS,
        [OP_LOCK_EXCLUSIVE] = ALL_RIGHTS,
        [OP_LOCK] = ALL_RIGHTS,
    };
    return rights[operation.kind];
}

static const char *name_at(const Schedule *schedule, Index position) {
    return schedule->items[schedule->operations[position].item];
}

/* Whether the first `size` bytes of `name` are `top` or lie below it. */
static bool lies_within(const char *name, size_t size, const char *top) {
    const size_t top_size = strlen(top);
    return top_size <= size && strncmp(name, top, top_size) == 0 &&
           (top_size == size || name[top_size] == '/');
}

static bool is_within(const Schedule *schedule, Index lower, Index upper) {
    const char *name = name_at(schedule, lower);
    return lies_within(name, strlen(name), name_at(schedule, upper));
}

static bool is_held(const Schedule *schedule, Index lock, Index now) {
    const Operation taken = schedule->operations[lock];
    if (!is_lock(taken.kind)) {
        return false;
    }
    for (Index later = lock; later < schedule->operation_count; later++) {
        const Operation other = schedule->operations[later];
        if (other.kind == OP_UNLOCK && other.transaction == taken.transaction &&
            other.item == taken.item) {
            return later >= now;
        }
    }
    return transaction_at(schedule, lock)->end >= now;
}

/* What the operation's transaction may do with the first `size` bytes of its item's name. */
static unsigned rights_in_force(const Schedule *schedule, Index now, size_t size) {
    unsigned rights = 0;
    for (Index lock = 0; lock < now; lock++) {
        if (transaction_at(schedule, lock) == transaction_at(schedule, now) &&
            is_held(schedule, lock, now) &&
            lies_within(name_at(schedule, now), size, name_at(schedule, lock))) {
            const unsigned own = rights_of(schedule->operations[lock]);
            const unsigned inherited = ((own & WRITES) != 0 ? ALL_RIGHTS : 0) |
                                       ((own & READS) != 0 ? MEANS_TO_READ | READS : 0);
            rights |= strlen(name_at(schedule, lock)) == size ? own : inherited;
        }
    }
    return rights;
}

/* What the operation's transaction holds on the item itself. */
static unsigned rights_held(const Schedule *schedule, Index now) {
    unsigned rights = 0;
    for (Index lock = 0; lock < now; lock++) {
        if (transaction_at(schedule, lock) == transaction_at(schedule, now) &&
            is_held(schedule, lock, now) &&
            schedule->operations[lock].item == schedule->operations[now].item) {
            rights |= rights_of(schedule->operations[lock]);
        }
    }
    return rights;
}

static bool shuts_out(const Schedule *schedule, Index upper, Index lower) {
    const unsigned above = rights_of(schedule->operations[upper]);
    const unsigned below = rights_of(schedule->operations[lower]);
    return is_within(schedule, lower, upper) &&
           ((above & WRITES) != 0 || ((above & READS) != 0 && (below & MEANS_TO_WRITE) != 0));
}

static void judge_lock(const Schedule *schedule, Index now, LockVerdicts *verdicts) {
    const char *name = name_at(schedule, now);
    const char *slash = strrchr(name, '/');
    const unsigned intent = rights_of(schedule->operations[now]) & (MEANS_TO_READ | MEANS_TO_WRITE);
    if (slash != NULL &&
        (rights_in_force(schedule, now, (size_t)(slash - name)) & intent) != intent) {
        verdicts->well_formed = false;
    }
    verdicts->well_formed &= !is_held(schedule, now, schedule->operation_count);
    const bool gains = (rights_of(schedule->operations[now]) & ~rights_held(schedule, now)) != 0;
    for (Index earlier = 0; earlier < now; earlier++) {
        if (transaction_at(schedule, earlier) == transaction_at(schedule, now)) {
            verdicts->two_phase[TWO_PHASE_BASIC] &=
                !gains || schedule->operations[earlier].kind != OP_UNLOCK;
        } else if (is_held(schedule, earlier, now)) {
            verdicts->legal &=
                !shuts_out(schedule, earlier, now) && !shuts_out(schedule, now, earlier);
        }
    }
}

static void judge_unlock(const Schedule *schedule, Index now, LockVerdicts *verdicts) {
    const bool is_early = now < transaction_at(schedule, now)->end;
    const unsigned freed = rights_held(schedule, now);
    for (Index lock = 0; lock < now; lock++) {
        if (transaction_at(schedule, lock) == transaction_at(schedule, now) &&
            is_held(schedule, lock, now) && is_within(schedule, lock, now) &&
            schedule->operations[lock].item != schedule->operations[now].item) {
            verdicts->well_formed = false;
        }
    }
    verdicts->well_formed &= freed != 0;
    verdicts->two_phase[TWO_PHASE_STRICT] &= !is_early || (freed & WRITES) == 0;
    verdicts->two_phase[TWO_PHASE_RIGOROUS] &= !is_early || freed == 0;
}

LockVerdicts oracle_lock_verdicts(const Schedule *schedule) {
    LockVerdicts verdicts = {true, true, {true, true, true}};
    for (Index now = 0; now < schedule->operation_count; now++) {
        const OperationKind kind = schedule->operations[now].kind;
        if (is_lock(kind)) {
            judge_lock(schedule, now, &verdicts);
        } else if (kind == OP_UNLOCK) {
            judge_unlock(schedule, now, &verdicts);
        } else if (takes_item(kind)) {
            const unsigned rights = rights_in_force(schedule, now, strlen(name_at(schedule, now)));
            verdicts.well_formed &= (rights & (kind == OP_WRITE ? WRITES : READS)) != 0;
        }
    }
    verdicts.two_phase[TWO_PHASE_STRICT] &= verdicts.two_phase[TWO_PHASE_BASIC];
    verdicts.two_phase[TWO_PHASE_RIGOROUS] &= verdicts.two_phase[TWO_PHASE_BASIC];
    return verdicts;
}
