/* The modes in which an item can be locked, and how they relate. */
#ifndef SCHEDCHECK_ANALYSIS_LOCKING_MODE_H
#define SCHEDCHECK_ANALYSIS_LOCKING_MODE_H

#include "schedule/conventions.h"

typedef enum { MODE_NONE, MODE_IS, MODE_IX, MODE_S, MODE_SIX, MODE_X } LockMode;

enum { MODE_COUNT = MODE_X + 1 };

/* Whether two transactions may hold these on one item at once. */
bool modes_compatible(LockMode held, LockMode asked);

/* The weakest mode that allows all that either does: what an upgrade leads to. */
LockMode mode_join(LockMode a, LockMode b);

static inline bool mode_covers(LockMode held, LockMode needed) {
    return mode_join(held, needed) == held;
}

/* What a lock in this mode needs on the items above its own. */
LockMode mode_above(LockMode mode);

/* What it gives on the items below. */
LockMode mode_below(LockMode mode);

/* The mode that a lock asks for, or that a read or write needs; MODE_NONE for other kinds. */
LockMode mode_of_kind(OperationKind kind, LockRule rule);

/* The operation that asks for the mode. */
OperationKind kind_of_mode(LockMode mode);

/* How long two-phase locking keeps its locks. */
typedef enum { TWO_PHASE_BASIC, TWO_PHASE_STRICT, TWO_PHASE_RIGOROUS } TwoPhaseKind;

/* Whether a scheduler of this kind keeps the lock until its transaction ends. What stands above an
 * exclusive lock has to stay as long as that does. */
static inline bool is_kept_to_end(TwoPhaseKind kind, LockMode mode) {
    return kind == TWO_PHASE_RIGOROUS || (kind == TWO_PHASE_STRICT && mode_covers(mode, MODE_IX));
}

#endif
