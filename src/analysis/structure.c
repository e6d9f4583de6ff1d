/* Serial and complete schedules. */
#include "analysis/structure.h"

static bool is_step(Operation operation) {
    return operation.kind != OP_UNLOCK && !operation.implied;
}

/* For a transaction that goes on at `resumed`: its step before that, and the one that came next. */
static Finding interruption(Arena *arena, const Schedule *schedule, Index resumed) {
    const Operation *operations = schedule->operations;
    Index next = resumed;
    for (Index position = resumed - 1;; position--) {
        if (is_step(operations[position])) {
            if (operations[position].transaction == operations[resumed].transaction) {
                return finding_broken_by(arena, position, next, resumed);
            }
            next = position;
        }
    }
}

Finding decide_serial(const Question *question) {
    const Schedule *schedule = question->schedule;
    bool *has_begun = NEW_ZEROED(question->arena, bool, schedule->transaction_count);
    Index running = NONE;
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.transaction != running && is_step(operation)) {
            running = operation.transaction;
            if (has_begun[running]) {
                return interruption(question->arena, schedule, position);
            }
            has_begun[running] = true;
        }
    }
    return (Finding){.verdict = VERDICT_YES};
}

Finding decide_complete(const Question *question) {
    const Schedule *schedule = question->schedule;
    IndexArray unfinished = {0};
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (is_unfinished(schedule, &schedule->transactions[i])) {
            PUSH(question->arena, &unfinished, schedule->transactions[i].first);
        }
    }
    return (Finding){.verdict = verdict_of(unfinished.count == 0), .operations = unfinished};
}
