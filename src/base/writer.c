/* The buffer behind a writer: a file's is drained when full, a string's grows. */
#include "base/writer.h"

#include <errno.h>
#include <stdarg.h>

#include "base/array.h"

enum { STRING_BUFFER_BYTES = 96, FILE_BUFFER_BYTES = 65536 };

static Writer writer_create(Arena *arena, FILE *file, size_t capacity) {
    char *data = NEW_ARRAY(arena, char, capacity);
    return (Writer){.data = data, .capacity = capacity, .arena = arena, .file = file};
}

Writer writer_to_string(Arena *arena) {
    return writer_create(arena, NULL, STRING_BUFFER_BYTES);
}

Writer writer_to_file(Arena *arena, FILE *file) {
    return writer_create(arena, file, FILE_BUFFER_BYTES);
}

const char *writer_string(Writer *writer) {
    writer->data[writer->size] = '\0'; /* the buffer always has a spare byte */
    return writer->data;
}

bool writer_flush(Writer *writer) {
    if (writer->file == NULL) {
        return true;
    }
    errno = 0;
    if (writer->error == 0 && (fwrite(writer->data, 1, writer->size, writer->file) < writer->size ||
                               fflush(writer->file) != 0)) {
        writer->error = errno != 0 ? errno : EDOM; /* C does not promise that errno is set */
    }
    writer->size = 0;
    return writer->error == 0;
}

void writer_reserve(Writer *writer, size_t size) {
    if (writer->capacity - writer->size <= size) {
        writer_flush(writer);
    }
    if (writer->capacity - writer->size <= size) {
        const size_t capacity = larger(2 * writer->capacity, writer->size + size + 1);
        writer->data = arena_resize(writer->arena, writer->data, writer->capacity, capacity, 1);
        writer->capacity = capacity;
    }
}

void put_span(Writer *writer, Span span) {
    if (span.size > 0) {
        put_bytes(writer, span.data, span.size);
    }
}

void put_repeated(Writer *writer, char c, size_t count) {
    writer_reserve(writer, count);
    memset(writer->data + writer->size, c, count);
    writer->size += count;
}

void put_number(Writer *writer, uint64_t number) {
    size_t digits = 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10) {
        digits++;
    }
    writer_reserve(writer, digits);
    writer->size += digits;
    for (size_t i = 1; i <= digits; i++) {
        writer->data[writer->size - i] = (char)('0' + number % 10);
        number /= 10;
    }
}

PRINTF_LIKE(2, 0)
static void put_format_list(Writer *writer, const char *pattern, va_list arguments) {
    va_list retry;
    va_copy(retry, arguments);
    const size_t room = writer->capacity - writer->size;
    const int length = vsnprintf(writer->data + writer->size, room, pattern, arguments);
    const size_t size = length > 0 ? (size_t)length : 0;
    if (size >= room) {
        writer_reserve(writer, size);
        (void)vsnprintf(writer->data + writer->size, size + 1, pattern, retry);
    }
    writer->size += size;
    va_end(retry);
}

void put_format(Writer *writer, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    put_format_list(writer, pattern, arguments);
    va_end(arguments);
}

const char *format_string(Arena *arena, const char *pattern, ...) {
    Writer writer = writer_to_string(arena);
    va_list arguments;
    va_start(arguments, pattern);
    put_format_list(&writer, pattern, arguments);
    va_end(arguments);
    return writer_string(&writer);
}
