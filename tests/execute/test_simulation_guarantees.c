/* On random requests, each scheduler keeps its promise and follows the waiting rules. */
#include "analysis/conflict.h"
#include "analysis/recovery.h"
#include "oracle/scheduler.h"
#include "parse/reader.h"
#include "schedule/builder.h"
#include "schedule/spelling.h"
#include "support/locks.h"
#include "support/schedules.h"
#include "support/simulations.h"
#include "support/test.h"

static Scheduler random_scheduler(Random *random, Protocol last) {
    Scheduler scheduler = {.protocol = random_below(random, last + 1)};
    scheduler.locks = random_below(random, 4) == 0 ? LOCKS_EXCLUSIVE : LOCKS_SHARED;
    scheduler.queue = random_below(random, 2);
    scheduler.deadlock = random_below(random, DEADLOCK_TIMEOUT + 1);
    scheduler.timeout = 1 + random_below(random, 6);
    scheduler.restarts = random_below(random, 2) == 0;
    return scheduler;
}

static void require(Arena *arena, const Simulation *simulation, bool holds, const char *what) {
    const Scheduler *s = simulation->scheduler;
    if (!holds) {
        fail_msg("not %s under %d %d %d %d %d: %s\ngives %s", what, (int)s->protocol, (int)s->locks,
                 (int)s->queue, (int)s->deadlock, (int)s->restarts,
                 spell_schedule(arena, simulation->requests),
                 spell_schedule(arena, simulation->executed));
    }
}

static bool has(Arena *arena, const Simulation *simulation, Decider *decider) {
    return decide_locks(arena, decider, simulation->executed, LOCKS_SHARED).verdict != VERDICT_NO;
}

static bool reads_back(Arena *arena, const Schedule *executed) {
    const char *text = spell_schedule(arena, executed);
    Entry entry;
    return reader_next(reader_from_bytes(arena, span_of(text), &(ReadOptions){0}), arena, &entry) &&
           entry.schedule != NULL && strcmp(spell_schedule(arena, entry.schedule), text) == 0;
}

/* The reads and writes of one transaction, without its number. */
static const char *work_of(Arena *arena, const Schedule *schedule, uint32_t number) {
    Writer text = writer_to_string(arena);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (transaction_at(schedule, position)->number == number && operation.kind <= OP_WRITE) {
            put_format(&text, "%s%u ", kind_symbol(operation.kind), (unsigned)operation.item);
        }
    }
    return writer_string(&text);
}

/* Each attempt runs a prefix of its program, all of it if it commits; and with restarts, a program
 * that asks for no abort commits in the end. */
static void check_attempts(Arena *arena, const Simulation *simulation) {
    const Schedule *requests = simulation->requests;
    for (Index program = 0; program < requests->transaction_count; program++) {
        const char *whole = work_of(arena, requests, requests->transactions[program].number);
        Fate fate = FATE_ABORTED;
        for (Index attempt = program; attempt != NONE;
             attempt = simulation->careers[attempt].restarted_as) {
            require(arena, simulation, fate == FATE_ABORTED, "restarted after an abort");
            const Transaction *transaction = &simulation->cast->transactions[attempt];
            const char *done = work_of(arena, simulation->executed, transaction->number);
            fate = transaction->fate;
            require(arena, simulation,
                    simulation->scheduler->protocol == PROTOCOL_THOMAS ||
                        strncmp(done, whole, strlen(fate == FATE_COMMITTED ? whole : done)) == 0,
                    "true to its programs");
        }
        require(arena, simulation, fate != FATE_OPEN || simulation->stuck.count > 0, "finished");
        require(arena, simulation,
                fate != FATE_ABORTED || !simulation->scheduler->restarts ||
                    requests->transactions[program].fate == FATE_ABORTED,
                "restarted");
    }
}

