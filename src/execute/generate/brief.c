/* Checks a brief, and settles what it leaves open. */
#include "execute/generate/brief.h"

enum { USUAL_TRANSACTIONS = 3, USUAL_ITEMS = 2 };

static uint32_t given_or(uint32_t given, size_t otherwise) {
    return given != NONE ? given : (uint32_t)otherwise;
}

static bool must_be_unfinished(const Brief *brief) {
    return set_has(brief->requirement.failing, PROPERTY_COMPLETE);
}

static Givens givens_for(const Brief *brief, bool has_aborts, bool has_unfinished) {
    return givens_of((Circumstances){&brief->conventions, has_aborts, has_unfinished,
                                     given_or(brief->transactions, 0), given_or(brief->items, 0)});
}

static size_t fewest_transactions(uint32_t aborts, uint32_t unfinished) {
    return larger(2, (size_t)aborts + unfinished);
}

Obstacle find_obstacle(Arena *arena, const Brief *brief) {
    const Requirement required = brief->requirement;
    if ((required.holding & required.failing) != 0) {
        return (Obstacle){OBSTACLE_BOTH_WAYS, .properties = required.holding & required.failing};
    }
    const PropertySet about_locks =
        (required.holding | required.failing) &
        PROPERTY_RANGE(PROPERTY_LOCKS_WELL_FORMED, PROPERTY_LOCKS_LEGAL);
    if (about_locks != 0) {
        return (Obstacle){OBSTACLE_LOCKS, .properties = about_locks};
    }
    /* A reason that holds whatever the sizes is the better one to give. */
    const Circumstances loosest = {&brief->conventions, true, true, 0, 0};
    Proof proof = find_contradiction(arena, required, givens_of(loosest));
    if (proof.count == 0) {
        const bool may_be_unfinished = !set_has(required.holding, PROPERTY_COMPLETE);
        proof = find_contradiction(arena, required,
                                   givens_for(brief, brief->aborts > 0, may_be_unfinished));
    }
    if (proof.count > 0) {
        return (Obstacle){OBSTACLE_CONTRADICTION, .proof = proof};
    }
    const size_t transactions =
        fewest_transactions(given_or(brief->aborts, 0), must_be_unfinished(brief) ? 1 : 0);
    if (given_or(brief->transactions, LIMIT_EXERCISE_TRANSACTIONS) < transactions) {
        return (Obstacle){OBSTACLE_TOO_FEW_TRANSACTIONS, .least = (uint32_t)transactions};
    }
    /* The accesses are the edges of a connected graph on the transactions and the items. */
    const uint32_t accesses =
        given_or(brief->transactions, transactions) + given_or(brief->items, 1) - 1;
    if (brief->accesses < accesses) {
        return (Obstacle){OBSTACLE_TOO_FEW_ACCESSES, .least = accesses};
    }
    return (Obstacle){.kind = OBSTACLE_NONE};
}

static bool allows_endings(Arena *arena, const Brief *brief, DraftSize endings) {
    Requirement required = brief->requirement;
    *(endings.unfinished > 0 ? &required.failing : &required.holding) |=
        PROPERTY_BIT(PROPERTY_COMPLETE);
    const Givens givens = givens_for(brief, endings.aborts > 0, endings.unfinished > 0);
    return (required.holding & required.failing) == 0 &&
           endings.aborts + endings.unfinished <=
               given_or(brief->transactions, LIMIT_EXERCISE_TRANSACTIONS) &&
           find_contradiction(arena, required, givens).count == 0;
}

DraftSize plainest_endings(Arena *arena, const Brief *brief) {
    for (uint32_t unfinished = 0; unfinished <= 1; unfinished++) {
        for (uint32_t aborts = 0; aborts <= 1; aborts++) {
            const DraftSize endings = {.aborts = given_or(brief->aborts, aborts),
                                       .unfinished = unfinished};
            if (allows_endings(arena, brief, endings)) {
                return endings;
            }
        }
    }
    return (DraftSize){.aborts = given_or(brief->aborts, 0),
                       .unfinished = must_be_unfinished(brief) ? 1 : 0};
}

static uint32_t choose_transactions(Random *random, const Brief *brief, DraftSize endings,
                                    uint32_t growth) {
    size_t usual = larger(USUAL_TRANSACTIONS, (size_t)endings.aborts + 2);
    size_t most = LIMIT_EXERCISE_TRANSACTIONS;
    if (brief->accesses != NONE) {
        usual = larger(usual, brief->accesses / (brief->items == 1 ? 2 : 4));
        most = smaller(most, brief->accesses + 1 - given_or(brief->items, 1));
    }
    usual += random_below(random, growth + 1);
    return given_or(brief->transactions, smaller(usual, most));
}

static uint32_t choose_items(Random *random, const Brief *brief, uint32_t transactions,
                             uint32_t growth) {
    size_t usual = larger(USUAL_ITEMS, transactions / 2);
    size_t most = LIMIT_EXERCISE_ITEMS;
    if (brief->accesses != NONE) {
        usual = larger(usual, 2 * brief->accesses / (3 * transactions));
        most = smaller(most, smaller(brief->accesses + 1 - transactions, brief->accesses / 2));
    }
    usual += random_below(random, growth + 2);
    return given_or(brief->items, smaller(usual, most));
}

DraftSize choose_size(Random *random, const Brief *brief, DraftSize endings, uint32_t growth) {
    DraftSize size = endings;
    size.transactions = choose_transactions(random, brief, endings, growth);
    size.items = choose_items(random, brief, size.transactions, growth);
    /* An item needs a third access before one of its writes can follow a read of its own. */
    size_t usual = larger(2 * (size_t)size.transactions, 3 * (size_t)size.items - 1);
    usual += random_below(random, 3 + 2 * growth);
    /* Past a read and a write of each item by each transaction, accesses would repeat. */
    const size_t most = (size_t)size.transactions * (2 * size.items + growth) - 1;
    usual = smaller(smaller(usual, most), LIMIT_EXERCISE_ACCESSES);
    size.accesses = given_or(brief->accesses, usual);
    size.aborts = (uint32_t)smaller(size.aborts, size.transactions - size.unfinished);
    if (size.unfinished > 0) {
        size.unfinished += random_below(random, size.transactions - size.aborts);
    }
    return size;
}
