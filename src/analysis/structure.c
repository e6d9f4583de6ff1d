/* Serial and complete schedules. */
#include "analysis/structure.h"

Finding decide_serial(const Question *question) {
    const Schedule *schedule = question->schedule;
    /* For a transaction that has been left: its last operation, and the one that came next. */
    Index *left_at = new_unset_indexes(question->arena, schedule->transaction_count);
    Index *left_for = NEW_ARRAY(question->arena, Index, schedule->transaction_count);
    Index previous = NONE;
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.kind == OP_UNLOCK || operation.implied) {
            continue;
        }
        if (left_at[operation.transaction] != NONE) {
            return finding_broken_by(question->arena, left_at[operation.transaction],
                                     left_for[operation.transaction], position);
        }
        if (previous != NONE &&
            schedule->operations[previous].transaction != operation.transaction) {
            left_at[schedule->operations[previous].transaction] = previous;
            left_for[schedule->operations[previous].transaction] = position;
        }
        previous = position;
    }
    arena_release(question->arena, left_for);
    arena_release(question->arena, left_at);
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
