/* Schoolbook arithmetic on 32-bit limbs, which needs no integer wider than C guarantees. */
#include "base/natural.h"

#include <assert.h>
#include <inttypes.h>

#include "base/array.h"

static void trim(Natural *n) {
    while (n->count > 0 && n->limbs[n->count - 1] == 0) {
        n->count--;
    }
}

static void append_carry(Natural *n, uint64_t carry) {
    if (carry > 0) {
        assert(n->count < NATURAL_LIMBS);
        n->limbs[n->count++] = (uint32_t)carry;
    }
}

Natural natural_of(uint64_t value) {
    Natural n = {2, {(uint32_t)value, (uint32_t)(value >> 32)}};
    trim(&n);
    return n;
}

uint64_t natural_clamped(const Natural *n) {
    return n->count > 2 ? UINT64_MAX : (uint64_t)n->limbs[1] << 32 | n->limbs[0];
}

size_t natural_bits(const Natural *n) {
    if (n->count == 0) {
        return 0;
    }
    const uint32_t top = n->limbs[n->count - 1];
    unsigned highest = 0;
    for (unsigned step = 16; step > 0; step /= 2) {
        highest += top >> (highest + step) != 0 ? step : 0;
    }
    return (size_t)32 * (n->count - 1) + highest + 1;
}

int natural_compare(const Natural *a, const Natural *b) {
    for (size_t i = larger(a->count, b->count); i-- > 0;) {
        if (a->limbs[i] != b->limbs[i]) {
            return a->limbs[i] < b->limbs[i] ? -1 : 1;
        }
    }
    return 0;
}

void natural_add(Natural *n, const Natural *addend) {
    uint64_t carry = 0;
    n->count = (uint32_t)larger(n->count, addend->count);
    for (size_t i = 0; i < n->count; i++) {
        carry += (uint64_t)n->limbs[i] + addend->limbs[i];
        n->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    append_carry(n, carry);
}

void natural_subtract(Natural *n, const Natural *subtrahend) {
    uint64_t borrow = 0;
    for (size_t i = 0; i < n->count; i++) {
        const uint64_t difference = (uint64_t)n->limbs[i] - subtrahend->limbs[i] - borrow;
        n->limbs[i] = (uint32_t)difference;
        borrow = difference >> 63;
    }
    assert(borrow == 0);
    trim(n);
}

void natural_scale(Natural *n, uint32_t factor, uint32_t addend) {
    uint64_t carry = addend;
    for (size_t i = 0; i < n->count; i++) {
        carry += (uint64_t)n->limbs[i] * factor;
        n->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    append_carry(n, carry);
    trim(n);
}

uint32_t natural_shrink(Natural *n, uint32_t divisor) {
    uint64_t rest = 0;
    for (size_t i = n->count; i-- > 0;) {
        rest = rest << 32 | n->limbs[i];
        n->limbs[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    trim(n);
    return (uint32_t)rest;
}

Natural natural_product(const Natural *a, const Natural *b) {
    Natural product = {.count = a->count + b->count};
    assert(product.count <= NATURAL_LIMBS);
    for (size_t i = 0; i < a->count; i++) {
        uint64_t carry = 0;
        for (size_t j = 0; j < b->count; j++) {
            carry += (uint64_t)a->limbs[i] * b->limbs[j] + product.limbs[i + j];
            product.limbs[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
        product.limbs[i + b->count] = (uint32_t)carry;
    }
    trim(&product);
    return product;
}

static void halve(Natural *n) {
    uint32_t carry = 0;
    for (size_t i = n->count; i-- > 0;) {
        const uint32_t limb = n->limbs[i];
        n->limbs[i] = carry << 31 | limb >> 1;
        carry = limb & 1;
    }
    trim(n);
}

/* Long division in binary. Its time goes with the length of the quotient, so that the many
 * divisions of Euclid's algorithm cost about as much as one. */
Natural natural_reduce(Natural *n, const Natural *divisor) {
    assert(!natural_is_zero(divisor));
    Natural quotient = {0};
    if (divisor->count == 1) {
        quotient = *n;
        *n = natural_of(natural_shrink(&quotient, divisor->limbs[0]));
        return quotient;
    }
    Natural multiple = *divisor;
    size_t digits = 1;
    for (size_t bits = natural_bits(divisor), wanted = natural_bits(n); bits < wanted; bits++) {
        natural_scale(&multiple, 2, 0);
        digits++;
    }
    while (digits-- > 0) {
        const bool fits = natural_compare(&multiple, n) <= 0;
        if (fits) {
            natural_subtract(n, &multiple);
        }
        natural_scale(&quotient, 2, fits ? 1 : 0);
        halve(&multiple);
    }
    return quotient;
}

Natural natural_gcd(Natural a, Natural b) {
    while (!natural_is_zero(&b)) {
        natural_reduce(&a, &b);
        const Natural remainder = a;
        a = b;
        b = remainder;
    }
    return a;
}

/* Draws numbers as long as the bound until one is below it, as every second one at least is. */
Natural natural_random_below(Random *random, const Natural *bound) {
    assert(!natural_is_zero(bound));
    const size_t spare_bits = (32 - natural_bits(bound) % 32) % 32;
    Natural drawn = *bound;
    while (natural_compare(&drawn, bound) >= 0) {
        drawn.count = bound->count;
        for (size_t i = 0; i < drawn.count; i++) {
            drawn.limbs[i] =
                (uint32_t)random_next(random) >> (i + 1 < drawn.count ? 0 : spare_bits);
        }
        trim(&drawn);
    }
    return drawn;
}

void put_natural(Writer *writer, Natural n) {
    enum { NINE_DIGITS = 1000000000 };
    uint32_t groups[2 * NATURAL_LIMBS];
    size_t count = 0;
    do {
        groups[count++] = natural_shrink(&n, NINE_DIGITS);
    } while (!natural_is_zero(&n));
    put_number(writer, groups[--count]);
    while (count > 0) {
        put_format(writer, "%09" PRIu32, groups[--count]);
    }
}
