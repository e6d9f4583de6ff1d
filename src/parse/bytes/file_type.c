/* Signatures of the files that get handed in by mistake, and the look of UTF-16. */
#include "parse/bytes/file_type.h"

#include "parse/text.h"

enum { SAMPLE_BYTES = 512 };

#define SAVE_AS_TEXT "; save it as plain text (.txt) or CSV"
#define TYPE_IT "; type the schedule into a text file"
#define UNPACK_IT "; unpack it first"

static const struct {
    const char *signature;
    const char *inside; /* a name that must occur further on; may be NULL */
    const char *refusal;
} formats[] = {
    {"%PDF-", NULL, "this is a PDF file; copy its text into a .txt file, or run pdftotext -layout"},
    {"PK\3\4", "word/", "this is a Word document" SAVE_AS_TEXT},
    {"PK\3\4", "xl/", "this is an Excel workbook; save it as CSV"},
    {"PK\3\4", "ppt/", "this is a PowerPoint presentation" TYPE_IT},
    {"PK\3\4", "opendocument", "this is an OpenDocument file" SAVE_AS_TEXT},
    {"PK\3\4", NULL,
     "this is a ZIP archive or a Word or Excel file; unpack it, or save it as text"},
    {"\xD0\xCF\x11\xE0", NULL, "this is a Word or Excel file" SAVE_AS_TEXT},
    {"{\\rtf", NULL, "this is a rich text (RTF) document" SAVE_AS_TEXT},
    {"\x89PNG", NULL, "this is a PNG image" TYPE_IT},
    {"\xFF\xD8\xFF", NULL, "this is a JPEG image" TYPE_IT},
    {"GIF8", NULL, "this is a GIF image" TYPE_IT},
    {"\x1F\x8B", NULL, "this is a gzip archive" UNPACK_IT},
    {"Rar!", NULL, "this is a RAR archive" UNPACK_IT},
    {"7z\xBC\xAF", NULL, "this is a 7-Zip archive" UNPACK_IT},
};

/* In UTF-16 the high byte of every Latin, Greek or Cyrillic character is one that text lacks. */
static Encoding guess_encoding(Span sample) {
    size_t low_values[2] = {0, 0};
    for (size_t i = 0; i < sample.size; i++) {
        low_values[i % 2] += (unsigned char)sample.data[i] <= 4 ? 1 : 0;
    }
    for (size_t high = 0; high < 2; high++) {
        if (low_values[high] > larger(1, sample.size / 4) &&
            low_values[1 - high] <= low_values[high] / 16) {
            return high == 0 ? ENCODING_UTF16_BIG : ENCODING_UTF16_LITTLE;
        }
    }
    return ENCODING_BYTES;
}

/* One stray control character spoils only its line. */
static bool is_binary(Span sample) {
    size_t count = 0;
    for (size_t i = 0; i < sample.size; i++) {
        const char c = sample.data[i];
        count += (unsigned char)c < ' ' && !is_one_of(c, "\t\n\v\f\r\033") ? 1 : 0;
    }
    return count > 1 + sample.size / 32;
}

FileType file_type_of(Span start) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (starts_with(start, formats[i].signature) &&
            (formats[i].inside == NULL || has_text(start, formats[i].inside))) {
            return (FileType){.refusal = formats[i].refusal};
        }
    }
    if (start.size >= 4 && (memcmp(start.data, "\xFF\xFE\0\0", 4) == 0 ||
                            memcmp(start.data, "\0\0\xFE\xFF", 4) == 0)) {
        return (FileType){.refusal = "this file is in UTF-32; save it as UTF-8"};
    }
    if (starts_with(start, "\xFF\xFE") || starts_with(start, "\xFE\xFF")) {
        return (FileType){start.data[0] == '\xFF' ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG,
                          NULL};
    }
    const Span sample = {start.data, smaller(start.size, SAMPLE_BYTES)};
    const Encoding encoding = guess_encoding(sample);
    if (encoding == ENCODING_BYTES && is_binary(sample)) {
        return (FileType){.refusal = "this is a binary file, not text" SAVE_AS_TEXT};
    }
    return (FileType){encoding, NULL};
}