static void check_locking(Arena *arena, const Simulation *simulation) {
    const Protocol protocol = simulation->scheduler->protocol;
    if (protocol == PROTOCOL_2PL && simulation->requests->has_locks) {
        const Finding formed =
            decide_locks(arena, decide_locks_well_formed, simulation->executed, LOCKS_SHARED);
        require(arena, simulation, formed.verdict != VERDICT_NO || simulation->stuck.count > 0,
                "well-formed");
        require(arena, simulation, has(arena, simulation, decide_locks_legal), "legal");
        return;
    }
    TwoPhaseKind kind = TWO_PHASE_BASIC;
    if (protocol == PROTOCOL_STRICT_2PL) {
        kind = TWO_PHASE_STRICT;
        require(arena, simulation, has(arena, simulation, decide_strict), "strict");
    } else if (protocol == PROTOCOL_RIGOROUS_2PL) {
        kind = TWO_PHASE_RIGOROUS;
        require(arena, simulation, has(arena, simulation, decide_rigorous), "rigorous");
    }
    assert_keeps_locking_rules(arena, simulation->executed, kind);
    require(arena, simulation, has(arena, simulation, decide_conflict_serializable),
            "serializable");
}

static void check_guarantees(Arena *arena, const Simulation *simulation) {
    const Scheduler *scheduler = simulation->scheduler;
    const bool may_deadlock =
        can_deadlock(scheduler->protocol) && !goes_by_age(scheduler->deadlock);
    require(arena, simulation, may_deadlock || simulation->deadlocks.count == 0, "deadlock-free");
    require(arena, simulation,
            simulation->stuck.count == 0 ||
                (scheduler->deadlock == DEADLOCK_STOP && simulation->deadlocks.count > 0),
            "stuck only when a deadlock stays");
    require(arena, simulation, reads_back(arena, simulation->executed), "readable");
    check_attempts(arena, simulation);
    if (uses_locks(scheduler->protocol)) {
        check_locking(arena, simulation);
    } else if (scheduler->protocol == PROTOCOL_TIMESTAMP) {
        require(arena, simulation, has(arena, simulation, decide_timestamp_ordering), "in order");
    } else {
        const Schedule *kept = conventions_apply(arena, simulation->executed, &(Conventions){0});
        require(arena, simulation,
                decide_locks(arena, decide_conflict_serializable, kept, LOCKS_SHARED).verdict ==
                    VERDICT_YES,
                "serializable");
    }
}

static void every_scheduler_keeps_its_promise(void **state) {
    Random random = {9};
    size_t deadlocks = 0;
    for (unsigned round = 0; round < 20000; round++) {
        const Schedule *requests = random_schedule(*state, &random, (Shape){7, 5, 24});
        requests = round % 3 == 0 ? with_item_tree(*state, requests) : requests;
        const Simulation *simulation =
            simulation_of(*state, requests, random_scheduler(&random, PROTOCOL_THOMAS));
        check_guarantees(*state, simulation);
        deadlocks += simulation->deadlocks.count;
        arena_reset(*state);
    }
    assert_in_range(deadlocks, 1000, 20000);
}

/* Any operations at all, with locks in every mode. */
static const Schedule *random_lock_requests(Arena *arena, Random *random) {
    Builder builder = {.arena = arena};
    for (uint32_t left = 1 + random_below(random, 24); left > 0; left--) {
        const uint32_t pick = random_below(random, OPERATION_KIND_COUNT);
        const OperationKind kind = takes_item(pick) ? pick : OP_UNLOCK;
        const Span item = {&"ABC"[random_below(random, 3)], 1};
        builder_add(&builder, kind, 1 + random_below(random, 5), item);
    }
    const Schedule *requests = builder_finish(&builder);
    return random_below(random, 2) == 0 ? requests : with_item_tree(arena, requests);
}

static void also_when_the_input_has_locks(void **state) {
    Random random = {10};
    for (unsigned round = 0; round < 20000; round++) {
        const Schedule *requests = round % 4 == 0 ? random_locked_schedule(*state, &random)
                                                  : random_lock_requests(*state, &random);
        const Scheduler scheduler = random_scheduler(&random, PROTOCOL_THOMAS);
        if (requests != NULL) {
            check_guarantees(*state, simulation_of(*state, requests, scheduler));
        }
        arena_reset(*state);
    }
}

