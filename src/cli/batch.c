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

/* Without its quotes, a schedule arrives as an argument for each operation. */
static void note_missing_quotes(const Batch *batch) {
    const Schedule *schedule = batch->entry.schedule;
    const bool is_operand =
        batch->sources.at[0].kind == SOURCE_OPERAND && batch->input.file == NULL;
    if (batch->opened == 1 && batch->names_files && is_operand && schedule != NULL &&
        schedule->operation_count == 1) {
        session_note(batch->session, NULL,
                     &(Diagnostic){.message = "each argument is read as a schedule of its own",
                                   .hint = "put quotes around a schedule: \"R1(A) W2(A) C1\""});
    }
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
    note_missing_quotes(batch);
    return true;
}

Record batch_record(const Batch *batch) {
    const Entry *entry = &batch->entry;
    return (Record){.file = batch->input.file,
                    .line = entry->place.line,
                    .name = entry->name,
                    .error = entry->error};
}
