/* Opens each input as the one before it runs out. */
#include "cli/batch.h"

Batch batch_start(Session *session) {
    const SourceArray sources = list_sources(session);
    return (Batch){
        .arena = arena_create(session->arena->heap),
        .input = input_open(session, sources.at[0], READ_SCHEDULES),
        .names_files = sources.count > 1,
        .session = session,
        .sources = sources,
        .opened = 1,
    };
}

static bool fits_format(Batch *batch) {
    const Format *format = &formats[batch->session->format];
    if (batch->entry.error != NULL || ++batch->readable == 1 || !format->holds_one) {
        return true;
    }
    session_fail(batch->session,
                 format_string(batch->arena,
                               "there are several schedules, but the %s format holds one graph",
                               format->name),
                 "--format html draws them all on one page");
    return false;
}

bool batch_next(Batch *batch) {
    arena_reset(batch->arena);
    while (!input_next(&batch->input, batch->arena, &batch->entry) || !fits_format(batch)) {
        input_close(&batch->input);
        if (batch->opened == batch->sources.count || !session_goes_on(batch->session)) {
            return false;
        }
        batch->input =
            input_open(batch->session, batch->sources.at[batch->opened++], READ_SCHEDULES);
    }
    return true;
}

Record batch_record(const Batch *batch) {
    const Entry *entry = &batch->entry;
    return (Record){.file = batch->input.file,
                    .line = entry->place.line,
                    .name = entry->name,
                    .error = entry->error};
}
