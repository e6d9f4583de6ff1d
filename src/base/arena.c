/* Arenas: small allocations are cut from chunks, large ones get a block that can grow in place. */
#include "base/arena.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct Block {
    Block *next;
    _Alignas(max_align_t) char bytes[];
};

enum { CHUNK_BYTES = 4 * ARENA_LARGE, RECENT_BLOCKS = 128 };

/* A sanitizer sees an overrun only at the end of a block, so there each allocation gets one. */
#ifdef SCHEDCHECK_SANITIZED
enum { SHARED_BELOW = 0 };
#else
enum { SHARED_BELOW = ARENA_LARGE };
#endif

static _Noreturn void run_out(const Heap *heap) {
    assert(heap->escape != NULL);
    longjmp(*heap->escape, 1);
}

static size_t checked_product(const Heap *heap, size_t count, size_t size) {
    if (size != 0 && count > (SIZE_MAX / 2) / size) {
        run_out(heap);
    }
    return count * size;
}

static void *request(Heap *heap, void *memory, size_t bytes) {
    void *granted = ++heap->requests == heap->fail_request ? NULL : realloc(memory, bytes);
    if (granted == NULL) {
        run_out(heap);
    }
    return granted;
}

static char *push_block(Heap *heap, Block **list, size_t bytes) {
    Block *block = request(heap, NULL, sizeof(Block) + bytes);
    block->next = *list;
    *list = block;
    return block->bytes;
}

static void free_blocks(Block **list) {
    while (*list != NULL) {
        Block *block = *list;
        *list = block->next;
        free(block);
    }
}

/* The link to the block of `memory`, if that is among the `most` newest; otherwise NULL. */
static Block **find_block(Arena *arena, const void *memory, size_t most) {
    for (Block **link = &arena->blocks; *link != NULL && most-- > 0; link = &(*link)->next) {
        if ((*link)->bytes == memory) {
            return link;
        }
    }
    return NULL;
}

bool heap_run(Heap *heap, void (*work)(void *context), void *context) {
    jmp_buf *const outer = heap->escape;
    jmp_buf escape;
    if (setjmp(escape) != 0) {
        heap->escape = outer;
        return false;
    }
    heap->escape = &escape;
    work(context);
    heap->escape = outer;
    return true;
}

static void free_arena(Arena **link) {
    Arena *arena = *link;
    *link = arena->sibling;
    free_blocks(&arena->chunks);
    free_blocks(&arena->blocks);
    free(arena);
}

void heap_release(Heap *heap) {
    while (heap->arenas != NULL) {
        free_arena(&heap->arenas);
    }
}

Arena *arena_create(Heap *heap) {
    Arena *arena = request(heap, NULL, sizeof *arena);
    *arena = (Arena){.heap = heap, .sibling = heap->arenas};
    heap->arenas = arena;
    return arena;
}

void arena_destroy(Arena *arena) {
    Arena **link = &arena->heap->arenas;
    while (*link != arena) {
        link = &(*link)->sibling;
    }
    free_arena(link);
}

void arena_reset(Arena *arena) {
    free_blocks(&arena->blocks);
    if (arena->chunks != NULL) {
        free_blocks(&arena->chunks->next);
        arena->next = arena->chunks->bytes;
        arena->room = CHUNK_BYTES;
    }
}

void *arena_alloc_slow(Arena *arena, size_t count, size_t size) {
    const size_t bytes = checked_product(arena->heap, count, size);
    if (bytes + ARENA_ALIGNMENT > SHARED_BELOW) {
        return push_block(arena->heap, &arena->blocks, bytes);
    }
    const size_t used = (bytes + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    char *chunk = push_block(arena->heap, &arena->chunks, CHUNK_BYTES);
    arena->next = chunk + used;
    arena->room = CHUNK_BYTES - used;
    return chunk;
}

void *arena_alloc_zeroed(Arena *arena, size_t count, size_t size) {
    return memset(arena_alloc(arena, count, size), 0, count * size);
}

void *arena_resize(Arena *arena, void *memory, size_t old_count, size_t new_count, size_t size) {
    if (old_count * size >= ARENA_LARGE) {
        Block **link = find_block(arena, memory, SIZE_MAX);
        assert(link != NULL);
        const size_t bytes = checked_product(arena->heap, new_count, size);
        *link = request(arena->heap, *link, sizeof(Block) + bytes);
        return (*link)->bytes;
    }
    void *moved = arena_alloc(arena, new_count, size);
    if (memory != NULL) {
        memcpy(moved, memory, (old_count < new_count ? old_count : new_count) * size);
    }
    return moved;
}

/* Only the newest blocks are looked at, so that a release takes constant time. */
void arena_release(Arena *arena, const void *memory) {
    Block **link = find_block(arena, memory, RECENT_BLOCKS);
    if (link != NULL) {
        Block *block = *link;
        *link = block->next;
        free(block);
    }
}
