#include "frontends/cli/evidence.h"

#include "frontends/cli/console.h"
#include "frontends/cli/files.h"

dlc_status ask_for_proofs(const invocation *call, dlc_session *session) {
    dlc_status status = call->value[FLAG_PROOF] ? dlc_set_option(session, "proof", "true") : DLC_OK;
    return !status && call->value[FLAG_STEPS] ? dlc_set_option(session, "steps", "true") : status;
}

static int deliver_obligations(const char *path, dlc_session *session) {
    const char *script = dlc_obligations(session);
    if (!script) {
        complain("%s", dlc_error(session)->text);
        return (int)dlc_error(session)->status;
    }
    return save_text(path, script) ? DLC_OK : DLC_BAD_INPUT;
}

int deliver_proofs(const invocation *call, dlc_session *session) {
    const char *path = call->value[FLAG_PROOF], *proof = dlc_proof(session), *claim, *reason;
    size_t unproved = 0;
    fflush(stdout);
    if (call->value[FLAG_OBLIGATIONS])
        return deliver_obligations(call->value[FLAG_OBLIGATIONS], session);
    for (; (claim = dlc_unproved(session, unproved, &reason)); unproved++)
        complain("refused: there is no proof of `%s`: %s", claim, reason);
    if (path && proof && !save_text(path, proof))
        return DLC_BAD_INPUT;
    if (path && !proof && !unproved)
        complain("this answer has no proof, so %s is not written", path);
    return unproved ? DLC_REFUSED : DLC_OK;
}
