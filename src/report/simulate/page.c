/* The page on a simulation: the requests, the table, what went wrong, and what was executed. */
#include <inttypes.h>

#include "report/check/summary.h"
#include "report/phrase.h"
#include "report/simulate/report.h"
#include "report/simulate/wording.h"
#include "schedule/spelling.h"

enum { MOST_REMARKS = 10, MOST_OPERATIONS = 600, OPERATIONS_OF_HUGE = 12 };

static void write_clipped(Page *page, Arena *arena, const Schedule *schedule) {
    const bool is_huge = schedule->operation_count > MOST_OPERATIONS;
    page_notation(page,
                  phrase_schedule(arena, schedule, is_huge ? OPERATIONS_OF_HUGE : MOST_OPERATIONS));
}

static void count_the_rest(Page *page, Arena *arena, size_t count) {
    if (count > MOST_REMARKS) {
        page_text(page, BLOCK_ITEM, TONE_FAINT,
                  format_string(arena, "... and %zu more", count - MOST_REMARKS));
    }
}

static void write_setting(Page *page, Arena *arena, const Simulation *simulation) {
    const Scheduler *scheduler = simulation->scheduler;
    const Schedule *requests = simulation->requests;
    const bool needs_ages =
        !uses_locks(scheduler->protocol) ||
        (can_deadlock(scheduler->protocol) && scheduler->deadlock != DEADLOCK_STOP &&
         scheduler->deadlock != DEADLOCK_TIMEOUT);
    Writer text = writer_to_string(arena);
    put(&text, capitalized(arena, describe_scheduler(arena, scheduler)));
    for (Index i = 0; needs_ages && i < smaller(requests->transaction_count, MOST_REMARKS); i++) {
        put(&text, i == 0 ? ". Timestamps: " : ", ");
        put_transaction(&text, requests, i);
        put_format(&text, "=%" PRIu64, simulation->careers[i].stamp);
    }
    put(&text, needs_ages && requests->transaction_count > MOST_REMARKS ? " ..." : ".");
    page_paragraph(page, writer_string(&text));
}

static const char *describe_stuck(Arena *arena, const Schedule *cast, const Stuck *stuck) {
    return format_string(arena, "%s %s: %s %s",
                         spell_transaction(arena, cast, stuck->request.transaction),
                         stuck->is_deadlocked ? "is deadlocked" : "only waits behind a deadlock",
                         spell_request(arena, cast, stuck->request),
                         describe_wait(arena, cast, stuck->request, stuck->blockers));
}

static void write_stuck(Page *page, Arena *arena, const Simulation *simulation, bool deadlocked) {
    size_t count = 0;
    for (size_t i = 0; i < simulation->stuck.count; i++) {
        const Stuck *stuck = &simulation->stuck.at[i];
        if (stuck->is_deadlocked == deadlocked && count++ < MOST_REMARKS) {
            page_item(page, describe_stuck(arena, simulation->cast, stuck));
        }
    }
    count_the_rest(page, arena, count);
}

static void write_deadlocks(Page *page, Arena *arena, const Simulation *simulation) {
    const size_t count = simulation->deadlocks.count;
    if (count == 0) {
        return;
    }
    page_heading(page, count == 1 ? "Deadlock" : "Deadlocks");
    for (size_t i = 0; i < smaller(count, MOST_REMARKS); i++) {
        page_text(page, BLOCK_ITEM, TONE_BAD,
                  phrase_cycle(arena, simulation->cast, simulation->deadlocks.at[i].cycle));
    }
    count_the_rest(page, arena, count);
    write_stuck(page, arena, simulation, true);
    write_stuck(page, arena, simulation, false);
    const Figure figure = wait_for_figure(arena, simulation);
    page_figure(page, arena, &figure);
}

/* Whether a reader cannot roll back only because the simulator has committed it. */
static bool has_hasty_commit(const Simulation *simulation) {
    const Schedule *requests = simulation->requests;
    for (size_t i = 0; i < simulation->rollbacks.count; i++) {
        const Event *event = &simulation->rollbacks.at[i];
        const Index reader = event->operation.transaction;
        if (event->kind == EVENT_UNRECOVERABLE && reader < requests->transaction_count &&
            requests->transactions[reader].fate == FATE_OPEN) {
            return true;
        }
    }
    return false;
}

static void write_rollbacks(Page *page, Arena *arena, const Simulation *simulation) {
    const EventArray rollbacks = simulation->rollbacks;
    if (rollbacks.count > 0) {
        page_heading(page, "Rollbacks");
    }
    for (size_t i = 0; i < smaller(rollbacks.count, MOST_REMARKS); i++) {
        const Index transaction = rollbacks.at[i].operation.transaction;
        const Index restart = simulation->careers[transaction].restarted_as;
        page_item(page,
                  format_string(
                      arena, "%s %s%s%s", spell_transaction(arena, simulation->cast, transaction),
                      describe_event(arena, simulation, &rollbacks.at[i]),
                      restart == NONE ? "" : "; it restarts as ",
                      restart == NONE ? "" : spell_transaction(arena, simulation->cast, restart)));
    }
    count_the_rest(page, arena, rollbacks.count);
    if (has_hasty_commit(simulation)) {
        page_text(
            page, BLOCK_ITEM, TONE_FAINT,
            "A commit that the input lacks comes at once; --unfinished commit-late puts it off.");
    }
}

static void write_overtaken(Page *page, Arena *arena, const Simulation *simulation) {
    size_t count = 0;
    for (Index i = 0; i < simulation->cast->transaction_count; i++) {
        const uint64_t times = simulation->careers[i].overtaken;
        if (times == 0) {
            continue;
        }
        if (count == 0) {
            page_heading(page, "Overtaken while waiting");
        }
        if (count++ < MOST_REMARKS) {
            page_item(page, format_string(arena, "%s was overtaken by %s",
                                          spell_transaction(arena, simulation->cast, i),
                                          phrase_count(arena, times, "later request")));
        }
    }
    count_the_rest(page, arena, count);
    if (count > 0) {
        page_text(page, BLOCK_ITEM, TONE_FAINT,
                  "Enough of this starves a transaction (livelock); --queue fifo prevents it.");
    }
}

/* Exercises often ask for just this. */
static void write_without_locks(Page *page, Arena *arena, const Schedule *executed) {
    if (!executed->has_locks || executed->locks_only ||
        executed->operation_count > MOST_OPERATIONS) {
        return;
    }
    Writer text = writer_to_string(arena);
    for (Index position = 0; position < executed->operation_count; position++) {
        const Operation operation = executed->operations[position];
        if (!is_lock(operation.kind) && operation.kind != OP_UNLOCK) {
            put(&text, text.size > 0 ? " " : "");
            put_operation(&text, executed, operation);
        }
    }
    page_heading(page, "Without its locks");
    page_notation(page, writer_string(&text));
}

void write_simulation(Page *page, Arena *arena, const Record *record,
                      const Simulation *simulation) {
    write_clipped(page, arena, simulation->requests);
    write_setting(page, arena, simulation);
    write_event_table(page, arena, simulation);
    write_deadlocks(page, arena, simulation);
    write_rollbacks(page, arena, simulation);
    write_overtaken(page, arena, simulation);
    page_heading(page, "Executed schedule");
    write_clipped(page, arena, simulation->executed);
    write_without_locks(page, arena, simulation->executed);
    page_heading(page, "Verdicts on what was executed");
    write_verdicts(page, arena, record->analysis);
    write_treatments(page, arena, record->analysis->schedule,
                     &record->analysis->request->conventions);
}
