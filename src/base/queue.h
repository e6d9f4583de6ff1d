/* A priority queue of integer keys, smallest first. */
#ifndef SCHEDCHECK_BASE_QUEUE_H
#define SCHEDCHECK_BASE_QUEUE_H

#include "base/array.h"

/* A zeroed queue is empty. at[0] is the smallest key. */
typedef ARRAY(uint64_t) PriorityQueue;

void queue_push(PriorityQueue *queue, Arena *arena, uint64_t key);

/* Removes the smallest key of a non-empty queue. */
uint64_t queue_pop(PriorityQueue *queue);

#endif
