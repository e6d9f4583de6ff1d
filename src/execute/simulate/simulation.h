/* What a scheduler does with requests that arrive in the order of a schedule. */
#ifndef SCHEDCHECK_EXECUTE_SIMULATE_SIMULATION_H
#define SCHEDCHECK_EXECUTE_SIMULATE_SIMULATION_H

#include "analysis/locking/mode.h"
#include "base/limits.h"

typedef enum {
    PROTOCOL_2PL,
    PROTOCOL_STRICT_2PL,
    PROTOCOL_RIGOROUS_2PL,
    PROTOCOL_CONSERVATIVE_2PL,
    PROTOCOL_TIMESTAMP,
    PROTOCOL_THOMAS,
} Protocol;

static inline bool uses_locks(Protocol protocol) {
    return protocol < PROTOCOL_TIMESTAMP;
}

/* Whether a transaction can hold one lock while it waits for another. */
static inline bool can_deadlock(Protocol protocol) {
    return protocol < PROTOCOL_CONSERVATIVE_2PL;
}

typedef enum {
    QUEUE_RETRY, /* whoever asks gets a lock that no holder rules out */
    QUEUE_FIFO,  /* but for an upgrade, not while an incompatible request waits ahead */
} QueueRule;

typedef enum {
    DEADLOCK_STOP,
    DEADLOCK_ABORT_YOUNGEST,
    DEADLOCK_WAIT_DIE,
    DEADLOCK_WOUND_WAIT,
    DEADLOCK_TIMEOUT,
} DeadlockPolicy;

/* Whether the policy prevents deadlocks by letting ages decide who may wait. */
static inline bool goes_by_age(DeadlockPolicy policy) {
    return policy == DEADLOCK_WAIT_DIE || policy == DEADLOCK_WOUND_WAIT;
}

/* Zeroed, these are the defaults. */
typedef struct {
    Protocol protocol;
    LockRule locks;
    QueueRule queue;
    DeadlockPolicy deadlock;
    uint64_t timeout; /* the further requests that a wait may last, under DEADLOCK_TIMEOUT */
    bool restarts;
} Scheduler;

/* A transaction in the way of a request. */
typedef struct {
    Index transaction;
    uint8_t kind;  /* the OperationKind of the lock that it holds or has asked for */
    bool is_ahead; /* it holds no such lock yet, but waits for one further up the queue */
} Blocker;

typedef ARRAY(Blocker) BlockerArray;

/* Where a comment names a transaction, that is the event's `rival`. */
typedef enum {
    EVENT_RUN,            /* a read, a write, a begin or a commit */
    EVENT_IMPLIED_COMMIT, /* after the last request of a transaction that has none */

    EVENT_GRANT, /* the overtaken transaction that has waited longest, if any */
    EVENT_GRANT_AFTER_WAIT,
    EVENT_UPGRADE,
    EVENT_RELEASE_ASKED,
    EVENT_RELEASE_DONE, /* after the last read or write */
    EVENT_RELEASE_AT_END,
    EVENT_WAIT,
    EVENT_QUEUE, /* a request of a transaction that waits */
    EVENT_DEADLOCK,

    EVENT_SKIP_ABORTED,
    EVENT_SKIP_HELD,
    EVENT_SKIP_NOT_HELD,
    EVENT_SKIP_KEPT,     /* an unlock that comes too early for the protocol */
    EVENT_SKIP_NO_LOCKS, /* a lock or unlock under timestamps */
    EVENT_SKIP_OBSOLETE, /* Thomas's write rule; the later writer */

    EVENT_ABORT_ASKED,
    EVENT_ABORT_YOUNGEST,    /* the next on the cycle */
    EVENT_ABORT_DIED,        /* the older transaction in its way */
    EVENT_ABORT_WOUNDED,     /* the older transaction that asked */
    EVENT_ABORT_TIMED_OUT,   /* one that it waited for */
    EVENT_ABORT_AFTER_READ,  /* the younger reader */
    EVENT_ABORT_AFTER_WRITE, /* the younger writer */
    EVENT_ABORT_CASCADED,    /* the aborted writer that it read from */
    EVENT_UNRECOVERABLE,     /* likewise, but it has committed */
    EVENT_RESTART,           /* the victim that it runs again */
} EventKind;

enum { EVENT_KIND_COUNT = EVENT_RESTART + 1 };

typedef struct {
    EventKind kind;
    Index step;          /* how many requests had arrived */
    Operation operation; /* what was done, put off or left out */
    Operation request;   /* for an abort that was not asked for: the operation that led to it */
    Index rival;
    Index deadlock; /* for EVENT_DEADLOCK: its index */
    /* For EVENT_WAIT: up to LIMIT_BLOCKERS, and one more if that is not all. */
    BlockerArray blockers;
    /* For a read or write under timestamps: the item's stamps afterwards. */
    uint64_t read_stamp;
    uint64_t write_stamp;
} Event;

typedef ARRAY(Event) EventArray;

typedef struct {
    IndexArray cycle; /* from its lowest transaction; each waits for the next */
    IndexArray items; /* what each waits for */
} Deadlock;

/* A transaction that waits for ever. */
typedef struct {
    Operation request;
    BlockerArray blockers; /* as in an event */
    bool is_deadlocked;    /* it lies on a cycle, and not merely behind one */
} Stuck;

/* What the scheduler knows of a transaction. */
typedef struct {
    uint64_t stamp;
    uint64_t overtaken; /* the grants to later requests that its own had to wait through */
    Index restarted_as; /* or NONE */
} Career;

typedef struct {
    const Scheduler *scheduler;
    const Schedule *requests;
    const Schedule *executed;
    /* Names all that the members below refer to: the transactions of the requests, then the
     * restarts, and every item of the hierarchy. It has no operations. */
    const Schedule *cast;
    const Career *careers; /* by transaction */
    EventArray events;     /* the first LIMIT_SIMULATION_EVENTS */
    bool truncated;
    EventArray rollbacks; /* every abort and every EVENT_UNRECOVERABLE */
    ARRAY(Deadlock) deadlocks;
    ARRAY(Stuck) stuck; /* in order of transaction */
} Simulation;

/* `stamps` are distinct and below 2^63, one for each transaction; smaller is older. */
const Simulation *simulate(Arena *arena, const Schedule *requests, const Scheduler *scheduler,
                           const uint64_t *stamps);

#endif
