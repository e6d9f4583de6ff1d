/* Writes out the view test: the facts, the polygraph, the reasoning, and the conclusion. */
#include "report/view/explain.h"

#include "report/phrase.h"
#include "report/view/figure.h"
#include "report/view/wording.h"
#include "schedule/spelling.h"

enum { MOST_CORE_ARCS = 30 };

typedef struct {
    Page *page;
    Arena *arena;
    const Schedule *schedule;
    const TextbookPolygraph *polygraph;
} Worksheet;

static const char *operation_at(const Worksheet *sheet, Index position) {
    return spell_operation(sheet->arena, sheet->schedule, position);
}

static const char *say(const Worksheet *sheet, const char *pattern, const Index *positions) {
    return phrase(sheet->arena, sheet->schedule, pattern, positions);
}

static const char *spell_arc(const Worksheet *sheet, Arc arc) {
    return format_string(sheet->arena, "%s -> %s",
                         spell_transaction(sheet->arena, sheet->schedule, arc.from),
                         spell_transaction(sheet->arena, sheet->schedule, arc.to));
}

static const char *spell_placement(const Worksheet *sheet, const RivalChoice *choice,
                                   Placement placement) {
    return spell_arc(sheet, arc_of_placement(sheet->schedule, choice, placement));
}

static Table start_table(const Worksheet *sheet, const char *const *titles, size_t count) {
    Table table = {.arena = sheet->arena, .column_count = count, .has_header = true};
    table_add_row(&table, titles);
    return table;
}

enum { INITIAL_READS, READS_FROM, FINAL_WRITE, BLIND_WRITES, FACT_KINDS };

static void collect_writes(const Worksheet *sheet, IndexArray writes, Index item,
                           StringArray *column) {
    for (size_t i = 0; i < writes.count; i++) {
        if (sheet->schedule->operations[writes.at[i]].item == item) {
            PUSH(sheet->arena, column, operation_at(sheet, writes.at[i]));
        }
    }
}

static void collect_facts(const Worksheet *sheet, Index item, StringArray columns[FACT_KINDS]) {
    const TextbookPolygraph *polygraph = sheet->polygraph;
    for (size_t i = 0; i < polygraph->reads.count; i++) {
        const Index read = polygraph->reads.at[i];
        const Index write = polygraph->view.seen[read];
        if (sheet->schedule->operations[read].item != item) {
            continue;
        }
        if (write == NONE) {
            PUSH(sheet->arena, &columns[INITIAL_READS], operation_at(sheet, read));
        } else {
            PUSH(sheet->arena, &columns[READS_FROM],
                 say(sheet, "{0} from {1}", (Index[]){read, write}));
        }
    }
    collect_writes(sheet, polygraph->final_writes, item, &columns[FINAL_WRITE]);
    collect_writes(sheet, polygraph->blind_writes, item, &columns[BLIND_WRITES]);
}

/* Each kind of fact runs down its column, so an item takes as many rows as its longest list. */
static void add_facts(const Worksheet *sheet, Table *table, Index item) {
    StringArray columns[FACT_KINDS] = {{0}};
    collect_facts(sheet, item, columns);
    size_t rows = 0;
    for (size_t kind = 0; kind < FACT_KINDS; kind++) {
        rows = larger(rows, columns[kind].count);
    }
    for (size_t row = 0; row < rows; row++) {
        table_add(table, TONE_PLAIN, row == 0 ? sheet->schedule->items[item] : "");
        for (size_t kind = 0; kind < FACT_KINDS; kind++) {
            if (row < columns[kind].count) {
                table_add(table, TONE_PLAIN, columns[kind].at[row]);
            } else {
                table_add(table, TONE_FAINT, row == 0 ? "none" : "");
            }
        }
    }
}

static void write_facts(const Worksheet *sheet) {
    static const char *const titles[] = {"Item", "Initial reads", "Reads from", "Final write",
                                         "Blind writes"};
    page_paragraph(sheet->page, format_string(sheet->arena,
                                              "An equivalent serial order must give each read %s, "
                                              "and each item the same final write.",
                                              sheet->polygraph->rule == VIEW_BY_OPERATION
                                                  ? "the same write"
                                                  : "a write of the same transaction"));
    Table table = start_table(sheet, titles, COUNT_OF(titles));
    for (Index item = 0; item < sheet->schedule->item_count; item++) {
        add_facts(sheet, &table, item);
    }
    page_table(sheet->page, &table);
}

