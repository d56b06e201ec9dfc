/* Proofs of answers: writing one, and checking one from a file. */
#ifndef DLC_FRONTENDS_API_PROOFS_H
#define DLC_FRONTENDS_API_PROOFS_H

#include "frontends/api/request.h"

/* claims.c: the axioms that an answered request says are entailed. */
axiom_list claims_of(dlc_session *session, const request *request);

/* Takes the keys `proof` and `steps` out of a query. */
void choose_proof(dlc_session *session, const fields *query);

/* Adds the proof to an answered request's reply, if one is wanted. Returns whether it shows the steps of
 * every claim, and so needs no other explanation. */
bool prove_reply(dlc_session *session, const request *request);

/* For `certify`. Both fail with STATUS_BUG: the first unless the claims are confirmed. */
void certify_claims(dlc_session *session, axiom_span claims);
_Noreturn void reject_answer(dlc_session *session, place where, expr_id concept, const char *reason);

void verify_proof(dlc_session *session, const source *file);

#endif
