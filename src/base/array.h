/* Indexes, and arrays that grow inside an arena. */
#ifndef SCHEDCHECK_BASE_ARRAY_H
#define SCHEDCHECK_BASE_ARRAY_H

#include <stdint.h>
#include <string.h>

#include "base/arena.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Identifies an operation, a transaction, an item or a node, from 0. */
typedef uint32_t Index;

/* No index. It compares greater than every index, so as a position it means "never". */
#define NONE UINT32_MAX

/* A growable array. A zeroed one is empty. */
#define ARRAY(Type)      \
    struct {             \
        Type *at;        \
        size_t count;    \
        size_t capacity; \
    }

typedef ARRAY(Index) IndexArray;
typedef ARRAY(const char *) StringArray;

static inline void *array_grow(Arena *arena, void *elements, size_t *capacity, size_t size) {
    const size_t wanted = *capacity == 0 ? 16 : 2 * *capacity;
    void *grown = arena_resize(arena, elements, *capacity, wanted, size);
    *capacity = wanted;
    return grown;
}

/* Appends a value, which may be a compound literal. `array` is evaluated more than once. */
#define PUSH(arena, array, ...)                                                                    \
    do {                                                                                           \
        if ((array)->count == (array)->capacity) {                                                 \
            (array)->at = array_grow(arena, (array)->at, &(array)->capacity, sizeof *(array)->at); \
        }                                                                                          \
        (array)->at[(array)->count] = (__VA_ARGS__);                                               \
        (array)->count++;                                                                          \
    } while (0)

/* An empty array with room for `capacity` indexes. */
static inline IndexArray index_array(Arena *arena, size_t capacity) {
    return (IndexArray){NEW_ARRAY(arena, Index, capacity), 0, capacity};
}

static inline IndexArray copy_indexes(Arena *arena, const Index *indexes, size_t count) {
    IndexArray copy = index_array(arena, count);
    for (; copy.count < count; copy.count++) {
        copy.at[copy.count] = indexes[copy.count];
    }
    return copy;
}

/* 0, 1, 2 ... up to count - 1. */
static inline IndexArray ascending_indexes(Arena *arena, size_t count) {
    IndexArray indexes = index_array(arena, count);
    for (; indexes.count < count; indexes.count++) {
        indexes.at[indexes.count] = (Index)indexes.count;
    }
    return indexes;
}

/* `count` indexes, each NONE. */
static inline Index *new_unset_indexes(Arena *arena, size_t count) {
    return memset(NEW_ARRAY(arena, Index, count), 0xFF, count * sizeof(Index));
}

static inline size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

#endif
