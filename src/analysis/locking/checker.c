/* Replays a schedule's locks in the lock table, up to the first that breaks a rule.
 *
 * A lock on a child without its intention locks is ill-formed, but it still clashes with another
 * transaction's lock on the parent. So the table holds what a transaction has asked for, joined
 * with the intention that its locks further down imply. */
#include "analysis/locking/checker.h"

#include "analysis/locking/lock_table.h"

/* What the checker knows of a lock besides its entry in the table. */
typedef struct {
    Index taken_at;      /* the position that gave it its mode */
    Index shared_below;  /* how many of the locks below it need IS here */
    Index writing_below; /* and how many IX */
    uint8_t asked;       /* the LockMode that the schedule's own operations gave it */
    bool unlocked_late;  /* an unlock follows the transaction's end, which so does not free it */
} Claim;

typedef struct {
    LockTable table;
    Claim *claims;
    Index *first_unlock; /* by transaction: a position, or NONE */
    unsigned rules;
    LockEvidence evidence;
} Checker;

static void report(Checker *checker, LockCheck rule, LockEvidence evidence, Index lock) {
    if ((checker->rules & rule) != 0 && checker->evidence.fault == LOCK_FAULT_NONE) {
        checker->evidence = evidence;
        checker->evidence.item = checker->table.schedule->items[checker->table.locks.at[lock].item];
    }
}

static Index parent_of(const Checker *checker, Index lock) {
    return checker->table.locks.at[lock].parent;
}

static Index taken_at(const Checker *checker, Index lock) {
    return checker->claims[lock].asked == MODE_NONE ? NONE : checker->claims[lock].taken_at;
}

static Index *first_unlock_of(const Checker *checker, Index lock) {
    return &checker->first_unlock[checker->table.locks.at[lock].transaction];
}

static LockMode implied_intention(const Claim *claim) {
    if (claim->writing_below > 0) {
        return MODE_IX;
    }
    return claim->shared_below > 0 ? MODE_IS : MODE_NONE;
}

static void set_asked(Checker *checker, Index lock, LockMode mode) {
    const LockMode before = mode_above(checker->claims[lock].asked);
    const LockMode after = mode_above(mode);
    checker->claims[lock].asked = (uint8_t)mode;
    for (Index step = lock; step != NONE; step = parent_of(checker, step)) {
        Claim *claim = &checker->claims[step];
        if (step != lock) {
            claim->shared_below += (Index)(after == MODE_IS) - (Index)(before == MODE_IS);
            claim->writing_below += (Index)(after == MODE_IX) - (Index)(before == MODE_IX);
        }
        lock_table_set(&checker->table, step, mode_join(claim->asked, implied_intention(claim)));
    }
}

/* What the transaction may do with the item, through this lock and those above it. */
static LockMode mode_in_force(const Checker *checker, Index lock) {
    LockMode mode = checker->claims[lock].asked;
    for (Index step = parent_of(checker, lock); step != NONE; step = parent_of(checker, step)) {
        mode = mode_join(mode, mode_below(checker->claims[step].asked));
    }
    return mode;
}

/* Where a lock was taken that lies below `top` and makes it incompatible with `mode`. */
static Index taken_below(const Checker *checker, Index top, LockMode mode) {
    const Index end = checker->table.first_lock[checker->table.locks.at[top].transaction + 1];
    for (Index lock = top + 1; lock < end; lock++) {
        Index step = lock;
        while (step != NONE && step != top) {
            step = parent_of(checker, step);
        }
        if (step == top && !modes_compatible(mode_above(checker->claims[lock].asked), mode)) {
            return checker->claims[lock].taken_at;
        }
    }
    return NONE;
}

static void check_compatible(Checker *checker, Index position, Index lock, LockMode mode) {
    const IndexArray path = lock_path(&checker->table, lock);
    for (size_t depth = 0; depth < path.count; depth++) {
        const LockMode asked = mode_on_path(path, depth, mode);
        const Index other = first_obstacle(&checker->table, path.at[depth], asked);
        if (other != NONE) {
            const Index obstacle = modes_compatible(checker->claims[other].asked, asked)
                                       ? taken_below(checker, other, asked)
                                       : taken_at(checker, other);
            report(checker, RULE_LEGAL, lock_fault(LOCK_FAULT_INCOMPATIBLE, position, obstacle),
                   other);
            return;
        }
    }
}

