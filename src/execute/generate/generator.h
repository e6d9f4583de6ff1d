/* Finds exercises that meet a brief, each with another pattern of reads and writes. The same brief
 * and seed give the same exercises on every platform. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_GENERATOR_H
#define SCHEDCHECK_EXECUTE_GENERATE_GENERATOR_H

#include "execute/generate/brief.h"

typedef struct Generator Generator;

/* The generator lives in `arena`. The brief must outlive it, and have no obstacle. */
Generator *generator_create(Arena *arena, const Brief *brief, uint64_t seed);

/* The next exercise, in `arena`; NULL if a search of fixed length finds no other. */
const Schedule *generator_next(Generator *generator, Arena *arena);

#endif
