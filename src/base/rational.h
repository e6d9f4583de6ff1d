/* Exact fractions. A result that is too long to hold is reported, and never rounded. */
#ifndef SCHEDCHECK_BASE_RATIONAL_H
#define SCHEDCHECK_BASE_RATIONAL_H

#include "base/limits.h"
#include "base/natural.h"

/* A number of this many decimal digits always fits. */
enum { RATIONAL_DIGITS = LIMIT_NUMBER_BITS * 3 / 10 };

/* In lowest terms, with neither part longer than LIMIT_NUMBER_BITS. Zero is not negative. */
typedef struct {
    Natural numerator;
    Natural denominator;
    bool negative;
} Rational;

Rational rational_of(uint64_t whole);

/* Reads digits with at most one point among them. False if there are more than RATIONAL_DIGITS. */
bool rational_from_decimal(Span digits, Rational *result);

static inline bool rational_is_zero(const Rational *r) {
    return natural_is_zero(&r->numerator);
}

/* Negative, zero or positive, as `a` is below, at or above `b`. */
int rational_compare(const Rational *a, const Rational *b);

void rational_negate(Rational *r);

/* Puts the result in `left`; false if it does not fit. No divisor may be zero. */
typedef bool Arithmetic(Rational *left, const Rational *right);

Arithmetic rational_add;
Arithmetic rational_subtract;
Arithmetic rational_multiply;
Arithmetic rational_divide;

/* Whether its decimal expansion ends, as that of 1/8 does and that of 1/3 does not. */
bool rational_terminates(const Rational *r);

/* "-12.5". An expansion that ends is written whole. Any other is cut, not rounded, once it has
 * `significant` digits and two after the point. */
void put_rational(Writer *writer, const Rational *r, size_t significant);

/* "-100/3" */
void put_fraction(Writer *writer, const Rational *r);

#endif
