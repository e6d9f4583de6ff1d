/* Prints three verdicts on a schedule, through libschedcheck.
 *
 *     cc verdicts.c $(pkg-config --cflags --libs schedcheck) -o verdicts
 *     ./verdicts "R1(A) W2(A) W1(A)" */
#include <schedcheck.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_verdict(schedcheck_report *report, const char *property) {
    const schedcheck_verdict verdict = schedcheck_decide(report, property);
    if (verdict != SCHEDCHECK_YES && verdict != SCHEDCHECK_NO) {
        printf("%s: unknown\n", property);
        return;
    }
    const char *evidence = schedcheck_evidence(report, property);
    printf("%s: %s%s%s\n", property, verdict == SCHEDCHECK_YES ? "yes" : "no",
           evidence[0] != '\0' ? ", " : "", evidence);
}

int main(int argc, char *argv[]) {
    const char *text = argc > 1 ? argv[1] : "R1(A);W2(A);C1";
    schedcheck_report *report = schedcheck_parse(text, strlen(text));
    if (report == NULL) {
        return EXIT_FAILURE;
    }
    size_t column = 0;
    const char *error = schedcheck_error(report, NULL, &column);
    const int status = error == NULL ? EXIT_SUCCESS : EXIT_FAILURE;
    if (error == NULL) {
        print_verdict(report, "csr");
        print_verdict(report, "vsr");
        print_verdict(report, "recoverable");
    } else {
        (void)fprintf(stderr, "column %zu: %s\n", column, error);
    }
    schedcheck_free(report);
    return status;
}
