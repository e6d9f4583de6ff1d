/* compare_schedules against the definitions, on random reorderings. */
#include "analysis/equivalence.h"
#include "base/writer.h"
#include "oracle/definitions.h"
#include "schedule/builder.h"
#include "support/schedules.h"
#include "support/test.h"

/* Swaps neighbours of different transactions; `place` follows where each operation goes. */
static const Schedule *reorder(Arena *arena, Random *random, const Schedule *schedule,
                               Index *place) {
    const Index count = schedule->operation_count;
    Index *origin = NEW_ARRAY(arena, Index, count);
    for (Index i = 0; i < count; i++) {
        origin[i] = i;
    }
    for (uint32_t swaps = random_below(random, 12); swaps > 0 && count > 1; swaps--) {
        Index *pair = &origin[random_below(random, count - 1)];
        if (schedule->operations[pair[0]].transaction !=
            schedule->operations[pair[1]].transaction) {
            const Index first = pair[0];
            pair[0] = pair[1];
            pair[1] = first;
        }
    }
    Operation *operations = NEW_ARRAY(arena, Operation, count);
    for (Index i = 0; i < count; i++) {
        operations[i] = schedule->operations[origin[i]];
        place[origin[i]] = i;
    }
    return schedule_derive(arena, schedule, operations, count);
}

typedef struct {
    const char *reads;   /* what each transaction saw, by writer and step */
    const char *writers; /* the same by writer alone */
    const char *last_writes;
    const char *final_state; /* as Herbrand terms */
} Outcome;

static const char *joined(Arena *arena, const char **parts, size_t count) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < count; i++) {
        put_format(&text, "%s;", parts[i]);
    }
    return writer_string(&text);
}

static const char **empty_strings(Arena *arena, size_t count) {
    const char **strings = NEW_ARRAY(arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        strings[i] = "";
    }
    return strings;
}

static Outcome run(Arena *arena, const Schedule *schedule) {
    const Index transactions = schedule->transaction_count;
    const char **write = empty_strings(arena, schedule->item_count);
    const char **writer = empty_strings(arena, schedule->item_count);
    const char **term = empty_strings(arena, schedule->item_count);
    const char **saw_writes = empty_strings(arena, transactions);
    const char **saw_writers = empty_strings(arena, transactions);
    const char **saw_terms = empty_strings(arena, transactions);
    unsigned *steps = NEW_ZEROED(arena, unsigned, transactions);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Index t = schedule->operations[position].transaction;
        const Index x = schedule->operations[position].item;
        if (kept_access(schedule, position) == ACCESS_READ) {
            saw_writes[t] = format_string(arena, "%s%s,", saw_writes[t], write[x]);
            saw_writers[t] = format_string(arena, "%s%s,", saw_writers[t], writer[x]);
            saw_terms[t] = format_string(arena, "%s%s,", saw_terms[t], term[x]);
        } else if (kept_access(schedule, position) == ACCESS_WRITE) {
            writer[x] = format_string(arena, "T%u", (unsigned)t);
            write[x] = format_string(arena, "%s.%u", writer[x], steps[t]++);
            term[x] = format_string(arena, "%s(%s)", write[x], saw_terms[t]);
        }
    }
    return (Outcome){
        joined(arena, saw_writes, transactions), joined(arena, saw_writers, transactions),
        joined(arena, write, schedule->item_count), joined(arena, term, schedule->item_count)};
}

static bool keeps_conflicts(const Schedule *schedule, const Index *place) {
    for (Index p = 0; p < schedule->operation_count; p++) {
        for (Index q = p; q < schedule->operation_count; q++) {
            if (oracle_conflict(schedule, p, q) && place[p] > place[q]) {
                return false;
            }
        }
    }
    return true;
}

static void random_reorderings(void **state) {
    Arena *arena = *state;
    Random random = {5};
    unsigned patterns = 0;
    for (unsigned round = 0; round < 20000; round++) {
        const Conventions conventions = {.aborted = (AbortedRule)(round % 2),
                                         .view_by = (ViewRule)(round / 2 % 2)};
        const Schedule *first = random_schedule(arena, &random, (Shape){4, 3, 10});
        Index *place = NEW_ARRAY(arena, Index, first->operation_count);
        const Comparison comparison =
            compare_schedules(arena, first, reorder(arena, &random, first, place), &conventions);
        const Outcome a = run(arena, comparison.first);
        const Outcome b = run(arena, comparison.second);
        const bool same_reads = conventions.view_by == VIEW_BY_OPERATION
                                    ? strcmp(a.reads, b.reads) == 0
                                    : strcmp(a.writers, b.writers) == 0;
        const bool expected[] = {
            keeps_conflicts(comparison.first, place),
            same_reads && strcmp(a.last_writes, b.last_writes) == 0,
            strcmp(a.final_state, b.final_state) == 0,
        };
        unsigned holding = 0;
        for (size_t kind = 0; kind < EQUIVALENCE_KIND_COUNT; kind++) {
            assert_int_equal(comparison.differences[kind].kind == DIFFERENCE_NONE, expected[kind]);
            holding += expected[kind] ? 1 : 0;
        }
        patterns |= 1U << holding;
        arena_reset(arena);
    }
    assert_int_equal(patterns, 0xF);
}

static Difference difference_of(Arena *arena, const char *first, const char *second) {
    return compare_schedules(arena, schedule_of(arena, first), schedule_of(arena, second),
                             &(Conventions){0})
        .differences[EQUIVALENCE_FINAL_STATE];
}

static void different_operations_are_never_equivalent(void **state) {
    static const struct {
        const char *second;
        Index in_first;
        Index in_second;
    } cases[] = {
        {"R1(B) W2(A) C1", 0, 0},          {"R1(A) C1", 1, NONE},    {"R1(A) W2(A)", 2, NONE},
        {"R1(A) W2(A) C1 R3(A)", NONE, 3}, {"R1(A) W2(A) A1", 2, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Difference difference = difference_of(*state, "R1(A) W2(A) C1", cases[i].second);
        assert_int_equal(difference.kind, DIFFERENCE_OPERATION);
        assert_int_equal(difference.in_first, cases[i].in_first);
        assert_int_equal(difference.in_second, cases[i].in_second);
    }
}

static void locks_begins_and_letter_case_do_not_matter(void **state) {
    assert_int_equal(difference_of(*state, "W1(A) W2(B)", "B2 XL2(b) W2(b) U2(b) W1(a)").kind,
                     DIFFERENCE_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(random_reorderings),
        TEST(different_operations_are_never_equivalent),
        TEST(locks_begins_and_letter_case_do_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
