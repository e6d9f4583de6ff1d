/* Which properties the command line asks for or requires. Bad usage fails the session. */
#ifndef SCHEDCHECK_CLI_SELECTION_H
#define SCHEDCHECK_CLI_SELECTION_H

#include "analysis/analysis.h"
#include "cli/session.h"

/* For a command to list in its own group, if it calls read_selection or read_requirement. */
extern const Option all_option;
extern const Option only_option;

/* From each use of an option such as `--require vsr,not-csr`. */
Requirement read_requirement(Session *session, const Option *option);

/* A request with the session's conventions and budget, for what --all and --only select, and for
 * what the requirement names. The caller sets the detail. */
Request read_selection(Session *session, Requirement requirement);

#endif
