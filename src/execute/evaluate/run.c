/* Reads copy items into variables, writes copy them back, and an abort restores what its
 * transaction's writes replaced, as an undo log would: whatever has been written there since. */
#include "execute/evaluate/run.h"

/* What a write replaced. */
typedef struct {
    Index item;
    Value value;
    Index write;
} BeforeImage;

typedef struct {
    Value *variables;
    ARRAY(BeforeImage) log;
} Workspace;

typedef struct {
    Arena *arena;
    const Program *program;
    Value *items;
    Index *last_write;     /* by item: the position of the write that gave its value, or NONE */
    Index *last_abort;     /* by item: that of the latest abort to restore it, or NONE */
    Workspace *workspaces; /* by transaction */
    Run run;
} Runner;

/* The transaction of the write, if that is another than the step's; otherwise NULL. */
static const Transaction *other_writer(const Runner *runner, Index write, const Step *step) {
    const Schedule *schedule = runner->program->schedule;
    const bool is_other =
        write != NONE && schedule->operations[write].transaction != step->transaction;
    return is_other ? transaction_at(schedule, write) : NULL;
}

static const Diagnostic *run_read(Runner *runner, const Step *step, Index item, Effect *effect) {
    const Value value = runner->items[item];
    if (value == NULL) {
        return missing_value(runner->arena, &runner->program->database, item, step->place);
    }
    runner->workspaces[step->transaction].variables[step->variable] = value;
    PUSH(runner->arena, &effect->variables, (Change){step->variable, value});
    const Transaction *writer = other_writer(runner, runner->last_write[item], step);
    if (writer != NULL && writer->fate == FATE_ABORTED) {
        PUSH(runner->arena, &runner->run.void_reads,
             (VoidRead){runner->last_write[item], step->position, value});
    }
    return NULL;
}

static const Diagnostic *run_write(Runner *runner, const Step *step, Index item, Effect *effect) {
    Workspace *workspace = &runner->workspaces[step->transaction];
    const RoutineResult given = routine_run(runner->arena, &step->routine, workspace->variables);
    if (given.error != NULL) {
        return given.error;
    }
    const Value value = step->variable == NONE ? given.value : workspace->variables[step->variable];
    if (value == NULL) {
        return missing_value(runner->arena, &runner->program->locals[step->transaction],
                             step->variable, step->place);
    }
    PUSH(runner->arena, &workspace->log,
         (BeforeImage){item, runner->items[item], runner->last_write[item]});
    runner->items[item] = value;
    runner->last_write[item] = step->position;
    PUSH(runner->arena, &effect->items, (Change){item, value});
    return NULL;
}

/* Of several writes of one item, the first replaced the value to go back to. */
static void run_abort(Runner *runner, const Step *step, Effect *effect) {
    const Workspace *workspace = &runner->workspaces[step->transaction];
    for (size_t i = 0; i < workspace->log.count; i++) {
        const BeforeImage image = workspace->log.at[i];
        if (runner->last_abort[image.item] == step->position) {
            continue;
        }
        const Index current = runner->last_write[image.item];
        const Transaction *writer = other_writer(runner, current, step);
        if (writer != NULL && writer->fate != FATE_ABORTED && current != image.write) {
            PUSH(runner->arena, &runner->run.erased_writes, (ErasedWrite){current, step->position});
        }
        runner->last_abort[image.item] = step->position;
        runner->items[image.item] = image.value;
        runner->last_write[image.item] = image.write;
        PUSH(runner->arena, &effect->items, (Change){image.item, image.value});
    }
}

static const Diagnostic *run_step(Runner *runner, const Step *step, Effect *effect) {
    if (step->position == NONE) {
        const RoutineResult result = routine_run(runner->arena, &step->routine,
                                                 runner->workspaces[step->transaction].variables);
        effect->variables = result.stored;
        return result.error;
    }
    const Operation operation = runner->program->schedule->operations[step->position];
    switch (operation.kind) {
    case OP_READ:
        return run_read(runner, step, operation.item, effect);
    case OP_WRITE:
        return run_write(runner, step, operation.item, effect);
    case OP_ABORT:
        run_abort(runner, step, effect);
        return NULL;
    default:
        return NULL;
    }
}

static State final_state(const Runner *runner) {
    const Program *program = runner->program;
    Value *outputs = NEW_ARRAY(runner->arena, Value, program->outputs.count);
    for (size_t i = 0; i < program->outputs.count; i++) {
        const Output output = program->outputs.at[i];
        outputs[i] = runner->workspaces[output.transaction].variables[output.variable];
    }
    const RoutineResult invariant = routine_run(runner->arena, &program->invariant, runner->items);
    return invariant.error != NULL ? (State){.error = invariant.error}
                                   : (State){NULL, runner->items, outputs, invariant.value};
}

Run program_run(Arena *arena, const Program *program, IndexArray steps) {
    const size_t item_count = program->database.names.count;
    Runner runner = {
        .arena = arena,
        .program = program,
        .items = NEW_ARRAY(arena, Value, item_count),
        .last_write = new_unset_indexes(arena, item_count),
        .last_abort = new_unset_indexes(arena, item_count),
        .workspaces = NEW_ZEROED(arena, Workspace, program->schedule->transaction_count),
    };
    memcpy(runner.items, program->initial, item_count * sizeof(Value));
    for (Index i = 0; i < program->schedule->transaction_count; i++) {
        runner.workspaces[i].variables = NEW_ZEROED(arena, Value, program->locals[i].names.count);
    }
    const Diagnostic *error = NULL;
    for (size_t i = 0; i < steps.count && error == NULL; i++) {
        Effect effect = {0};
        error = run_step(&runner, &program->steps.at[steps.at[i]], &effect);
        PUSH(arena, &runner.run.effects, effect);
    }
    runner.run.state = error != NULL ? (State){.error = error} : final_state(&runner);
    return runner.run;
}
