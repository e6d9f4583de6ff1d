/* Makes a schedule from operations given one at a time, by transaction number and item name. */
#ifndef SCHEDCHECK_SCHEDULE_BUILDER_H
#define SCHEDCHECK_SCHEDULE_BUILDER_H

#include "base/names.h"
#include "schedule/schedule.h"

/* Two spellings that were taken for one item. */
typedef struct {
    const char *kept;
    const char *merged;
    Index position; /* of the first operation with the merged spelling */
} NameMerge;

/* Start with only `arena` and `exact_names` set. */
typedef struct {
    Arena *arena;
    bool exact_names; /* spellings that differ are different items */

    /* Until the end, an operation holds its transaction's number and its spelling's index. */
    ARRAY(Operation) operations;
    NameTable spellings;

    /* Set by builder_finish. */
    ARRAY(NameMerge) merges;
    Index late_operation; /* the first that wrongly follows its transaction's end, or NONE */
    Index late_after;     /* the position of that end */
    uint32_t late_number; /* and the number of that transaction */
} Builder;

/* Appends an operation. `item` is ignored for a kind that takes none. */
static inline void builder_add(Builder *builder, OperationKind kind, uint32_t number, Span item) {
    const Index spelling =
        takes_item(kind) ? names_intern(&builder->spellings, builder->arena, item) : NONE;
    PUSH(builder->arena, &builder->operations,
         (Operation){.transaction = number, .item = spelling, .kind = (uint8_t)kind});
}

enum { BUILDER_BATCH = 64 };

/* The same for up to BUILDER_BATCH at once, which is faster. Each operation has its kind and its
 * transaction's number; its item is in `items`, and empty if the kind takes none. */
void builder_add_batch(Builder *builder, const Operation *operations, const Span *items,
                       size_t count);

/* The schedule, in the builder's arena; NULL if there is a late operation. Call it once. */
const Schedule *builder_finish(Builder *builder);

/* A schedule of operations that use the transaction and item indexes of `model`, such as a
 * reordering or a part of it. It keeps all the model's items, but only the transactions that
 * occur. NULL if an operation follows its transaction's end. */
const Schedule *schedule_derive(Arena *arena, const Schedule *model, const Operation *operations,
                                size_t count);

#endif
