/* The helpers of support/simulations.h. */
#include "support/simulations.h"

#include "schedule/spelling.h"

const Simulation *simulation_of(Arena *arena, const Schedule *requests, Scheduler scheduler) {
    Scheduler *kept = NEW(arena, Scheduler);
    *kept = scheduler;
    Index unlisted = NONE;
    return simulate(arena, requests, kept,
                    conventions_timestamps(arena, requests, &(Conventions){0}, &unlisted));
}

const char *executed_accesses(Arena *arena, const Simulation *simulation) {
    const Schedule *executed = simulation->executed;
    Writer text = writer_to_string(arena);
    for (Index position = 0; position < executed->operation_count; position++) {
        const Operation operation = executed->operations[position];
        if (operation.kind == OP_READ || operation.kind == OP_WRITE) {
            put_operation(&text, executed, operation);
            put_char(&text, ' ');
        }
    }
    return writer_string(&text);
}
