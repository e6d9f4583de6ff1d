/* A phrase for each kind of event, and for each choice of scheduler. */
#include "report/simulate/wording.h"

#include "report/phrase.h"
#include "schedule/spelling.h"

/* In a pattern, $R is the event's request and $I its item, $T its transaction and $E how that
 * ends, $V the rival, $W the wait, $C the cycle, and $t and $v the timestamps of the transaction
 * and of the rival. */
static const struct {
    const char *name;
    Tone tone;
    const char *pattern;
} kinds[EVENT_KIND_COUNT] = {
    [EVENT_RUN] = {"run", TONE_PLAIN, ""},
    [EVENT_IMPLIED_COMMIT] = {"run", TONE_PLAIN, "commits, having no more requests"},
    [EVENT_GRANT] = {"grant", TONE_GOOD, "granted"},
    [EVENT_GRANT_AFTER_WAIT] = {"grant", TONE_GOOD, "granted after the wait"},
    [EVENT_UPGRADE] = {"grant", TONE_GOOD, "upgraded"},
    [EVENT_RELEASE_ASKED] = {"release", TONE_FAINT, "released as asked"},
    [EVENT_RELEASE_DONE] = {"release", TONE_FAINT, "released after the last read or write"},
    [EVENT_RELEASE_AT_END] = {"release", TONE_FAINT, "released at the $E"},
    [EVENT_WAIT] = {"wait", TONE_DOUBT, "$W"},
    [EVENT_QUEUE] = {"queue", TONE_FAINT, "queued while $T waits"},
    [EVENT_DEADLOCK] = {"deadlock", TONE_BAD, "deadlock: $C"},
    [EVENT_SKIP_ABORTED] = {"skip", TONE_FAINT, "skipped after the abort"},
    [EVENT_SKIP_HELD] = {"skip", TONE_FAINT, "already held"},
    [EVENT_SKIP_NOT_HELD] = {"skip", TONE_DOUBT, "skipped: it holds no lock on $I"},
    [EVENT_SKIP_KEPT] = {"skip", TONE_DOUBT, "too early for this protocol: $I stays locked"},
    [EVENT_SKIP_NO_LOCKS] = {"skip", TONE_FAINT, "skipped: this protocol has no locks"},
    [EVENT_SKIP_OBSOLETE] = {"skip", TONE_DOUBT, "obsolete: the younger $V wrote $I ($t < $v)"},
    [EVENT_ABORT_ASKED] = {"abort", TONE_BAD, "aborts as asked"},
    [EVENT_ABORT_YOUNGEST] = {"abort", TONE_BAD, "is aborted as the youngest on the cycle"},
    [EVENT_ABORT_DIED] = {"abort", TONE_BAD, "dies: $R would wait for the older $V"},
    [EVENT_ABORT_WOUNDED] = {"abort", TONE_BAD, "is wounded by the older $V, which asks for $R"},
    [EVENT_ABORT_TIMED_OUT] = {"abort", TONE_BAD, "times out: $R still waits for $V"},
    [EVENT_ABORT_AFTER_READ] = {"abort", TONE_BAD,
                                "is too late for $R: the younger $V read $I ($t < $v)"},
    [EVENT_ABORT_AFTER_WRITE] = {"abort", TONE_BAD,
                                 "is too late for $R: the younger $V wrote $I ($t < $v)"},
    [EVENT_ABORT_CASCADED] = {"abort", TONE_BAD, "rolls back with $V, from which it read $I"},
    [EVENT_UNRECOVERABLE] = {"unrecoverable", TONE_BAD,
                             "read $I from the aborted $V, but has committed and cannot roll back"},
    [EVENT_RESTART] = {"restart", TONE_STRONG, "runs $V again, with timestamp $t"},
};

const char *event_name(EventKind kind) {
    return kinds[kind].name;
}

Tone event_tone(EventKind kind) {
    return kinds[kind].tone;
}

const char *spell_request(Arena *arena, const Schedule *cast, Operation request) {
    Writer text = writer_to_string(arena);
    put_operation(&text, cast, request);
    return writer_string(&text);
}

static void put_blocker(Writer *out, const Schedule *cast, Index item, Blocker blocker) {
    put_transaction(out, cast, blocker.transaction);
    put(out, blocker.is_ahead ? ", which asked first for " : ", which holds ");
    put_operation(
        out, cast,
        (Operation){.transaction = blocker.transaction, .item = item, .kind = blocker.kind});
}

