/* A sentence for each way of breaking a locking rule. */
#include "report/locking/wording.h"

#include "analysis/locking/locking.h"
#include "analysis/locking/mode.h"
#include "report/phrase.h"
#include "schedule/spelling.h"

enum { MOST_STEPS = 4 }; /* of a cycle whose conflicts are spelt out */

/* The parts of the evidence, spelt out. What it lacks is NULL. */
typedef struct {
    const char *operation;
    const char *actor;
    const char *obstacle;
    const char *holder; /* the obstacle's transaction */
    const char *until;
} Words;

static Words words_for(Arena *arena, const Schedule *schedule, const LockEvidence *evidence) {
    const Operation *operations = schedule->operations;
    Words words = {
        .operation = spell_operation(arena, schedule, evidence->operation),
        .actor = spell_transaction(arena, schedule, operations[evidence->operation].transaction),
    };
    if (evidence->obstacle != NONE) {
        words.obstacle = spell_operation(arena, schedule, evidence->obstacle);
        words.holder =
            spell_transaction(arena, schedule, operations[evidence->obstacle].transaction);
    }
    if (evidence->until != NONE) {
        words.until = spell_operation(arena, schedule, evidence->until);
    }
    return words;
}

static void put_missing_lock(Writer *out, const Words *words, const char *wanted,
                             const char *item) {
    put_format(out, "%s needs %s on %s, ", words->operation, wanted, item);
    if (words->obstacle == NULL) {
        put_format(out, "and %s holds none", words->actor);
    } else {
        put_format(out, "but %s holds only %s", words->actor, words->obstacle);
    }
}

static void put_still_needed(Writer *out, const Words *words, const LockEvidence *evidence) {
    put_format(out, "%s needs %s, which %s locks for %s and must keep until ", words->operation,
               evidence->item, words->holder, words->obstacle);
    put(out, words->until == NULL ? "it ends" : words->until);
}

static void put_no_lock_point(Writer *out, const Schedule *schedule, const Words *words,
                              const LockEvidence *evidence) {
    put_transaction(out, schedule, evidence->releaser);
    put_format(out, " must unlock %s before %s, but ", evidence->item, words->obstacle);
    if (evidence->releaser != schedule->operations[evidence->operation].transaction) {
        put_format(out, "it follows %s, which ", words->actor);
    }
    put_format(out, "cannot lock for %s until after %s", words->operation, words->until);
}

static void put_cycle(Writer *out, const Schedule *schedule, const Finding *finding) {
    put_format(out, "locks would pass round %s",
               phrase_cycle(out->arena, schedule, finding->cycle));
    for (size_t i = 0; finding->steps.count <= MOST_STEPS && i < finding->steps.count; i++) {
        const Precedence step = finding->steps.at[i];
        put(out, i == 0 ? ": " : ", ");
        put(out, phrase(out->arena, schedule, "{0} before {1}",
                        (const Index[]){step.earlier, step.later}));
    }
}

const char *describe_lock_finding(Arena *arena, const Schedule *schedule, const Finding *finding) {
    if (finding->verdict != VERDICT_NO) {
        return "";
    }
    const LockEvidence *evidence = finding->locks;
    const Words words = words_for(arena, schedule, evidence);
    const LockMode mode =
        mode_of_kind(schedule->operations[evidence->operation].kind, LOCKS_SHARED);
    Writer out = writer_to_string(arena);
    switch (evidence->fault) {
    case LOCK_FAULT_NONE:
        break;
    case LOCK_FAULT_UNCOVERED:
        put_missing_lock(&out, &words, mode == MODE_X ? "an exclusive lock" : "a shared lock",
                         evidence->item);
        break;
    case LOCK_FAULT_NO_INTENTION:
        put_missing_lock(&out, &words,
                         mode_above(mode) == MODE_IX ? "an IX, SIX or X lock" : "an intention lock",
                         evidence->item);
        break;
    case LOCK_FAULT_NOT_HELD:
        put_format(&out, "%s frees nothing: %s holds no lock on %s", words.operation, words.actor,
                   evidence->item);
        break;
    case LOCK_FAULT_CHILD_HELD:
        put_format(&out, "%s comes while %s still holds %s below it", words.operation, words.actor,
                   words.obstacle);
        break;
    case LOCK_FAULT_NEVER_RELEASED:
        put_format(&out, "%s is never released: %s neither unlocks it nor ends", words.operation,
                   words.actor);
        break;
    case LOCK_FAULT_INCOMPATIBLE:
        put_format(&out, "%s comes while %s holds %s", words.operation, words.holder,
                   words.obstacle);
        break;
    case LOCK_FAULT_AFTER_UNLOCK:
        put_format(&out, "%s comes after %s", words.operation, words.obstacle);
        break;
    case LOCK_FAULT_EARLY_UNLOCK:
        put_format(&out, "%s frees %s before %s ends", words.operation, words.obstacle,
                   words.actor);
        break;
    case LOCK_FAULT_STILL_NEEDED:
        put_still_needed(&out, &words, evidence);
        break;
    case LOCK_FAULT_CYCLE:
        put_cycle(&out, schedule, finding);
        break;
    case LOCK_FAULT_NO_LOCK_POINT:
        put_no_lock_point(&out, schedule, &words, evidence);
        break;
    }
    return writer_string(&out);
}
