/* Works out the initial values, and binds the invariant to the items. */
#include "execute/evaluate/database.h"

typedef ARRAY(Routine) RoutineArray;

static const Diagnostic *bind_settings(Arena *arena, Scope *database, PassageArray passages,
                                       RoutineArray *routines) {
    for (size_t i = 0; i < passages.count; i++) {
        Code code = {0};
        const Diagnostic *error = compile_initial_values(arena, passages.at[i], &code);
        if (error != NULL) {
            return error;
        }
        PUSH(arena, routines, routine_bind(database, code));
    }
    return NULL;
}

/* Marks the items that the routine sets; one that is marked already is an error. */
static const Diagnostic *mark_given(Arena *arena, const Routine *routine, bool *is_given) {
    for (size_t i = 0; i < routine->code.instructions.count; i++) {
        const Instruction *instruction = &routine->code.instructions.at[i];
        if (instruction->kind != DO_STORE) {
            continue;
        }
        if (is_given[routine->slots[i]]) {
            return diagnostic_create(
                arena, instruction->place,
                format_string(arena, "%s is given a second initial value", instruction->name),
                NULL);
        }
        is_given[routine->slots[i]] = true;
    }
    return NULL;
}

static const Diagnostic *apply_settings(Arena *arena, Program *program, RoutineArray routines) {
    bool *is_given = NEW_ZEROED(arena, bool, program->database.names.count);
    const Diagnostic *error = NULL;
    for (size_t i = 0; i < routines.count && error == NULL; i++) {
        error = mark_given(arena, &routines.at[i], is_given);
        if (error == NULL) {
            error = routine_run(arena, &routines.at[i], program->initial).error;
        }
    }
    return error;
}

static const Diagnostic *bind_invariant(Arena *arena, Program *program, Passage passage) {
    if (passage.place.line == 0) {
        return NULL;
    }
    Code code = {0};
    const Diagnostic *error = compile_expression(arena, passage, &code);
    const size_t item_count = program->database.names.count;
    program->invariant = routine_bind(&program->database, code);
    for (size_t i = 0; i < code.instructions.count && error == NULL; i++) {
        const Instruction *instruction = &code.instructions.at[i];
        if (instruction->name != NULL && program->invariant.slots[i] >= item_count) {
            error =
                diagnostic_create(arena, instruction->place,
                                  format_string(arena, "there is no item %s", instruction->name),
                                  "an invariant is about items, and not about local variables");
        }
    }
    return error;
}

const Diagnostic *load_database(Arena *arena, Program *program, const ProgramSource *source) {
    Scope *database = &program->database;
    RoutineArray stated = {0};
    RoutineArray overrides = {0};
    const Diagnostic *error =
        bind_settings(arena, database, source->entry->preamble->initial_values, &stated);
    error = error != NULL ? error : bind_settings(arena, database, source->overrides, &overrides);
    error = error != NULL ? error : bind_invariant(arena, program, source->invariant);
    program->initial = NEW_ZEROED(arena, Value, database->names.count);
    error = error != NULL ? error : apply_settings(arena, program, stated);
    return error != NULL ? error : apply_settings(arena, program, overrides);
}
