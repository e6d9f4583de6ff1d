/* Reads chunks straight into the text, and goes over them again only if they are not ASCII. */
#include "parse/bytes/decoder.h"

#include <errno.h>

#include "parse/bytes/code_page.h"
#include "parse/text.h"

enum {
    CHUNK_BYTES = 65536,
    STREAM_CHUNK_BYTES = 512,
    SIGNATURE_BYTES = 8, /* enough to tell the type of a file */
    LONGEST_CHARACTER = 4,
};

Decoder decoder_create(Arena *arena, FILE *file, Span bytes, const CodePage *code_page) {
    return (Decoder){
        .file = file,
        .bytes = bytes,
        .code_page = code_page,
        .undecoded = writer_to_string(arena),
        .is_stream = file != NULL && ftell(file) < 0,
    };
}

/* fgets does not say how much it read, and UTF-16 is full of NULs. In a buffer filled with LF
 * beforehand, the first LF is either the line's own, before the closing NUL, or just after that. */
static size_t read_to_line_end(FILE *file, char *buffer) {
    memset(buffer, '\n', STREAM_CHUNK_BYTES + 1);
    if (fgets(buffer, STREAM_CHUNK_BYTES, file) == NULL) {
        return 0;
    }
    const char *feed = memchr(buffer, '\n', STREAM_CHUNK_BYTES + 1);
    const size_t size = (size_t)(feed - buffer);
    return size < STREAM_CHUNK_BYTES && feed[1] == '\0' ? size + 1 : size - 1;
}

static const char *describe_failure(Arena *arena, int error) {
#ifdef EISDIR
    if (error == EISDIR) {
        return "this is a folder; name the files in it, as in folder/*.txt";
    }
#endif
    return format_string(arena, "cannot read this file: %s", strerror(error));
}

static void read_bytes(Decoder *decoder, Writer *into) {
    if (decoder->file == NULL) {
        const size_t size = smaller(decoder->bytes.size, CHUNK_BYTES);
        decoder->is_done = size == 0;
        if (size > 0) {
            put_bytes(into, decoder->bytes.data, size);
            decoder->bytes = text_after(decoder->bytes, size);
        }
        return;
    }
    writer_reserve(into, CHUNK_BYTES);
    char *buffer = into->data + into->size;
    const size_t size = decoder->is_stream ? read_to_line_end(decoder->file, buffer)
                                           : fread(buffer, 1, CHUNK_BYTES, decoder->file);
    into->size += size;
    decoder->is_done = size == 0;
    if (size == 0 && ferror(decoder->file)) {
        decoder->failure = describe_failure(into->arena, errno);
    }
}

static bool is_ascii(Span bytes) {
    uint64_t bits = 0;
    size_t i = 0;
    for (uint64_t word = 0; i + sizeof word <= bytes.size; i += sizeof word) {
        memcpy(&word, bytes.data + i, sizeof word);
        bits |= word;
    }
    for (; i < bytes.size; i++) {
        bits |= (unsigned char)bytes.data[i];
    }
    return (bits & UINT64_C(0x8080808080808080)) == 0;
}

static CodePoint take_unit(Encoding encoding, Span *bytes) {
    const CodePoint first = (unsigned char)bytes->data[0];
    const CodePoint second = (unsigned char)bytes->data[1];
    *bytes = text_after(*bytes, 2);
    return encoding == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static CodePoint take_utf16(Encoding encoding, Span *bytes) {
    if (bytes->size == 1) {
        const bool is_feed = bytes->data[0] == '\n'; /* as a Unix tool may have appended */
        *bytes = text_after(*bytes, 1);
        return is_feed ? '\n' : REPLACEMENT_CHARACTER;
    }
    const CodePoint unit = take_unit(encoding, bytes);
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit;
    }
    Span ahead = *bytes;
    const CodePoint low = ahead.size >= 2 ? take_unit(encoding, &ahead) : 0;
    if (unit >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
        return REPLACEMENT_CHARACTER;
    }
    *bytes = ahead;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static CodePoint take_character(Decoder *decoder, Span *bytes) {
    if (decoder->encoding != ENCODING_BYTES) {
        return take_utf16(decoder->encoding, bytes);
    }
    const unsigned char byte = (unsigned char)bytes->data[0];
    const CodePoint c = utf8_take(bytes);
    decoder->used_code_page |= c == NOT_UTF8;
    return c == NOT_UTF8 ? code_page_decode(decoder->code_page, byte) : c;
}

/* Leaves undecoded the last few bytes, if they may be the start of a character. */
static void transcode(Decoder *decoder, Writer *text) {
    Span bytes = {decoder->undecoded.data, decoder->undecoded.size};
    const bool is_whole =
        decoder->is_done || (decoder->encoding == ENCODING_BYTES && last_char(bytes) == '\n');
    while (bytes.size >= (is_whole ? 1 : LONGEST_CHARACTER)) {
        put_code_point(text, take_character(decoder, &bytes));
    }
    memmove(decoder->undecoded.data, bytes.data, bytes.size);
    decoder->undecoded.size = bytes.size;
}

static void unify_line_ends(Decoder *decoder, Writer *text, size_t start) {
    if (!decoder->after_return && memchr(text->data + start, '\r', text->size - start) == NULL) {
        return;
    }
    char *data = text->data;
    const size_t end = text->size;
    size_t size = start;
    bool after_return = decoder->after_return;
    for (size_t i = start; i < end; i++) {
        const char c = data[i];
        data[size] = (char)(c == '\r' ? '\n' : c);
        size += c == '\n' && after_return ? 0 : 1;
        after_return = c == '\r';
    }
    decoder->after_return = after_return;
    text->size = size;
}

static void read_first_chunk(Decoder *decoder) {
    Writer *chunk = &decoder->undecoded;
    while (!decoder->is_done && chunk->size < SIGNATURE_BYTES) {
        read_bytes(decoder, chunk);
    }
    const FileType type = file_type_of((Span){chunk->data, chunk->size});
    decoder->encoding = type.encoding;
    decoder->is_started = true;
    if (type.refusal != NULL) {
        decoder->failure = type.refusal;
        decoder->is_done = true;
        chunk->size = 0;
    }
}

static void read_later_chunk(Decoder *decoder, Writer *text) {
    if (decoder->encoding != ENCODING_BYTES || decoder->undecoded.size > 0) {
        read_bytes(decoder, &decoder->undecoded);
        return;
    }
    const size_t start = text->size;
    read_bytes(decoder, text);
    const Span chunk = {text->data + start, text->size - start};
    if (!is_ascii(chunk)) {
        put_span(&decoder->undecoded, chunk);
        text->size = start;
    }
}

void decoder_read(Decoder *decoder, Writer *text) {
    const size_t start = text->size;
    if (decoder->is_started) {
        read_later_chunk(decoder, text);
    } else {
        read_first_chunk(decoder);
    }
    Writer *undecoded = &decoder->undecoded;
    if (decoder->encoding == ENCODING_BYTES && is_ascii((Span){undecoded->data, undecoded->size})) {
        put_bytes(text, undecoded->data, undecoded->size);
        undecoded->size = 0;
    } else {
        transcode(decoder, text);
    }
    unify_line_ends(decoder, text, start);
}
