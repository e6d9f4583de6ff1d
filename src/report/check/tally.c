/* Counts the verdicts of a batch, and words the result. */
#include "report/check/tally.h"

#include "analysis/structure.h"
#include "report/phrase.h"
#include "report/wording.h"

void tally_add(Tally *tally, const Record *record) {
    if (record->error != NULL) {
        tally->unreadable++;
        return;
    }
    const Analysis *analysis = record->analysis;
    const Schedule *schedule = analysis->schedule;
    tally->analysed++;
    tally->mismatched += record->mismatches.count > 0 ? 1 : 0;
    tally->undecided += properties_with(analysis, VERDICT_UNDECIDED) != 0 ? 1 : 0;
    for (size_t id = 0; analysis->asked >> id != 0; id++) {
        const Verdict verdict = analysis->findings[id].verdict;
        if (set_has(analysis->asked, id) && verdict != VERDICT_ABSENT) {
            tally->judged[id]++;
            tally->holding[id] += verdict == VERDICT_YES ? 1 : 0;
        }
    }
    for (Index i = 0; i < schedule->transaction_count; i++) {
        if (schedule->transactions[i].fate == FATE_ABORTED) {
            tally->aborted_rules |= 1U << analysis->request->conventions.aborted;
        } else if (is_unfinished(schedule, &schedule->transactions[i])) {
            tally->unfinished_rules |= 1U << analysis->request->conventions.unfinished;
        }
    }
}

/* "3 strict (st)", "1 of 2 locks legal", "2 with lost update" */
static void put_share(Writer *text, const Tally *tally, size_t id, bool gives_short_name) {
    const Property *property = &properties[id];
    put_number(text, tally->holding[id]);
    if (tally->judged[id] < tally->analysed) {
        put_format(text, " of %zu", tally->judged[id]);
    }
    put_format(text, " %s%c%s", set_has(ALL_ANOMALIES, id) ? "with " : "",
               ascii_lower(property->title[0]), property->title + 1);
    if (gives_short_name && property->short_name != NULL) {
        put_format(text, " (%s)", property->short_name);
    }
}

void tally_write_count(const Tally *tally, Page *page, Arena *arena, bool gives_short_names) {
    Writer text = writer_to_string(arena);
    put(&text, phrase_count(arena, tally->analysed, "schedule"));
    const char *separator = ": ";
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (tally->judged[id] > 0) {
            put(&text, separator);
            put_share(&text, tally, id, gives_short_names);
            separator = ", ";
        }
    }
    put_char(&text, '.');
    if (tally->undecided > 0) {
        put_format(&text, " %zu with an undecided verdict (?).", tally->undecided);
    }
    if (tally->mismatched > 0) {
        put_format(&text, " %zu not as declared.", tally->mismatched);
    }
    if (tally->unreadable > 0) {
        put_format(&text, " %zu %scould not be read.", tally->unreadable,
                   tally->analysed > 0 ? "more " : "");
    }
    page_paragraph(page, writer_string(&text));
}

static void write_treatment(Page *page, Arena *arena, const char *state, const char *treatment) {
    page_text(page, BLOCK_REMARK, TONE_FAINT,
              format_string(arena, "%s transactions: %s", state, treatment));
}

void tally_write_treatments(const Tally *tally, Page *page, Arena *arena) {
    for (AbortedRule rule = 0; tally->aborted_rules >> rule != 0; rule++) {
        if ((tally->aborted_rules >> rule & 1U) != 0) {
            write_treatment(page, arena, "Aborted",
                            aborted_treatment(&(Conventions){.aborted = rule}));
        }
    }
    for (UnfinishedRule rule = 0; tally->unfinished_rules >> rule != 0; rule++) {
        if ((tally->unfinished_rules >> rule & 1U) != 0) {
            write_treatment(page, arena, "Unfinished",
                            unfinished_treatment(&(Conventions){.unfinished = rule}));
        }
    }
}
