/* Counts the steps of a search against its budget. A step is about one look at an arc, a choice or
 * a clause. Work that is done once and in linear time is free. */
#ifndef SCHEDCHECK_ANALYSIS_VIEW_METER_H
#define SCHEDCHECK_ANALYSIS_VIEW_METER_H

#include "analysis/question.h"

/* Roughly half a minute. */
#define VIEW_DEFAULT_BUDGET UINT64_C(3000000000)

enum { STEPS_BETWEEN_REPORTS = 50000000 };

typedef struct {
    Budget budget;
    uint64_t spent; /* whoever does the work adds to this */
    uint64_t reported;
} Meter;

/* `budget` may be NULL for the default. */
static inline Meter meter_start(const Budget *budget) {
    Meter meter = {.budget = budget != NULL ? *budget : (Budget){0}};
    if (meter.budget.steps == 0) {
        meter.budget.steps = VIEW_DEFAULT_BUDGET;
    }
    return meter;
}

/* Whether the search may go on. Also reports its progress when that is due. */
static inline bool meter_allows(Meter *meter) {
    if (meter->spent > meter->budget.steps) {
        return false;
    }
    if (meter->spent - meter->reported >= STEPS_BETWEEN_REPORTS && meter->budget.progress != NULL) {
        meter->reported = meter->spent;
        meter->budget.progress(meter->budget.context, meter->spent, meter->budget.steps);
    }
    return true;
}

#endif
