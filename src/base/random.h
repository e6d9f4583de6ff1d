/* Seeded pseudo-random numbers (SplitMix64), the same on every platform. */
#ifndef SCHEDCHECK_BASE_RANDOM_H
#define SCHEDCHECK_BASE_RANDOM_H

#include <stdint.h>

/* The state is the seed to begin with; any value will do. */
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* From 0 to bound - 1. The bias, at most one part in 2^32, is of no account here. */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)(random_next(random) % bound);
}

#endif
