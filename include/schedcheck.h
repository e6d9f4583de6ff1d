/* libschedcheck: reads a database transaction schedule and decides its properties.
 *
 * The library has no global state, never prints and never exits. Different reports may be used from
 * different threads. Every pointer that a report hands out lasts until the report is freed. */
#ifndef SCHEDCHECK_H
#define SCHEDCHECK_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SCHEDCHECK_VERSION "1.0.0"

/* A schedule, and what has been found out about it. */
typedef struct schedcheck_report schedcheck_report;

typedef enum {
    SCHEDCHECK_NO = 0,
    SCHEDCHECK_YES = 1,
    SCHEDCHECK_UNDECIDED = 2,      /* the search ran out of budget */
    SCHEDCHECK_NOT_APPLICABLE = 3, /* a verdict on locks, for a schedule without any */
    SCHEDCHECK_FAILED = 4          /* unreadable schedule, unknown property, or no memory */
} schedcheck_verdict;

/* Reads one schedule, in any notation, from `size` bytes, which need not outlive the call.
 * Returns NULL only for lack of memory; otherwise the caller frees the report. */
schedcheck_report *schedcheck_parse(const char *text, size_t size);

/* Accepts NULL. */
void schedcheck_free(schedcheck_report *report);

/* Why the text could not be read, or NULL if it could. If `line` and `column` are not NULL they
 * receive the place, from 1, or 0 if the error has none. */
const char *schedcheck_error(const schedcheck_report *report, size_t *line, size_t *column);

/* The schedule in the standard spelling, "R1(A) W2(A) C1"; NULL if it could not be read. */
const char *schedcheck_schedule(const schedcheck_report *report);

/* Decides a property or an anomaly, named as on the command line ("csr", "lost-update"), under the
 * default conventions. The work is done once, on the first question about the property. */
schedcheck_verdict schedcheck_decide(schedcheck_report *report, const char *property);

/* The evidence for that verdict in words, as "cycle T1 -> T2 -> T1"; "" if there is none, NULL if
 * the verdict is SCHEDCHECK_FAILED. The wording may change between releases. */
const char *schedcheck_evidence(schedcheck_report *report, const char *property);

/* The transaction numbers of the serial order that shows a "yes", or of the cycle that shows a
 * "no". Returns their count, and 0 if there is no such evidence. */
size_t schedcheck_transactions(schedcheck_report *report, const char *property,
                               const unsigned long **numbers);

/* Likewise the positions, from 1, of the operations that break a property or make an anomaly. */
size_t schedcheck_operations(schedcheck_report *report, const char *property,
                             const unsigned long **positions);

#ifdef __cplusplus
}
#endif

#endif
