/* Entries, and what a document states around them. */
#include "support/reading.h"
#include "support/test.h"

static void reads_a_schedule_a_line(void **state) {
    assert_string_equal(describe_document(*state, "S1: r1[x];W2(y),C1 # done\n\nR2(A)A2 => csr"),
                        "S1: R1(x) W2(y) C1 | R2(A) A2 => csr");
    assert_string_equal(describe_document(*state, "T1: read(A); A := A - 1; write(A)\nR1(A) W1(A)"),
                        "R1(A) W1(A)");
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(reads_a_schedule_a_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
