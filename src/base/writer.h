/* Buffered text output, to a file or to a string in an arena. */
#ifndef SCHEDCHECK_BASE_WRITER_H
#define SCHEDCHECK_BASE_WRITER_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/arena.h"
#include "base/span.h"

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

typedef struct {
    char *data;
    size_t size;
    size_t capacity;
    Arena *arena;
    FILE *file; /* NULL when writing a string */
    int error;  /* errno of the first failed write, after which output is discarded */
} Writer;

Writer writer_to_string(Arena *arena);
Writer writer_to_file(Arena *arena, FILE *file);

/* What a string writer holds, NUL-terminated. Valid until the next write. */
const char *writer_string(Writer *writer);

/* Hands the buffer to the file, and flushes that. False if any write has failed. */
bool writer_flush(Writer *writer);

/* Makes room for `size` more bytes in the buffer. */
void writer_reserve(Writer *writer, size_t size);

static inline void put_bytes(Writer *writer, const char *bytes, size_t size) {
    if (writer->capacity - writer->size <= size) {
        writer_reserve(writer, size);
    }
    memcpy(writer->data + writer->size, bytes, size);
    writer->size += size;
}

static inline void put_char(Writer *writer, char c) {
    put_bytes(writer, &c, 1);
}

static inline void put(Writer *writer, const char *string) {
    put_bytes(writer, string, strlen(string));
}

void put_span(Writer *writer, Span span);
void put_repeated(Writer *writer, char c, size_t count);
void put_number(Writer *writer, uint64_t number);
void put_format(Writer *writer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* sprintf into an arena. */
const char *format_string(Arena *arena, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* The ending of a regular English plural: "" for one, otherwise "s". */
static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
