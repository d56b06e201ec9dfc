/* The commands that list are JSON queries to the library. */
#ifndef DLC_FRONTENDS_CLI_LISTING_H
#define DLC_FRONTENDS_CLI_LISTING_H

#include "frontends/cli/command.h"

bool is_listing(const invocation *call);

/* False, after a message, if the flags do not make one question. */
bool check_listing(const invocation *call);

/* The format for `infer` if none is asked for: that of the input's ending, or else Functional syntax. */
const char *format_like_input(const invocation *call);

dlc_status ask_listing(dlc_session *session, const invocation *call);

#endif
