/* A simulation in words. Phrases start in lower case and have no full stop. */
#ifndef SCHEDCHECK_REPORT_SIMULATE_WORDING_H
#define SCHEDCHECK_REPORT_SIMULATE_WORDING_H

#include "execute/simulate/simulation.h"
#include "report/page.h"

/* "strict two-phase locking, wait-die" */
const char *describe_scheduler(Arena *arena, const Scheduler *scheduler);

/* "grant", "wait" and so on. Several kinds share a name. */
const char *event_name(EventKind kind);
Tone event_tone(EventKind kind);

/* What the event's transaction does or undergoes, and why; "" if that goes without saying. */
const char *describe_event(Arena *arena, const Simulation *simulation, const Event *event);

/* "waits for T1, which holds SL1(A)" */
const char *describe_wait(Arena *arena, const Schedule *cast, Operation request,
                          BlockerArray blockers);

/* Whether the event is a read or write under timestamps, done or refused. */
bool has_item_stamps(const Simulation *simulation, const Event *event);

const char *spell_request(Arena *arena, const Schedule *cast, Operation request);

/* The transactions that aborted, in that order. */
IndexArray aborted_transactions(Arena *arena, const Simulation *simulation);

#endif
