/* How attempts end: commits, aborts with the rollbacks that follow from them, and restarts. */
#include "execute/simulate/simulator.h"

/* A victim restarts as soon as its rival has ended. After this many times it waits until all else
 * is over, and then runs alone. That is why every simulation ends, and in linear size. */
enum { EAGER_RESTARTS = 2 };

Index surviving_writer(Simulator *simulator, Index item) {
    Index *latest = &simulator->latest_write[item];
    while (*latest != NONE &&
           fate_of(simulator, simulator->writes.at[*latest].attempt) == FATE_ABORTED) {
        *latest = simulator->writes.at[*latest].previous;
    }
    return *latest == NONE ? NONE : simulator->writes.at[*latest].attempt;
}

static void add_dirty_read(Simulator *simulator, Attempt *writer, Operation read) {
    const Index added = (Index)simulator->dirty_reads.count;
    PUSH(simulator->arena, &simulator->dirty_reads, (DirtyRead){read, NONE});
    if (writer->first_reader == NONE) {
        writer->first_reader = added;
    } else {
        simulator->dirty_reads.at[writer->last_reader].next = added;
    }
    writer->last_reader = added;
}

void track_access(Simulator *simulator, Operation operation) {
    if (operation.access == ACCESS_NONE) {
        return;
    }
    const Index writer = surviving_writer(simulator, operation.item);
    if (writer == operation.transaction) {
        return;
    }
    if (operation.access == ACCESS_WRITE) {
        Index *latest = &simulator->latest_write[operation.item];
        PUSH(simulator->arena, &simulator->writes, (Write){operation.transaction, *latest});
        *latest = (Index)(simulator->writes.count - 1);
    } else if (writer != NONE && fate_of(simulator, writer) == FATE_OPEN) {
        add_dirty_read(simulator, &simulator->attempts.at[writer], operation);
    }
}

static Operation ending_of(const Simulator *simulator, Index program, OperationKind kind) {
    return (Operation){
        .transaction = attempt_of(simulator, program), .item = NONE, .kind = (uint8_t)kind};
}

static void end_attempt(Simulator *simulator, Index program, Event event) {
    const Index attempt = attempt_of(simulator, program);
    execute(simulator, event);
    simulator->transactions.at[attempt].fate =
        event.operation.kind == OP_COMMIT ? FATE_COMMITTED : FATE_ABORTED;
    give_up_locks(simulator, program);
    for (Index sleeper = simulator->attempts.at[attempt].first_sleeper; sleeper != NONE;
         sleeper = simulator->programs[sleeper].next_sleeper) {
        queue_push(&simulator->due, simulator->arena, sleeper);
    }
}

void commit_program(Simulator *simulator, Index program, EventKind kind) {
    end_attempt(simulator, program, event_of(kind, ending_of(simulator, program, OP_COMMIT)));
}

static void plan_restart(Simulator *simulator, Index program, Index rival) {
    if (simulator->programs[program].restarts >= EAGER_RESTARTS) {
        queue_push(&simulator->postponed, simulator->arena, program);
    } else if (fate_of(simulator, rival) != FATE_OPEN) {
        queue_push(&simulator->due, simulator->arena, program);
    } else {
        simulator->programs[program].next_sleeper = simulator->attempts.at[rival].first_sleeper;
        simulator->attempts.at[rival].first_sleeper = program;
    }
}

static void list_rollback(Simulator *simulator, Event event) {
    event.step = simulator->step;
    PUSH(simulator->arena, &simulator->result->rollbacks, event);
}

static void abort_alone(Simulator *simulator, Index program, Event cause) {
    cause.operation = ending_of(simulator, program, OP_ABORT);
    list_rollback(simulator, cause);
    end_attempt(simulator, program, cause);
    if (simulator->scheduler.restarts && cause.kind != EVENT_ABORT_ASKED) {
        plan_restart(simulator, program, cause.rival);
    }
}

static void roll_back_readers(Simulator *simulator, Index writer) {
    for (Index i = simulator->attempts.at[writer].first_reader; i != NONE;
         i = simulator->dirty_reads.at[i].next) {
        Event event = event_of(EVENT_ABORT_CASCADED, simulator->dirty_reads.at[i].read);
        event.rival = writer;
        const Index reader = event.request.transaction;
        Attempt *attempt = &simulator->attempts.at[reader];
        if (fate_of(simulator, reader) == FATE_OPEN) {
            note_deadlock(simulator, attempt->program);
            abort_alone(simulator, attempt->program, event);
        } else if (fate_of(simulator, reader) == FATE_COMMITTED && !attempt->is_unrecoverable) {
            attempt->is_unrecoverable = true;
            event.kind = EVENT_UNRECOVERABLE;
            list_rollback(simulator, event);
            record(simulator, event);
        }
    }
}

/* The list of rollbacks is also the queue of the cascade. */
void abort_program(Simulator *simulator, Index program, Event cause) {
    const EventArray *rollbacks = &simulator->result->rollbacks;
    size_t next = rollbacks->count;
    abort_alone(simulator, program, cause);
    for (; next < rollbacks->count; next++) {
        if (rollbacks->at[next].kind != EVENT_UNRECOVERABLE) {
            roll_back_readers(simulator, rollbacks->at[next].operation.transaction);
        }
    }
}

void abort_for(Simulator *simulator, Index victim, EventKind kind, Index lock, Index rival) {
    Event cause = event_of(kind, asked_lock(simulator, lock));
    cause.rival = attempt_of(simulator, rival);
    abort_program(simulator, victim, cause);
}

/* Past the highest number there is, the count goes on from 0. */
static uint32_t unused_number(Simulator *simulator) {
    do {
        simulator->last_number++;
    } while (schedule_find_transaction(simulator->input, simulator->last_number) != NONE);
    return simulator->last_number;
}

void restart_program(Simulator *simulator, Index index) {
    Arena *arena = simulator->arena;
    Program *program = &simulator->programs[index];
    const Index victim = program->attempt;
    Attempt attempt = new_attempt(index, age_of(simulator, index));
    uint64_t stamp = simulator->careers.at[victim].stamp;
    program->attempt = (Index)simulator->attempts.count;
    if (!goes_by_age(simulator->scheduler.deadlock)) {
        attempt.age = program->attempt;
        stamp = ++simulator->last_stamp;
    }
    const Transaction transaction = {.number = unused_number(simulator)};
    simulator->careers.at[victim].restarted_as = program->attempt;
    PUSH(arena, &simulator->attempts, attempt);
    PUSH(arena, &simulator->transactions, transaction);
    PUSH(arena, &simulator->careers, (Career){.stamp = stamp, .restarted_as = NONE});
    program->next = simulator->requests.first[index];
    program->arrived = simulator->requests.first[index + 1];
    program->has_claimed = false;
    program->restarts++;
    Event event = event_of(EVENT_RESTART, ending_of(simulator, index, OP_BEGIN));
    event.rival = victim;
    record(simulator, event);
}
