/* A line of a log: time, transaction, operation, item and value, as in `3 2 W X 100`. */
#ifndef SCHEDCHECK_PARSE_RECORD_H
#define SCHEDCHECK_PARSE_RECORD_H

#include "parse/steps/step.h"

typedef struct {
    uint64_t time;
    Step step; /* an operation, or else what is wrong */
} Record;

/* False if the text is not a record, not even a damaged one. */
bool parse_record(Span text, Record *record);

#endif
