/* All memory comes from arenas, and all arenas from a heap.
 *
 * An allocation never returns NULL. When memory runs out, control leaves the whole computation
 * and comes back from heap_run, which is safe because the heap owns every block: code in between
 * has nothing to check and nothing to free. It must not hold other resources in locals, though. */
#ifndef SCHEDCHECK_BASE_ARENA_H
#define SCHEDCHECK_BASE_ARENA_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Arena Arena;
typedef struct Block Block;

/* A zeroed Heap is ready for use. It must not move while it has arenas. */
typedef struct {
    Arena *arenas;
    jmp_buf *escape;
    size_t requests;     /* made of the C library so far */
    size_t fail_request; /* for tests: the request with this number, from 1, fails */
} Heap;

struct Arena {
    char *next; /* the unused part of the newest chunk */
    size_t room;
    Block *chunks; /* shared by small allocations */
    Block *blocks; /* one large allocation each */
    Heap *heap;
    Arena *sibling;
};

/* Calls work(context). Returns false if it was abandoned for lack of memory. */
bool heap_run(Heap *heap, void (*work)(void *context), void *context);

/* Destroys every arena of the heap. */
void heap_release(Heap *heap);

Arena *arena_create(Heap *heap);
void arena_destroy(Arena *arena);

/* Takes back all that was allocated, and keeps a chunk ready for the next use. */
void arena_reset(Arena *arena);

void *arena_alloc_slow(Arena *arena, size_t count, size_t size);

enum { ARENA_ALIGNMENT = _Alignof(max_align_t), ARENA_LARGE = 16384 };

/* Uninitialised room for `count` objects of `size` bytes. */
static inline void *arena_alloc(Arena *arena, size_t count, size_t size) {
    if (count < ARENA_LARGE && size < ARENA_LARGE) {
        const size_t bytes = (count * size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
        if (bytes < arena->room && bytes < ARENA_LARGE) {
            void *memory = arena->next;
            arena->next += bytes;
            arena->room -= bytes;
            return memory;
        }
    }
    return arena_alloc_slow(arena, count, size);
}

void *arena_alloc_zeroed(Arena *arena, size_t count, size_t size);

/* Like realloc. `memory` is NULL or an allocation of `old_count` objects from this arena. */
void *arena_resize(Arena *arena, void *memory, size_t old_count, size_t new_count, size_t size);

/* Optional: gives a large allocation back before the reset, to lower the peak. */
void arena_release(Arena *arena, const void *memory);

#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
#define NEW_ZEROED(arena, Type, count) ((Type *)arena_alloc_zeroed(arena, count, sizeof(Type)))
#define NEW(arena, Type) NEW_ZEROED(arena, Type, 1)

#endif
