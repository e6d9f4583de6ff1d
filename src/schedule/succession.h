/* Declared transactions as one schedule, so that they share their items. */
#ifndef SCHEDCHECK_SCHEDULE_SUCCESSION_H
#define SCHEDCHECK_SCHEDULE_SUCCESSION_H

#include "schedule/builder.h"
#include "schedule/declaration.h"

/* The transactions one after another, in the order declared. */
typedef struct {
    const Schedule *schedule;
    const Place *places;   /* of each operation */
    DiagnosticArray notes; /* on spellings that two transactions have for one item */
} Succession;

Succession succession_of(Arena *arena, DeclarationArray declarations, bool exact_names);

/* The note that `merged`, at `place`, was taken for the name `kept`. */
Diagnostic merged_name_note(Arena *arena, Place place, const char *merged, const char *kept);

#endif