const char *describe_wait(Arena *arena, const Schedule *cast, Operation request,
                          BlockerArray blockers) {
    Writer text = writer_to_string(arena);
    put(&text, "waits for ");
    if (blockers.count == 1) {
        put_blocker(&text, cast, request.item, blockers.at[0]);
        return writer_string(&text);
    }
    const size_t shown = smaller(blockers.count, LIMIT_BLOCKERS);
    for (size_t i = 0; i < shown; i++) {
        if (i > 0) {
            put(&text, i + 1 == blockers.count ? " and " : ", ");
        }
        put_transaction(&text, cast, blockers.at[i].transaction);
        put(&text, blockers.at[i].is_ahead ? " (ahead in the queue)" : "");
    }
    put(&text, shown < blockers.count ? " and others" : "");
    return writer_string(&text);
}

static void put_placeholder(Writer *out, const Simulation *simulation, const Event *event,
                            char letter) {
    const Schedule *cast = simulation->cast;
    switch (letter) {
    case 'R':
        put_operation(out, cast, event->request);
        break;
    case 'I':
        put(out, cast->items[event->request.item]);
        break;
    case 'T':
        put_transaction(out, cast, event->operation.transaction);
        break;
    case 'E':
        put(out, cast->transactions[event->operation.transaction].fate == FATE_ABORTED ? "abort"
                                                                                       : "commit");
        break;
    case 'V':
        put_transaction(out, cast, event->rival);
        break;
    case 'W':
        put(out, describe_wait(out->arena, cast, event->request, event->blockers));
        break;
    case 'C':
        put(out, phrase_cycle(out->arena, cast, simulation->deadlocks.at[event->deadlock].cycle));
        break;
    default:
        put_number(
            out,
            simulation->careers[letter == 'v' ? event->rival : event->operation.transaction].stamp);
        break;
    }
}

const char *describe_event(Arena *arena, const Simulation *simulation, const Event *event) {
    Writer text = writer_to_string(arena);
    for (const char *c = kinds[event->kind].pattern; *c != '\0'; c++) {
        if (*c == '$') {
            put_placeholder(&text, simulation, event, *++c);
        } else {
            put_char(&text, *c);
        }
    }
    if ((event->kind == EVENT_GRANT || event->kind == EVENT_GRANT_AFTER_WAIT) &&
        event->rival != NONE) {
        put(&text, ", overtaking ");
        put_transaction(&text, simulation->cast, event->rival);
    }
    return writer_string(&text);
}

bool has_item_stamps(const Simulation *simulation, const Event *event) {
    return !uses_locks(simulation->scheduler->protocol) &&
           ((event->kind == EVENT_RUN && event->operation.item != NONE) ||
            event->kind == EVENT_SKIP_OBSOLETE || event->kind == EVENT_ABORT_AFTER_READ ||
            event->kind == EVENT_ABORT_AFTER_WRITE);
}

IndexArray aborted_transactions(Arena *arena, const Simulation *simulation) {
    IndexArray aborted = index_array(arena, simulation->rollbacks.count);
    for (size_t i = 0; i < simulation->rollbacks.count; i++) {
        const Operation operation = simulation->rollbacks.at[i].operation;
        if (operation.kind == OP_ABORT) {
            aborted.at[aborted.count++] = operation.transaction;
        }
    }
    return aborted;
}

const char *describe_scheduler(Arena *arena, const Scheduler *scheduler) {
    static const char *const protocols[] = {
        [PROTOCOL_2PL] = "two-phase locking",
        [PROTOCOL_STRICT_2PL] = "strict two-phase locking",
        [PROTOCOL_RIGOROUS_2PL] = "rigorous two-phase locking",
        [PROTOCOL_CONSERVATIVE_2PL] = "conservative two-phase locking",
        [PROTOCOL_TIMESTAMP] = "timestamp ordering",
        [PROTOCOL_THOMAS] = "timestamp ordering with Thomas's write rule",
    };
    static const char *const policies[] = {
        [DEADLOCK_STOP] = "",
        [DEADLOCK_ABORT_YOUNGEST] = ", the youngest of a deadlock aborted",
        [DEADLOCK_WAIT_DIE] = ", wait-die",
        [DEADLOCK_WOUND_WAIT] = ", wound-wait",
        [DEADLOCK_TIMEOUT] = ", a timeout of ",
    };
    Writer text = writer_to_string(arena);
    put(&text, protocols[scheduler->protocol]);
    if (uses_locks(scheduler->protocol)) {
        put(&text, scheduler->locks == LOCKS_EXCLUSIVE ? ", exclusive locks only" : "");
        put(&text, scheduler->queue == QUEUE_FIFO ? ", locks granted in order of arrival" : "");
    }
    if (can_deadlock(scheduler->protocol)) {
        put(&text, policies[scheduler->deadlock]);
        if (scheduler->deadlock == DEADLOCK_TIMEOUT) {
            put(&text, phrase_count(arena, scheduler->timeout, "step"));
        }
    }
    put(&text, scheduler->restarts ? ", victims restarted" : "");
    return writer_string(&text);
}
