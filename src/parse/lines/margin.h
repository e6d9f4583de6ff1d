/* What may stand at the end of a line, after its steps: claims, and then a comment. */
#ifndef SCHEDCHECK_PARSE_MARGIN_H
#define SCHEDCHECK_PARSE_MARGIN_H

#include "parse/text.h"

/* For a line, or for a cell of a table. */
Span without_comment(Span line);

/* Removes the claims from the end of a text, and returns them from their first `=>`. */
Span take_claims(Span *text);

#endif