static void compare_with_oracle(Arena *arena, const Simulation *simulation) {
    const OracleRun truth = oracle_schedule(arena, simulation->requests, simulation->scheduler);
    require(arena, simulation, strcmp(executed_accesses(arena, simulation), truth.accesses) == 0,
            truth.accesses);
    bool is_on_cycle[ORACLE_TRANSACTIONS] = {0};
    for (size_t i = 0; i < simulation->deadlocks.count; i++) {
        const IndexArray cycle = simulation->deadlocks.at[i].cycle;
        for (size_t k = 0; k < cycle.count; k++) {
            assert_true(truth.waits_for[cycle.at[k]][cycle.at[(k + 1) % cycle.count]]);
            is_on_cycle[cycle.at[k]] = true;
        }
    }
    size_t stuck = 0;
    for (Index own = 0; own < simulation->requests->transaction_count; own++) {
        require(arena, simulation, simulation->careers[own].overtaken == truth.overtaken[own],
                "overtaken as often");
        assert_int_equal(is_on_cycle[own], truth.is_deadlocked[own]);
        if (truth.is_stuck[own]) {
            assert_in_range(++stuck, 1, simulation->stuck.count);
            assert_int_equal(simulation->stuck.at[stuck - 1].request.transaction, own);
            assert_int_equal(simulation->stuck.at[stuck - 1].is_deadlocked, is_on_cycle[own]);
        }
    }
    assert_int_equal(stuck, simulation->stuck.count);
}

static bool has_cascade(const Simulation *simulation) {
    for (size_t i = 0; i < simulation->rollbacks.count; i++) {
        if (simulation->rollbacks.at[i].kind == EVENT_ABORT_CASCADED) {
            return true;
        }
    }
    return false;
}

static void waits_as_a_scheduler_that_retries_everyone(void **state) {
    Random random = {11};
    for (unsigned round = 0; round < 20000; round++) {
        const Schedule *requests =
            random_schedule(*state, &random, (Shape){ORACLE_TRANSACTIONS, ORACLE_ITEMS, 24});
        Scheduler scheduler = random_scheduler(&random, PROTOCOL_CONSERVATIVE_2PL);
        scheduler.deadlock = DEADLOCK_STOP;
        const Simulation *simulation = simulation_of(*state, requests, scheduler);
        if (!has_cascade(simulation)) {
            compare_with_oracle(*state, simulation);
        }
        arena_reset(*state);
    }
}

enum { CROWD = 40000 };

/* Each of the crowd reads, and then each writes: the same item, or its neighbour's. */
static const Schedule *crowd(Arena *arena, unsigned item_count) {
    Builder builder = {.arena = arena};
    for (unsigned i = 0; i < 2 * CROWD; i++) {
        const char *item = format_string(arena, "x%u", (i % CROWD + (i < CROWD)) % item_count);
        builder_add(&builder, i < CROWD ? OP_READ : OP_WRITE, i % CROWD, span_of(item));
    }
    return builder_finish(&builder);
}

static void crowds_deadlock_and_recover(void **state) {
    const Simulation *ring = simulation_of(*state, crowd(*state, CROWD), (Scheduler){0});
    assert_int_equal(ring->deadlocks.at[0].cycle.count, CROWD);
    assert_true(ring->truncated);
    assert_int_equal(simulation_of(*state, crowd(*state, 1), (Scheduler){0})->stuck.count, CROWD);
    for (DeadlockPolicy policy = DEADLOCK_ABORT_YOUNGEST; policy <= DEADLOCK_TIMEOUT; policy++) {
        for (unsigned item_count = 1; item_count <= CROWD; item_count += CROWD - 1) {
            arena_reset(*state);
            const Scheduler scheduler = {.deadlock = policy, .timeout = CROWD, .restarts = true};
            const Simulation *simulation =
                simulation_of(*state, crowd(*state, item_count), scheduler);
            assert_int_equal(simulation->cast->transaction_count - simulation->rollbacks.count,
                             CROWD);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_scheduler_keeps_its_promise),
        TEST(also_when_the_input_has_locks),
        TEST(waits_as_a_scheduler_that_retries_everyone),
        TEST(crowds_deadlock_and_recover),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
