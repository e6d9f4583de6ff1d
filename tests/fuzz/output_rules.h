/* What must be true of the program's output, whatever its input was. */
#ifndef SCHEDCHECK_TESTS_FUZZ_OUTPUT_RULES_H
#define SCHEDCHECK_TESTS_FUZZ_OUTPUT_RULES_H

/* The first rule that output in the format of this name breaks, or NULL. */
const char *output_flaw(const char *output, const char *format);

#endif
