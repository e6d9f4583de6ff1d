/* Once its lines are read, a draft becomes an entry, or a group of declarations. */
#ifndef SCHEDCHECK_PARSE_FINISH_H
#define SCHEDCHECK_PARSE_FINISH_H

#include "parse/shapes/draft.h"

/* Fills in all of the entry but its preamble. An empty draft gives neither schedule nor error. */
void finish_entry(Draft *draft, Document *document, Entry *entry);

/* Appends a declaration for each transaction of a draft without an error, made in `arena` so as to
 * outlast the draft. Returns the first error in them, or NULL. */
const Diagnostic *finish_declarations(const Draft *draft, const Document *document, Arena *arena,
                                      DeclarationArray *declarations);

#endif
