/* What keeps a draft from looking like an exercise in a textbook. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_BLEMISH_H
#define SCHEDCHECK_EXECUTE_GENERATE_BLEMISH_H

#include "execute/generate/draft.h"

/* Zero if conflicts tie all the transactions together; every item is in a conflict, or is at least
 * used where there are too few accesses for that; and each transaction at most reads an item and
 * then writes it. Up to `repeats` further accesses are let pass, but only after another transaction
 * has come between. */
uint32_t count_blemishes(const Draft *draft, uint32_t repeats);

/* Writes of an item that the transaction has not read. Some classes need them; a textbook has few.
 */
uint32_t count_blind_writes(const Draft *draft);

#endif
