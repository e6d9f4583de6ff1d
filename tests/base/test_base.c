/* Arenas, text and containers. */
#include "base/digraph.h"
#include "base/names.h"
#include "base/queue.h"
#include "base/random.h"
#include "base/sort.h"
#include "base/suggest.h"
#include "base/unicode.h"
#include "support/test.h"

static void arrays_keep_their_content_as_they_grow(void **state) {
    IndexArray a = {0};
    IndexArray b = {0};
    for (Index i = 0; i < 100000; i++) {
        PUSH(*state, &a, i);
        PUSH(*state, &b, ~i);
    }
    arena_release(*state, a.at);
    for (Index i = 0; i < b.count; i++) {
        assert_int_equal(b.at[i], ~i);
    }
}

static void ask_too_much(void *arena) {
    NEW_ARRAY(arena, uint64_t, SIZE_MAX / 4);
    fail_msg("the allocation returned");
}

static void an_overflowing_size_abandons_the_work(void **state) {
    Arena *arena = *state;
    assert_false(heap_run(arena->heap, ask_too_much, arena));
    assert_string_equal(format_string(arena, "%0200d", 7) + 199, "7");
}

static void numbers_are_read_up_to_their_maximum(void **state) {
    (void)state;
    uint64_t number = 0;
    assert_true(span_to_number(span_of("18446744073709551615"), UINT64_MAX, &number));
    assert_true(number == UINT64_MAX);
    assert_false(span_to_number(span_of("18446744073709551616"), UINT64_MAX, &number));
    assert_false(span_to_number(span_of("6"), 5, &number));
    assert_false(span_to_number(span_of(""), 5, &number));
    assert_false(span_to_number(span_of("-1"), 5, &number));
}

static void every_character_survives_utf8(void **state) {
    Writer text = writer_to_string(*state);
    for (CodePoint c = 0; c < NOT_UTF8; c = c == 0xD7FF ? 0xE000 : c + 1) {
        text.size = 0;
        put_code_point(&text, c);
        Span rest = {text.data, text.size};
        assert_int_equal(utf8_take(&rest), c);
        assert_int_equal(rest.size, 0);
    }
}

static void malformed_utf8_costs_one_byte(void **state) {
    static const char *const malformed[] = {"\x80",         "\xC0\xAF",         "\xE2\x82",
                                            "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        Span rest = span_of(malformed[i]);
        assert_int_equal(utf8_take(&rest), NOT_UTF8);
        assert_ptr_equal(rest.data, malformed[i] + 1);
    }
}

static void look_alike_letters_fold_together(void **state) {
    assert_string_equal(fold_name(*state, span_of("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ")), "ABEZHIKMNOPTYX");
    assert_string_equal(fold_name(*state, span_of("АВЕКМНОРСТУХЅІЈ")), "ABEKMHOPCTYXSIJ");
    assert_true(same_name("Ποσό_é", "ΠΟΣΌ_É", false));
    assert_false(same_name("Γ", "Δ", false));
    assert_false(same_name("a", "ab", false));
    assert_false(same_name("a", "A", true));
    assert_int_equal(text_width(span_of("aβ表")), 4);
}

static void names_get_dense_indexes(void **state) {
    NameTable table = {0};
    assert_int_equal(names_find(&table, span_of("x")), NONE);
    for (unsigned pass = 0; pass < 2; pass++) {
        for (Index i = 0; i < 3000; i++) {
            const char *name = format_string(*state, "%0*u", (int)(i % 20), (unsigned)i);
            assert_int_equal(names_intern(&table, *state, span_of(name)), i);
            assert_string_equal(table.names.at[i], name);
        }
    }
}

static void the_sort_and_the_queue_agree(void **state) {
    Random random = {1};
    for (size_t count = 1; count < 5000; count *= 3) {
        uint64_t *keys = NEW_ARRAY(*state, uint64_t, count);
        PriorityQueue queue = {0};
        for (size_t i = 0; i < count; i++) {
            keys[i] = random_next(&random) & UINT64_C(0xFF0000FFFF00000F);
            queue_push(&queue, *state, keys[i]);
        }
        sort_keys(*state, keys, count);
        for (size_t i = 0; i < count; i++) {
            assert_true(keys[i] == queue_pop(&queue));
            assert_true(i == 0 || keys[i - 1] <= keys[i]);
        }
    }
}

static void components_are_mutual_reachability(void **state) {
    enum { NODES = 9 };
    Random random = {3};
    for (unsigned round = 0; round < 2000; round++) {
        ArcArray arcs = {0};
        unsigned reach[NODES] = {0};
        for (unsigned i = 0; i < round % 16; i++) {
            const Index from = random_below(&random, NODES);
            PUSH(*state, &arcs, (Arc){from, (from + 1 + random_below(&random, NODES - 1)) % NODES});
            reach[from] |= 1U << arcs.at[i].to;
        }
        for (Index i = 0; i < NODES * NODES; i++) {
            reach[i % NODES] |= (reach[i % NODES] >> i / NODES & 1) != 0 ? reach[i / NODES] : 0;
        }
        const Digraph graph = digraph_build(*state, NODES, arcs.at, arcs.count);
        const Components components = digraph_components(*state, &graph);
        for (Index i = 0; i < NODES * NODES; i++) {
            const Index a = i / NODES;
            const Index b = i % NODES;
            const bool mutual = (reach[a] >> b & reach[b] >> a & 1) != 0;
            assert_int_equal(a == b ? lies_on_cycle(&components, a)
                                    : components.of_node[a] == components.of_node[b],
                             mutual);
        }
    }
}

static const char *nearest(const char *typed) {
    static const char *const words[] = {"strict", "serial", "recoverable"};
    Suggestion suggestion = {.typed = span_of(typed)};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        suggestion_offer(&suggestion, words[i]);
    }
    return suggestion.best;
}

static void suggestions_are_near_or_absent(void **state) {
    (void)state;
    assert_string_equal(nearest("stirct"), "strict");
    assert_string_equal(nearest("RECOV"), "recoverable");
    assert_null(nearest("banana"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(arrays_keep_their_content_as_they_grow),
        TEST(an_overflowing_size_abandons_the_work),
        TEST(numbers_are_read_up_to_their_maximum),
        TEST(every_character_survives_utf8),
        TEST(malformed_utf8_costs_one_byte),
        TEST(look_alike_letters_fold_together),
        TEST(names_get_dense_indexes),
        TEST(the_sort_and_the_queue_agree),
        TEST(components_are_mutual_reachability),
        TEST(suggestions_are_near_or_absent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
