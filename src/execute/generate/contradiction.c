/* Forward chaining, from the requirement to the opposite of something known. It goes in rounds that
 * build only on earlier rounds, so the argument that it finds is a shortest one. */
#include "execute/generate/contradiction.h"

typedef struct {
    Requirement known;
    Implication
        steps[PROPERTY_COUNT + 1]; /* each settles a property, but the last may refute one */
    size_t step_count;
    bool is_refuted;
} Reasoning;

static bool includes(Requirement whole, Requirement part) {
    return (part.holding & ~whole.holding) == 0 && (part.failing & ~whole.failing) == 0;
}

static PropertySet named_in(Requirement requirement) {
    return requirement.holding | requirement.failing;
}

static void conclude(Reasoning *reasoning, Implication implication) {
    Requirement *known = &reasoning->known;
    for (size_t id = 0; id < PROPERTY_COUNT && !reasoning->is_refuted; id++) {
        Implication step = implication;
        step.conclusion.holding &= PROPERTY_BIT(id);
        step.conclusion.failing &= PROPERTY_BIT(id);
        if (!includes(*known, step.conclusion)) {
            reasoning->steps[reasoning->step_count++] = step;
            reasoning->is_refuted = set_has(named_in(*known), id);
            known->holding |= step.conclusion.holding;
            known->failing |= step.conclusion.failing;
        }
    }
}

/* The last step, and those that it rests on. */
static Proof needed_steps(Arena *arena, const Reasoning *reasoning) {
    PropertySet needed = named_in(reasoning->steps[reasoning->step_count - 1].conclusion);
    for (size_t i = reasoning->step_count; i-- > 0;) {
        const Implication *step = &reasoning->steps[i];
        needed |= (named_in(step->conclusion) & needed) != 0 ? named_in(step->premise) : 0;
    }
    Proof proof = {0};
    for (size_t i = 0; i < reasoning->step_count; i++) {
        if ((named_in(reasoning->steps[i].conclusion) & needed) != 0) {
            PUSH(arena, &proof, reasoning->steps[i]);
        }
    }
    return proof;
}

Proof find_contradiction(Arena *arena, Requirement requirement, Givens givens) {
    Reasoning reasoning = {.known = requirement};
    for (size_t settled = SIZE_MAX; settled != reasoning.step_count && !reasoning.is_refuted;) {
        const Requirement earlier = reasoning.known;
        settled = reasoning.step_count;
        for (size_t row = 0; row < implication_count; row++) {
            if ((implications[row].needs & ~givens) == 0 &&
                includes(earlier, implications[row].premise)) {
                conclude(&reasoning, implications[row]);
            }
        }
    }
    return reasoning.is_refuted ? needed_steps(arena, &reasoning) : (Proof){0};
}
