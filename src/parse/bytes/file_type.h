/* Tells from its first bytes how a file is encoded, or that it is not text at all. */
#ifndef SCHEDCHECK_PARSE_FILE_TYPE_H
#define SCHEDCHECK_PARSE_FILE_TYPE_H

#include "base/span.h"

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

typedef struct {
    Encoding encoding;
    const char *refusal; /* what the file is and what to do, if it cannot be read as text */
} FileType;

FileType file_type_of(Span start);

#endif
