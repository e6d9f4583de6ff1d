/* Transactions, gathered from all the inputs of a command line. */
#ifndef SCHEDCHECK_CLI_TRANSACTION_INPUT_H
#define SCHEDCHECK_CLI_TRANSACTION_INPUT_H

#include "analysis/analysis.h"
#include "cli/session.h"

/* A schedule of the transactions that each input declares, or if it declares none, of those in its
 * schedules. Sets the request's conventions to those that a sheet states. NULL after an error. */
const Schedule *read_transactions(Session *session, Request *request);

#endif
