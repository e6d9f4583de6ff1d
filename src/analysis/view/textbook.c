/* Gathers the facts of a worked view test, for all of a small schedule or a part of a large one. */
#include "analysis/view/textbook.h"

#include "analysis/view/reasoning.h"

/* Those that the evidence names, and then the first. */
static const bool *choose_part(Arena *arena, const Schedule *schedule, const Finding *finding) {
    bool *chosen = NEW_ZEROED(arena, bool, schedule->transaction_count);
    const IndexArray named = finding->operations;
    size_t count = 0;
    for (size_t i = 0; i < named.count + schedule->operation_count; i++) {
        const Index position = i < named.count ? named.at[i] : (Index)(i - named.count);
        const Index transaction = schedule->operations[position].transaction;
        if (count < PART_TRANSACTIONS && !chosen[transaction] &&
            kept_access(schedule, position) != ACCESS_NONE) {
            chosen[transaction] = true;
            count++;
        }
    }
    return chosen;
}

static IndexArray positions_of_part(Arena *arena, const Schedule *schedule, const bool *chosen) {
    IndexArray positions = index_array(arena, SMALL_OPERATIONS);
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation *operation = &schedule->operations[position];
        if (chosen[operation->transaction] && operation->access != ACCESS_NONE &&
            positions.count < SMALL_OPERATIONS) {
            positions.at[positions.count++] = position;
        }
    }
    return positions;
}

static bool is_blind(const Schedule *schedule, IndexArray earlier_reads, Index write) {
    for (size_t i = 0; i < earlier_reads.count; i++) {
        if (is_same_use(&schedule->operations[earlier_reads.at[i]], &schedule->operations[write])) {
            return false;
        }
    }
    return true;
}

static void sort_out_accesses(Arena *arena, TextbookPolygraph *polygraph, IndexArray positions) {
    const Schedule *schedule = polygraph->schedule;
    for (size_t i = 0; i < positions.count; i++) {
        const Index position = positions.at[i];
        const Operation *operation = &schedule->operations[position];
        if (operation->access == ACCESS_READ) {
            PUSH(arena, &polygraph->reads, position);
            continue;
        }
        if (polygraph->view.final_write[operation->item] == position) {
            PUSH(arena, &polygraph->final_writes, position);
        }
        if (is_blind(schedule, polygraph->reads, position)) {
            PUSH(arena, &polygraph->blind_writes, position);
        }
    }
}

TextbookPolygraph textbook_polygraph(Arena *arena, const Schedule *schedule, ViewRule rule,
                                     const Finding *finding) {
    const Equivalence equivalence = view_equivalence(schedule, rule);
    TextbookPolygraph polygraph = {
        .schedule = schedule, .rule = rule, .finding = finding, .view = view_of(arena, schedule)};
    Constraints *constraints = &polygraph.constraints;
    IndexArray positions = kept_positions(arena, schedule);
    const bool *chosen = NULL;
    polygraph.is_part =
        !is_small_schedule(schedule) ||
        !list_constraints(arena, &equivalence, &polygraph.view, positions, constraints);
    if (polygraph.is_part) {
        chosen = choose_part(arena, schedule, finding);
        positions = positions_of_part(arena, schedule, chosen);
        list_constraints(arena, &equivalence, &polygraph.view, positions, constraints);
    } else if (finding->verdict == VERDICT_YES) {
        place_rivals(arena, schedule, constraints, finding->order);
    }
    for (Index transaction = 0; transaction < schedule->transaction_count; transaction++) {
        if (chosen != NULL ? chosen[transaction] : !schedule->transactions[transaction].dropped) {
            PUSH(arena, &polygraph.transactions, transaction);
        }
    }
    sort_out_accesses(arena, &polygraph, positions);
    return polygraph;
}

size_t choice_number(const TextbookPolygraph *polygraph, const RivalChoice *choice) {
    const RivalChoice *all = polygraph->constraints.choices.at;
    size_t i = 0;
    while (all[i].read != choice->read || all[i].rival != choice->rival) {
        i++;
    }
    return i + 1;
}
