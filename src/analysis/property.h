/* The table of all that can be asked about a schedule: its properties, then the anomalies.
 * Options, reports, grading and generation all read it. */
#ifndef SCHEDCHECK_ANALYSIS_PROPERTY_H
#define SCHEDCHECK_ANALYSIS_PROPERTY_H

#include "analysis/question.h"
#include "base/span.h"

/* The order is that of reports and CSV columns. */
typedef enum {
    PROPERTY_SERIAL,
    PROPERTY_COMPLETE,
    PROPERTY_CONFLICT_SERIALIZABLE,
    PROPERTY_VIEW_SERIALIZABLE,
    PROPERTY_RECOVERABLE,
    PROPERTY_CASCADELESS,
    PROPERTY_STRICT,
    PROPERTY_RIGOROUS,
    PROPERTY_FINAL_STATE_SERIALIZABLE,
    PROPERTY_ORDER_PRESERVING,
    PROPERTY_COMMIT_ORDERED,
    PROPERTY_TIMESTAMP_ORDERING,
    PROPERTY_TWO_PHASE_LOCKING,
    PROPERTY_STRICT_TWO_PHASE_LOCKING,
    PROPERTY_RIGOROUS_TWO_PHASE_LOCKING,
    PROPERTY_LOCKS_WELL_FORMED,
    PROPERTY_LOCKS_LEGAL,
    /* An anomaly "holds" when the schedule has one. */
    ANOMALY_DIRTY_READ,
    ANOMALY_DIRTY_WRITE,
    ANOMALY_LOST_UPDATE,
    ANOMALY_NON_REPEATABLE_READ,
    ANOMALY_INCONSISTENT_ANALYSIS,
    ANOMALY_WRITE_SKEW,
} PropertyId;

enum { PROPERTY_COUNT = ANOMALY_WRITE_SKEW + 1 };

/* A bit for each PropertyId. */
typedef uint32_t PropertySet;

#define PROPERTY_BIT(id) ((PropertySet)1 << (id))
#define PROPERTY_RANGE(first, last) (2 * PROPERTY_BIT(last) - PROPERTY_BIT(first))

#define DEFAULT_PROPERTIES PROPERTY_RANGE(PROPERTY_SERIAL, PROPERTY_STRICT)
#define LOCK_PROPERTIES PROPERTY_RANGE(PROPERTY_TWO_PHASE_LOCKING, PROPERTY_LOCKS_LEGAL)
#define ALL_PROPERTIES PROPERTY_RANGE(PROPERTY_SERIAL, PROPERTY_LOCKS_LEGAL)
#define ALL_ANOMALIES PROPERTY_RANGE(ANOMALY_DIRTY_READ, ANOMALY_WRITE_SKEW)

typedef struct {
    const char *name;       /* as in JSON and CSV */
    const char *short_name; /* may be NULL */
    const char *title;
    Decider *decide; /* NULL for an anomaly */
    bool needs_conflict;
    PropertySet
        implied_by; /* later rows whose "yes" settles this one, which has no evidence then */
    const char *synonyms[3]; /* other names that textbooks use */
} Property;

extern const Property properties[PROPERTY_COUNT];

static inline bool set_has(PropertySet set, size_t id) {
    return (set & PROPERTY_BIT(id)) != 0;
}

/* By any of its names, in either case, with hyphens, underscores or spaces. */
bool property_find(Span name, PropertyId *id);

/* The name nearest to one that was not found, or NULL. */
const char *property_suggest(Span name);

/* What must and what must not hold, as in `vsr,not-csr`. */
typedef struct {
    PropertySet holding;
    PropertySet failing;
} Requirement;

#endif
