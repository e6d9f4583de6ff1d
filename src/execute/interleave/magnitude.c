/* The multinomial coefficient, without the factorials. */
#include "execute/interleave/magnitude.h"

/* 2^997 is just above 10^300. */
enum { EXACT_BITS = 997 };

_Static_assert(EXACT_BITS + 32 <= NATURAL_BITS, "a share is formed before it is divided");

Magnitude magnitude_share(Magnitude whole, uint32_t part, uint32_t parts) {
    natural_scale(&whole.digits, part, parts / 2);
    natural_shrink(&whole.digits, parts);
    for (; natural_bits(&whole.digits) > EXACT_BITS; whole.exponent++) {
        natural_shrink(&whole.digits, 10);
    }
    return whole;
}

/* After each operation, the count is that for the operations so far, so every division is exact. */
Magnitude count_interleavings(Arena *arena, const Schedule *schedule) {
    Index *lengths = NEW_ZEROED(arena, Index, schedule->transaction_count);
    Magnitude count = magnitude_of(1);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Index length = ++lengths[schedule->operations[position].transaction];
        count = magnitude_share(count, position + 1, length);
    }
    return count;
}
