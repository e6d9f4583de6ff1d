/* Offered orders and cycles against the definitions, over every list of transactions. */
#include "execute/grade/witness.h"
#include "oracle/view.h"
#include "support/schedules.h"
#include "support/test.h"

static bool has_edge(const Schedule *schedule, Index from, Index to) {
    for (Index i = 0; i < schedule->operation_count; i++) {
        for (Index j = i + 1; j < schedule->operation_count; j++) {
            const Access first = kept_access(schedule, i);
            const Access second = kept_access(schedule, j);
            if (schedule->operations[i].transaction == from &&
                schedule->operations[j].transaction == to && from != to &&
                schedule->operations[i].item == schedule->operations[j].item &&
                first != ACCESS_NONE && second != ACCESS_NONE &&
                (first == ACCESS_WRITE || second == ACCESS_WRITE)) {
                return true;
            }
        }
    }
    return false;
}

static uint32_t members_of(IndexArray list, bool *repeats) {
    uint32_t members = 0;
    for (size_t i = 0; i < list.count; i++) {
        *repeats = *repeats || (members >> list.at[i] & 1U) != 0;
        members |= 1U << list.at[i];
    }
    return members;
}

typedef struct {
    size_t orders;
    size_t view_only_orders;
    size_t cycles;
} Accepted;

static void check_list(Arena *arena, const Schedule *schedule, IndexArray list,
                       Accepted *accepted) {
    uint32_t kept = 0;
    for (Index i = 0; i < schedule->transaction_count; i++) {
        kept |= schedule->transactions[i].dropped ? 0 : 1U << i;
    }
    bool repeats = false;
    const bool is_permutation = members_of(list, &repeats) == kept && !repeats;
    bool is_order = is_permutation;
    bool is_cycle = !repeats;
    IndexArray numbers = index_array(arena, list.count);
    for (size_t i = 0; i < list.count; i++) {
        numbers.at[numbers.count++] = schedule->transactions[list.at[i]].number;
        is_cycle = is_cycle && has_edge(schedule, list.at[i], list.at[(i + 1) % list.count]);
        for (size_t j = 0; j < i; j++) {
            is_order = is_order && !has_edge(schedule, list.at[i], list.at[j]);
        }
    }
    const bool by_operation =
        is_permutation && oracle_is_alike(arena, schedule, SAME_WRITES_SEEN, list);
    const bool by_transaction =
        is_permutation && oracle_is_alike(arena, schedule, SAME_WRITERS_SEEN, list);
    assert_int_equal(check_conflict_order(arena, schedule, numbers).kind == FAULT_NONE, is_order);
    assert_int_equal(check_cycle(arena, schedule, numbers).kind == FAULT_NONE, is_cycle);
    assert_int_equal(check_view_order(arena, schedule, VIEW_BY_OPERATION, numbers).kind ==
                         FAULT_NONE,
                     by_operation);
    assert_int_equal(check_view_order(arena, schedule, VIEW_BY_TRANSACTION, numbers).kind ==
                         FAULT_NONE,
                     by_transaction);
    accepted->orders += is_order ? 1 : 0;
    accepted->view_only_orders += by_operation && !is_order ? 1 : 0;
    accepted->cycles += is_cycle ? 1 : 0;
}

/* The lists are the numbers in base `transaction_count`, repeats and all. */
static void check_all_lists(Arena *arena, const Schedule *schedule, Accepted *accepted) {
    const Index base = schedule->transaction_count;
    Index digits[4];
    size_t codes = 1;
    for (size_t length = 1; length <= base; length++) {
        codes *= base;
        for (size_t code = 0; code < codes; code++) {
            for (size_t i = 0, rest = code; i < length; i++, rest /= base) {
                digits[i] = (Index)(rest % base);
            }
            check_list(arena, schedule, (IndexArray){digits, length, length}, accepted);
        }
    }
}

static void agrees_with_the_definitions(void **state) {
    Random random = {11};
    Accepted accepted = {0};
    for (int round = 0; round < 3000; round++) {
        const Conventions conventions = {.aborted = round % 2 == 0 ? ABORTED_DROP : ABORTED_KEEP};
        const Schedule *typed = random_schedule(*state, &random, (Shape){4, 3, 10});
        check_all_lists(*state, conventions_apply(*state, typed, &conventions), &accepted);
        arena_reset(*state);
    }
    assert_true(accepted.orders > 100 && accepted.view_only_orders > 100 && accepted.cycles > 100);
}

static void names_the_fault(void **state) {
    const Schedule *schedule = conventions_apply(
        *state, schedule_of(*state, "R1(A) W2(A) W3(A) A3 W7(A)"), &(Conventions){0});
    static const struct {
        Index numbers[3];
        size_t count;
        FaultKind kind;
        uint32_t number;
    } cases[] = {
        {{1, 2, 9}, 3, FAULT_UNKNOWN, 9},  {{1, 2, 3}, 3, FAULT_DROPPED, 3},
        {{1, 2, 2}, 3, FAULT_REPEATED, 2}, {{1, 2}, 2, FAULT_OMITTED, 7},
        {{2, 1, 7}, 3, FAULT_REVERSED, 0}, {{1, 2, 7}, 3, FAULT_NONE, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Index numbers[3];
        memcpy(numbers, cases[i].numbers, sizeof numbers);
        const Fault fault =
            check_conflict_order(*state, schedule, (IndexArray){numbers, cases[i].count, 3});
        assert_int_equal(fault.kind, cases[i].kind);
        assert_int_equal(fault.number, cases[i].number);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(agrees_with_the_definitions), TEST(names_the_fault)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
