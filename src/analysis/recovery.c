/* Recoverable, cascadeless, strict and rigorous schedules, each in one pass. */
#include "analysis/recovery.h"

#include "analysis/running.h"

ReadsFrom reads_from_start(Arena *arena, const Schedule *schedule) {
    return (ReadsFrom){
        .schedule = schedule,
        .visible = new_unset_indexes(arena, schedule->item_count),
        .replaced = NEW_ARRAY(arena, Index, schedule->operation_count),
    };
}

static bool is_undone(const Schedule *schedule, Index write, Index now) {
    const Transaction *writer = transaction_at(schedule, write);
    return writer->fate == FATE_ABORTED && writer->end < now;
}

bool reads_from_next(ReadsFrom *cursor, Precedence *pair) {
    const Schedule *schedule = cursor->schedule;
    for (Index position = cursor->position; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.access == ACCESS_WRITE) {
            if (transaction_at(schedule, position)->fate == FATE_ABORTED) {
                cursor->replaced[position] = cursor->visible[operation.item];
            }
            cursor->visible[operation.item] = position;
        } else if (operation.access == ACCESS_READ) {
            Index *write = &cursor->visible[operation.item];
            while (*write != NONE && is_undone(schedule, *write, position)) {
                *write = cursor->replaced[*write];
            }
            if (*write != NONE &&
                schedule->operations[*write].transaction != operation.transaction) {
                *pair = (Precedence){*write, position};
                cursor->position = position + 1;
                return true;
            }
        }
    }
    cursor->position = schedule->operation_count;
    return false;
}

Finding decide_recoverable(const Question *question) {
    const Schedule *schedule = question->schedule;
    ReadsFrom cursor = reads_from_start(question->arena, schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        if (is_unrecoverable_read(schedule, pair)) {
            return finding_broken_by(question->arena, pair.earlier, pair.later,
                                     transaction_at(schedule, pair.later)->end);
        }
    }
    return (Finding){.verdict = VERDICT_YES};
}

Finding decide_cascadeless(const Question *question) {
    ReadsFrom cursor = reads_from_start(question->arena, question->schedule);
    for (Precedence pair; reads_from_next(&cursor, &pair);) {
        if (is_dirty_read(question->schedule, pair)) {
            return finding_broken_by(question->arena, pair.earlier, pair.later, NONE);
        }
    }
    return (Finding){.verdict = VERDICT_YES};
}

/* Who wrote an item last, and until when that holds others up. Zeroed, it holds up nobody. */
typedef struct {
    Index transaction;
    Index until;
} LastWriter;

static Index last_write_before(const Schedule *schedule, Index position) {
    const Index item = schedule->operations[position].item;
    do {
        position--;
    } while (schedule->operations[position].item != item ||
             schedule->operations[position].access != ACCESS_WRITE);
    return position;
}

/* Only the last write matters: had an earlier writer been running still, the last write would
 * itself have been a violation. */
Finding decide_strict(const Question *question) {
    const Schedule *schedule = question->schedule;
    LastWriter *writers = NEW_ZEROED(question->arena, LastWriter, schedule->item_count);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.access == ACCESS_NONE) {
            continue;
        }
        /* Reads and writes alternate unpredictably, so an index selects instead of a branch. */
        const LastWriter before_and_after[] = {
            writers[operation.item],
            {operation.transaction, transaction_at(schedule, position)->end}};
        const LastWriter last = before_and_after[0];
        if (last.until > position && last.transaction != operation.transaction) {
            return finding_broken_by(question->arena, last_write_before(schedule, position),
                                     position, NONE);
        }
        writers[operation.item] = before_and_after[operation.access == ACCESS_WRITE];
    }
    arena_release(question->arena, writers);
    return (Finding){.verdict = VERDICT_YES};
}

Finding decide_rigorous(const Question *question) {
    const Schedule *schedule = question->schedule;
    const Finding strict = decide_strict(question);
    const Index end =
        strict.verdict == VERDICT_NO ? strict.operations.at[1] : schedule->operation_count;
    Witnesses *readers = new_witnesses(question->arena, schedule->item_count);
    for (Index position = 0; position < end; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.access == ACCESS_READ) {
            witnesses_add(&readers[operation.item], schedule, position);
        } else if (operation.access == ACCESS_WRITE) {
            const Index read = running_rival(readers[operation.item], schedule, position);
            if (read != NONE) {
                return finding_broken_by(question->arena, read, position, NONE);
            }
        }
    }
    arena_release(question->arena, readers);
    return strict;
}
