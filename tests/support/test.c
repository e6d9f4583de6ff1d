/* The fixture and the checks of support/test.h. */
#include "support/test.h"

#include <string.h>

static Heap heap;

int arena_setup(void **state) {
    *state = arena_create(&heap);
    return 0;
}

int arena_teardown(void **state) {
    *state = NULL;
    heap_release(&heap);
    return 0;
}

void assert_contains(const char *text, const char *part) {
    if (strstr(text, part) == NULL) {
        fail_msg("\"%s\" is missing from:\n%s", part, text);
    }
}

void assert_lacks(const char *text, const char *part) {
    if (strstr(text, part) != NULL) {
        fail_msg("\"%s\" should not be in:\n%s", part, text);
    }
}
