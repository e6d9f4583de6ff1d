/* A binary heap: no key is smaller than its parent's. */
#include "base/queue.h"

#include <assert.h>

void queue_push(PriorityQueue *queue, Arena *arena, uint64_t key) {
    size_t place = queue->count;
    PUSH(arena, queue, key);
    for (; place > 0 && queue->at[(place - 1) / 2] > key; place = (place - 1) / 2) {
        queue->at[place] = queue->at[(place - 1) / 2];
    }
    queue->at[place] = key;
}

uint64_t queue_pop(PriorityQueue *queue) {
    assert(queue->count > 0);
    const uint64_t smallest = queue->at[0];
    const uint64_t key = queue->at[--queue->count];
    size_t place = 0;
    for (size_t child = 1; child < queue->count; child = 2 * place + 1) {
        if (child + 1 < queue->count && queue->at[child + 1] < queue->at[child]) {
            child++;
        }
        if (key <= queue->at[child]) {
            break;
        }
        queue->at[place] = queue->at[child];
        place = child;
    }
    queue->at[place] = key;
    return smallest;
}
