/* Schedules for tests: written out, random, or every small one. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_SCHEDULES_H
#define SCHEDCHECK_TESTS_SUPPORT_SCHEDULES_H

#include "base/random.h"
#include "schedule/schedule.h"

/* Reads the standard spelling, "R1(A) W2(A) C1", without the help of the real parser. */
const Schedule *schedule_of(Arena *arena, const char *text);

/* The most that a random schedule has. */
typedef struct {
    uint32_t transactions;
    uint32_t items;    /* up to 26 */
    uint32_t accesses; /* reads and writes */
} Shape;

/* Has aborts, open transactions, blind and repeated writes, and at times gaps in its numbers. */
const Schedule *random_schedule(Arena *arena, Random *random, Shape shape);

/* Calls `check` with every schedule of up to `length` reads, writes, commits and aborts by three
 * transactions on two items, the first item used being A. Resets the arena after each. */
void for_each_small_schedule(Arena *arena, size_t length,
                             void (*check)(Arena *arena, const Schedule *schedule));

/* "T1 T2" */
const char *spell_order(Arena *arena, const Schedule *schedule, IndexArray order);

#endif
