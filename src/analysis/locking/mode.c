/* The facts about lock modes, as tables (Gray's multiple-granularity locking). */
#include "analysis/locking/mode.h"

bool modes_compatible(LockMode held, LockMode asked) {
    /* clang-format off */
    static const bool compatible[MODE_COUNT][MODE_COUNT] = {
        /*           none IS IX  S SIX X */
        [MODE_NONE] = {1,  1, 1, 1, 1, 1},
        [MODE_IS]   = {1,  1, 1, 1, 1, 0},
        [MODE_IX]   = {1,  1, 1, 0, 0, 0},
        [MODE_S]    = {1,  1, 0, 1, 0, 0},
        [MODE_SIX]  = {1,  1, 0, 0, 0, 0},
        [MODE_X]    = {1,  0, 0, 0, 0, 0},
    };
    /* clang-format on */
    return compatible[held][asked];
}

/* The modes are listed from weak to strong, and only IX and S are neither to each other. */
LockMode mode_join(LockMode a, LockMode b) {
    if ((a == MODE_IX && b == MODE_S) || (a == MODE_S && b == MODE_IX)) {
        return MODE_SIX;
    }
    return a > b ? a : b;
}

static const struct {
    OperationKind kind;
    LockMode above;
    LockMode below;
    LockMode exclusive; /* what stands in for it where nothing is shared */
} modes[MODE_COUNT] = {
    [MODE_NONE] = {OP_UNLOCK, MODE_NONE, MODE_NONE, MODE_NONE},
    [MODE_IS] = {OP_LOCK_INTENTION_SHARED, MODE_IS, MODE_NONE, MODE_IX},
    [MODE_IX] = {OP_LOCK_INTENTION_EXCLUSIVE, MODE_IX, MODE_NONE, MODE_IX},
    [MODE_S] = {OP_LOCK_SHARED, MODE_IS, MODE_S, MODE_X},
    [MODE_SIX] = {OP_LOCK_SHARED_INTENTION_EXCLUSIVE, MODE_IX, MODE_S, MODE_X},
    [MODE_X] = {OP_LOCK_EXCLUSIVE, MODE_IX, MODE_X, MODE_X},
};

LockMode mode_above(LockMode mode) {
    return modes[mode].above;
}

LockMode mode_below(LockMode mode) {
    return modes[mode].below;
}

OperationKind kind_of_mode(LockMode mode) {
    return modes[mode].kind;
}

LockMode mode_of_kind(OperationKind kind, LockRule rule) {
    static const LockMode needs[OPERATION_KIND_COUNT] = {
        [OP_READ] = MODE_S,
        [OP_WRITE] = MODE_X,
        [OP_LOCK_SHARED] = MODE_S,
        [OP_LOCK_EXCLUSIVE] = MODE_X,
        [OP_LOCK] = MODE_X,
        [OP_LOCK_INTENTION_SHARED] = MODE_IS,
        [OP_LOCK_INTENTION_EXCLUSIVE] = MODE_IX,
        [OP_LOCK_SHARED_INTENTION_EXCLUSIVE] = MODE_SIX,
    };
    return rule == LOCKS_EXCLUSIVE ? modes[needs[kind]].exclusive : needs[kind];
}
