/* The standard notation, R1(A) W2(A) C1, which long schedules and large batches are written in.
 * This is a short cut: whatever it accepts, the general layers would read in the same way.
 * It checks no bounds, and relies on the LF or NUL that follows every line. */
#ifndef SCHEDCHECK_PARSE_PLAIN_H
#define SCHEDCHECK_PARSE_PLAIN_H

#include "base/limits.h"
#include "base/span.h"
#include "schedule/schedule.h"

typedef struct {
    OperationKind kind;
    uint32_t number;
    Span item;
} PlainOperation;

enum { PLAIN_DIGITS = 9 }; /* so many cannot overflow */

/* For each byte, one more than the kind of operation that it names, or 0. */
extern const uint8_t plain_kinds[256];

/* For each byte, whether it may be in an item's name. */
extern const bool plain_name_bytes[256];

static inline const char *skip_plain_separators(const char *at) {
    while (*at == ' ' || *at == ';' || *at == ',') {
        at++;
    }
    return at;
}

/* operation = letter number [("(" | "[") name (")" | "]")]
 * Returns its end, or NULL if there is none. */
static inline const char *scan_plain_operation(const char *at, PlainOperation *operation) {
    const unsigned kind = plain_kinds[(unsigned char)*at];
    if (kind == 0 || !is_digit(at[1])) {
        return NULL;
    }
    const char *digits = ++at;
    uint32_t number = 0;
    for (; is_digit(*at); at++) {
        number = number * 10 + (uint32_t)(*at - '0');
    }
    if (at - digits > PLAIN_DIGITS) {
        return NULL;
    }
    *operation = (PlainOperation){(OperationKind)(kind - 1), number, {at, 0}};
    if (!takes_item(operation->kind)) {
        return at;
    }
    if (*at != '(' && *at != '[') {
        return NULL;
    }
    const char close = *at == '(' ? ')' : ']';
    const char *name = ++at;
    while (plain_name_bytes[(unsigned char)*at]) {
        at++;
    }
    operation->item = (Span){name, (size_t)(at - name)};
    return *at == close && at > name && at - name <= LIMIT_NAME_BYTES ? at + 1 : NULL;
}

#endif
