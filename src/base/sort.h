/* Sorting of integer keys in linear time. To sort records, pack a key above an index. */
#ifndef SCHEDCHECK_BASE_SORT_H
#define SCHEDCHECK_BASE_SORT_H

#include "base/array.h"

static inline uint64_t pack_pair(Index high, Index low) {
    return (uint64_t)high << 32 | low;
}

static inline Index high_of(uint64_t pair) {
    return (Index)(pair >> 32);
}

static inline Index low_of(uint64_t pair) {
    return (Index)pair;
}

/* Ascending. The arena provides working space. */
void sort_keys(Arena *arena, uint64_t *keys, size_t count);
void sort_indexes(Arena *arena, Index *indexes, size_t count);

/* Ascending, and each once. Works in place. */
IndexArray sort_distinct(Arena *arena, IndexArray indexes);

/* How many of the ascending keys are smaller than `key`, by binary search. */
size_t count_keys_below(const uint64_t *keys, size_t count, uint64_t key);

#endif
