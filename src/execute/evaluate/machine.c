/* Scopes, and the stack machine. */
#include "execute/evaluate/machine.h"

#include "base/unicode.h"
#include "schedule/succession.h"

bool same_value(Value a, Value b) {
    return a == NULL || b == NULL ? a == b : rational_compare(a, b) == 0;
}

Index scope_slot(Scope *scope, const char *name, Place place) {
    Arena *arena = scope->arena;
    const size_t known_spellings = scope->spellings.names.count;
    const bool is_new = names_intern(&scope->spellings, arena, span_of(name)) == known_spellings;
    const char *key = scope->exact_names ? name : fold_name(arena, span_of(name));
    const Index slot = names_intern(&scope->keys, arena, span_of(key));
    if (slot == scope->names.count) {
        PUSH(arena, &scope->names, name);
    } else if (is_new) {
        PUSH(arena, scope->notes, merged_name_note(arena, place, name, scope->names.at[slot]));
    }
    return slot;
}

const Diagnostic *missing_value(Arena *arena, const Scope *scope, Index slot, Place place) {
    const char *name = scope->names.at[slot];
    if (scope->owner == NULL) {
        return diagnostic_create(
            arena, place, format_string(arena, "%s has no initial value", name),
            format_string(arena, "put a line 'init: %s = 100' at the top, or use --init %s=100",
                          name, name));
    }
    return diagnostic_create(
        arena, place, format_string(arena, "%s's variable %s is not set yet", scope->owner, name),
        format_string(arena,
                      "each transaction has its own variables: put read(%s) or %s := 0 before this",
                      name, name));
}

Routine routine_bind(Scope *scope, Code code) {
    Index *slots = new_unset_indexes(scope->arena, code.instructions.count);
    for (size_t i = 0; i < code.instructions.count; i++) {
        const Instruction *instruction = &code.instructions.at[i];
        if (instruction->name != NULL) {
            slots[i] = scope_slot(scope, instruction->name, instruction->place);
        }
    }
    return (Routine){code, scope, slots};
}

typedef struct {
    Arena *arena;
    Value *stack;
    size_t depth;
    size_t next; /* instruction */
    RoutineResult result;
} Machine;

static void push(Machine *machine, Value value) {
    machine->stack[machine->depth++] = value;
}

static Value pop(Machine *machine) {
    return machine->stack[--machine->depth];
}

/* Pushes a copy that the caller may still change. */
static Rational *push_copy(Machine *machine, Rational number) {
    Rational *copy = NEW_ARRAY(machine->arena, Rational, 1);
    *copy = number;
    push(machine, copy);
    return copy;
}

static void calculate(Machine *machine, const Instruction *instruction) {
    static Arithmetic *const operations[] = {
        [DO_ADD] = rational_add,
        [DO_SUBTRACT] = rational_subtract,
        [DO_MULTIPLY] = rational_multiply,
        [DO_DIVIDE] = rational_divide,
    };
    const Rational *right = pop(machine);
    Rational *left = push_copy(machine, *pop(machine));
    if (instruction->kind == DO_DIVIDE && rational_is_zero(right)) {
        machine->result.error =
            diagnostic_create(machine->arena, instruction->place, "division by zero", NULL);
    } else if (!operations[instruction->kind](left, right)) {
        machine->result.error = diagnostic_create(
            machine->arena, instruction->place,
            format_string(machine->arena,
                          "overflow: the exact result is longer than the limit of %d digits",
                          RATIONAL_DIGITS),
            "values are never rounded; use smaller numbers, or fewer decimal places");
    }
}

static void compare_top(Machine *machine, unsigned outcomes) {
    const Rational *right = pop(machine);
    const int order = rational_compare(pop(machine), right);
    const unsigned unequal = order < 0 ? OUTCOME_LESS : OUTCOME_GREATER;
    push_copy(machine, rational_of((outcomes & (order == 0 ? OUTCOME_EQUAL : unequal)) != 0));
}

/* The left side of an `and` or an `or` may settle it, and then the right is not run. */
static void short_circuit(Machine *machine, const Instruction *instruction) {
    const Rational *left = pop(machine);
    if (rational_is_zero(left) == (instruction->kind == DO_AND)) {
        push(machine, left);
        machine->next = instruction->target;
    }
}

static void execute_next(Machine *machine, const Routine *routine, Value *values) {
    const Index slot = routine->slots[machine->next];
    const Instruction *instruction = &routine->code.instructions.at[machine->next++];
    switch (instruction->kind) {
    case DO_PUSH:
        push(machine, instruction->number);
        break;
    case DO_LOAD:
        push(machine, values[slot]);
        if (values[slot] == NULL) {
            machine->result.error =
                missing_value(machine->arena, routine->scope, slot, instruction->place);
        }
        break;
    case DO_STORE:
        values[slot] = pop(machine);
        PUSH(machine->arena, &machine->result.stored, (Change){slot, values[slot]});
        break;
    case DO_NEGATE:
        rational_negate(push_copy(machine, *pop(machine)));
        break;
    case DO_NOT:
        push_copy(machine, rational_of(rational_is_zero(pop(machine))));
        break;
    case DO_ADD:
    case DO_SUBTRACT:
    case DO_MULTIPLY:
    case DO_DIVIDE:
        calculate(machine, instruction);
        break;
    case DO_COMPARE:
        compare_top(machine, instruction->outcomes);
        break;
    case DO_AND:
    case DO_OR:
        short_circuit(machine, instruction);
        break;
    case DO_SKIP_UNLESS:
        machine->next = rational_is_zero(pop(machine)) ? instruction->target : machine->next;
        break;
    case DO_SKIP:
        machine->next = instruction->target;
        break;
    }
}

RoutineResult routine_run(Arena *arena, const Routine *routine, Value *values) {
    Machine machine = {.arena = arena, .stack = NEW_ARRAY(arena, Value, routine->code.stack_size)};
    while (machine.next < routine->code.instructions.count && machine.result.error == NULL) {
        execute_next(&machine, routine, values);
    }
    if (machine.result.error == NULL && machine.depth > 0) {
        machine.result.value = pop(&machine);
    }
    return machine.result;
}
