/* The flags --proof, --steps and --obligations. */
#ifndef DLC_FRONTENDS_CLI_EVIDENCE_H
#define DLC_FRONTENDS_CLI_EVIDENCE_H

#include "frontends/cli/command.h"

/* Before the question. */
dlc_status ask_for_proofs(const invocation *call, dlc_session *session);

/* After its answer has been written: saves the files, and tells of each claim that has no proof. Returns the
 * exit code. */
int deliver_proofs(const invocation *call, dlc_session *session);

#endif
