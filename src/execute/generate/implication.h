/* What the properties imply about each other, so that a request that no schedule can meet is
 * refused with its reason rather than searched for in vain. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_IMPLICATION_H
#define SCHEDCHECK_EXECUTE_GENERATE_IMPLICATION_H

#include "analysis/property.h"

/* What an implication may depend on, a bit each. */
typedef enum {
    GIVEN_NONE_DROPPED = 1 << 0, /* from the serializability tests */
    GIVEN_NO_ABORT_KEPT = 1 << 1,
    GIVEN_VIEW_BY_OPERATION = 1 << 2,
    GIVEN_SHARED_LOCKS = 1 << 3,
    GIVEN_EXCLUSIVE_LOCKS = 1 << 4,
    GIVEN_TWO_TRANSACTIONS = 1 << 5,
    GIVEN_ONE_ITEM = 1 << 6,
} Given;

typedef unsigned Givens;

/* What is known of the schedules in question. */
typedef struct {
    const Conventions *conventions;
    bool has_aborts;
    bool has_unfinished;
    uint32_t transactions; /* 0 if it may be any number */
    uint32_t items;
} Circumstances;

Givens givens_of(Circumstances circumstances);

/* Holds of every schedule without locks, as far as `needs` is given. */
typedef struct {
    Requirement premise;
    Requirement conclusion; /* each of its parts */
    Givens needs;
} Implication;

extern const Implication implications[];
extern const size_t implication_count;

#endif
