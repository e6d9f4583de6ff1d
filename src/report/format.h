/* The output formats. */
#ifndef SCHEDCHECK_REPORT_FORMAT_H
#define SCHEDCHECK_REPORT_FORMAT_H

#include "report/figure.h"
#include "report/page.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV,
    FORMAT_HTML,
    FORMAT_DOT,
    FORMAT_MERMAID,
    FORMAT_TIKZ,
    FORMAT_SVG,
} FormatId;

enum { FORMAT_COUNT = FORMAT_SVG + 1 };

typedef struct {
    const char *name;
    const char *extensions[2];  /* of the file names that imply it */
    const Medium *medium;       /* if it shows pages */
    FigureWriter *write_figure; /* if it is a picture */
    bool holds_one;             /* pictures cannot follow each other in a file */
} Format;

extern const Format formats[FORMAT_COUNT];

/* A bit for each FormatId. */
typedef unsigned FormatSet;

#define FORMAT_BIT(id) (1U << (id))
#define ALL_FORMATS (FORMAT_BIT(FORMAT_COUNT) - 1)
#define PICTURE_FORMATS (ALL_FORMATS - (FORMAT_BIT(FORMAT_DOT) - 1))

#endif
