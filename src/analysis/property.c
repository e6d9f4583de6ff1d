/* A new property is a row here, an id in the header, and the file of its analysis. */
#include "analysis/property.h"

#include "analysis/conflict.h"
#include "analysis/locking/locking.h"
#include "analysis/recovery.h"
#include "analysis/structure.h"
#include "analysis/view/view.h"
#include "base/suggest.h"

const Property properties[PROPERTY_COUNT] = {
    [PROPERTY_SERIAL] = {"serial", NULL, "Serial", .decide = decide_serial},
    [PROPERTY_COMPLETE] = {"complete", NULL, "Complete", .decide = decide_complete},
    [PROPERTY_CONFLICT_SERIALIZABLE] = {"conflict_serializable", "csr", "Conflict-serializable",
                                        .decide = decide_conflict_serializable,
                                        .synonyms = {"conflict_serialisable"}},
    [PROPERTY_VIEW_SERIALIZABLE] = {"view_serializable", "vsr", "View-serializable",
                                    .decide = decide_view_serializable, .needs_conflict = true,
                                    .synonyms = {"view_serialisable"}},
    [PROPERTY_RECOVERABLE] = {"recoverable", "rc", "Recoverable", .decide = decide_recoverable,
                              .implied_by = PROPERTY_BIT(PROPERTY_CASCADELESS)},
    [PROPERTY_CASCADELESS] = {"cascadeless", "aca", "Cascadeless", .decide = decide_cascadeless,
                              .implied_by = PROPERTY_BIT(PROPERTY_STRICT),
                              .synonyms = {"acr", "avoids_cascading_aborts",
                                           "avoids_cascading_rollback"}},
    [PROPERTY_STRICT] = {"strict", "st", "Strict", .decide = decide_strict},
    [PROPERTY_RIGOROUS] = {"rigorous", "rg", "Rigorous", .decide = decide_rigorous},
    [PROPERTY_FINAL_STATE_SERIALIZABLE] = {"final_state_serializable", "fsr",
                                           "Final-state serializable",
                                           .decide = decide_final_state_serializable,
                                           .needs_conflict = true,
                                           .synonyms = {"final_state_serialisable"}},
    [PROPERTY_ORDER_PRESERVING] = {"order_preserving", "ocsr", "Order-preserving",
                                   .decide = decide_order_preserving, .needs_conflict = true},
    [PROPERTY_COMMIT_ORDERED] = {"commit_ordered", "cocsr", "Commit-ordered",
                                 .decide = decide_commit_ordered, .needs_conflict = true},
    [PROPERTY_TIMESTAMP_ORDERING] = {"timestamp_ordering", "to", "Timestamp ordering",
                                     .decide = decide_timestamp_ordering},
    [PROPERTY_TWO_PHASE_LOCKING] = {"two_phase_locking", "2pl", "Two-phase locking",
                                    .decide = decide_two_phase_locking},
    [PROPERTY_STRICT_TWO_PHASE_LOCKING] = {"strict_two_phase_locking", "s2pl", "Strict 2PL",
                                           .decide = decide_strict_two_phase_locking,
                                           .synonyms = {"strict_2pl"}},
    [PROPERTY_RIGOROUS_TWO_PHASE_LOCKING] = {"rigorous_two_phase_locking", "ss2pl", "Rigorous 2PL",
                                             .decide = decide_rigorous_two_phase_locking,
                                             .synonyms = {"rigorous_2pl"}},
    [PROPERTY_LOCKS_WELL_FORMED] = {"locks_well_formed", NULL, "Locks well-formed",
                                    .decide = decide_locks_well_formed,
                                    .synonyms = {"well_formed"}},
    [PROPERTY_LOCKS_LEGAL] = {"locks_legal", NULL, "Locks legal", .decide = decide_locks_legal,
                              .synonyms = {"legal"}},
    [ANOMALY_DIRTY_READ] = {"dirty_read", .title = "Dirty read"},
    [ANOMALY_DIRTY_WRITE] = {"dirty_write", .title = "Dirty write"},
    [ANOMALY_LOST_UPDATE] = {"lost_update", .title = "Lost update"},
    [ANOMALY_NON_REPEATABLE_READ] = {"non_repeatable_read", .title = "Non-repeatable read",
                                     .synonyms = {"nonrepeatable_read", "unrepeatable_read"}},
    [ANOMALY_INCONSISTENT_ANALYSIS] = {"inconsistent_analysis", .title = "Inconsistent analysis",
                                       .synonyms = {"read_skew"}},
    [ANOMALY_WRITE_SKEW] = {"write_skew", .title = "Write skew"},
};

enum { NAMES_EACH = 2 + COUNT_OF(properties[0].synonyms) };

/* Numbers all names of all properties; NULL where a property has fewer. */
static const char *name_at(size_t index) {
    const Property *property = &properties[index / NAMES_EACH];
    const size_t which = index % NAMES_EACH;
    if (which >= 2) {
        return property->synonyms[which - 2];
    }
    return which == 0 ? property->name : property->short_name;
}

bool property_find(Span name, PropertyId *id) {
    for (size_t i = 0; i < (size_t)PROPERTY_COUNT * NAMES_EACH; i++) {
        if (name_at(i) != NULL && span_spells(name, name_at(i))) {
            *id = (PropertyId)(i / NAMES_EACH);
            return true;
        }
    }
    return false;
}

const char *property_suggest(Span name) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < (size_t)PROPERTY_COUNT * NAMES_EACH; i++) {
        if (name_at(i) != NULL) {
            suggestion_offer(&suggestion, name_at(i));
        }
    }
    return suggestion.best;
}
