/* Text from the input, made safe for LaTeX. */
#ifndef SCHEDCHECK_REPORT_PICTURE_LATEX_H
#define SCHEDCHECK_REPORT_PICTURE_LATEX_H

#include "base/writer.h"

/* The result compiles with any engine, font encoding and language, and needs no package. */
void put_latex(Writer *out, Span text);

#endif
