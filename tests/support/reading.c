/* The descriptions of support/reading.h. */
#include "support/reading.h"

#include "schedule/spelling.h"
#include "support/test.h"

static void put_diagnostic(Writer *writer, const Diagnostic *diagnostic) {
    put_format(writer, "%zu:%zu: %s", diagnostic->place.line, place_column(diagnostic->place),
               diagnostic->message);
}

static void put_entry(Writer *writer, const Entry *entry) {
    if (entry->name != NULL) {
        put_format(writer, "%s: ", entry->name);
    }
    if (entry->schedule != NULL) {
        put_schedule(writer, entry->schedule);
    } else if (entry->error != NULL) {
        put_diagnostic(writer, entry->error);
    }
    for (size_t i = 0; i < entry->claims.count; i++) {
        put(writer, " => ");
        put_span(writer, passage_text(entry->claims.at[i]));
    }
}

const char *describe_entries(Arena *arena, Reader *reader, const char **notes) {
    Writer entries = writer_to_string(arena);
    Writer noted = writer_to_string(arena);
    Arena *scratch = arena_create(arena->heap);
    for (Entry entry; reader_next(reader, scratch, &entry); arena_reset(scratch)) {
        put(&entries, entries.size > 0 ? " | " : "");
        put_entry(&entries, &entry);
        for (size_t i = 0; i < entry.notes.count; i++) {
            put_diagnostic(&noted, &entry.notes.at[i]);
            put_char(&noted, '\n');
        }
    }
    arena_destroy(scratch);
    if (notes != NULL) {
        *notes = writer_string(&noted);
    }
    return writer_string(&entries);
}

const char *describe_document(Arena *arena, const char *text) {
    const ReadOptions defaults = {0};
    return describe_entries(arena, reader_from_bytes(arena, span_of(text), &defaults), NULL);
}

void assert_readings(Arena *arena, ReadOptions options, const ReadingCase *cases, size_t count) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        const ReadingCase *expected = &cases[i];
        const char *notes = NULL;
        Reader *reader = reader_from_bytes(arena, span_of(expected->text), &options);
        const char *entries = describe_entries(arena, reader, &notes);
        if (strcmp(entries, expected->entries) != 0 ||
            (expected->note != NULL ? strstr(notes, expected->note) == NULL : notes[0] != '\0')) {
            print_error("%s\n  read as: %s\n  notes: %s\n", expected->text, entries, notes);
            failures++;
        }
    }
    assert_int_equal(failures, 0);
}
