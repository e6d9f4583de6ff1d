/* Finds lines in the window, and slides the window when it needs more text. */
#include "parse/source.h"

#include "base/limits.h"

Source source_create(Arena *arena, Decoder decoder) {
    Source source = {.decoder = decoder, .text = writer_to_string(arena)};
    PUSH(arena, &source.line_starts, 0);
    return source;
}

static size_t index_of(const Source *source, Offset offset) {
    return (Offset)(offset - source->text_start);
}

static Offset next_line_start(const Source *source) {
    return source->line_starts.at[source->line_starts.count - 1];
}

/* Moves what is needed to the front, when that costs less than what was read since last time. */
static void slide(Source *source) {
    Offset *starts = source->line_starts.at;
    const size_t unneeded = index_of(source, starts[source->first_needed]);
    if (unneeded == 0 || unneeded < source->text.size / 2) {
        return;
    }
    source->text.size -= unneeded;
    memmove(source->text.data, source->text.data + unneeded, source->text.size);
    source->text_start = starts[source->first_needed];
    source->line_starts.count -= source->first_needed;
    memmove(starts, starts + source->first_needed, source->line_starts.count * sizeof *starts);
    source->lines_dropped += source->first_needed;
    source->first_needed = 0;
}

static void read_more(Source *source) {
    slide(source);
    const size_t unneeded = index_of(source, source->line_starts.at[source->first_needed]);
    if (source->text.size - unneeded > LIMIT_SCHEDULE_BYTES) {
        source->decoder.is_done = true;
        source->decoder.failure = format_string(
            source->text.arena, "the text of a schedule is over the limit of %d bytes",
            LIMIT_SCHEDULE_BYTES);
        return;
    }
    decoder_read(&source->decoder, &source->text);
}

static bool find_next_line(Source *source) {
    const Offset start = next_line_start(source);
    for (size_t searched = 0;;) {
        const char *line = source->text.data + index_of(source, start);
        const size_t size = source->text.size - index_of(source, start);
        const char *feed = memchr(line + searched, '\n', size - searched);
        if (feed != NULL) {
            PUSH(source->text.arena, &source->line_starts, start + (Offset)(feed - line) + 1);
            return true;
        }
        searched = size;
        if (!source->decoder.is_done) {
            read_more(source);
        } else if (size > 0 && source->decoder.failure == NULL) {
            put_char(&source->text, '\n');
        } else {
            return false;
        }
    }
}

bool source_read(Source *source, Offset offset, Span *text) {
    if (offset == next_line_start(source) && !find_next_line(source)) {
        return false;
    }
    text->data = source->text.data + index_of(source, offset);
    text->size = (Offset)(next_line_start(source) - 1 - offset);
    return true;
}

static size_t find_line(const Source *source, Offset offset) {
    size_t low = source->first_needed;
    size_t high = source->line_starts.count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (index_of(source, source->line_starts.at[middle]) <= index_of(source, offset)) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

void source_release(Source *source, Offset offset) {
    source->first_needed = find_line(source, offset);
}

Place source_place(const Source *source, Offset offset) {
    const size_t line = find_line(source, offset);
    const Offset *starts = &source->line_starts.at[line];
    const Span text = {source->text.data + index_of(source, starts[0]),
                       (Offset)(starts[1] - starts[0] - 1)};
    return (Place){source->lines_dropped + line + 1, text, (Offset)(offset - starts[0])};
}

Source source_copy(const Source *source, Arena *arena, Offset first, Offset last) {
    const size_t line = find_line(source, first);
    const size_t count = find_line(source, last) - line + 2;
    const Offset *starts = &source->line_starts.at[line];
    Source copy = {.text_start = starts[0], .lines_dropped = source->lines_dropped + line};
    copy.line_starts.at = memcpy(NEW_ARRAY(arena, Offset, count), starts, count * sizeof *starts);
    copy.line_starts.count = count;
    copy.text.size = (Offset)(starts[count - 1] - starts[0]);
    copy.text.data = memcpy(NEW_ARRAY(arena, char, copy.text.size),
                            source->text.data + index_of(source, starts[0]), copy.text.size);
    return copy;
}
