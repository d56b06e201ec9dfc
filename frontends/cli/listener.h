/* Opens sessions whose warnings, progress and trace go where the command line wants them. */
#ifndef DLC_FRONTENDS_CLI_LISTENER_H
#define DLC_FRONTENDS_CLI_LISTENER_H

#include "frontends/cli/command.h"
#include "frontends/cli/console.h"
#include "frontends/cli/monitor.h"

typedef struct {
    monitor *monitor;
    channel messages;
    bool shows_progress;
    FILE *trace; /* or NULL */
} listener;

/* The flags of `call` that bear on reading are set as well. */
dlc_session *listen_to_new_session(listener *listener, const invocation *call, dlc_options options);

void tell(const listener *listener, const dlc_message *message);

/* The system reclaims the last session faster than `dlc_free` would. */
void leave_last_session(dlc_session *session);

#endif
