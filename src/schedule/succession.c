/* Joins declarations, each of which has item indexes of its own. */
#include "schedule/succession.h"

#include "base/writer.h"

Diagnostic merged_name_note(Arena *arena, Place place, const char *merged, const char *kept) {
    return (Diagnostic){place, format_string(arena, "'%s' is taken to be '%s'", merged, kept),
                        "--exact-names keeps them apart", NULL};
}

Succession succession_of(Arena *arena, DeclarationArray declarations, bool exact_names) {
    Builder builder = {.arena = arena, .exact_names = exact_names};
    size_t count = 0;
    for (size_t i = 0; i < declarations.count; i++) {
        count += declarations.at[i].body->operation_count;
    }
    Place *places = NEW_ARRAY(arena, Place, count);
    for (size_t i = 0; i < declarations.count; i++) {
        const Schedule *body = declarations.at[i].body;
        for (Index position = 0; position < body->operation_count; position++) {
            const Operation operation = body->operations[position];
            builder_add(&builder, operation.kind, body->transactions[0].number,
                        span_of(operation.item == NONE ? "" : body->items[operation.item]));
            places[builder.operations.count - 1] = declarations.at[i].places[position];
        }
    }
    Succession succession = {.schedule = builder_finish(&builder), .places = places};
    for (size_t i = 0; i < builder.merges.count; i++) {
        const NameMerge merge = builder.merges.at[i];
        PUSH(arena, &succession.notes,
             merged_name_note(arena, succession.places[merge.position], merge.merged, merge.kept));
    }
    return succession;
}
