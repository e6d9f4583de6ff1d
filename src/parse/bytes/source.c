/* Finds lines in the window, and slides the window when it needs more text. */
#include "parse/bytes/source.h"

enum { HUGE_LINE_BYTES = 262144, COPIED_MARGIN_BYTES = 1000 };

Source source_create(Arena *arena, Decoder decoder, size_t most_bytes) {
    Source source = {.decoder = decoder, .most_bytes = most_bytes, .text = writer_to_string(arena)};
    PUSH(arena, &source.line_starts, 0);
    return source;
}

static size_t index_of(const Source *source, Offset offset) {
    return (Offset)(offset - source->text_start);
}

Offset source_next_line(const Source *source) {
    return source->line_starts.at[source->line_starts.count - 1];
}

void source_give_up(Source *source, const char *reason) {
    source->decoder.is_done = true;
    source->decoder.failure = reason;
    source->text.size = index_of(source, source_next_line(source));
    put_char(&source->text, '\n');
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

static bool is_first_line_cut(const Source *source) {
    return source->cut_line == source->lines_dropped + source->first_needed + 1;
}

static void read_more(Source *source) {
    slide(source);
    const size_t unneeded = index_of(source, source->line_starts.at[source->first_needed]);
    const size_t cut = is_first_line_cut(source) ? source->cut_size : 0;
    if (source->text.size - unneeded + cut > source->most_bytes) {
        source_give_up(source,
                       format_string(source->text.arena,
                                     "the text of a schedule is over the limit of %zu bytes",
                                     source->most_bytes));
        return;
    }
    decoder_read(&source->decoder, &source->text);
    if (source->decoder.failure != NULL) {
        source_give_up(source, source->decoder.failure);
    }
}

/* False at the end of the input, or if the line is not over after `most` bytes. */
static bool find_next_line(Source *source, size_t most) {
    const Offset start = source_next_line(source);
    for (size_t searched = 0;;) {
        const char *line = source->text.data + index_of(source, start);
        const size_t size = source->text.size - index_of(source, start);
        const char *feed = memchr(line + searched, '\n', size - searched);
        if (feed != NULL) {
            PUSH(source->text.arena, &source->line_starts, start + (Offset)(feed - line) + 1);
            return true;
        }
        searched = size;
        if (size > most) {
            return false;
        }
        if (!source->decoder.is_done) {
            read_more(source);
            searched = source->decoder.failure != NULL ? 0 : searched;
        } else if (size > 0) {
            put_char(&source->text, '\n');
        } else {
            return false;
        }
    }
}

bool source_read(Source *source, Offset offset, Span *text) {
    if (offset == source_next_line(source) && !find_next_line(source, SIZE_MAX)) {
        return false;
    }
    text->data = source->text.data + index_of(source, offset);
    text->size = (Offset)(source_next_line(source) - 1 - offset);
    return true;
}

bool source_read_front(Source *source, Offset offset, Span *text) {
    if (offset != source_next_line(source) || find_next_line(source, HUGE_LINE_BYTES)) {
        return false;
    }
    const size_t start = index_of(source, offset);
    *text = (Span){writer_string(&source->text) + start, source->text.size - start};
    return text->size > HUGE_LINE_BYTES;
}

void source_cut_front(Source *source, Offset offset) {
    source->first_needed = source->line_starts.count - 1;
    if (!is_first_line_cut(source)) {
        source->cut_line = source->lines_dropped + source->first_needed + 1;
        source->cut_size = 0;
    }
    source->cut_size += (Offset)(offset - source_next_line(source));
    source->line_starts.at[source->first_needed] = offset;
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
    const size_t behind = (Offset)(source->line_starts.at[source->first_needed] - offset);
    if (is_first_line_cut(source) && behind > 0 && behind <= source->cut_size) {
        return (Place){source->cut_line, span_of(""), 0, source->cut_size - behind};
    }
    const size_t line = find_line(source, offset);
    const size_t number = source->lines_dropped + line + 1;
    const Offset *starts = &source->line_starts.at[line];
    const Span text = {source->text.data + index_of(source, starts[0]),
                       (Offset)(starts[1] - starts[0] - 1)};
    return (Place){number, text, (Offset)(offset - starts[0]),
                   number == source->cut_line ? source->cut_size : 0};
}

Source source_copy(const Source *source, Arena *arena, Offset first, Offset last) {
    const size_t line = find_line(source, first);
    const size_t count = find_line(source, last) - line + 2;
    Offset *starts = NEW_ARRAY(arena, Offset, count);
    memcpy(starts, &source->line_starts.at[line], count * sizeof *starts);
    Source copy = {.line_starts = {starts, count, count},
                   .lines_dropped = source->lines_dropped + line};
    if ((Offset)(first - starts[0]) > COPIED_MARGIN_BYTES) {
        copy.cut_line = copy.lines_dropped + 1;
        copy.cut_size = (Offset)(first - starts[0]);
        starts[0] = first;
    }
    if ((Offset)(starts[count - 1] - last) > COPIED_MARGIN_BYTES) {
        starts[count - 1] = last + 2;
    }
    copy.text_start = starts[0];
    copy.text.size = (Offset)(starts[count - 1] - starts[0]);
    copy.text.data = memcpy(NEW_ARRAY(arena, char, copy.text.size),
                            source->text.data + index_of(source, starts[0]), copy.text.size);
    return copy;
}