static const char *const arc_titles[] = {"Arc", "Because"};

static void add_forced_arcs(const Worksheet *sheet, Table *table, const ForcedArc *arcs,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        table_add(table, TONE_PLAIN,
                  spell_arc(sheet, arc_between(sheet->schedule, arcs[i].earlier, arcs[i].later)));
        table_add(table, TONE_PLAIN, describe_forced_arc(sheet->arena, sheet->schedule, &arcs[i]));
    }
}

static void write_arcs(const Worksheet *sheet) {
    const TextbookPolygraph *polygraph = sheet->polygraph;
    const Schedule *schedule = sheet->schedule;
    Arena *arena = sheet->arena;
    const char *initial = initial_transaction_name(schedule);
    page_paragraph(sheet->page,
                   format_string(arena,
                                 "In the polygraph, %s writes the initial values and %s reads the "
                                 "final ones. These arcs are forced:",
                                 initial, FINAL_TRANSACTION_NAME));
    Table table = start_table(sheet, arc_titles, COUNT_OF(arc_titles));
    for (size_t i = 0; i < polygraph->reads.count; i++) {
        const Index read = polygraph->reads.at[i];
        if (polygraph->view.seen[read] == NONE) {
            table_add(&table, TONE_PLAIN,
                      format_string(arena, "%s -> %s", initial, say(sheet, "{T0}", &read)));
            table_add(&table, TONE_PLAIN, say(sheet, "{0} reads the initial value", &read));
        }
    }
    add_forced_arcs(sheet, &table, polygraph->constraints.arcs.at,
                    polygraph->constraints.arcs.count);
    for (size_t i = 0; i < polygraph->final_writes.count; i++) {
        const Index write = polygraph->final_writes.at[i];
        table_add(&table, TONE_PLAIN, say(sheet, "{T0} -> " FINAL_TRANSACTION_NAME, &write));
        table_add(&table, TONE_PLAIN, say(sheet, "{0} is the final write", &write));
    }
    page_table(sheet->page, &table);
}

static void write_choices(const Worksheet *sheet, const Constraints *constraints) {
    static const char *const titles[] = {"Choice", "Either", "Or", "Because"};
    Table table = start_table(sheet, titles, COUNT_OF(titles));
    for (size_t i = 0; i < constraints->choices.count; i++) {
        const RivalChoice *choice = &constraints->choices.at[i];
        table_add(&table, TONE_PLAIN, format_string(sheet->arena, "%zu", i + 1));
        table_add(&table, TONE_PLAIN, spell_placement(sheet, choice, RIVAL_BEFORE_WRITE));
        table_add(&table, TONE_PLAIN, spell_placement(sheet, choice, RIVAL_AFTER_READ));
        table_add(&table, TONE_PLAIN,
                  say(sheet, "{0} must not come between {1} and {2}",
                      (Index[]){choice->rival, choice->write, choice->read}));
    }
    page_table(sheet->page, &table);
}

static void write_polygraph(const Worksheet *sheet) {
    const Constraints *constraints = &sheet->polygraph->constraints;
    write_arcs(sheet);
    if (constraints->choices.count > 0) {
        page_paragraph(sheet->page, "Where a read sees another transaction's write, every other "
                                    "writer of the item goes before the write or after the read:");
        write_choices(sheet, constraints);
    }
}

static void write_turn(const Worksheet *sheet, const RivalChoice *choice) {
    Writer text = writer_to_string(sheet->arena);
    put_format(&text, "Choice %zu: ", choice_number(sheet->polygraph, choice));
    size_t obstacles = 0;
    for (Placement way = RIVAL_BEFORE_WRITE; way < RIVAL_UNPLACED; way++) {
        const IndexArray cycle = choice->obstacle[way];
        if (cycle.count > 0) {
            put_format(&text, "%s%s would close the cycle %s", obstacles++ > 0 ? ", and " : "",
                       spell_placement(sheet, choice, way),
                       phrase_cycle(sheet->arena, sheet->schedule, cycle));
        }
    }
    if (choice->placement != RIVAL_UNPLACED) {
        put(&text, obstacles > 0 ? ", so take " : "neither arc closes a cycle yet; take ");
        put(&text, spell_placement(sheet, choice, choice->placement));
    } else if (obstacles == 0) {
        put_format(&text, "%s or %s", spell_placement(sheet, choice, RIVAL_BEFORE_WRITE),
                   spell_placement(sheet, choice, RIVAL_AFTER_READ));
    }
    put_char(&text, '.');
    page_item(sheet->page, writer_string(&text));
}

