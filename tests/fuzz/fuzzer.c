/* libFuzzer's way into the target that the environment variable FUZZ_TARGET names. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Target *chosen_target(void) {
    const char *name = getenv("FUZZ_TARGET");
    for (const Target *target = targets; name != NULL && target->name != NULL; target++) {
        if (strcmp(target->name, name) == 0) {
            return target;
        }
    }
    (void)fputs("FUZZ_TARGET must name a folder of tests/fuzz/corpus\n", stderr);
    _Exit(2); /* libFuzzer would take exit for a find */
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Target *target = chosen_target();
    const Span input = {(const char *)data, size};
    Heap heap = {0};
    Trial trial = trial_start(arena_create(&heap), target->name, input);
    target->run(&trial, input);
    heap_release(&heap);
    return 0;
}
