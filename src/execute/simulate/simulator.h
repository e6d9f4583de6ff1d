/* The state of a running simulation, and what its parts ask of each other.
 *
 * A transaction of the input is a *program*, and each run of it an *attempt*. The first attempt
 * has the program's index, and restarts follow. A program has one live attempt at most, so locks
 * and waits belong to programs; events and timestamps name attempts. */
#ifndef SCHEDCHECK_EXECUTE_SIMULATE_SIMULATOR_H
#define SCHEDCHECK_EXECUTE_SIMULATE_SIMULATOR_H

#include "execute/simulate/wait_graph.h"

typedef struct {
    Index attempt;      /* the latest */
    Index next;         /* in `requests.positions`: the request to run next */
    Index arrived;      /* likewise, the first that has not arrived */
    Index last_access;  /* position after which its locks go; NONE if it unlocks for itself */
    Index lock_point;   /* position of the last request that needs a new lock */
    Index wait_step;    /* when its wait began */
    Index wait_event;   /* and how many events there were just after that */
    Index next_sleeper; /* the next program whose restart waits for the same attempt */
    uint8_t restarts;
    bool has_claimed; /* under conservative locking, it has been granted its locks */
} Program;

typedef struct {
    Index program;
    Index age;             /* the rank of its timestamp: smaller is older */
    Index first_reader;    /* of what it wrote, in `dirty_reads` */
    Index last_reader;     /* likewise */
    Index first_sleeper;   /* a program that restarts once this attempt has ended */
    bool is_unrecoverable; /* it committed, and has been reported for reading from an abort */
} Attempt;

static inline Attempt new_attempt(Index program, Index age) {
    return (Attempt){program, age, NONE, NONE, NONE, false};
}

/* The attempts whose timestamps an item bears, or NONE. */
typedef struct {
    Index reader;
    Index writer;
} ItemStamps;

typedef struct {
    Index attempt;
    Index previous; /* the item's write before it */
} Write;

typedef struct {
    Operation read;
    Index next; /* from the same writer */
} DirtyRead;

typedef struct Contest Contest;

typedef struct {
    Arena *arena;
    Scheduler scheduler; /* with DEADLOCK_STOP if there can be no deadlock */
    const Schedule *input;
    PositionGroups requests;
    Index step;
    Program *programs;

    /* By attempt. */
    ARRAY(Attempt) attempts;
    ARRAY(Transaction) transactions;
    ARRAY(Career) careers;

    /* lock_manager.c */
    Waiting waiting;
    Index *last_need;     /* by lock: a position */
    Index *held_children; /* by lock */

    /* prevention.c */
    Contest **contests; /* by item; NULL unless ages have decided about it */

    /* deadlock.c */
    CycleSearch search;
    BlockerArray blockers;
    Index oldest_ticket; /* no earlier one still waits */

    /* timestamps.c */
    ItemStamps *stamps;

    /* ending.c */
    Index *latest_write; /* by item, in `writes` */
    ARRAY(Write) writes;
    ARRAY(DirtyRead) dirty_reads;
    PriorityQueue due;       /* programs to restart now */
    PriorityQueue postponed; /* and once all else is over */
    uint32_t last_number;
    uint64_t last_stamp;

    ARRAY(Operation) executed;
    Simulation *result;
} Simulator;

static inline Index attempt_of(const Simulator *simulator, Index program) {
    return simulator->programs[program].attempt;
}

static inline Index age_of(const Simulator *simulator, Index program) {
    return simulator->attempts.at[attempt_of(simulator, program)].age;
}

static inline Fate fate_of(const Simulator *simulator, Index attempt) {
    return simulator->transactions.at[attempt].fate;
}

static inline bool is_live(const Simulator *simulator, Index program) {
    return fate_of(simulator, attempt_of(simulator, program)) == FATE_OPEN;
}

/* A program's operation as its latest attempt makes it. */
static inline Operation as_attempted(const Simulator *simulator, Operation operation) {
    operation.transaction = attempt_of(simulator, operation.transaction);
    return operation;
}

static inline Operation asked_lock(const Simulator *simulator, Index lock) {
    const Waiting *waiting = &simulator->waiting;
    return as_attempted(simulator, lock_operation(&waiting->held, lock, waiting->asked[lock]));
}

static inline Event event_of(EventKind kind, Operation operation) {
    return (Event){.kind = kind, .operation = operation, .request = operation, .rival = NONE};
}

static inline bool is_recording(const Simulator *simulator) {
    return simulator->result->events.count < LIMIT_SIMULATION_EVENTS;
}

static inline void record(Simulator *simulator, Event event) {
    event.step = simulator->step;
    if (is_recording(simulator)) {
        PUSH(simulator->arena, &simulator->result->events, event);
    } else {
        simulator->result->truncated = true;
    }
}

/* Records the event, and adds its operation to the executed schedule. */
static inline void execute(Simulator *simulator, Event event) {
    PUSH(simulator->arena, &simulator->executed, event.operation);
    record(simulator, event);
}

/* lock_manager.c */

void lock_manager_start(Simulator *simulator);

/* Carries out a read, write, lock or unlock. False if its program waits or was aborted instead. */
bool run_with_locks(Simulator *simulator, Index position);

/* Ends the program's wait, if it has one. */
void end_wait(Simulator *simulator, Index program);

/* That, and releases all that it holds. */
void give_up_locks(Simulator *simulator, Index program);

/* timestamps.c */

/* As run_with_locks. */
bool run_with_timestamps(Simulator *simulator, Index position);

/* prevention.c */

/* Applies wait-die or wound-wait to a request that is blocked. True if that aborted anyone. */
bool prevent_deadlock(Simulator *simulator, Index lock);

/* To be called after each try that leaves a program waiting for the lock, and after each grant. */
void rank_waiter(Simulator *simulator, Index lock);
void rank_holder(Simulator *simulator, Index lock);

/* deadlock.c */

/* Aborts the youngest of each cycle through the program. */
void break_cycles(Simulator *simulator, Index program);

/* For a program about to be aborted on other grounds: lists the deadlock that this will end. */
void note_deadlock(Simulator *simulator, Index program);

/* Aborts the program that has waited longest, if its time is up. False if there is none. */
bool time_out(Simulator *simulator, bool has_input_ended);

/* Who is in the way of a lock, for an event. */
BlockerArray name_blockers(Simulator *simulator, Index lock);

/* The program that has waited longest, or NONE. */
Index longest_waiting(Simulator *simulator);

/* Lists a cycle of programs as a deadlock, and returns an event of `closer` that tells of it. */
Event add_deadlock(Simulator *simulator, IndexArray cycle, Index closer);

/* stuck.c */

/* Once nothing can move: lists those that still wait, and their deadlocks. */
void survey_stuck(Simulator *simulator);

/* ending.c */

/* Remembers what an executed operation read or wrote. */
void track_access(Simulator *simulator, Operation operation);

/* The attempt that wrote the item last, of those that have not aborted; or NONE. */
Index surviving_writer(Simulator *simulator, Index item);

void commit_program(Simulator *simulator, Index program, EventKind kind);

/* `cause` lacks only its operation. Those that read from the program are aborted with it. */
void abort_program(Simulator *simulator, Index program, Event cause);

/* The same for a victim of the request for `lock`. The rival is a program too. */
void abort_for(Simulator *simulator, Index victim, EventKind kind, Index lock, Index rival);

/* Gives the program a new attempt, all of whose requests have arrived. */
void restart_program(Simulator *simulator, Index index);

#endif
