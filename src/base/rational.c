/* Arithmetic on fractions. A Natural is more than twice as long as the parts of a fraction may be,
 * so every result can be formed, and reduced, before it is measured. */
#include "base/rational.h"

_Static_assert(2 * (LIMIT_NUMBER_BITS / 32 + 1) < NATURAL_LIMBS, "a sum of products must fit");

/* Restores the invariant; false if even the lowest terms are too long. */
static bool normalize(Rational *r) {
    const Natural common = natural_gcd(r->numerator, r->denominator);
    r->numerator = natural_reduce(&r->numerator, &common);
    r->denominator = natural_reduce(&r->denominator, &common);
    r->negative = r->negative && !rational_is_zero(r);
    return natural_bits(&r->numerator) <= LIMIT_NUMBER_BITS &&
           natural_bits(&r->denominator) <= LIMIT_NUMBER_BITS;
}

Rational rational_of(uint64_t whole) {
    return (Rational){natural_of(whole), natural_of(1), false};
}

bool rational_from_decimal(Span digits, Rational *result) {
    *result = rational_of(0);
    bool after_point = false;
    size_t count = 0;
    for (size_t i = 0; i < digits.size; i++) {
        if (digits.data[i] == '.') {
            after_point = true;
            continue;
        }
        if (++count > RATIONAL_DIGITS) {
            return false;
        }
        natural_scale(&result->numerator, 10, (uint32_t)(digits.data[i] - '0'));
        natural_scale(&result->denominator, after_point ? 10 : 1, 0);
    }
    return normalize(result);
}

int rational_compare(const Rational *a, const Rational *b) {
    if (a->negative != b->negative) {
        return a->negative ? -1 : 1;
    }
    const Natural left = natural_product(&a->numerator, &b->denominator);
    const Natural right = natural_product(&b->numerator, &a->denominator);
    return a->negative ? natural_compare(&right, &left) : natural_compare(&left, &right);
}

void rational_negate(Rational *r) {
    r->negative = !r->negative && !rational_is_zero(r);
}

bool rational_add(Rational *left, const Rational *right) {
    Natural own = natural_product(&left->numerator, &right->denominator);
    Natural other = natural_product(&right->numerator, &left->denominator);
    if (left->negative == right->negative) {
        natural_add(&own, &other);
    } else if (natural_compare(&own, &other) >= 0) {
        natural_subtract(&own, &other);
    } else {
        natural_subtract(&other, &own);
        own = other;
        left->negative = right->negative;
    }
    left->numerator = own;
    left->denominator = natural_product(&left->denominator, &right->denominator);
    return normalize(left);
}

bool rational_subtract(Rational *left, const Rational *right) {
    Rational opposite = *right;
    rational_negate(&opposite);
    return rational_add(left, &opposite);
}

bool rational_multiply(Rational *left, const Rational *right) {
    left->numerator = natural_product(&left->numerator, &right->numerator);
    left->denominator = natural_product(&left->denominator, &right->denominator);
    left->negative = left->negative != right->negative;
    return normalize(left);
}

bool rational_divide(Rational *left, const Rational *right) {
    const Rational reciprocal = {right->denominator, right->numerator, right->negative};
    return rational_multiply(left, &reciprocal);
}

static Natural without_factor(Natural n, uint32_t factor) {
    Natural quotient = n;
    while (natural_shrink(&quotient, factor) == 0) {
        n = quotient;
    }
    return n;
}

bool rational_terminates(const Rational *r) {
    const Natural rest = without_factor(without_factor(r->denominator, 2), 5);
    return natural_clamped(&rest) == 1;
}

void put_rational(Writer *writer, const Rational *r, size_t significant) {
    const bool terminates = rational_terminates(r);
    Natural rest = r->numerator;
    Natural whole = natural_reduce(&rest, &r->denominator);
    put(writer, r->negative ? "-" : "");
    put_natural(writer, whole);
    put(writer, natural_is_zero(&rest) ? "" : ".");
    size_t shown = 0;
    for (; !natural_is_zero(&whole); shown++) {
        natural_shrink(&whole, 10);
    }
    for (size_t places = 0;
         !natural_is_zero(&rest) && (terminates || shown < significant || places < 2); places++) {
        natural_scale(&rest, 10, 0);
        const Natural digit = natural_reduce(&rest, &r->denominator);
        put_natural(writer, digit);
        shown += shown > 0 || !natural_is_zero(&digit) ? 1 : 0;
    }
}

void put_fraction(Writer *writer, const Rational *r) {
    put(writer, r->negative ? "-" : "");
    put_natural(writer, r->numerator);
    put_char(writer, '/');
    put_natural(writer, r->denominator);
}
