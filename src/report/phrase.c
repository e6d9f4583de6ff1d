/* Patterns and clipped lists. */
#include "report/phrase.h"

#include "schedule/spelling.h"

/* A list that is longer than the first is cut to the second. */
enum { MOST_LISTED = 20, LISTED_OF_MANY = 6 };

static void put_marked_operation(Writer *text, const Schedule *schedule, Operation operation) {
    put(text, operation.implied ? "[" : "");
    put_operation(text, schedule, operation);
    put(text, operation.implied ? "]" : "");
}

const char *phrase(Arena *arena, const Schedule *schedule, const char *pattern,
                   const Index *positions) {
    Writer text = writer_to_string(arena);
    for (Span rest = span_of(pattern); rest.size > 0;) {
        put_span(&text, span_cut(&rest, '{'));
        const Span field = span_cut(&rest, '}');
        if (field.size == 0) {
            break;
        }
        const Operation operation =
            schedule->operations[positions[field.data[field.size - 1] - '0']];
        if (field.data[0] == 'T') {
            put_transaction(&text, schedule, operation.transaction);
        } else if (field.data[0] == 'I') {
            put(&text, schedule->items[operation.item]);
        } else {
            put_marked_operation(&text, schedule, operation);
        }
    }
    return writer_string(&text);
}

/* Returns how many it left out. */
static size_t put_first_few(Writer *text, const Schedule *schedule, IndexArray list,
                            const char *separator) {
    const size_t shown = list.count <= MOST_LISTED ? list.count : LISTED_OF_MANY;
    put_transactions(text, schedule, (IndexArray){.at = list.at, .count = shown}, separator);
    return list.count - shown;
}

const char *phrase_order(Arena *arena, const Schedule *schedule, IndexArray order) {
    Writer text = writer_to_string(arena);
    const size_t left_out = put_first_few(&text, schedule, order, " ");
    if (left_out > 0) {
        put_format(&text, " ... (%zu more)", left_out);
    }
    return writer_string(&text);
}

const char *phrase_cycle(Arena *arena, const Schedule *schedule, IndexArray cycle) {
    Writer text = writer_to_string(arena);
    const size_t left_out = put_first_few(&text, schedule, cycle, " -> ");
    if (left_out > 0) {
        put_format(&text, " -> ... (%zu more)", left_out);
    }
    put(&text, " -> ");
    put_transaction(&text, schedule, cycle.at[0]);
    return writer_string(&text);
}

const char *phrase_transactions(Arena *arena, const Schedule *schedule, IndexArray transactions) {
    if (transactions.count == 0) {
        return "none";
    }
    Writer text = writer_to_string(arena);
    const Index last = transactions.at[--transactions.count];
    const size_t left_out = put_first_few(&text, schedule, transactions, ", ");
    put(&text, transactions.count > 0 ? " and " : "");
    if (left_out > 0) {
        put_format(&text, "%zu more", left_out + 1);
    } else {
        put_transaction(&text, schedule, last);
    }
    return writer_string(&text);
}

const char *phrase_schedule(Arena *arena, const Schedule *schedule, size_t most) {
    Writer text = writer_to_string(arena);
    for (size_t position = 0; position < smaller(most, schedule->operation_count); position++) {
        put(&text, position > 0 ? " " : "");
        put_marked_operation(&text, schedule, schedule->operations[position]);
    }
    if (schedule->operation_count > most) {
        put_format(&text, " ... (%s of %s)",
                   phrase_count(arena, schedule->operation_count, "operation"),
                   phrase_count(arena, schedule->transaction_count, "transaction"));
    }
    return writer_string(&text);
}

const char *phrase_count(Arena *arena, uint64_t count, const char *noun) {
    return format_string(arena, "%llu %s%s", (unsigned long long)count, noun, plural(count));
}

const char *capitalized(Arena *arena, const char *text) {
    const bool is_small = text[0] >= 'a' && text[0] <= 'z';
    return is_small ? format_string(arena, "%c%s", text[0] - 'a' + 'A', text + 1) : text;
}

const char *hyphenated(Arena *arena, const char *name) {
    Writer text = writer_to_string(arena);
    for (; *name != '\0'; name++) {
        put_char(&text, (char)(*name == '_' ? '-' : *name));
    }
    return writer_string(&text);
}
