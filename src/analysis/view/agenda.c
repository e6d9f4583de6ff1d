/* A binary heap of choices by activity, as in the VSIDS rule of SAT solvers. */
#include "analysis/view/agenda.h"

enum {
    FIRST_BUMP = 1 << 16,
    GROWTH_DIVISOR = 20, /* each dead end weighs a twentieth more than the one before */
    HOT_DIVISOR = 256,
    RESCALE_BITS = 36, /* keeps the sum of all bumps far from overflow */
};

Agenda agenda_create(Arena *arena) {
    return (Agenda){.arena = arena, .bump = FIRST_BUMP};
}

void agenda_grow(Agenda *agenda) {
    PUSH(agenda->arena, &agenda->choices, (Urgency){0, NONE});
}

static uint64_t activity_at(const Agenda *agenda, size_t slot) {
    return agenda->choices.at[agenda->heap.at[slot]].activity;
}

static void put_in_slot(Agenda *agenda, Index choice, size_t slot) {
    agenda->heap.at[slot] = choice;
    agenda->choices.at[choice].slot = (Index)slot;
}

static void sift_up(Agenda *agenda, Index choice, size_t slot) {
    const uint64_t activity = agenda->choices.at[choice].activity;
    for (; slot > 0 && activity_at(agenda, (slot - 1) / 2) < activity; slot = (slot - 1) / 2) {
        put_in_slot(agenda, agenda->heap.at[(slot - 1) / 2], slot);
    }
    put_in_slot(agenda, choice, slot);
}

static void sift_down(Agenda *agenda, Index choice) {
    const uint64_t activity = agenda->choices.at[choice].activity;
    size_t slot = 0;
    for (size_t child = 1; child < agenda->heap.count; slot = child, child = 2 * child + 1) {
        if (child + 1 < agenda->heap.count) {
            child += activity_at(agenda, child + 1) > activity_at(agenda, child);
        }
        if (activity_at(agenda, child) <= activity) {
            break;
        }
        put_in_slot(agenda, agenda->heap.at[child], slot);
    }
    put_in_slot(agenda, choice, slot);
}

void agenda_add(Agenda *agenda, Index choice) {
    if (agenda->choices.at[choice].slot == NONE) {
        PUSH(agenda->arena, &agenda->heap, choice);
        sift_up(agenda, choice, agenda->heap.count - 1);
    }
}

Index agenda_take(Agenda *agenda) {
    if (agenda->heap.count == 0) {
        return NONE;
    }
    const Index choice = agenda->heap.at[0];
    sift_down(agenda, agenda->heap.at[--agenda->heap.count]);
    agenda->choices.at[choice].slot = NONE;
    return choice;
}

void agenda_bump(Agenda *agenda, Index choice) {
    Urgency *urgency = &agenda->choices.at[choice];
    urgency->activity += agenda->bump;
    if (urgency->slot != NONE) {
        sift_up(agenda, choice, urgency->slot);
    }
}

size_t agenda_age(Agenda *agenda) {
    agenda->bump += agenda->bump / GROWTH_DIVISOR;
    if (agenda->bump >> RESCALE_BITS < FIRST_BUMP) {
        return 1;
    }
    agenda->bump >>= RESCALE_BITS;
    for (size_t i = 0; i < agenda->choices.count; i++) {
        agenda->choices.at[i].activity >>= RESCALE_BITS;
    }
    return agenda->choices.count;
}

bool agenda_is_hot(const Agenda *agenda, Index choice) {
    return agenda->choices.at[choice].activity > agenda->bump / HOT_DIVISOR;
}
