/* What the suites about the simulator share. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_SIMULATIONS_H
#define SCHEDCHECK_TESTS_SUPPORT_SIMULATIONS_H

#include "execute/simulate/simulation.h"

/* With transaction numbers for timestamps. */
const Simulation *simulation_of(Arena *arena, const Schedule *requests, Scheduler scheduler);

/* The reads and writes that ran, each followed by a space. */
const char *executed_accesses(Arena *arena, const Simulation *simulation);

#endif
