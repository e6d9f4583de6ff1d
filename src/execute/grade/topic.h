/* The topics of claims, joined to the table of properties. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_TOPIC_H
#define SCHEDCHECK_EXECUTE_GRADE_TOPIC_H

#include "analysis/property.h"
#include "parse/claims/claim.h"

extern const Vocabulary property_vocabulary;

static inline Topic topic_of(PropertyId id) {
    return TOPIC_PROPERTY + (Topic)id;
}

static inline PropertyId property_of(Topic topic) {
    return (PropertyId)(topic - TOPIC_PROPERTY);
}

/* A bit for each Topic. */
typedef uint64_t TopicSet;

static inline TopicSet topic_bit(Topic topic) {
    return topic == NONE ? 0 : (TopicSet)1 << topic;
}

/* As in JSON and CSV. NULL for NONE. */
const char *topic_name(Topic topic);

#endif
