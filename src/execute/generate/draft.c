/* Each random number is drawn in a statement of its own: C leaves the order of evaluation within an
 * expression open, and a seed must give the same exercises with every compiler. */
#include "execute/generate/draft.h"

#include "schedule/builder.h"

static uint8_t pick(Random *random, uint32_t bound) {
    return (uint8_t)random_below(random, bound);
}

static void swap_transactions(Draft *draft, uint8_t one, uint8_t other) {
    for (uint32_t i = 0; i < draft->count; i++) {
        uint8_t *transaction = &draft->steps[i].transaction;
        if (*transaction == one || *transaction == other) {
            *transaction = *transaction == one ? other : one;
        }
    }
}

/* Like a textbook's, a transaction often writes the item that it has just read. */
static void add_accesses(Draft *draft, Random *random, uint8_t transaction, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        DraftStep *step = &draft->steps[draft->count++];
        if (i > 0 && step[-1].kind == OP_READ && pick(random, 3) != 0) {
            *step = (DraftStep){OP_WRITE, transaction, step[-1].item};
        } else {
            step->transaction = transaction;
            step->kind = pick(random, 4) == 0 ? OP_WRITE : OP_READ;
            step->item = pick(random, draft->size.items);
        }
    }
}

Draft draft_serial(Random *random, DraftSize size) {
    Draft draft = {.size = size};
    uint32_t accesses = size.accesses;
    uint32_t aborts = size.aborts;
    uint32_t unfinished = size.unfinished;
    for (uint32_t left = size.transactions; left > 0; left--) {
        const uint8_t transaction = (uint8_t)(size.transactions - left);
        const uint32_t share = (accesses + random_below(random, left)) / left;
        add_accesses(&draft, random, transaction, share);
        accesses -= share;
        const uint32_t lot = random_below(random, left);
        if (lot < unfinished) {
            unfinished--;
        } else {
            const bool fails = lot < unfinished + aborts;
            aborts -= fails ? 1 : 0;
            draft.steps[draft.count++] = (DraftStep){fails ? OP_ABORT : OP_COMMIT, transaction, 0};
        }
    }
    for (uint32_t i = 1; i < size.transactions; i++) {
        swap_transactions(&draft, (uint8_t)i, pick(random, i + 1));
    }
    return draft;
}

static void move_step(Draft *draft, uint32_t from, uint32_t to) {
    const DraftStep moved = draft->steps[from];
    for (; from < to; from++) {
        draft->steps[from] = draft->steps[from + 1];
    }
    for (; from > to; from--) {
        draft->steps[from] = draft->steps[from - 1];
    }
    draft->steps[to] = moved;
}

/* The position of the last read or write of the transaction, or NONE. */
static Index last_access(const Draft *draft, Index transaction) {
    Index last = NONE;
    for (uint32_t i = 0; i < draft->count; i++) {
        if (draft->steps[i].transaction == transaction && !is_ending(draft->steps[i].kind)) {
            last = i;
        }
    }
    return last;
}

/* Moves each commit or abort that a change has left too early. False if a transaction is empty. */
static bool put_endings_last(Draft *draft) {
    for (Index transaction = 0; transaction < draft->size.transactions; transaction++) {
        const Index last = last_access(draft, transaction);
        if (last == NONE) {
            return false;
        }
        for (uint32_t i = 0; i < last; i++) {
            if (draft->steps[i].transaction == transaction && is_ending(draft->steps[i].kind)) {
                move_step(draft, i, last);
                break;
            }
        }
    }
    return true;
}

static void change_access(Draft *draft, Random *random, DraftStep *step) {
    switch (pick(random, 4)) {
    case 0:
        step->kind = step->kind == OP_READ ? OP_WRITE : OP_READ;
        break;
    case 1:
        step->item = pick(random, draft->size.items);
        break;
    case 2:
        step->transaction = pick(random, draft->size.transactions);
        break;
    default:
        swap_transactions(draft, step->transaction, pick(random, draft->size.transactions));
    }
}

bool draft_change(Draft *draft, Random *random) {
    const uint32_t position = random_below(random, draft->count);
    DraftStep *step = &draft->steps[position];
    if (pick(random, 2) == 0) {
        move_step(draft, position, random_below(random, draft->count));
    } else if (is_ending(step->kind)) {
        move_step(draft, position, last_access(draft, step->transaction) + 1);
    } else {
        change_access(draft, random, step);
    }
    return put_endings_last(draft);
}

/* Hands out the letters from A in order of first request. Zeroed, it has handed out none. */
typedef struct {
    char letters[LIMIT_EXERCISE_ITEMS];
    char count;
} Lettering;

static const char *letter_of(Lettering *lettering, uint8_t index) {
    if (lettering->letters[index] == '\0') {
        lettering->letters[index] = (char)('A' + lettering->count++);
    }
    return &lettering->letters[index];
}

const Schedule *draft_schedule(Arena *arena, const Draft *draft) {
    Builder builder = {.arena = arena, .exact_names = true};
    Lettering items = {.count = 0};
    for (uint32_t i = 0; i < draft->count; i++) {
        const DraftStep step = draft->steps[i];
        const Span name = {is_ending(step.kind) ? "" : letter_of(&items, step.item), 1};
        builder_add(&builder, step.kind, step.transaction + 1U, name);
    }
    return builder_finish(&builder);
}

const char *draft_pattern(Arena *arena, const Draft *draft) {
    char *pattern = NEW_ZEROED(arena, char, 3 * (size_t)draft->size.accesses + 1);
    Lettering transactions = {.count = 0};
    Lettering items = {.count = 0};
    size_t size = 0;
    for (uint32_t i = 0; i < draft->count; i++) {
        const DraftStep step = draft->steps[i];
        if (!is_ending(step.kind)) {
            pattern[size++] = step.kind == OP_READ ? 'r' : 'w';
            pattern[size++] = *letter_of(&transactions, step.transaction);
            pattern[size++] = *letter_of(&items, step.item);
        }
    }
    return pattern;
}
