/* The waiting rules as they are stated, on plain matrices. */
#include "oracle/scheduler.h"

#include "schedule/spelling.h"

enum { FREE, SHARED, EXCLUSIVE };

typedef struct {
    const Schedule *requests;
    const Scheduler *scheduler;
    Index arrived;
    Index next[ORACLE_TRANSACTIONS]; /* no request of it before this position is still to run */
    Index ticket[ORACLE_TRANSACTIONS];
    Index tickets;
    unsigned held[ORACLE_TRANSACTIONS][ORACLE_ITEMS];
    unsigned wanted[ORACLE_TRANSACTIONS][ORACLE_ITEMS];
    Writer accesses;
    OracleRun run;
} Machine;

static bool clash(unsigned a, unsigned b) {
    return a != FREE && b != FREE && (a == EXCLUSIVE || b == EXCLUSIVE);
}

static bool passes(const Machine *machine, Index own, Index other, Index item) {
    return machine->held[own][item] == FREE && machine->ticket[other] < machine->ticket[own] &&
           clash(machine->wanted[own][item], machine->wanted[other][item]);
}

static bool waits_for(const Machine *machine, Index own, Index other) {
    bool waits = false;
    for (Index item = 0; item < ORACLE_ITEMS && own != other; item++) {
        waits |= clash(machine->wanted[own][item], machine->held[other][item]) ||
                 (machine->scheduler->queue == QUEUE_FIFO && passes(machine, own, other, item));
    }
    return waits;
}

/* Whether the transaction has a request from `position` on; with `accesses`, a read or write. */
static bool goes_on(const Machine *machine, Index own, Index position, bool accesses) {
    for (; position < machine->requests->operation_count; position++) {
        const Operation operation = machine->requests->operations[position];
        if (operation.transaction == own && (!accesses || operation.item != NONE)) {
            return true;
        }
    }
    return false;
}

static void want(Machine *machine, Index own, Index position) {
    const bool claims_all = machine->scheduler->protocol == PROTOCOL_CONSERVATIVE_2PL;
    const Index end = claims_all ? machine->requests->operation_count : position + 1;
    for (; position < end; position++) {
        const Operation operation = machine->requests->operations[position];
        const bool shares = operation.kind == OP_READ && machine->scheduler->locks == LOCKS_SHARED;
        const unsigned mode = shares ? SHARED : EXCLUSIVE;
        if (operation.transaction == own && operation.item != NONE &&
            mode >
                larger(machine->held[own][operation.item], machine->wanted[own][operation.item])) {
            machine->wanted[own][operation.item] = mode;
        }
    }
}

static bool is_blocked(const Machine *machine, Index own) {
    bool blocked = false;
    for (Index other = 0; other < ORACLE_TRANSACTIONS; other++) {
        blocked |= waits_for(machine, own, other);
    }
    return blocked;
}

static void grant(Machine *machine, Index own) {
    for (Index item = 0; item < ORACLE_ITEMS; item++) {
        for (Index other = 0; other < ORACLE_TRANSACTIONS; other++) {
            machine->run.overtaken[other] += passes(machine, own, other, item);
        }
        machine->held[own][item] =
            (unsigned)larger(machine->held[own][item], machine->wanted[own][item]);
        machine->wanted[own][item] = FREE;
    }
    machine->ticket[own] = NONE;
}

static void release(Machine *machine, Index own, Index position) {
    const Protocol protocol = machine->scheduler->protocol;
    const bool has_ended = !goes_on(machine, own, position + 1, false);
    for (Index item = 0; item < ORACLE_ITEMS; item++) {
        const bool is_kept =
            protocol == PROTOCOL_RIGOROUS_2PL ||
            (protocol == PROTOCOL_STRICT_2PL && machine->held[own][item] == EXCLUSIVE);
        if (has_ended || (!is_kept && !goes_on(machine, own, position + 1, true))) {
            machine->held[own][item] = FREE;
        }
    }
}

static void run(Machine *machine, Index own) {
    for (Index *position = &machine->next[own]; *position < machine->arrived; ++*position) {
        const Operation operation = machine->requests->operations[*position];
        if (operation.transaction != own) {
            continue;
        }
        want(machine, own, *position);
        if (is_blocked(machine, own)) {
            machine->ticket[own] = machine->tickets++;
            return;
        }
        grant(machine, own);
        if (operation.item != NONE) {
            put_operation(&machine->accesses, machine->requests, operation);
            put_char(&machine->accesses, ' ');
        }
        release(machine, own, *position);
    }
}

static Index first_to_retry(const Machine *machine) {
    Index first = NONE;
    for (Index own = 0; own < ORACLE_TRANSACTIONS; own++) {
        if (machine->ticket[own] < (first == NONE ? NONE : machine->ticket[first]) &&
            !is_blocked(machine, own)) {
            first = own;
        }
    }
    return first;
}

static void survey(Machine *machine) {
    unsigned reaches[ORACLE_TRANSACTIONS] = {0};
    for (Index round = 0; round < ORACLE_TRANSACTIONS; round++) {
        for (Index own = 0; own < ORACLE_TRANSACTIONS; own++) {
            for (Index other = 0; other < ORACLE_TRANSACTIONS; other++) {
                machine->run.waits_for[own][other] = waits_for(machine, own, other);
                reaches[own] |=
                    machine->run.waits_for[own][other] ? reaches[other] | 1U << other : 0;
            }
            machine->run.is_stuck[own] = machine->ticket[own] != NONE;
            machine->run.is_deadlocked[own] = (reaches[own] >> own & 1U) != 0;
        }
    }
}

OracleRun oracle_schedule(Arena *arena, const Schedule *requests, const Scheduler *scheduler) {
    Machine machine = {
        .requests = requests, .scheduler = scheduler, .accesses = writer_to_string(arena)};
    memset(machine.ticket, 0xFF, sizeof machine.ticket);
    while (machine.arrived < requests->operation_count) {
        Index own = requests->operations[machine.arrived++].transaction;
        own = machine.ticket[own] == NONE ? own : NONE;
        for (; own != NONE; own = first_to_retry(&machine)) {
            run(&machine, own);
        }
    }
    survey(&machine);
    machine.run.accesses = writer_string(&machine.accesses);
    return machine.run;
}
