/* The text in a picture: its lines, the room they take, and how names and numbers are spelled. */
#ifndef SCHEDCHECK_REPORT_PICTURE_LETTERING_H
#define SCHEDCHECK_REPORT_PICTURE_LETTERING_H

#include "report/figure.h"
#include "report/picture/geometry.h"

/* From one baseline to the next, in font sizes. */
#define LINE_PITCH 1.2

/* Centred lines of plain text. */
typedef struct {
    StringArray lines;
    double font_size;
    Box box;
} Lettering;

/* Lines of up to `columns` columns, broken at spaces where possible; none for NULL. If there is
 * more text than `most_lines` hold, the last ends in "...". */
StringArray break_lines(Arena *arena, const char *text, size_t columns, size_t most_lines);

/* Level, at the origin, in a box that is wide enough in the usual sans-serif fonts. */
Lettering measure_lines(StringArray lines, double font_size);

/* A distinct identifier for each node, fit for any format: its label if that is like T1. */
const char **node_identifiers(Arena *arena, const Figure *figure);

/* Rounded to at most `places` decimals, with a point whatever the locale. */
void put_rounded(Writer *out, double value, unsigned places);

#endif
