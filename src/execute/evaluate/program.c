/* Puts the computations of each transaction between its operations, and compiles them. */
#include "execute/evaluate/program.h"

#include "execute/evaluate/database.h"
#include "schedule/spelling.h"

static bool is_access(Operation operation) {
    return operation.kind == OP_READ || operation.kind == OP_WRITE;
}

/* How far the schedule has come through a transaction's declaration. */
typedef struct {
    const Declaration *declaration; /* NULL if there is none */
    Index position;                 /* of the next read or write; the count if there is none */
    size_t computation;             /* the next */
    bool is_overruled;              /* the schedule has computations of its own for it */
} Progress;

typedef struct {
    Arena *arena;
    const Entry *entry;
    Program *program;
    Progress *progress; /* by transaction */
} Loader;

static void add_step(Loader *loader, Step step) {
    Program *program = loader->program;
    PUSH(loader->arena, &program->steps, step);
    if (program->steps.count > LIMIT_EVALUATED_STEPS && program->error == NULL) {
        program->error = diagnostic_create(
            loader->arena, step.place,
            format_string(loader->arena, "this step is past the limit of %d that eval runs",
                          LIMIT_EVALUATED_STEPS),
            NULL);
    }
}

static void add_computation(Loader *loader, const Computation *computation) {
    Program *program = loader->program;
    const Place place = computation->source.place;
    const Index transaction = schedule_find_transaction(program->schedule, computation->number);
    Code code = {0};
    if (program->error == NULL) {
        program->error =
            transaction == NONE
                ? diagnostic_create(loader->arena, place,
                                    "this transaction computes, but never reads or writes", NULL)
                : compile_computation(loader->arena, computation->source, &code);
    }
    if (program->error == NULL) {
        add_step(loader, (Step){transaction, NONE, place, NONE,
                                routine_bind(&program->locals[transaction], code)});
    }
}

/* Adds the declared computations up to the transaction's next read or write. Nobody else can see
 * them, so they may as well run as early as they can. */
static void catch_up(Loader *loader, Progress *progress) {
    const Declaration *declaration = progress->declaration;
    if (declaration == NULL) {
        return;
    }
    while (progress->position < declaration->body->operation_count &&
           !is_access(declaration->body->operations[progress->position])) {
        progress->position++;
    }
    const ComputationArray *computations = &declaration->computations;
    while (!progress->is_overruled && progress->computation < computations->count &&
           computations->at[progress->computation].before <= progress->position) {
        add_computation(loader, &computations->at[progress->computation++]);
    }
}

static bool is_lone_variable(const Code *code) {
    return code->instructions.count == 1 && code->instructions.at[0].kind == DO_LOAD;
}

/* A read or write uses the variable of its item's name, unless it gives another, or a value. The
 * value that a read gives is only a remark on what it saw. */
static void bind_access(Loader *loader, Step *step, Operation operation) {
    Program *program = loader->program;
    Progress *progress = &loader->progress[step->transaction];
    const char *item = program->schedule->items[operation.item];
    Code operand = {0};
    program->error = compile_operand(loader->arena, step->place, item, &operand);
    const Declaration *declaration = progress->declaration;
    if (declaration != NULL && progress->position < declaration->body->operation_count) {
        step->place = declaration->places[progress->position++];
        const bool says_more = operation.kind == OP_WRITE ? operand.instructions.count > 0
                                                          : is_lone_variable(&operand);
        if (program->error == NULL && !says_more) {
            program->error = compile_operand(loader->arena, step->place, item, &operand);
        }
    }
    Scope *locals = &program->locals[step->transaction];
    if (operation.kind == OP_WRITE && operand.instructions.count > 0) {
        step->routine = routine_bind(locals, operand);
    } else {
        const char *name = is_lone_variable(&operand) ? operand.instructions.at[0].name : item;
        step->variable = scope_slot(locals, name, step->place);
    }
}

static void add_operation(Loader *loader, Index position) {
    const Schedule *schedule = loader->program->schedule;
    const Operation operation = schedule->operations[position];
    Progress *progress = &loader->progress[operation.transaction];
    Step step = {.transaction = operation.transaction,
                 .position = position,
                 .place = loader->entry->places[position],
                 .variable = NONE};
    if (operation.kind != OP_BEGIN) {
        catch_up(loader, progress);
    }
    if (is_access(operation) && loader->program->error == NULL) {
        bind_access(loader, &step, operation);
    }
    add_step(loader, step);
    catch_up(loader, progress);
}

