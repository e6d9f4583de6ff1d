/* Natural numbers of about 300 digits, as plain values. Callers keep results within
 * NATURAL_BITS, which natural_bits lets them check beforehand. */
#ifndef SCHEDCHECK_BASE_NATURAL_H
#define SCHEDCHECK_BASE_NATURAL_H

#include "base/random.h"
#include "base/writer.h"

enum { NATURAL_LIMBS = 33, NATURAL_BITS = 32 * NATURAL_LIMBS };

/* Least significant limb first. Limbs from `count` on are zero, and the one before is not, so a
 * zeroed Natural is 0. */
typedef struct {
    uint32_t count;
    uint32_t limbs[NATURAL_LIMBS];
} Natural;

Natural natural_of(uint64_t value);

/* The value, or UINT64_MAX if it is larger. */
uint64_t natural_clamped(const Natural *n);

static inline bool natural_is_zero(const Natural *n) {
    return n->count == 0;
}

/* The length in binary. */
size_t natural_bits(const Natural *n);

/* Negative, zero or positive, as `a` is below, at or above `b`. */
int natural_compare(const Natural *a, const Natural *b);

/* These change their first argument. No difference may be negative, and no divisor zero. */
void natural_add(Natural *n, const Natural *addend);
void natural_subtract(Natural *n, const Natural *subtrahend);
void natural_scale(Natural *n, uint32_t factor, uint32_t addend);
uint32_t natural_shrink(Natural *n, uint32_t divisor);      /* returns the remainder */
Natural natural_reduce(Natural *n, const Natural *divisor); /* leaves it; returns the quotient */

Natural natural_product(const Natural *a, const Natural *b);
Natural natural_gcd(Natural a, Natural b);

/* Uniform from 0 to bound - 1. */
Natural natural_random_below(Random *random, const Natural *bound);

void put_natural(Writer *writer, Natural n);

#endif
