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
    arena *proving; /* holds the prover, which some failures end */
    prover *prover;
    double deadline;      /* for proofs, or 0 */
    axiom_list unchecked; /* the claims whose proofs the prover has */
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

static void settle_claim(certifier *job, axiom claim) {
    job->claim = claim;
    if (job->reason)
        decide_again(job);
    job->session->refutations_certified++;
    job->session->refutations_proved += !job->reason;
}

/* Leaves the reason if the work fails, and says whether it ran to its end. */
static bool run_for(certifier *job, void (*work)(void *), double seconds) {
    context *context = &job->session->context;
    double deadline = context->deadline, end = seconds_now() + seconds;
    context->deadline = deadline > 0 && deadline < end ? deadline : end;
    status outcome = guarded(context, work, job);
    context->deadline = deadline;
    if (outcome != STATUS_OK) {
        job->reason = arena_format(job->session->reply.arena, "%s", context->failure.message);
        check_limits(context);
    }
    return outcome == STATUS_OK;
}

static void drop_prover(certifier *job) {
    arena_free(job->proving);
    job->proving = NULL;
    job->prover = NULL;
}

static bool has_claims(const proof *proof, axiom_list wanted) {
    bool same = proof->claims.count == wanted.count;
    for (uint32_t i = 0; same && i < wanted.count; i++)
        same = proof->claims.items[i].body == wanted.items[i].body;
    return same;
}

static void check_found(void *argument) {
    certifier *job = argument;
    arena *scratch = arena_child(job->proving);
    const proof *found = take_proof(job->prover, false, scratch);
    bool rejected = !has_claims(found, job->unchecked) || prover_check(job->prover, found).reason;
    job->reason = rejected ? "the checker rejects the one that was found" : NULL;
    arena_free(scratch);
}

/* The claims share their lemmas, so they are checked as one proof. */
static void settle_unchecked(certifier *job) {
    if (job->unchecked.count && !run_for(job, check_found, seconds_per_claim * job->unchecked.count))
        drop_prover(job);
    vec_each (claim, job->unchecked)
        settle_claim(job, *claim);
    job->unchecked.count = 0;
}

static void try_proof(certifier *job, axiom claim) {
    double left = job->deadline > 0 ? job->deadline - seconds_now() : seconds_per_claim;
    job->claim = claim;
    job->reason = "the time for proofs is used up";
    bool failed = left > 0 && !run_for(job, find_proof, left < seconds_per_claim ? left : seconds_per_claim);
    if (!job->reason) {
        vec_push(job->session->reply.arena, &job->unchecked, claim);
        return;
    }
    if (failed && job->session->context.memory_limit) {
        drop_prover(job);
        vec_each (lost, job->unchecked)
            settle_claim(job, *lost);
        job->unchecked.count = 0;
    }
    settle_claim(job, claim);
}

void certify_claims(dlc_session *session, axiom_span claims) {
    certifier *job = session->reply.certifier;
    if (!job && claims.count) {
        double deadline = session->context.deadline, now = seconds_now();
        job = session->reply.certifier = NEW(session->reply.arena, certifier);
        *job = (certifier){.session = session,
                           .explainer = session_explainer(session),
                           .deadline = deadline > 0 ? now + share_of_time * (deadline - now) : 0};
    }
    for (uint32_t i = 0; i < claims.count; i++) {
        report_progress(&session->context, "proving", i, claims.count);
        try_proof(job, claims.items[i]);
    }
    if (claims.count)
        settle_unchecked(job);
}

void certify_axiom(dlc_session *session, expr_id body) {
    certify_claims(session, (axiom_span){&(axiom){.body = body}, 1});
}
