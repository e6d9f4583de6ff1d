/* Binary search in ascending keys. */
#ifndef SCHEDCHECK_EXECUTE_SIMULATE_SORTED_KEYS_H
#define SCHEDCHECK_EXECUTE_SIMULATE_SORTED_KEYS_H

#include "base/array.h"

static inline size_t count_keys_below(const uint64_t *keys, size_t count, uint64_t key) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (keys[middle] < key) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

#endif
