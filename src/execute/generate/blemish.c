/* Counts rather than rejects, so that a search can tell when it is getting nearer. */
#include "execute/generate/blemish.h"

/* A bit for each transaction. */
typedef uint32_t Members;

typedef struct {
    Members readers;
    Members writers;
    Members disturbed; /* another has made a conflicting access since their own last one */
    bool is_contended;
} ItemUse;

static uint32_t count_separate_groups(const Members *rivals, uint32_t transactions) {
    uint32_t groups = 0;
    for (Members left = ((Members)1 << transactions) - 1; left != 0; groups++) {
        Members group = left & (0U - left);
        for (Members before = 0; group != before;) {
            before = group;
            for (uint32_t i = 0; i < transactions; i++) {
                group |= (rivals[i] & group) != 0 ? rivals[i] : 0;
            }
        }
        left &= ~group;
    }
    return groups;
}

static uint32_t count_idle_items(const ItemUse *uses, DraftSize size) {
    const bool all_can_be_contended = size.accesses >= 2 * size.items;
    uint32_t idle = 0;
    for (uint32_t item = 0; item < size.items; item++) {
        idle += (uses[item].readers | uses[item].writers) == 0 ? 1 : 0;
        idle += all_can_be_contended && !uses[item].is_contended ? 1 : 0;
    }
    return idle;
}

uint32_t count_blemishes(const Draft *draft, uint32_t repeats) {
    ItemUse uses[LIMIT_EXERCISE_ITEMS] = {{0}};
    Members rivals[LIMIT_EXERCISE_TRANSACTIONS] = {0}; /* with the transaction itself */
    uint32_t blemishes = 0;
    for (uint32_t i = 0; i < draft->count; i++) {
        const DraftStep step = draft->steps[i];
        if (is_ending(step.kind)) {
            continue;
        }
        ItemUse *use = &uses[step.item];
        const bool writes = step.kind == OP_WRITE;
        const Members self = (Members)1 << step.transaction;
        const Members others = (use->writers | (writes ? use->readers : 0)) & ~self;
        if (((use->writers | (writes ? 0 : use->readers)) & self) != 0) {
            const bool passes = repeats > 0 && (use->disturbed & self) != 0;
            repeats -= passes ? 1 : 0;
            blemishes += passes ? 0 : 1;
        }
        rivals[step.transaction] |= self | others;
        use->is_contended = use->is_contended || others != 0;
        use->disturbed = (use->disturbed | others) & ~self;
        *(writes ? &use->writers : &use->readers) |= self;
    }
    return blemishes + count_separate_groups(rivals, draft->size.transactions) - 1 +
           count_idle_items(uses, draft->size);
}

uint32_t count_blind_writes(const Draft *draft) {
    Members readers[LIMIT_EXERCISE_ITEMS] = {0};
    uint32_t blind = 0;
    for (uint32_t i = 0; i < draft->count; i++) {
        const DraftStep step = draft->steps[i];
        const Members self = (Members)1 << step.transaction;
        readers[step.item] |= step.kind == OP_READ ? self : 0;
        blind += step.kind == OP_WRITE && (readers[step.item] & self) == 0 ? 1 : 0;
    }
    return blind;
}
