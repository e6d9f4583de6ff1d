/* Counts of interleavings, which can outgrow any fixed size. */
#ifndef SCHEDCHECK_EXECUTE_INTERLEAVE_MAGNITUDE_H
#define SCHEDCHECK_EXECUTE_INTERLEAVE_MAGNITUDE_H

#include "base/natural.h"
#include "schedule/schedule.h"

/* digits * 10^exponent. Up to 10^300 the exponent is 0 and the count exact. Past that, the last
 * digits are dropped. */
typedef struct {
    Natural digits;
    size_t exponent;
} Magnitude;

static inline Magnitude magnitude_of(uint64_t count) {
    return (Magnitude){natural_of(count), 0};
}

/* The ways to interleave the schedule's transactions: n! / (n1! n2! ...) for their lengths. */
Magnitude count_interleavings(Arena *arena, const Schedule *schedule);

/* whole * part / parts, to the nearest whole number. */
Magnitude magnitude_share(Magnitude whole, uint32_t part, uint32_t parts);

#endif
