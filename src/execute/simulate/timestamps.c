/* Timestamp ordering: an operation that comes after a younger one that it conflicts with is too
 * late. Stamps never fall, not even when the transaction that set them aborts. */
#include "execute/simulate/simulator.h"

/* Whether attempt `a` is younger than `b`. NONE is older than all. */
static bool is_younger(const Simulator *simulator, Index a, Index b) {
    return a != NONE &&
           (b == NONE || simulator->attempts.at[a].age > simulator->attempts.at[b].age);
}

static uint64_t stamp_of(const Simulator *simulator, Index attempt) {
    return attempt == NONE ? 0 : simulator->careers.at[attempt].stamp;
}

static Event stamped(const Simulator *simulator, EventKind kind, Operation operation, Index rival) {
    Event event = event_of(kind, operation);
    event.rival = rival;
    event.read_stamp = stamp_of(simulator, simulator->stamps[operation.item].reader);
    event.write_stamp = stamp_of(simulator, simulator->stamps[operation.item].writer);
    return event;
}

bool run_with_timestamps(Simulator *simulator, Index position) {
    const Index program = simulator->input->operations[position].transaction;
    const Operation operation = as_attempted(simulator, simulator->input->operations[position]);
    if (operation.kind != OP_READ && operation.kind != OP_WRITE) {
        record(simulator, event_of(EVENT_SKIP_NO_LOCKS, operation));
        return true;
    }
    const Index attempt = operation.transaction;
    const bool writes = operation.kind == OP_WRITE;
    ItemStamps *stamps = &simulator->stamps[operation.item];
    if (writes && is_younger(simulator, stamps->reader, attempt)) {
        abort_program(simulator, program,
                      stamped(simulator, EVENT_ABORT_AFTER_READ, operation, stamps->reader));
        return false;
    }
    if (writes && simulator->scheduler.protocol == PROTOCOL_THOMAS) {
        /* A write that has been rolled back makes no other obsolete. */
        const Index writer = surviving_writer(simulator, operation.item);
        if (is_younger(simulator, writer, attempt)) {
            record(simulator, stamped(simulator, EVENT_SKIP_OBSOLETE, operation, writer));
            return true;
        }
    } else if (is_younger(simulator, stamps->writer, attempt)) {
        abort_program(simulator, program,
                      stamped(simulator, EVENT_ABORT_AFTER_WRITE, operation, stamps->writer));
        return false;
    }
    Index *latest = writes ? &stamps->writer : &stamps->reader;
    *latest = is_younger(simulator, attempt, *latest) ? attempt : *latest;
    execute(simulator, stamped(simulator, EVENT_RUN, operation, NONE));
    track_access(simulator, operation);
    return true;
}
