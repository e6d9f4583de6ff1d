/* The first layer of the reader: bytes in any encoding become UTF-8 whose lines end in LF. */
#ifndef SCHEDCHECK_PARSE_DECODER_H
#define SCHEDCHECK_PARSE_DECODER_H

#include "base/writer.h"
#include "parse/bytes/file_type.h"
#include "parse/reader.h"

typedef struct {
    FILE *file; /* NULL when reading `bytes` */
    Span bytes;
    const CodePage *code_page;
    Writer undecoded; /* a chunk, which starts with any character that the last one cut short */
    Encoding encoding;
    bool is_stream;  /* a pipe or a terminal, where asking for more than a line would wait */
    bool is_started; /* the encoding is known */
    bool is_done;
    bool after_return;   /* the last character was CR, so an LF now adds nothing */
    bool used_code_page; /* some byte was not UTF-8 */
    const char *failure; /* why the input ended early, or NULL */
} Decoder;

Decoder decoder_create(Arena *arena, FILE *file, Span bytes, const CodePage *code_page);

/* Appends the next chunk, which may be empty, to a string writer. Sets `is_done` at the end. */
void decoder_read(Decoder *decoder, Writer *text);

#endif
