/* Each section states the rule of its class, holds the schedule against it, and concludes. */
#include "report/check/class_explain.h"

#include "analysis/recovery.h"
#include "report/check/summary.h"
#include "report/phrase.h"
#include "report/wording.h"

typedef struct {
    Page *page;
    Arena *arena;
    const Analysis *analysis;
    const Working *working;
} Lesson;

static const char *describe_end(const Lesson *lesson, Index position) {
    const Schedule *schedule = lesson->analysis->schedule;
    const Index end = transaction_at(schedule, position)->end;
    if (end == NONE) {
        return "not yet";
    }
    return schedule->operations[end].implied ? phrase(lesson->arena, schedule, "{0}", &end)
                                             : describe_step(lesson->arena, lesson->analysis, end);
}

static void add_step(const Lesson *lesson, Table *table, Index position) {
    table_add(table, TONE_PLAIN, describe_step(lesson->arena, lesson->analysis, position));
}

static void add_answer(Table *table, bool holds) {
    table_add(table, holds ? TONE_GOOD : TONE_BAD, verdict_word(verdict_of(holds)));
}

static void explain_recovery(const Lesson *lesson) {
    const Schedule *schedule = lesson->analysis->schedule;
    const PrecedenceArray pairs = lesson->working->reads_from;
    page_heading(lesson->page, "Recovery");
    if (pairs.count == 0) {
        page_paragraph(
            lesson->page,
            "No transaction reads from another, so the schedule is recoverable and cascadeless.");
        return;
    }
    page_paragraph(lesson->page,
                   "Where one transaction reads from another, a recoverable schedule lets the "
                   "reader commit only after the writer has. A cascadeless one lets it read only "
                   "after that.");
    Table table = {.arena = lesson->arena, .column_count = 6, .has_header = true};
    table_add_row(&table, (const char *[]){"Read", "Reads from", "Writer ends", "Reader ends",
                                           "Recoverable", "Cascadeless"});
    for (size_t i = 0; i < pairs.count; i++) {
        add_step(lesson, &table, pairs.at[i].later);
        add_step(lesson, &table, pairs.at[i].earlier);
        table_add(&table, TONE_PLAIN, describe_end(lesson, pairs.at[i].earlier));
        table_add(&table, TONE_PLAIN, describe_end(lesson, pairs.at[i].later));
        add_answer(&table, !is_unrecoverable_read(schedule, pairs.at[i]));
        add_answer(&table, !is_dirty_read(schedule, pairs.at[i]));
    }
    page_table(lesson->page, &table);
    write_consequences(lesson->page, lesson->arena, lesson->analysis, SIZE_MAX);
}

typedef struct Section Section;

struct Section {
    PropertyId id;
    const char *heading;
    const char *adjective; /* "the schedule is ..." */
    const char *rule;
    /* Shows the working, and returns the last step of the argument. */
    const char *(*argue)(const Lesson *lesson, const Section *section);
    size_t ends_shown; /* in a table of trials: of neither transaction, the earlier, or both */
};

static const Finding *finding_of(const Lesson *lesson, PropertyId id) {
    return &lesson->analysis->findings[id];
}

static const char *argue_by_trials(const Lesson *lesson, const Section *section) {
    static const char *const titles[] = {"Earlier", "Later", "Earlier one ends", "Later one ends"};
    const TrialArray trials = lesson->working->classes.trials[section->id];
    if (trials.count == 0) {
        return "No conflict falls under this rule";
    }
    page_paragraph(
        lesson->page,
        "It is enough to check the first such conflict from each transaction to each other:");
    Table table = {
        .arena = lesson->arena, .column_count = 3 + section->ends_shown, .has_header = true};
    for (size_t i = 0; i + 1 < table.column_count; i++) {
        table_add(&table, TONE_PLAIN, titles[i]);
    }
    table_add(&table, TONE_PLAIN, "Rule kept");
    for (size_t i = 0; i < trials.count; i++) {
        const Index pair[] = {trials.at[i].conflict.earlier, trials.at[i].conflict.later};
        add_step(lesson, &table, pair[0]);
        add_step(lesson, &table, pair[1]);
        for (size_t k = 0; k < smaller(section->ends_shown, COUNT_OF(pair)); k++) {
            table_add(&table, TONE_PLAIN, describe_end(lesson, pair[k]));
        }
        add_answer(&table, trials.at[i].obeys);
    }
    page_table(lesson->page, &table);
    return finding_of(lesson, section->id)->verdict == VERDICT_YES ? "The rule is always kept"
                                                                   : "The rule is broken";
}

static const char *argue_by_age(const Lesson *lesson, const Section *section) {
    page_item(lesson->page, format_string(lesson->arena, "From oldest to youngest: %s.",
                                          phrase_order(lesson->arena, lesson->analysis->schedule,
                                                       lesson->working->classes.by_age)));
    return argue_by_trials(lesson, section);
}

