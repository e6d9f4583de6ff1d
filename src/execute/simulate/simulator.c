/* The scheduler's loop: takes the requests one by one, and after each lets everyone run who can. */
#include "execute/simulate/simulator.h"

#include "base/sort.h"
#include "schedule/builder.h"

/* False if the request could not be carried out. */
static bool run_request(Simulator *simulator, Index position) {
    const Operation request = simulator->input->operations[position];
    const Operation attempted = as_attempted(simulator, request);
    switch (request.kind) {
    case OP_BEGIN:
        execute(simulator, event_of(EVENT_RUN, attempted));
        return true;
    case OP_COMMIT:
        commit_program(simulator, request.transaction, EVENT_RUN);
        return true;
    case OP_ABORT:
        abort_program(simulator, request.transaction, event_of(EVENT_ABORT_ASKED, attempted));
        return true;
    default:
        return uses_locks(simulator->scheduler.protocol) ? run_with_locks(simulator, position)
                                                         : run_with_timestamps(simulator, position);
    }
}

/* Runs the requests that have arrived, as far as they go. */
static void run_program(Simulator *simulator, Index index) {
    Program *program = &simulator->programs[index];
    while (is_live(simulator, index) && program->next < program->arrived &&
           run_request(simulator, simulator->requests.positions[program->next])) {
        program->next++;
    }
    if (is_live(simulator, index) && program->next == simulator->requests.first[index + 1]) {
        commit_program(simulator, index, EVENT_IMPLIED_COMMIT);
    }
}

static Index restart_next(Simulator *simulator, PriorityQueue *programs) {
    if (programs->count == 0) {
        return NONE;
    }
    const Index program = (Index)queue_pop(programs);
    restart_program(simulator, program);
    return program;
}

/* Goes on until only another request could change anything. */
static void settle(Simulator *simulator, bool has_input_ended) {
    for (;;) {
        Index program = take_ready(&simulator->waiting);
        if (program == NONE) {
            program = restart_next(simulator, &simulator->due);
        }
        if (program == NONE && time_out(simulator, has_input_ended)) {
            continue;
        }
        if (program == NONE && has_input_ended) {
            program = restart_next(simulator, &simulator->postponed);
        }
        if (program == NONE) {
            return;
        }
        run_program(simulator, program);
    }
}

static void receive(Simulator *simulator, Index position) {
    const Operation request = simulator->input->operations[position];
    const Index program = request.transaction;
    simulator->step++;
    if (fate_of(simulator, program) != FATE_OPEN) {
        /* An unlock after the end has been seen to already. */
        if (position <= simulator->input->transactions[program].end) {
            record(simulator, event_of(EVENT_SKIP_ABORTED, request));
        }
        return;
    }
    simulator->programs[program].arrived++;
    if (is_waiting(&simulator->waiting, program)) {
        record(simulator, event_of(EVENT_QUEUE, request));
    } else {
        run_program(simulator, program);
    }
}

static void add_first_attempts(Simulator *simulator, const uint64_t *stamps) {
    Arena *arena = simulator->arena;
    const Index count = simulator->input->transaction_count;
    uint64_t *sorted = memcpy(NEW_ARRAY(arena, uint64_t, count), stamps, count * sizeof *stamps);
    sort_keys(arena, sorted, count);
    for (Index index = 0; index < count; index++) {
        const Index first = simulator->requests.first[index];
        const Index age = (Index)count_keys_below(sorted, count, stamps[index]);
        simulator->programs[index] = (Program){.attempt = index, .next = first, .arrived = first};
        simulator->last_number = simulator->input->transactions[index].number;
        simulator->last_stamp = sorted[index];
        PUSH(arena, &simulator->attempts, new_attempt(index, age));
        PUSH(arena, &simulator->transactions, (Transaction){.number = simulator->last_number});
        PUSH(arena, &simulator->careers, (Career){.stamp = stamps[index], .restarted_as = NONE});
    }
    arena_release(arena, sorted);
}

static void start(Simulator *simulator, const uint64_t *stamps) {
    Arena *arena = simulator->arena;
    const Schedule *input = simulator->input;
    if (!can_deadlock(simulator->scheduler.protocol)) {
        simulator->scheduler.deadlock = DEADLOCK_STOP;
    }
    simulator->requests = group_by_transaction(arena, input);
    simulator->programs = NEW_ARRAY(arena, Program, input->transaction_count);
    simulator->latest_write = new_unset_indexes(arena, input->item_count);
    simulator->waiting = waiting_create(arena, input, simulator->scheduler.queue);
    simulator->search.waiting = &simulator->waiting;
    add_first_attempts(simulator, stamps);
    if (uses_locks(simulator->scheduler.protocol)) {
        lock_manager_start(simulator);
    } else {
        simulator->stamps = memset(NEW_ARRAY(arena, ItemStamps, input->item_count), 0xFF,
                                   input->item_count * sizeof(ItemStamps));
    }
}

static void finish(Simulator *simulator) {
    Arena *arena = simulator->arena;
    survey_stuck(simulator);
    Schedule *cast = NEW_ARRAY(arena, Schedule, 1);
    *cast = *simulator->waiting.held.schedule;
    cast->operation_count = 0;
    cast->transactions = simulator->transactions.at;
    cast->transaction_count = (Index)simulator->transactions.count;
    lock_table_release(&simulator->waiting.held);
    arena_release(arena, simulator->waiting.wanted.locks.at);
    simulator->result->cast = cast;
    simulator->result->careers = simulator->careers.at;
    simulator->result->executed =
        schedule_derive(arena, cast, simulator->executed.at, simulator->executed.count);
    arena_release(arena, simulator->executed.at);
}

const Simulation *simulate(Arena *arena, const Schedule *requests, const Scheduler *scheduler,
                           const uint64_t *stamps) {
    Simulation *result = NEW(arena, Simulation);
    result->scheduler = scheduler;
    result->requests = requests;
    Simulator simulator = {
        .arena = arena, .scheduler = *scheduler, .input = requests, .result = result};
    start(&simulator, stamps);
    for (Index position = 0; position < requests->operation_count; position++) {
        receive(&simulator, position);
        settle(&simulator, false);
    }
    settle(&simulator, true);
    finish(&simulator);
    return result;
}
