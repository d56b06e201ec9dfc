/* `dlc sparql`. */
#ifndef DLC_FRONTENDS_CLI_SPARQL_H
#define DLC_FRONTENDS_CLI_SPARQL_H

#include "frontends/cli/command.h"

/* The format for `dlc_reply`; NULL, after a message, if the arguments are wrong. */
const char *sparql_format(const invocation *call);

/* Prints the results of all the queries but the last, and gives that one's. NULL if a call has failed. */
const char *run_queries(dlc_session *session, const invocation *call, const char *format);

#endif
