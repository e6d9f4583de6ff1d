/* Long natural numbers and exact fractions: known values, and the laws of arithmetic. */
#include "base/array.h"
#include "base/rational.h"
#include "support/test.h"

static const char *spell_natural(Arena *arena, Natural n) {
    Writer text = writer_to_string(arena);
    put_natural(&text, n);
    return writer_string(&text);
}

static const char *spell_decimal(Arena *arena, Rational r, size_t significant) {
    Writer text = writer_to_string(arena);
    put_rational(&text, &r, significant);
    return writer_string(&text);
}

static Rational decimal(const char *digits) {
    Rational r;
    assert_true(rational_from_decimal(span_of(digits), &r));
    return r;
}

static Rational combine(Rational left, Arithmetic *operation, Rational right) {
    assert_true(operation(&left, &right));
    return left;
}

/* Limbs of all ones and all zeros are the ones that carry and borrow. */
static Natural random_natural(Random *random, uint32_t most_limbs) {
    Natural n = natural_of(1 + random_below(random, 9));
    for (uint32_t i = random_below(random, 2 * most_limbs); i > 0; i--) {
        const uint32_t halves[] = {0, 0xFFFF, random_below(random, 0x10000)};
        natural_scale(&n, 0x10000, halves[random_below(random, COUNT_OF(halves))]);
    }
    return n;
}

static void naturals_give_known_values(void **state) {
    Natural factorial = natural_of(1);
    for (uint32_t i = 2; i <= 30; i++) {
        natural_scale(&factorial, i, 0);
    }
    assert_string_equal(spell_natural(*state, factorial), "265252859812191058636308480000000");
    const Natural most = natural_of(UINT64_MAX);
    assert_string_equal(spell_natural(*state, natural_product(&most, &most)),
                        "340282366920938463426481119284349108225");
    assert_string_equal(spell_natural(*state, natural_of(0)), "0");
    assert_true(natural_clamped(&factorial) == UINT64_MAX);
    assert_int_equal(natural_bits(&factorial), 108);
}

static void division_undoes_multiplication(void **state) {
    (void)state;
    Random random = {1};
    for (int round = 0; round < 5000; round++) {
        const Natural divisor = random_natural(&random, 15);
        const Natural quotient = random_natural(&random, 15);
        const Natural remainder = natural_random_below(&random, &divisor);
        Natural n = natural_product(&divisor, &quotient);
        natural_add(&n, &remainder);
        const Natural found = natural_reduce(&n, &divisor);
        assert_memory_equal(&found, &quotient, sizeof found);
        assert_memory_equal(&n, &remainder, sizeof n);
    }
}

static Rational small_fraction(int64_t numerator, int64_t denominator) {
    Rational r =
        combine(rational_of((uint64_t)(numerator < 0 ? -numerator : numerator)), rational_divide,
                rational_of((uint64_t)(denominator < 0 ? -denominator : denominator)));
    if ((numerator < 0) != (denominator < 0)) {
        rational_negate(&r);
    }
    return r;
}

/* Equal fractions have the same lowest terms, and zero has one sign. */
static void assert_same(Rational a, Rational b) {
    assert_memory_equal(&a.numerator, &b.numerator, sizeof a.numerator);
    assert_memory_equal(&a.denominator, &b.denominator, sizeof a.denominator);
    assert_true(a.negative == b.negative);
}

static void small_fractions_agree_with_machine_integers(void **state) {
    (void)state;
    Random random = {2};
    for (int round = 0; round < 20000; round++) {
        const int64_t a = (int64_t)random_below(&random, 41) - 20;
        const int64_t b = (int64_t)random_below(&random, 20) + 1;
        const int64_t c = (int64_t)random_below(&random, 41) - 20;
        const int64_t d = (int64_t)random_below(&random, 20) + 1;
        const Rational x = small_fraction(a, b);
        const Rational y = small_fraction(c, d);
        assert_same(combine(x, rational_add, y), small_fraction(a * d + c * b, b * d));
        assert_same(combine(x, rational_subtract, y), small_fraction(a * d - c * b, b * d));
        assert_same(combine(x, rational_multiply, y), small_fraction(a * c, b * d));
        if (c != 0) {
            assert_same(combine(x, rational_divide, y), small_fraction(a * d, b * c));
        }
        assert_int_equal(rational_compare(&x, &y), (a * d > c * b) - (a * d < c * b));
    }
}

static void long_fractions_cancel(void **state) {
    (void)state;
    Random random = {3};
    for (int round = 0; round < 300; round++) {
        Rational parts[4];
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            parts[i] = (Rational){random_natural(&random, 7), natural_of(1),
                                  random_below(&random, 2) == 0};
        }
        const Rational x = combine(parts[0], rational_divide, parts[1]);
        const Rational y = combine(parts[2], rational_divide, parts[3]);
        assert_same(combine(combine(x, rational_add, y), rational_subtract, y), x);
        assert_same(combine(combine(x, rational_multiply, y), rational_divide, y), x);
    }
}

static void decimals_are_written_whole_or_cut(void **state) {
    assert_string_equal(
        spell_decimal(*state, combine(decimal("0.1"), rational_add, decimal(".2")), 4), "0.3");
    assert_string_equal(spell_decimal(*state, decimal("007.500"), 4), "7.5");
    assert_string_equal(spell_decimal(*state, small_fraction(-1, 1024), 2), "-0.0009765625");
    assert_string_equal(spell_decimal(*state, small_fraction(200, 3), 5), "66.666");
    assert_string_equal(spell_decimal(*state, small_fraction(1, 3000), 3), "0.000333");
    assert_string_equal(spell_decimal(*state, small_fraction(1000000, 3), 3), "333333.33");
}

static void interest_is_exact_until_it_overflows(void **state) {
    const Rational rate = decimal("1.05");
    Rational balance = rational_of(1);
    int years = 0;
    while (rational_multiply(&balance, &rate)) {
        if (++years == 20) {
            assert_string_equal(spell_decimal(*state, balance, 1),
                                "2.6532977051444201339454307651519775390625");
        }
    }
    assert_int_equal(years, 113);
}

static void the_stated_number_of_digits_fits(void **state) {
    char *nines = memset(NEW_ARRAY(*state, char, RATIONAL_DIGITS + 1), '9', RATIONAL_DIGITS + 1);
    Rational r;
    assert_true(rational_from_decimal((Span){nines, RATIONAL_DIGITS}, &r));
    assert_int_equal(strlen(spell_decimal(*state, r, 1)), RATIONAL_DIGITS);
    assert_false(rational_from_decimal((Span){nines, RATIONAL_DIGITS + 1}, &r));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(naturals_give_known_values),
        TEST(division_undoes_multiplication),
        TEST(small_fractions_agree_with_machine_integers),
        TEST(long_fractions_cancel),
        TEST(decimals_are_written_whole_or_cut),
        TEST(interest_is_exact_until_it_overflows),
        TEST(the_stated_number_of_digits_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