/* Asking for a mode that the lock already covers changes nothing: there are no downgrades. */
static void take(Checker *checker, Index position, Index lock, LockMode mode) {
    const Index parent = parent_of(checker, lock);
    if (parent != NONE && !mode_covers(mode_in_force(checker, parent), mode_above(mode))) {
        report(checker, RULE_WELL_FORMED,
               lock_fault(LOCK_FAULT_NO_INTENTION, position, taken_at(checker, parent)), parent);
    }
    if ((checker->rules & RULE_LEGAL) != 0) {
        check_compatible(checker, position, lock, mode);
    }
    Claim *claim = &checker->claims[lock];
    if (mode_covers(claim->asked, mode)) {
        return;
    }
    const Index first_unlock = *first_unlock_of(checker, lock);
    if (first_unlock != NONE) {
        report(checker, RULE_TWO_PHASES,
               lock_fault(LOCK_FAULT_AFTER_UNLOCK, position, first_unlock), lock);
    }
    claim->taken_at = position;
    set_asked(checker, lock, mode_join(claim->asked, mode));
}

static void unlock(Checker *checker, Index position, Index lock) {
    const Claim *claim = &checker->claims[lock];
    Index *first_unlock = first_unlock_of(checker, lock);
    *first_unlock = (Index)smaller(*first_unlock, position);
    if (claim->asked == MODE_NONE) {
        report(checker, RULE_WELL_FORMED, lock_fault(LOCK_FAULT_NOT_HELD, position, NONE), lock);
        return;
    }
    if ((checker->rules & RULE_WELL_FORMED) != 0 && implied_intention(claim) != MODE_NONE) {
        report(checker, RULE_WELL_FORMED,
               lock_fault(LOCK_FAULT_CHILD_HELD, position, taken_below(checker, lock, MODE_X)),
               lock);
    }
    if (position < transaction_at(checker->table.schedule, position)->end) {
        const LockEvidence early = lock_fault(LOCK_FAULT_EARLY_UNLOCK, position, claim->taken_at);
        report(checker, RULE_KEEP_ALL, early, lock);
        if (claim->asked == MODE_X) {
            report(checker, RULE_KEEP_EXCLUSIVE, early, lock);
        }
    }
    set_asked(checker, lock, MODE_NONE);
}

static void end_transaction(Checker *checker, Index transaction) {
    const Index *first = checker->table.first_lock;
    for (Index lock = first[transaction]; lock < first[transaction + 1]; lock++) {
        if (!checker->claims[lock].unlocked_late) {
            set_asked(checker, lock, MODE_NONE);
        }
    }
}

static void replay(Checker *checker, Index position) {
    const Operation operation = checker->table.schedule->operations[position];
    const Index lock = checker->table.lock_at[position];
    const LockMode mode = mode_of_kind(operation.kind, LOCKS_SHARED);
    if (is_lock(operation.kind)) {
        take(checker, position, lock, mode);
    } else if (operation.kind == OP_UNLOCK) {
        unlock(checker, position, lock);
    } else if (is_ending(operation.kind)) {
        end_transaction(checker, operation.transaction);
    } else if (lock != NONE && !mode_covers(mode_in_force(checker, lock), mode)) {
        report(checker, RULE_WELL_FORMED,
               lock_fault(LOCK_FAULT_UNCOVERED, position, taken_at(checker, lock)), lock);
    }
}

static void check_all_released(Checker *checker) {
    Index earliest = NONE;
    for (Index lock = 0; lock < checker->table.locks.count; lock++) {
        earliest = (Index)smaller(earliest, taken_at(checker, lock));
    }
    if (earliest != NONE) {
        report(checker, RULE_WELL_FORMED, lock_fault(LOCK_FAULT_NEVER_RELEASED, earliest, NONE),
               checker->table.lock_at[earliest]);
    }
}

LockEvidence check_locks(Arena *arena, const Schedule *schedule, unsigned rules) {
    Checker checker = {.table = lock_table_create(arena, schedule), .rules = rules};
    checker.claims = NEW_ZEROED(arena, Claim, checker.table.locks.count);
    checker.first_unlock = new_unset_indexes(arena, schedule->transaction_count);
    const Index count = schedule->operation_count;
    for (Index position = 0; position < count; position++) {
        if (position > transaction_at(schedule, position)->end) {
            checker.claims[checker.table.lock_at[position]].unlocked_late = true;
        }
    }
    for (Index position = 0; position < count && checker.evidence.fault == LOCK_FAULT_NONE;
         position++) {
        replay(&checker, position);
    }
    check_all_released(&checker);
    arena_release(arena, checker.first_unlock);
    arena_release(arena, checker.claims);
    lock_table_release(&checker.table);
    return checker.evidence;
}
