/* Radix sort, with insertion sort for short arrays. */
#include "base/sort.h"

enum { SHORT_ARRAY = 48, RADIX = 256 };

static void insertion_sort(uint64_t *keys, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        size_t place = i;
        for (; place > 0 && keys[place - 1] > key; place--) {
            keys[place] = keys[place - 1];
        }
        keys[place] = key;
    }
}

static void distribute(const uint64_t *from, uint64_t *to, size_t count, unsigned shift) {
    size_t next[RADIX + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        next[(from[i] >> shift) % RADIX + 1]++;
    }
    for (size_t digit = 1; digit < RADIX; digit++) {
        next[digit] += next[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[next[(from[i] >> shift) % RADIX]++] = from[i];
    }
}

void sort_keys(Arena *arena, uint64_t *keys, size_t count) {
    if (count <= SHORT_ARRAY) {
        insertion_sort(keys, count);
        return;
    }
    uint64_t varying_bits = 0;
    for (size_t i = 0; i < count; i++) {
        varying_bits |= keys[i] ^ keys[0];
    }
    uint64_t *const spare = NEW_ARRAY(arena, uint64_t, count);
    uint64_t *current = keys;
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if ((varying_bits >> shift) % RADIX != 0) {
            uint64_t *other = current == keys ? spare : keys;
            distribute(current, other, count, shift);
            current = other;
        }
    }
    if (current != keys) {
        memcpy(keys, current, count * sizeof *keys);
    }
    arena_release(arena, spare);
}

void sort_indexes(Arena *arena, Index *indexes, size_t count) {
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = indexes[i];
    }
    sort_keys(arena, keys, count);
    for (size_t i = 0; i < count; i++) {
        indexes[i] = low_of(keys[i]);
    }
    arena_release(arena, keys);
}

size_t count_keys_below(const uint64_t *keys, size_t count, uint64_t key) {
    size_t low = 0;
    size_t high = count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (keys[middle] < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

IndexArray sort_distinct(Arena *arena, IndexArray indexes) {
    sort_indexes(arena, indexes.at, indexes.count);
    size_t kept = 0;
    for (size_t i = 0; i < indexes.count; i++) {
        if (kept == 0 || indexes.at[i] != indexes.at[kept - 1]) {
            indexes.at[kept++] = indexes.at[i];
        }
    }
    indexes.count = kept;
    return indexes;
}
