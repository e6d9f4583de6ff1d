/* A log of records, in which a schedule ends once all its transactions have. */
#include "parse/lines/record.h"
#include "parse/shapes/shapes.h"

/* `3 T1 R(A)` is more likely a numbered step than a record, so it `is_list` and goes on. */
static bool ends_before(Draft *draft, Document *document, const Record *record, uint64_t first_time,
                        bool is_list) {
    if (document->options.split == SPLIT_BLANK || document->options.split == SPLIT_NONE) {
        return document->options.split == SPLIT_BLANK && document->gap.has_blank;
    }
    const Step *step = &record->step;
    if (step->type != STEP_OPERATION && document->gap.lines == 0) {
        return false;
    }
    const bool starts_again = record->time <= first_time && (document->gap.lines > 0 || is_list);
    const bool is_afterword =
        step->verb.kind == OP_UNLOCK ||
        ((draft->has_ends || draft->error.message != NULL) && is_ending(step->verb.kind));
    if (starts_again || is_list || draft_size(draft) == 0 || is_afterword ||
        !draft_is_complete(draft)) {
        return starts_again;
    }
    if (document->gap.lines == 0 && document_once(document, ONCE_RECORDS)) {
        draft_note(draft, document_offset(document, document->outline.body.data),
                   "a new schedule starts here, since every transaction above has ended",
                   "--split none reads all the records as one schedule");
    }
    return true;
}

void read_records(Draft *draft, Document *document) {
    uint64_t first_time = 0;
    uint64_t time = 0;
    bool is_list = false;
    for (bool is_first = true; document_peek(document)->kind == LINE_RECORD; is_first = false) {
        Record record;
        parse_record(document->outline.body, &record);
        first_time = is_first ? record.time : first_time;
        is_list |= record.step.is_bracketed;
        if (!is_first && ends_before(draft, document, &record, first_time, is_list)) {
            return;
        }
        if (record.time < time && record.step.type == STEP_OPERATION) {
            draft_fail(draft, document_offset(document, document->outline.body.data),
                       "this record's time is before that of the one above",
                       "sort the records by time, and leave a blank line between schedules");
        }
        time = record.time;
        draft_add_step(draft, document, &record.step);
        draft_take_line(draft, document);
    }
    draft_note_stray_line(draft, document);
}
