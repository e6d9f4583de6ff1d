/* Errors and notes as a compiler shows them: the place, the source line, a caret and a hint. */
#ifndef SCHEDCHECK_REPORT_MESSAGE_H
#define SCHEDCHECK_REPORT_MESSAGE_H

#include "base/diagnostic.h"
#include "report/page.h"

typedef enum { SEVERITY_ERROR, SEVERITY_NOTE } Severity;

/* `source` names the input, or the program. A note is not followed by its source line. */
void write_message(Writer *out, bool color, const char *source, Severity severity,
                   const Diagnostic *diagnostic);

/* The same error within a page. */
void write_error(Page *page, Arena *arena, const Diagnostic *error);

#endif
