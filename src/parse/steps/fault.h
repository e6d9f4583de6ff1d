/* Puts into a student's words why a step is not an operation. */
#ifndef SCHEDCHECK_PARSE_FAULT_H
#define SCHEDCHECK_PARSE_FAULT_H

#include "parse/steps/step.h"

#define OPERATIONS_HINT "operations look like R1(A), W2(B), C1 and A2"

typedef struct {
    const char *message;
    const char *hint;
} Wording;

Wording word_fault(Arena *arena, const Step *step);

#endif
