/* What every suite needs: cmocka, an arena for each test, and checks on text. */
#ifndef SCHEDCHECK_TESTS_SUPPORT_TEST_H
#define SCHEDCHECK_TESTS_SUPPORT_TEST_H

/* cmocka.h expects these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/arena.h"

int arena_setup(void **state);
int arena_teardown(void **state);

/* Lists a test whose `*state` is a fresh Arena. */
#define TEST(function) cmocka_unit_test_setup_teardown(function, arena_setup, arena_teardown)

void assert_contains(const char *text, const char *part);
void assert_lacks(const char *text, const char *part);

#endif