static void write_turns(const Worksheet *sheet, const Constraints *constraints) {
    for (size_t i = 0; i < constraints->choices.count; i++) {
        write_turn(sheet, &constraints->choices.at[i]);
    }
}

static void conclude_yes(const Worksheet *sheet) {
    const TextbookPolygraph *polygraph = sheet->polygraph;
    Writer text = writer_to_string(sheet->arena);
    if (polygraph->is_part) {
        put(&text, "Its choices can be settled without a cycle");
    } else if (polygraph->constraints.choices.count == 0) {
        put(&text, "There is no choice to make and no cycle");
    } else {
        page_paragraph(sheet->page, "Settle the choices, first those that can go only one way:");
        write_turns(sheet, &polygraph->constraints);
        put(&text, "The arcs taken make no cycle");
    }
    put_format(&text, ", so the schedule is view-serializable, as %s.",
               phrase_order(sheet->arena, sheet->schedule, polygraph->finding->order));
    page_paragraph(sheet->page, writer_string(&text));
}

static void write_core_arcs(const Worksheet *sheet, const Constraints *core, size_t most) {
    Table table = start_table(sheet, arc_titles, COUNT_OF(arc_titles));
    add_forced_arcs(sheet, &table, core->arcs.at, smaller(core->arcs.count, most));
    if (core->arcs.count > most) {
        table_add(&table, TONE_FAINT, "...");
        table_add(&table, TONE_FAINT,
                  format_string(sheet->arena, "and %zu more", core->arcs.count - most));
    }
    page_table(sheet->page, &table);
}

/* Returns the last step of the argument. */
static const char *write_refutation(const Worksheet *sheet) {
    const Finding *finding = sheet->polygraph->finding;
    const Constraints *core = &finding->refutation->core;
    const char *reason = describe_view_refutation(sheet->arena, sheet->schedule, finding);
    switch (finding->refutation->kind) {
    case REFUTED_BY_READ:
        return format_string(sheet->arena, "%s. That happens in no serial order", reason);
    case REFUTED_BY_CYCLE:
        page_paragraph(sheet->page, "These forced arcs make a cycle:");
        write_core_arcs(sheet, core, MOST_CORE_ARCS);
        return "No serial order can follow a cycle";
    case REFUTED_BY_CHOICES:
        page_paragraph(sheet->page, "These arcs and choices alone contradict each other:");
        write_core_arcs(sheet, core, SMALL_CONSTRAINTS);
        write_turns(sheet, core);
        return core->choices.at[core->choices.count - 1].obstacle[RIVAL_AFTER_READ].count > 0
                   ? "That choice can go neither way"
                   : "However the open ones are settled, they close a cycle";
    default:
        return format_string(sheet->arena, "The search has tried all its choices: %s", reason);
    }
}

static void conclude(const Worksheet *sheet) {
    const Verdict verdict = sheet->polygraph->finding->verdict;
    if (verdict == VERDICT_YES) {
        conclude_yes(sheet);
    } else if (verdict == VERDICT_NO) {
        const char *last_step = write_refutation(sheet);
        page_paragraph(sheet->page,
                       format_string(sheet->arena, "%s, so the schedule is not view-serializable.",
                                     last_step));
    } else {
        page_paragraph(sheet->page, "The search through the choices reached its limit, so the "
                                    "question is undecided. A higher --budget may let it go on.");
    }
}

void explain_view(Page *page, Arena *arena, const TextbookPolygraph *polygraph) {
    const Worksheet sheet = {page, arena, polygraph->schedule, polygraph};
    page_heading(page, "View serializability");
    if (polygraph->is_part) {
        page_paragraph(page, "The polygraph is too large to write out.");
    } else if (polygraph->reads.count + polygraph->final_writes.count == 0) {
        page_paragraph(page,
                       "There is no read or write to test, so the schedule is view-serializable.");
        return;
    } else {
        write_facts(&sheet);
        write_polygraph(&sheet);
    }
    if (page->medium->figure != NULL) {
        const Figure figure = polygraph_figure(arena, polygraph);
        page_figure(page, arena, &figure);
    }
    conclude(&sheet);
}