static const char *argue_by_successions(const Lesson *lesson, const Section *section) {
    Arena *arena = lesson->arena;
    const Schedule *schedule = lesson->analysis->schedule;
    const PrecedenceArray pairs = lesson->working->classes.successions;
    const Finding *finding = finding_of(lesson, section->id);
    if (pairs.count == 0) {
        return "The graph has no cycle, and no transaction in it starts after a commit";
    }
    for (size_t i = 0; i < pairs.count;) {
        const Index commit = pairs.at[i].earlier;
        IndexArray successors = {0};
        for (; i < pairs.count && pairs.at[i].earlier == commit; i++) {
            PUSH(arena, &successors, schedule->operations[pairs.at[i].later].transaction);
        }
        page_item(lesson->page, format_string(arena, "%s commits before %s start%s.",
                                              phrase(arena, schedule, "{T0}", &commit),
                                              phrase_transactions(arena, schedule, successors),
                                              successors.count == 1 ? "s" : ""));
    }
    return finding->verdict == VERDICT_YES
               ? format_string(arena, "The order %s follows both this and the graph",
                               phrase_order(arena, schedule, finding->order))
               : format_string(arena, "Together with the graph this makes the cycle %s",
                               phrase_cycle(arena, schedule, finding->cycle));
}

static const char *argue_by_live_reads(const Lesson *lesson, const Section *section) {
    Arena *arena = lesson->arena;
    const Schedule *schedule = lesson->analysis->schedule;
    const PrecedenceArray reads = lesson->working->classes.live_reads;
    const Finding *finding = finding_of(lesson, section->id);
    if (reads.count == 0) {
        page_item(lesson->page, "No read is live.");
    }
    for (size_t i = 0; i < reads.count; i++) {
        const Index write = reads.at[i].earlier;
        page_item(lesson->page,
                  format_string(arena, "%s is live, and sees %s.",
                                describe_step(arena, lesson->analysis, reads.at[i].later),
                                write == NONE ? "the initial value"
                                              : describe_step(arena, lesson->analysis, write)));
    }
    if (finding->verdict != VERDICT_YES) {
        return capitalized(arena, describe_finding(arena, lesson->analysis, section->id));
    }
    return finding->order.count == 0 ? "No transaction is left to order"
                                     : format_string(arena, "The order %s keeps all that",
                                                     phrase_order(arena, schedule, finding->order));
}

static const Section sections[] = {
    {PROPERTY_STRICT, "Strictness", "strict",
     "Once a transaction has written an item, no other may read or write it until the writer ends.",
     argue_by_trials, 1},
    {PROPERTY_RIGOROUS, "Rigorousness", "rigorous",
     "In every conflict, the earlier transaction must end before the later operation.",
     argue_by_trials, 1},
    {PROPERTY_FINAL_STATE_SERIALIZABLE, "Final-state serializability", "final-state serializable",
     "A serial order must keep the final writes, and give each live read the same write. A read is "
     "live if its transaction goes on to make a final write, or a write that a live read sees.",
     argue_by_live_reads, 0},
    {PROPERTY_ORDER_PRESERVING, "Order preservation", "order-preserving",
     "A serial order must follow the precedence graph, and also put each transaction after those "
     "that commit before it starts.",
     argue_by_successions, 0},
    {PROPERTY_COMMIT_ORDERED, "Commit order", "commit-ordered",
     "The precedence graph must have no cycle, and in every conflict, the later transaction may "
     "commit only after the earlier one has.",
     argue_by_trials, 2},
    {PROPERTY_TIMESTAMP_ORDERING, "Timestamp ordering", "in timestamp order",
     "In every conflict, the older transaction must come first.", argue_by_age, 0},
};

/* Those within conflict serializability, which a cycle settles at once. */
#define ACYCLIC_CLASSES PROPERTY_RANGE(PROPERTY_ORDER_PRESERVING, PROPERTY_COMMIT_ORDERED)

static void write_section(const Lesson *lesson, const Section *section) {
    Arena *arena = lesson->arena;
    const Verdict verdict = finding_of(lesson, section->id)->verdict;
    const Finding *conflict = finding_of(lesson, PROPERTY_CONFLICT_SERIALIZABLE);
    page_heading(lesson->page, section->heading);
    page_paragraph(lesson->page, section->rule);
    const char *last_step =
        set_has(ACYCLIC_CLASSES, section->id) && conflict->verdict == VERDICT_NO
            ? format_string(arena, "The graph has the cycle %s",
                            phrase_cycle(arena, lesson->analysis->schedule, conflict->cycle))
            : section->argue(lesson, section);
    page_paragraph(lesson->page,
                   verdict == VERDICT_UNDECIDED
                       ? format_string(arena, "%s.", last_step)
                       : format_string(arena, "%s, so the schedule is %s%s.", last_step,
                                       verdict == VERDICT_NO ? "not " : "", section->adjective));
}

void explain_classes(Page *page, Arena *arena, const Analysis *analysis, const Working *working) {
    const Lesson lesson = {page, arena, analysis, working};
    if (analysis->consequences != NULL) {
        explain_recovery(&lesson);
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (analysis->findings[sections[i].id].verdict != VERDICT_ABSENT) {
            write_section(&lesson, &sections[i]);
        }
    }
}
