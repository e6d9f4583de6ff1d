/* The points on which textbooks disagree. A zeroed Conventions holds the defaults. */
#ifndef SCHEDCHECK_SCHEDULE_CONVENTIONS_H
#define SCHEDCHECK_SCHEDULE_CONVENTIONS_H

#include "schedule/schedule.h"

typedef enum { ABORTED_DROP, ABORTED_KEEP } AbortedRule;

typedef enum {
    UNFINISHED_OPEN,
    UNFINISHED_DROP,
    UNFINISHED_COMMIT_EARLY, /* right after its last operation */
    UNFINISHED_COMMIT_LATE,  /* at the end, in order of last operation */
} UnfinishedRule;

typedef enum { VIEW_BY_OPERATION, VIEW_BY_TRANSACTION } ViewRule;

typedef enum { TIMESTAMPS_BY_NUMBER, TIMESTAMPS_BY_START, TIMESTAMPS_LISTED } TimestampRule;

typedef enum { LOCKS_SHARED, LOCKS_EXCLUSIVE } LockRule;

typedef struct {
    uint32_t number;
    uint64_t stamp;
} Timestamp;

typedef struct {
    AbortedRule aborted;
    UnfinishedRule unfinished;
    ViewRule view_by;
    LockRule locks;
    TimestampRule timestamps;
    ARRAY(Timestamp) listed; /* distinct numbers, distinct stamps */
} Conventions;

/* The schedule that the analyses see: implied commits added, dropped transactions marked.
 * Transaction and item indexes stay as they were. */
const Schedule *conventions_apply(Arena *arena, const Schedule *typed,
                                  const Conventions *conventions);

/* Each transaction's timestamp, by index; smaller is older. If the list lacks a transaction,
 * returns NULL and sets `*unlisted` to it. */
const uint64_t *conventions_timestamps(Arena *arena, const Schedule *schedule,
                                       const Conventions *conventions, Index *unlisted);

#endif