static Progress *start_progress(Arena *arena, const Entry *entry) {
    Progress *progress = NEW_ZEROED(arena, Progress, entry->schedule->transaction_count);
    const DeclarationArray declarations = entry->preamble->declarations;
    for (size_t i = 0; i < declarations.count; i++) {
        const uint32_t number = declarations.at[i].body->transactions[0].number;
        const Index transaction = schedule_find_transaction(entry->schedule, number);
        if (transaction != NONE) {
            progress[transaction].declaration = &declarations.at[i];
        }
    }
    for (size_t i = 0; i < entry->computations.count; i++) {
        const uint32_t number = entry->computations.at[i].number;
        const Index transaction = schedule_find_transaction(entry->schedule, number);
        if (transaction != NONE) {
            progress[transaction].is_overruled = true;
        }
    }
    return progress;
}

static void add_steps(Arena *arena, Program *program, const Entry *entry) {
    Loader loader = {arena, entry, program, start_progress(arena, entry)};
    const Index count = program->schedule->operation_count;
    size_t next = 0;
    for (Index position = 0; position <= count && program->error == NULL; position++) {
        while (next < entry->computations.count &&
               entry->computations.at[next].before <= position) {
            add_computation(&loader, &entry->computations.at[next++]);
        }
        if (position < count) {
            add_operation(&loader, position);
        }
    }
}

/* Notes of each variable that the step names whether it leaves a computed value there. */
static void trace_mentions(const Step *step, bool *is_computed_last) {
    const Code *code = &step->routine.code;
    for (size_t i = 0; i < code->instructions.count; i++) {
        if (step->routine.slots[i] != NONE) {
            is_computed_last[step->routine.slots[i]] = code->instructions.at[i].kind == DO_STORE;
        }
    }
    if (step->variable != NONE) {
        is_computed_last[step->variable] = false;
    }
}

static void find_outputs(Arena *arena, Program *program) {
    const Schedule *schedule = program->schedule;
    bool **is_computed_last = NEW_ARRAY(arena, bool *, schedule->transaction_count);
    for (Index i = 0; i < schedule->transaction_count; i++) {
        is_computed_last[i] = NEW_ZEROED(arena, bool, program->locals[i].names.count);
    }
    for (size_t i = 0; i < program->steps.count; i++) {
        trace_mentions(&program->steps.at[i], is_computed_last[program->steps.at[i].transaction]);
    }
    for (Index i = 0; i < schedule->transaction_count; i++) {
        for (Index variable = 0; variable < program->locals[i].names.count; variable++) {
            if (is_computed_last[i][variable] && schedule->transactions[i].fate != FATE_ABORTED) {
                PUSH(arena, &program->outputs, (Output){i, variable});
            }
        }
    }
}

/* Such a schedule nearly always ends as it began, which would pass for a good result. */
static bool writes_without_computing(const Program *program) {
    bool writes = false;
    for (size_t i = 0; i < program->steps.count; i++) {
        const Step *step = &program->steps.at[i];
        if (!routine_is_empty(&step->routine)) {
            return false;
        }
        writes = writes || (step->position != NONE &&
                            program->schedule->operations[step->position].kind == OP_WRITE);
    }
    return writes;
}

static void open_scopes(Arena *arena, Program *program, const ProgramSource *source) {
    const Schedule *schedule = program->schedule;
    const Scope empty = {
        .arena = arena, .exact_names = schedule->exact_names, .notes = &program->notes};
    program->database = empty;
    for (Index item = 0; item < schedule->item_count; item++) {
        scope_slot(&program->database, schedule->items[item], source->entry->place);
    }
    program->locals = NEW_ARRAY(arena, Scope, schedule->transaction_count);
    for (Index i = 0; i < schedule->transaction_count; i++) {
        program->locals[i] = empty;
        program->locals[i].owner = spell_transaction(arena, schedule, i);
    }
}

const Program *program_load(Arena *arena, const ProgramSource *source) {
    Program *program = NEW(arena, Program);
    program->schedule = source->entry->schedule;
    open_scopes(arena, program, source);
    add_steps(arena, program, source->entry);
    if (program->error == NULL) {
        find_outputs(arena, program);
        program->error = load_database(arena, program, source);
    }
    if (writes_without_computing(program)) {
        PUSH(arena, &program->notes,
             (Diagnostic){.place = source->entry->place,
                          .message = "there are no computations, so writes only copy what was read",
                          .hint = "above the schedule, give each transaction as in "
                                  "T1: read(A); A := A + 1; write(A)"});
    }
    return program;
}
