/* The single-byte encodings that Windows programs save text in. */
#ifndef SCHEDCHECK_PARSE_CODE_PAGE_H
#define SCHEDCHECK_PARSE_CODE_PAGE_H

#include "base/unicode.h"
#include "parse/reader.h"

/* The character that a byte stands for. A NULL page is Windows-1252. */
CodePoint code_page_decode(const CodePage *page, unsigned char byte);

#endif
