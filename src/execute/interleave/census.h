/* Counts the interleavings of some transactions, in all and by property. */
#ifndef SCHEDCHECK_EXECUTE_INTERLEAVE_CENSUS_H
#define SCHEDCHECK_EXECUTE_INTERLEAVE_CENSUS_H

#include "analysis/analysis.h"
#include "base/limits.h"
#include "execute/interleave/lattice.h"
#include "execute/interleave/magnitude.h"

typedef struct {
    const Schedule *model; /* any schedule of the transactions */
    Request request;       /* the properties to count, which include those required */
    Requirement requirement;
    uint32_t sample_size; /* up to LIMIT_INTERLEAVINGS; 0 to examine every one */
    uint64_t seed;
    bool includes_illegal; /* examines those too that locks would not allow */
    /* May be NULL. Is given each that meets the requirement; returns false to have no more. */
    bool (*visit)(void *context, const Schedule *schedule);
    /* May be NULL. Is told now and then how many have been examined, if that takes a while. */
    void (*progress)(void *context, uint64_t examined, uint64_t planned);
    void *context;
} CensusPlan;

/* The limit that stood in the way. */
typedef enum {
    CENSUS_TAKEN,
    CENSUS_TOO_LONG,            /* LIMIT_INTERLEAVED_OPERATIONS */
    CENSUS_TOO_MANY_STATES,     /* LIMIT_LOCK_STATES */
    CENSUS_TOO_MANY_TO_EXAMINE, /* LIMIT_INTERLEAVINGS */
} CensusStatus;

typedef struct {
    const CensusPlan *plan;
    CensusStatus status;
    Magnitude total;        /* every interleaving, whatever the locks say; set in any case */
    const Lattice *lattice; /* for the legal ones and the deadlocks; NULL if locks play no part */
    Magnitude population;   /* those that the tallies are about: the legal ones, or else all */
    PropertySet counted;

    /* Tallies of those examined, which are the population or a sample of it. */
    uint32_t examined;
    uint32_t holding[PROPERTY_COUNT];
    uint32_t undecided[PROPERTY_COUNT];
    uint32_t meeting; /* the requirement */
    uint32_t unmet;   /* known not to; the rest are undecided */
} Census;

Census take_census(Arena *arena, const CensusPlan *plan);

static inline bool census_has_requirement(const Census *census) {
    return (census->plan->requirement.holding | census->plan->requirement.failing) != 0;
}

/* What a tally comes to in the population: itself, or from a sample an estimate. */
Magnitude census_count(const Census *census, uint32_t tally);

#endif
