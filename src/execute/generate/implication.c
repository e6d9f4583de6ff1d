/* The table of implications. A property test checks each row against the analyses. */
#include "execute/generate/implication.h"

#define SERIAL PROPERTY_BIT(PROPERTY_SERIAL)
#define COMPLETE PROPERTY_BIT(PROPERTY_COMPLETE)
#define CSR PROPERTY_BIT(PROPERTY_CONFLICT_SERIALIZABLE)
#define VSR PROPERTY_BIT(PROPERTY_VIEW_SERIALIZABLE)
#define RC PROPERTY_BIT(PROPERTY_RECOVERABLE)
#define ACA PROPERTY_BIT(PROPERTY_CASCADELESS)
#define STRICT PROPERTY_BIT(PROPERTY_STRICT)
#define RIGOROUS PROPERTY_BIT(PROPERTY_RIGOROUS)
#define FSR PROPERTY_BIT(PROPERTY_FINAL_STATE_SERIALIZABLE)
#define OCSR PROPERTY_BIT(PROPERTY_ORDER_PRESERVING)
#define COCSR PROPERTY_BIT(PROPERTY_COMMIT_ORDERED)
#define TO PROPERTY_BIT(PROPERTY_TIMESTAMP_ORDERING)
#define TWO_PL PROPERTY_BIT(PROPERTY_TWO_PHASE_LOCKING)
#define S2PL PROPERTY_BIT(PROPERTY_STRICT_TWO_PHASE_LOCKING)
#define SS2PL PROPERTY_BIT(PROPERTY_RIGOROUS_TWO_PHASE_LOCKING)
#define DIRTY_READ PROPERTY_BIT(ANOMALY_DIRTY_READ)
#define DIRTY_WRITE PROPERTY_BIT(ANOMALY_DIRTY_WRITE)
#define LOST_UPDATE PROPERTY_BIT(ANOMALY_LOST_UPDATE)
#define REREAD PROPERTY_BIT(ANOMALY_NON_REPEATABLE_READ)
#define READ_SKEW PROPERTY_BIT(ANOMALY_INCONSISTENT_ANALYSIS)
#define WRITE_SKEW PROPERTY_BIT(ANOMALY_WRITE_SKEW)

/* {holding, failing} in the premise, the same in the conclusion, and what must be given. */
const Implication implications[] = {
    {{CSR, 0}, {VSR | FSR, LOST_UPDATE | REREAD | READ_SKEW | WRITE_SKEW}, 0},
    {{VSR, 0}, {FSR, REREAD}, GIVEN_VIEW_BY_OPERATION},
    {{OCSR, 0}, {CSR, 0}, 0},
    {{COCSR, 0}, {CSR | OCSR, 0}, 0},
    {{TO, 0}, {CSR, 0}, 0},
    {{SERIAL, 0}, {CSR | TWO_PL, 0}, 0},
    {{SERIAL | STRICT, 0}, {S2PL, 0}, GIVEN_SHARED_LOCKS},
    {{SERIAL | COMPLETE, 0}, {STRICT | RIGOROUS | SS2PL, 0}, 0},

    {{ACA, 0}, {RC, DIRTY_READ}, 0},
    {{0, DIRTY_READ}, {ACA, 0}, 0},
    {{STRICT, 0}, {RC | ACA, DIRTY_READ | DIRTY_WRITE}, 0},
    {{ACA, DIRTY_WRITE}, {STRICT, 0}, 0},
    {{RIGOROUS, 0}, {STRICT | CSR | OCSR, 0}, 0},
    {{RIGOROUS, 0}, {COCSR, 0}, GIVEN_NO_ABORT_KEPT},
    {{COCSR, 0}, {RC, 0}, GIVEN_NONE_DROPPED},

    {{TWO_PL, 0}, {CSR | OCSR, 0}, 0},
    {{S2PL, 0}, {TWO_PL | STRICT, 0}, 0},
    {{SS2PL, 0}, {S2PL | RIGOROUS, 0}, 0},
    {{RIGOROUS, 0}, {SS2PL, 0}, GIVEN_SHARED_LOCKS},
    {{S2PL, 0}, {SS2PL, 0}, GIVEN_EXCLUSIVE_LOCKS},

    {{CSR, 0}, {OCSR, 0}, GIVEN_TWO_TRANSACTIONS},
    {{VSR, 0}, {0, WRITE_SKEW}, GIVEN_TWO_TRANSACTIONS | GIVEN_VIEW_BY_OPERATION},
    {{0, 0}, {0, READ_SKEW | WRITE_SKEW}, GIVEN_ONE_ITEM},
};

const size_t implication_count = COUNT_OF(implications);

Givens givens_of(Circumstances circumstances) {
    const Conventions *conventions = circumstances.conventions;
    const bool keeps_aborted = conventions->aborted == ABORTED_KEEP;
    const bool drops = (circumstances.has_aborts && !keeps_aborted) ||
                       (circumstances.has_unfinished && conventions->unfinished == UNFINISHED_DROP);
    return (drops ? 0U : GIVEN_NONE_DROPPED) |
           (circumstances.has_aborts && keeps_aborted ? 0U : GIVEN_NO_ABORT_KEPT) |
           (conventions->view_by == VIEW_BY_OPERATION ? GIVEN_VIEW_BY_OPERATION : 0U) |
           (conventions->locks == LOCKS_SHARED ? GIVEN_SHARED_LOCKS
                                               : (Givens)GIVEN_EXCLUSIVE_LOCKS) |
           (circumstances.transactions == 2 ? GIVEN_TWO_TRANSACTIONS : 0U) |
           (circumstances.items == 1 ? GIVEN_ONE_ITEM : 0U);
}
