/* Shapes on which a careless analysis or renderer is quadratic, or recurses. At this size that
 * would take hours or overflow the stack, so finishing with the right verdicts is the test. */
#include "base/array.h"
#include "base/writer.h"
#include "support/command.h"
#include "support/test.h"

enum { SIZE = 100000 };

/* Each part is written for i from 1 to SIZE, with `#` as i, `+` as i + 1 around a ring, `-` as
 * SIZE + 1 - i, and `*` as a large multiple of i. */
typedef struct {
    const char *parts[3];
    const char *requirement;
} Shape;

static const Shape shapes[] = {
    {{"R#(A) W#(A) C# "}, "serial,ss2pl,to"},                            /* one hot item */
    {{"R-(A) W-(A) "}, "csr,not-to,dirty-write"},                        /* the same, backwards */
    {{"W#(k#) R+(k#) "}, "not-csr,not-vsr,not-2pl"},                     /* one long cycle */
    {{"W*(A) C* "}, "serial,complete,cocsr"},                            /* sparse numbers */
    {{"R#(A) ", "W#(A) "}, "not-vsr,not-fsr,lost-update,not-read-skew"}, /* a complete graph */
    {{"R1(k#) W2(k#) W1(k#) "}, "not-vsr,lost-update,not-write-skew"},   /* two long transactions */
    {{"R#(A) W#(A) ", "A# "}, "rc,not-aca"},                             /* every abort cascades */
    {{"W#(A) ", "A# ", "R0(A) "}, "aca,not-strict"}, /* reads past undone writes */
    {{"W#(A) ", "W#(B) W-(C) ", "W0(A) W0(B) W0(C) "}, "vsr,not-csr"}, /* blind writers */
    {{"SL#(db/t/k) R#(db/t/k) ", "U#(db/t/k) "}, "2pl,locks-legal"},   /* one much shared lock */
};

static void put_part(Writer *text, const char *part, uint64_t i) {
    static const char fields[] = "#+-*";
    const uint64_t values[] = {i, i % SIZE + 1, SIZE + 1 - i, i * 40009};
    for (; *part != '\0'; part++) {
        const char *field = strchr(fields, *part);
        if (field == NULL) {
            put_char(text, *part);
        } else {
            put_number(text, values[field - fields]);
        }
    }
}

static const char *schedule_text(Arena *arena, const Shape *shape) {
    Writer text = writer_to_string(arena);
    for (size_t part = 0; part < COUNT_OF(shape->parts) && shape->parts[part] != NULL; part++) {
        for (uint64_t i = 1; i <= SIZE; i++) {
            put_part(&text, shape->parts[part], i);
        }
    }
    return writer_string(&text);
}

static void every_shape_is_decided_and_reported(void **state) {
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const char *text = schedule_text(*state, &shapes[i]);
        const Result json =
            RUN_ON(*state, text, "--all", "--json", "--require", shapes[i].requirement);
        assert_string_equal(json.err, "");
        assert_int_equal(json.status, 0);
        const Result page = RUN_ON(*state, text, "--format", "html");
        assert_int_equal(page.status, 0);
        assert_in_range(strlen(page.out), 1000, 100000);
        arena_reset(*state);
    }
}

static void a_cut_list_of_rollbacks_holds_only_whole_ones(void **state) {
    const char *out =
        RUN_ON(*state, schedule_text(*state, &(Shape){.parts = {"R#(A) W#(A) ", "A# "}}), "--only",
               "rc")
            .out;
    assert_contains(out, "The abort of T2 forces T3, T4, T5, T6, T7, T8 and 99992 more to roll "
                         "back\n... and perhaps more");
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(every_shape_is_decided_and_reported),
                                       TEST(a_cut_list_of_rollbacks_holds_only_whole_ones)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
