/* Sizes up the task, and then analyses one interleaving after another in the same memory. */
#include "execute/interleave/census.h"

#include "execute/interleave/interleaver.h"

enum { PROGRESS_INTERVAL = 1 << 18 };

/* Works out all that needs no look at a single interleaving. */
static CensusStatus size_up(Census *census, Arena *arena) {
    const CensusPlan *plan = census->plan;
    census->total = count_interleavings(arena, plan->model);
    census->population = census->total;
    if (plan->model->operation_count > LIMIT_INTERLEAVED_OPERATIONS) {
        return CENSUS_TOO_LONG;
    }
    if (plan->model->has_locks && !plan->includes_illegal) {
        census->lattice = lattice_build(arena, plan->model, &plan->request.conventions);
        if (census->lattice == NULL) {
            return CENSUS_TOO_MANY_STATES;
        }
        census->population = (Magnitude){census->lattice->completions[0], 0};
    }
    const bool is_too_many = natural_clamped(&census->population.digits) > LIMIT_INTERLEAVINGS;
    return is_too_many && plan->sample_size == 0 ? CENSUS_TOO_MANY_TO_EXAMINE : CENSUS_TAKEN;
}

static PropertySet countable_properties(const CensusPlan *plan) {
    if (plan->model->has_locks) {
        return plan->request.asked | plan->request.asked_if_locks;
    }
    return plan->request.asked & ~PROPERTY_RANGE(PROPERTY_LOCKS_WELL_FORMED, PROPERTY_LOCKS_LEGAL);
}

/* Returns whether the schedule is known to meet the requirement. */
static bool tally(Census *census, Arena *scratch, const Schedule *schedule) {
    const Requirement requirement = census->plan->requirement;
    const Analysis *analysis = analyze(scratch, schedule, &census->plan->request);
    for (size_t id = 0; census->counted >> id != 0; id++) {
        const Verdict verdict =
            set_has(census->counted, id) ? analysis->findings[id].verdict : VERDICT_ABSENT;
        census->holding[id] += verdict == VERDICT_YES ? 1 : 0;
        census->undecided[id] += verdict == VERDICT_UNDECIDED ? 1 : 0;
    }
    const PropertySet required = requirement.holding | requirement.failing;
    bool meets = true;
    if (required != 0) {
        const Requirement unmet = unmet_part(analysis, requirement);
        const bool fails = (unmet.holding | unmet.failing) != 0;
        meets = !fails && (properties_with(analysis, VERDICT_UNDECIDED) & required) == 0;
        census->unmet += fails ? 1 : 0;
    }
    census->meeting += meets ? 1 : 0;
    arena_reset(scratch);
    return meets;
}

static void examine(Census *census, Arena *arena) {
    const CensusPlan *plan = census->plan;
    const uint64_t planned =
        plan->sample_size > 0 ? plan->sample_size : natural_clamped(&census->population.digits);
    Interleaver interleaver = interleaver_start(arena, plan->model, census->lattice);
    Random random = {plan->seed};
    Arena *scratch = arena_create(arena->heap);
    bool goes_on = true;
    while (goes_on && census->examined < planned) {
        if (plan->sample_size > 0) {
            interleaver_draw(&interleaver, &random);
        } else {
            interleaver_advance(&interleaver);
        }
        if (tally(census, scratch, &interleaver.schedule) && plan->visit != NULL) {
            goes_on = plan->visit(plan->context, &interleaver.schedule);
        }
        if (++census->examined % PROGRESS_INTERVAL == 0 && plan->progress != NULL) {
            plan->progress(plan->context, census->examined, planned);
        }
    }
    arena_destroy(scratch);
}

Census take_census(Arena *arena, const CensusPlan *plan) {
    Census census = {.plan = plan, .counted = countable_properties(plan)};
    census.status = size_up(&census, arena);
    if (census.status == CENSUS_TAKEN && !natural_is_zero(&census.population.digits)) {
        examine(&census, arena);
    }
    return census;
}

Magnitude census_count(const Census *census, uint32_t tally) {
    return tally == 0 ? magnitude_of(0)
                      : magnitude_share(census->population, tally, census->examined);
}
