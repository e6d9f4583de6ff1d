/* The fuzz targets. Each takes any bytes at all, and has its inputs in corpus/NAME. */
#ifndef SCHEDCHECK_TESTS_FUZZ_TARGETS_H
#define SCHEDCHECK_TESTS_FUZZ_TARGETS_H

#include "fuzz/trial.h"

typedef struct {
    const char *name;
    void (*run)(Trial *trial, Span input);
} Target;

/* The last has no name. */
extern const Target targets[];

#endif
