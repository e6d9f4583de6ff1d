/* Runs compiled computations on a set of named values. */
#ifndef SCHEDCHECK_EXECUTE_EVALUATE_MACHINE_H
#define SCHEDCHECK_EXECUTE_EVALUATE_MACHINE_H

#include "base/names.h"
#include "parse/expressions/expression.h"

/* NULL for no value. What it points at never changes, so values can be shared. */
typedef const Rational *Value;

/* Also true of two that are both missing. */
bool same_value(Value a, Value b);

/* The variables of a transaction, or the items of the database, each with a slot. Names match as
 * those of items do. Start with the first four members set. */
typedef struct {
    Arena *arena;
    const char *owner; /* the transaction, as "T1"; NULL for the database */
    bool exact_names;
    DiagnosticArray *notes; /* gets one for each further spelling of a name */
    StringArray names;      /* by slot, as first spelt */
    NameTable keys;
    NameTable spellings;
} Scope;

/* The slot of the name, which is added if it is new. */
Index scope_slot(Scope *scope, const char *name, Place place);

/* The error for a use, at `place`, of a slot that has no value. */
const Diagnostic *missing_value(Arena *arena, const Scope *scope, Index slot, Place place);

/* Code whose names are bound to the slots of a scope. A zeroed one does nothing. */
typedef struct {
    Code code;
    const Scope *scope;
    const Index *slots; /* by instruction; NONE if it names nothing */
} Routine;

Routine routine_bind(Scope *scope, Code code);

static inline bool routine_is_empty(const Routine *routine) {
    return routine->code.instructions.count == 0;
}

typedef struct {
    Index slot;
    Value value;
} Change;

typedef ARRAY(Change) ChangeArray;

typedef struct {
    const Diagnostic *error; /* NULL if it ran to its end */
    Value value;             /* of an expression */
    ChangeArray stored;
} RoutineResult;

/* `values` has one for each slot of the routine's scope. */
RoutineResult routine_run(Arena *arena, const Routine *routine, Value *values);

#endif
