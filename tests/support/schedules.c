/* The sources of schedules that support/schedules.h offers. */
#include "support/schedules.h"

#include "schedule/builder.h"
#include "schedule/spelling.h"
#include "support/test.h"

static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

static OperationKind kind_of(Span symbol) {
    OperationKind kind = OP_READ;
    while (!span_spells(symbol, kind_symbol(kind))) {
        assert_int_not_equal(kind, OP_UNLOCK);
        kind++;
    }
    return kind;
}

const Schedule *schedule_of(Arena *arena, const char *text) {
    Builder builder = {.arena = arena};
    for (Span rest = span_of(text); rest.size > 0;) {
        Span word = span_cut(&rest, ' ');
        const Span head = span_cut(&word, '(');
        const Span symbol = {head.data, strspn(head.data, letters)};
        const Span digits = {head.data + symbol.size, head.size - symbol.size};
        uint64_t number = 0;
        assert_true(span_to_number(digits, UINT32_MAX, &number));
        builder_add(&builder, kind_of(symbol), (uint32_t)number, span_cut(&word, ')'));
    }
    const Schedule *schedule = builder_finish(&builder);
    assert_non_null(schedule);
    return schedule;
}

static OperationKind random_ending(Random *random) {
    return random_below(random, 5) == 0 ? OP_ABORT : OP_COMMIT;
}

const Schedule *random_schedule(Arena *arena, Random *random, Shape shape) {
    const uint32_t transactions = 1 + random_below(random, shape.transactions);
    const uint32_t items = 1 + random_below(random, shape.items);
    const uint32_t write_tenths = 3 + random_below(random, 6);
    const uint32_t spacing = random_below(random, 8) == 0 ? 1000 : 1;
    uint32_t *left = NEW_ZEROED(arena, uint32_t, transactions);
    const uint32_t accesses = 1 + random_below(random, shape.accesses);
    for (uint32_t i = 0; i < accesses; i++) {
        left[random_below(random, transactions)]++;
    }
    IndexArray running = index_array(arena, transactions);
    for (Index transaction = 0; transaction < transactions; transaction++) {
        if (left[transaction] > 0) {
            running.at[running.count++] = transaction;
        }
    }
    Builder builder = {.arena = arena};
    while (running.count > 0) {
        Index *chosen = &running.at[random_below(random, (uint32_t)running.count)];
        const uint32_t number = 1 + *chosen * spacing;
        const Span item = {&letters[random_below(random, items)], 1};
        if (left[*chosen] > 0) {
            left[*chosen]--;
            const bool writes = random_below(random, 10) < write_tenths;
            builder_add(&builder, writes ? OP_WRITE : OP_READ, number, item);
            continue;
        }
        if (random_below(random, 5) != 0) {
            builder_add(&builder, random_ending(random), number, item);
        }
        *chosen = running.at[--running.count];
    }
    return builder_finish(&builder);
}

/* The schedule whose operations are the digits of `code`; NULL if it is ill-formed or a twin. */
static const Schedule *small_schedule(Arena *arena, size_t length, uint64_t code) {
    static const OperationKind kinds[] = {OP_READ,  OP_READ,   OP_WRITE,
                                          OP_WRITE, OP_COMMIT, OP_ABORT};
    Builder builder = {.arena = arena};
    for (size_t i = 0; i < length; i++, code /= 3 * COUNT_OF(kinds)) {
        const size_t step = (size_t)(code % COUNT_OF(kinds));
        const uint32_t number = 1 + (uint32_t)(code / COUNT_OF(kinds) % 3);
        builder_add(&builder, kinds[step], number, (Span){&letters[step % 2], 1});
    }
    const Schedule *schedule = builder_finish(&builder);
    const bool is_twin =
        schedule != NULL && schedule->item_count > 0 && schedule->items[0][0] != 'A';
    return is_twin ? NULL : schedule;
}

void for_each_small_schedule(Arena *arena, size_t length,
                             void (*check)(Arena *arena, const Schedule *schedule)) {
    uint64_t codes = 1;
    for (size_t size = 1; size <= length; size++) {
        codes *= 18;
        for (uint64_t code = 0; code < codes; code++) {
            const Schedule *schedule = small_schedule(arena, size, code);
            if (schedule != NULL) {
                check(arena, schedule);
            }
            arena_reset(arena);
        }
    }
}

const char *spell_order(Arena *arena, const Schedule *schedule, IndexArray order) {
    Writer writer = writer_to_string(arena);
    put_transactions(&writer, schedule, order, " ");
    return writer_string(&writer);
}
