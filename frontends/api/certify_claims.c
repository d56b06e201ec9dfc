/* The option `certify`, for a claim that an axiom is entailed. It gets a proof that the checker accepts.
 * Where none is found in time, a warning says so, and the claim is decided again from its core: the few
 * axioms nearest to it that suffice, in a fresh solver that simplifies nothing. */
#include "frontends/api/proofs.h"

#include "compiler/question.h"
#include "frontends/formats/language/print.h"
#include "runtime/prover/prover.h"

/* Proofs may take this long for one claim, and this share of the time that is left for all. */
static const double seconds_per_claim = 3, share_of_time = 0.25;

typedef struct certifier {
    dlc_session *session;
    explainer *explainer;
    arena *proving; /* holds the prover, which a failure ends */
    prover *prover;
    double deadline; /* for proofs, or 0 */
    axiom claim;
    const char *reason; /* why it has no proof */
} certifier;

static void find_proof(void *argument) {
    certifier *job = argument;
    if (!job->prover) {
        job->proving = arena_child(job->session->reply.arena);
        job->prover = prover_new(job->proving, job->explainer);
    }
    job->reason = prove(job->prover, job->claim, PROVE_QUICKLY);
    arena *scratch = arena_child(job->proving);
    if (!job->reason && prover_check(job->prover, take_proof(job->prover, false, scratch)).reason)
        job->reason = "the checker rejects the one that was found";
    arena_free(scratch);
}

static void try_proof(certifier *job) {
    context *context = &job->session->context;
    double deadline = context->deadline, now = seconds_now();
    job->reason = "the time for proofs is used up";
    if (job->deadline > 0 && now > job->deadline)
        return;
    context->deadline = job->deadline > 0 && job->deadline < now + seconds_per_claim
                            ? job->deadline
                            : now + seconds_per_claim;
    status outcome = guarded(context, find_proof, job);
    context->deadline = deadline;
    if (outcome == STATUS_OK)
        return;
    arena_free(job->proving);
    job->proving = NULL;
    job->prover = NULL;
    job->reason = arena_format(job->session->reply.arena, "%s", context->failure.message);
    check_limits(context);
}

static void decide_again(certifier *job) {
    dlc_session *session = job->session;
    explainer plain = *job->explainer;
    plain.options.no_simplify = true;
    arena *scratch = arena_child(plain.arena);
    ids concepts = counterexample_concepts(plain.kb, (axiom_span){&job->claim, 1}, scratch);
    vec_each (concept, concepts) {
        goal goal = {{concept, 1}, job->claim.where};
        ids candidates = candidates_for(job->explainer, goal, scratch);
        id_span core = SPAN(candidates);
        if (!keep_refuting_prefix(job->explainer, &core, goal) || !selection_refutes(&plain, core, goal))
            reject_answer(session, job->claim.where, *concept, "a fresh solver does not refute it");
    }
    warn(&session->context, NOWHERE, "`%s` is certified by a second run, and not by a proof: %s",
         expr_string(scratch, session->document, job->claim.body), job->reason);
    arena_free(scratch);
}

void certify_claim(dlc_session *session, axiom claim) {
    certifier *job = session->reply.certifier;
    if (!job) {
        double deadline = session->context.deadline, now = seconds_now();
        job = session->reply.certifier = NEW(session->reply.arena, certifier);
        *job = (certifier){.session = session,
                           .explainer = session_explainer(session),
                           .deadline = deadline > 0 ? now + share_of_time * (deadline - now) : 0};
    }
    job->claim = claim;
    try_proof(job);
    if (job->reason)
        decide_again(job);
    session->refutations_certified++;
    session->refutations_proved += !job->reason;
}

void certify_axiom(dlc_session *session, expr_id body) {
    certify_claim(session, (axiom){.body = body});
}
