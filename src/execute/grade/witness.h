/* Checks an order or a cycle that someone offers, and says where it fails. Transactions are given
 * by their numbers, and the schedule has the conventions applied. */
#ifndef SCHEDCHECK_EXECUTE_GRADE_WITNESS_H
#define SCHEDCHECK_EXECUTE_GRADE_WITNESS_H

#include "schedule/conventions.h"

typedef enum {
    FAULT_NONE,
    FAULT_UNKNOWN,    /* the schedule has no transaction `number` */
    FAULT_DROPPED,    /* a convention leaves `number` out */
    FAULT_REPEATED,   /* `number` is named twice */
    FAULT_OMITTED,    /* the order lacks `number` */
    FAULT_LONE,       /* the cycle has only `number` */
    FAULT_NO_EDGE,    /* no edge leads from `number` to `next_number` */
    FAULT_REVERSED,   /* the order reverses the conflict of `operation` with the later `rival` */
    FAULT_OTHER_READ, /* in the order, the read `operation` sees `instead`, and not `rival` */
    FAULT_OTHER_LAST, /* in the order, `instead` is its item's last write, and not `rival` */
} FaultKind;

typedef struct {
    FaultKind kind;
    uint32_t number;
    uint32_t next_number;
    Index operation; /* these three are positions; as a write, NONE is the initial value */
    Index rival;
    Index instead;
} Fault;

Fault check_conflict_order(Arena *arena, const Schedule *schedule, IndexArray numbers);
Fault check_view_order(Arena *arena, const Schedule *schedule, ViewRule rule, IndexArray numbers);

/* The cycle does not repeat its first transaction, and is not empty. */
Fault check_cycle(Arena *arena, const Schedule *schedule, IndexArray numbers);

#endif
