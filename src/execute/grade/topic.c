/* Lends the claim parser the names of the properties. */
#include "execute/grade/topic.h"

static Index find_property(Span name) {
    PropertyId id = PROPERTY_SERIAL;
    return property_find(name, &id) ? (Index)id : NONE;
}

const Vocabulary property_vocabulary = {find_property, property_suggest};

const char *topic_name(Topic topic) {
    static const char *const names[TOPIC_PROPERTY] = {
        [TOPIC_ORDER] = "order",
        [TOPIC_CONFLICT_ORDER] = "conflict_order",
        [TOPIC_VIEW_ORDER] = "view_order",
        [TOPIC_CYCLE] = "cycle",
        [TOPIC_SERIALIZABLE] = "serializable",
    };
    if (topic == NONE) {
        return NULL;
    }
    return topic < TOPIC_PROPERTY ? names[topic] : properties[property_of(topic)].name;
}
