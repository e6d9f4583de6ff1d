/* The generators that support/view_cases.h offers. */
#include "support/view_cases.h"

#include "analysis/conflict.h"
#include "base/sort.h"
#include "base/writer.h"

Question view_question(Arena *arena, const Schedule *schedule, ViewRule rule) {
    Conventions *conventions = NEW(arena, Conventions);
    Finding *conflict = NEW(arena, Finding);
    conventions->view_by = rule;
    Question question = {arena, schedule, conventions, NEW(arena, Budget), true, NULL};
    *conflict = decide_conflict_serializable(&question);
    question.conflict = conflict;
    return question;
}

void add_access(Builder *builder, OperationKind kind, uint32_t transaction, uint32_t item) {
    char name[16];
    const int size = snprintf(name, sizeof name, "k%lu", (unsigned long)item);
    builder_add(builder, kind, transaction, (Span){name, (size_t)size});
}

typedef struct {
    OperationKind kind;
    uint32_t transaction;
} Step;

typedef ARRAY(Step) History;

/* Each write moves together with the reads that see it, but the last stays last. */
static void add_shuffled(Builder *builder, Random *random, History history, uint32_t item) {
    size_t last_write = 0;
    for (size_t i = 0; i < history.count; i++) {
        last_write = history.at[i].kind == OP_WRITE ? i : last_write;
    }
    uint64_t *keys = NEW_ARRAY(builder->arena, uint64_t, history.count);
    Index time = 0;
    for (Index i = 0; i < history.count; i++) {
        if (history.at[i].kind == OP_WRITE) {
            time = i == last_write ? NONE : 1 + random_below(random, NONE - 1);
        }
        keys[i] = pack_pair(time, i);
    }
    sort_keys(builder->arena, keys, history.count);
    for (size_t i = 0; i < history.count; i++) {
        const Step step = history.at[low_of(keys[i])];
        add_access(builder, step.kind, step.transaction, item);
    }
}

static void swap_neighbours(Random *random, History history) {
    Step *pair = &history.at[random_below(random, (uint32_t)history.count - 1)];
    const Step first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

const Schedule *shuffled_versions(Arena *arena, Random *random, Shape shape, bool spoil) {
    uint64_t *turns = NEW_ARRAY(arena, uint64_t, shape.transactions);
    for (Index i = 0; i < shape.transactions; i++) {
        turns[i] = pack_pair(random_below(random, NONE), i + 1);
    }
    sort_keys(arena, turns, shape.transactions);
    History *histories = NEW_ZEROED(arena, History, shape.items);
    for (Index i = 0; i < shape.transactions; i++) {
        const Index transaction = low_of(turns[i]);
        for (Index k = 0; k < shape.accesses; k++) {
            History *history = &histories[random_below(random, shape.items)];
            if (history->count == 0 || history->at[history->count - 1].transaction != transaction) {
                const OperationKind kind = random_below(random, 5) < 2 ? OP_READ : OP_WRITE;
                PUSH(arena, history, (Step){kind, transaction});
            }
        }
    }
    Builder builder = {.arena = arena};
    for (Index item = 0; item < shape.items; item++) {
        if (spoil && histories[item].count > 1 && random_below(random, shape.items) < 3) {
            swap_neighbours(random, histories[item]);
        }
        add_shuffled(&builder, random, histories[item], item);
    }
    return builder_finish(&builder);
}

/* About 4.3 clauses a variable is where formulas are hardest, and half can be satisfied. */
Formula random_formula(Arena *arena, Random *random, Index variable_count) {
    Formula formula = {.variable_count = variable_count};
    for (Index i = 0; i < 3 * (variable_count * 43 / 10); i++) {
        PUSH(arena, &formula.literals, random_below(random, 2 * variable_count));
    }
    return formula;
}

/* Each variable and each literal is a choice among three transactions. It is true if the rival
 * follows the reader, and false if the rival precedes the writer. T0 makes the final writes. */
typedef struct {
    uint32_t writer;
    uint32_t reader;
    uint32_t rival;
} Switch;

static Switch switch_at(Index i) {
    return (Switch){3 * i + 1, 3 * i + 2, 3 * i + 3};
}

static void add_precedence(Builder *builder, uint32_t *items, uint32_t earlier, uint32_t later) {
    add_access(builder, OP_WRITE, earlier, *items);
    add_access(builder, OP_READ, later, (*items)++);
}

const Schedule *schedule_of_formula(Arena *arena, const Formula *formula) {
    Builder builder = {.arena = arena};
    uint32_t items = 0;
    for (; items < formula->variable_count + formula->literals.count; items++) {
        const Switch choice = switch_at(items);
        add_access(&builder, OP_WRITE, choice.rival, items);
        add_access(&builder, OP_WRITE, choice.writer, items);
        add_access(&builder, OP_READ, choice.reader, items);
        add_access(&builder, OP_WRITE, 0, items);
    }
    for (Index i = 0; i < formula->literals.count; i++) {
        const bool is_denial = formula->literals.at[i] % 2 == 1;
        const Switch variable = switch_at(formula->literals.at[i] / 2);
        const Switch literal = switch_at(formula->variable_count + i);
        const Switch next = switch_at(formula->variable_count + i - i % 3 + (i + 1) % 3);
        /* Three false literals make a cycle, and so does a true one that its variable belies. */
        add_precedence(&builder, &items, literal.writer, next.rival);
        add_precedence(&builder, &items, literal.rival,
                       is_denial ? variable.reader : variable.rival);
        add_precedence(&builder, &items, is_denial ? variable.rival : variable.writer,
                       literal.reader);
    }
    return builder_finish(&builder);
}
