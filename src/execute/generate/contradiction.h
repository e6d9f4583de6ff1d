/* Proves from the table of implications that no schedule can meet a requirement. */
#ifndef SCHEDCHECK_EXECUTE_GENERATE_CONTRADICTION_H
#define SCHEDCHECK_EXECUTE_GENERATE_CONTRADICTION_H

#include "execute/generate/implication.h"

/* Implications with one conclusion each. */
typedef ARRAY(Implication) Proof;

/* Implications that together rule the requirement out; empty if none are known. The requirement
 * must not name a property both as holding and as failing. */
Proof find_contradiction(Arena *arena, Requirement requirement, Givens givens);

#endif
