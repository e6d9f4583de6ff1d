/* Local search. A walk starts from a serial schedule, which has nearly every property, and takes
 * any small change that leaves no more flaws than before: unmet parts of the requirement, and
 * blemishes. So it drifts inside a narrow class instead of having to hit it, and it meets a
 * requirement of many parts one part at a time. */
#include "execute/generate/generator.h"

#include "analysis/analysis.h"
#include "base/names.h"
#include "execute/generate/blemish.h"

enum {
    STEPS_A_LATITUDE = 300000, /* spent on one exercise before the next latitude is tried */
    STEPS_A_SHORT_DRAFT = 100, /* or this times its length to the fourth, if that is less */
    WALK_LENGTH = 150,         /* steps for each operation, before a fresh start */
    MIXING_LENGTH = 10,        /* likewise, that a flawless draft drifts before it is taken */
    UPHILL_ODDS = 200,         /* against taking a change that adds a flaw */
    BLIND_WRITE_ODDS = 10,     /* and one that adds a blind write */
};

/* How far exercises may stray from a textbook's. Each is tried when those before it fail. */
typedef struct {
    uint32_t growth;
    uint32_t repeats;
    bool may_be_serial;
} Latitude;

static const Latitude latitudes[] = {{0, 0, false}, {1, 0, false}, {1, 1, false}, {2, 4, true}};

struct Generator {
    Arena *arena;
    Arena *scratch;
    const Brief *brief;
    Random random;
    DraftSize endings;
    size_t latitude;
    NameTable patterns; /* of the exercises so far */
};

/* What one walk looks for. */
typedef struct {
    Requirement requirement;
    Request request;
    uint32_t repeats;
} Goal;

Generator *generator_create(Arena *arena, const Brief *brief, uint64_t seed) {
    Generator *generator = NEW(arena, Generator);
    generator->arena = arena;
    generator->scratch = arena_create(arena->heap);
    generator->brief = brief;
    generator->random = (Random){seed};
    generator->endings = plainest_endings(arena, brief);
    return generator;
}

static Goal goal_for(const Brief *brief, Latitude latitude, DraftSize size) {
    Goal goal = {.requirement = brief->requirement, .repeats = latitude.repeats};
    if (!latitude.may_be_serial) {
        goal.requirement.failing |= PROPERTY_BIT(PROPERTY_SERIAL) & ~goal.requirement.holding;
    }
    goal.request.asked = goal.requirement.holding | goal.requirement.failing;
    goal.request.conventions = brief->conventions;
    const uint32_t unrepeated = 2 * size.transactions * size.items;
    goal.repeats += size.accesses > unrepeated ? size.accesses - unrepeated : 0;
    goal.repeats += set_has(goal.requirement.holding, ANOMALY_NON_REPEATABLE_READ) ? 1 : 0;
    return goal;
}

/* Exact up to `bound`; past it, only known to be past it. */
static uint32_t count_flaws(Arena *scratch, const Goal *goal, const Draft *draft, uint32_t bound) {
    uint32_t flaws = count_blemishes(draft, goal->repeats);
    if (flaws > bound) {
        return flaws;
    }
    arena_reset(scratch);
    const Analysis *analysis = analyze(scratch, draft_schedule(scratch, draft), &goal->request);
    PropertySet unmet = (goal->requirement.holding & ~properties_with(analysis, VERDICT_YES)) |
                        (goal->requirement.failing & ~properties_with(analysis, VERDICT_NO));
    for (; unmet != 0; unmet &= unmet - 1) {
        flaws++;
    }
    return flaws;
}

static bool claim_pattern(Generator *generator, const Draft *draft) {
    const size_t before = generator->patterns.names.count;
    const Span pattern = span_of(draft_pattern(generator->scratch, draft));
    return names_intern(&generator->patterns, generator->arena, pattern) == before;
}

/* Tries one change. A flawless draft is reluctant to gain a blind write; one with flaws is not,
 * since that may be what it lacks. */
static void take_step(Generator *generator, const Goal *goal, Draft *draft, uint32_t *flaws) {
    Random *random = &generator->random;
    Draft changed = *draft;
    if (!draft_change(&changed, random)) {
        return;
    }
    if (*flaws == 0 && count_blind_writes(&changed) > count_blind_writes(draft) &&
        random_below(random, BLIND_WRITE_ODDS) != 0) {
        return;
    }
    const bool may_climb = *flaws > 0 && random_below(random, UPHILL_ODDS) == 0;
    const uint32_t bound = *flaws + (may_climb ? 1 : 0);
    const uint32_t new_flaws = count_flaws(generator->scratch, goal, &changed, bound);
    if (new_flaws <= bound) {
        *draft = changed;
        *flaws = new_flaws;
    }
}

/* True if it ends at a new exercise. Adds its length to `steps`. */
static bool walk(Generator *generator, Draft *draft, uint32_t *steps) {
    Random *random = &generator->random;
    const Latitude latitude = latitudes[generator->latitude];
    const DraftSize size =
        choose_size(random, generator->brief, generator->endings, latitude.growth);
    const Goal goal = goal_for(generator->brief, latitude, size);
    *draft = draft_serial(random, size);
    uint32_t flaws = count_flaws(generator->scratch, &goal, draft, UINT32_MAX);
    for (uint32_t step = 0; flaws > 0 && step < WALK_LENGTH * draft->count; step++, ++*steps) {
        take_step(generator, &goal, draft, &flaws);
    }
    for (uint32_t step = 0; flaws == 0 && step < WALK_LENGTH * draft->count; step++, ++*steps) {
        if (step >= MIXING_LENGTH * draft->count && claim_pattern(generator, draft)) {
            return true;
        }
        take_step(generator, &goal, draft, &flaws);
    }
    return false;
}

/* Short schedules are few, so that a shorter search sees them all. */
static uint32_t steps_allowed(const Draft *draft) {
    const uint64_t square = (uint64_t)draft->count * draft->count;
    const uint64_t steps = STEPS_A_SHORT_DRAFT * square * square;
    return steps < STEPS_A_LATITUDE ? (uint32_t)steps : STEPS_A_LATITUDE;
}

const Schedule *generator_next(Generator *generator, Arena *arena) {
    for (; generator->latitude < COUNT_OF(latitudes); generator->latitude++) {
        Draft draft;
        uint32_t steps = 0;
        do {
            if (walk(generator, &draft, &steps)) {
                return draft_schedule(arena, &draft);
            }
        } while (steps < steps_allowed(&draft));
    }
    return NULL;
}
