#include "frontends/api/proofs.h"

#include "frontends/api/reply/proof.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/proof/text.h"
#include "frontends/formats/text/source.h"
#include "runtime/prover/arithmetic.h"
#include "runtime/prover/prover.h"

#include <string.h>

void choose_proof(dlc_session *session, const fields *query) {
    session->reply.wants_proof = truth_at(query, "proof");
    session->reply.wants_steps = truth_at(query, "steps");
    json_object_del(query->object, "proof");
    json_object_del(query->object, "steps");
    if ((session->reply.wants_proof || session->reply.wants_steps) &&
        (value_at(query, "offset") || value_at(query, "limit")))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "a proof is of a whole answer, so it takes no `offset` or `limit`");
}

static const char *words_for(dlc_session *session, expr_id subject) {
    return expr_string(session->reply.arena, session->document, subject);
}

/* Writing */

typedef struct {
    dlc_session *session;
    arena *scratch; /* holds the prover */
    prover *prover;
    axiom_list claims;
    proof_report *report;
    bool with_steps;
    axiom claim;
    const char *reason; /* why there is no proof of it */
} proving;

static void prove_claim(void *argument) {
    proving *job = argument;
    job->reason = prove(job->prover, job->claim, job->with_steps ? PROVE_FRUGALLY : PROVE_THOROUGHLY);
}

static void note_unproved(proving *job, expr_id claim, const char *reason) {
    arena *arena = job->session->reply.arena;
    vec_push(arena, &job->report->unproved,
             (unproved_claim){words_for(job->session, claim), arena_format(arena, "%s", reason)});
}

static shown_clash show_clash(dlc_session *session, const clash *found) {
    arena *arena = session->reply.arena;
    shown_clash shown = {.total = words_for(session, found->total)};
    vec_each (next, found->multiples) {
        const char *inequality = words_for(session, next->inequality);
        vec_push(arena, &shown.inequalities,
                 number_is(next->times, 1)
                     ? inequality
                     : arena_format(arena, "%s times: %s", number_string(arena, next->times), inequality));
    }
    return shown;
}

static void show_steps(proving *job, const proof *found, arena *scratch) {
    dlc_session *session = job->session;
    arena *arena = session->reply.arena;
    adder *sums = adder_new(scratch, session->document->kb);
    vec_each (line, found->lines) {
        shown_step shown = {.rule = line->rule,
                            .statement = cite(arena, words_for(session, line->statement), line->where),
                            .premises = cited_lines(line, arena)};
        clashes inside = clashes_in(sums, found, line);
        vec_each (next, inside)
            vec_push(arena, &shown.clashes, show_clash(session, next));
        vec_push(arena, &job->report->steps, shown);
    }
}

/* What is checked is the text, as `dlc verify` will read it. */
static void keep_if_valid(proving *job, const proof *found, arena *scratch) {
    dlc_session *session = job->session;
    text out = {.arena = session->reply.arena};
    write_proof(&out, session->document, found);
    const proof *read =
        read_proof(scratch, session->document, source_of_string(scratch, "<proof>", text_string(&out)));
    proof_fault fault = prover_check(job->prover, read);
    if (fault.reason)
        fail(&session->context, STATUS_BUG, fault.culprit.where, "the checker rejects dlc's own proof: %s",
             fault.reason);
    job->report->text = text_string(&out);
}

/* An answer without a model has a proof, even if it only says what needs none. */
static axiom_list claims_to_prove(dlc_session *session, const request *request, bool with_steps) {
    const reply *reply = &session->reply;
    exprs *table = &session->document->kb->exprs;
    axiom_list claims = {0};
    vec_each (root, with_steps ? SPAN(reply->roots) : (id_span){0})
        vec_push(reply->arena, &claims, (axiom){.body = EXPR(table, AXIOM_SUBCLASS, *root, NOTHING)});
    if (!claims.count)
        claims = claims_of(session, request);
    if (!claims.count && ((request->task == DLC_ENTAILS && reply->yes) || request->task >= DLC_CLASSIFY))
        vec_push(reply->arena, &claims, (axiom){.body = EXPR(table, AXIOM_SUBCLASS, THING, THING)});
    return claims;
}

static void try_claim(proving *job, axiom claim) {
    context *context = &job->session->context;
    job->claim = claim;
    status outcome = guarded(context, prove_claim, job);
    /* The reasoner may give up on some of the axioms although it has decided them all. */
    bool gave_up = outcome == STATUS_LIMIT && !context->memory_limit;
    if (outcome != STATUS_OK && outcome != STATUS_REFUSED && !gave_up)
        fail_again(context);
    check_limits(context);
    if (outcome != STATUS_OK || job->reason)
        note_unproved(job, claim.body, outcome == STATUS_OK ? job->reason : context->failure.message);
}

/* Starting Z3 costs as much as most proofs do, so the prover borrows the context of the reasoner. */
static void prove_claims(void *argument) {
    proving *job = argument;
    dlc_session *session = job->session;
    explainer *explainer = session_explainer(session);
    if (session->reasoners && session->reasoners->reasoner)
        explainer->options.backend.lender = reasoner_backend(session->reasoners->reasoner);
    job->prover = prover_new(job->scratch, explainer);
    for (uint32_t i = 0; i < job->claims.count; i++) {
        report_progress(&session->context, "proving", i, job->claims.count);
        try_claim(job, job->claims.items[i]);
    }
    const proof *found = take_proof(job->prover, !job->with_steps, job->scratch);
    if (found->claims.count)
        keep_if_valid(job, found, job->scratch);
    if (job->with_steps)
        show_steps(job, found, job->scratch);
}

bool prove_reply(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    proving job = {.session = session, .with_steps = session->wants_steps || reply->wants_steps};
    if (job.with_steps || session->wants_proof || reply->wants_proof)
        job.claims = claims_to_prove(session, request, job.with_steps);
    if (!job.claims.count)
        return false;
    job.report = reply->proof = NEW(reply->arena, proof_report);
    job.scratch = arena_child(reply->arena);
    status outcome = guarded(&session->context, prove_claims, &job);
    arena_free(job.scratch);
    if (outcome != STATUS_OK)
        fail_again(&session->context);
    return job.with_steps && !job.report->unproved.count;
}

const char *dlc_proof(const dlc_session *session) {
    return !session->reply.failure && session->reply.proof ? session->reply.proof->text : NULL;
}

const char *dlc_unproved(const dlc_session *session, size_t index, const char **reason) {
    const proof_report *report = session->reply.failure ? NULL : session->reply.proof;
    if (!report || index >= report->unproved.count)
        return NULL;
    if (reason)
        *reason = report->unproved.items[index].reason;
    return report->unproved.items[index].claim;
}

/* Checking */

/* Unique names extend to those of the question. One claim must not bring in a name for the sake of another.
 */
static ids names_in_all(arena *arena, const exprs *table, axiom_span claims) {
    ids common = {0}, parts = {0};
    for (uint32_t i = 0; i < claims.count && (!i || common.count); i++) {
        map seen = {0};
        parts.count = 0;
        expr_collect(table, claims.items[i].body, arena, &seen, i ? &parts : &common);
        uint32_t kept = 0;
        vec_each (name, common)
            if (expr_kind_of(table, *name) == EXPR_INDIVIDUAL && map_get(&seen, *name))
                common.items[kept++] = *name;
        common.count = kept;
    }
    return common;
}

void verify_proof(dlc_session *session, const source *file) {
    reply *reply = &session->reply;
    proof_report *report = reply->proof = NEW(reply->arena, proof_report);
    report->checked = read_proof(reply->arena, session->document, file);
    ids names = names_in_all(reply->arena, &session->document->kb->exprs, AXIOMS(report->checked->claims));
    assume_new_names(session, SPAN(names));
    vec_each (claim, report->checked->claims)
        vec_push(reply->arena, &report->claims, words_for(session, claim->body));
    arena *scratch = arena_child(reply->arena);
    proof_fault fault = check_proof(
        proof_checker_new(scratch, session->document->kb, session_reasoner_options(session).backend),
        report->checked);
    session->spent.solver_checks += fault.checks;
    arena_free(scratch);
    reply->yes = !fault.reason;
    reply->fault = fault.reason && fault.number
                       ? arena_format(reply->arena, "step %u: %s", fault.number, fault.reason)
                       : fault.reason;
    if (fault.reason && fault.culprit.body)
        reply->violated = cite(reply->arena, words_for(session, fault.culprit.body), fault.culprit.where);
    reply->kind = REPLY_VERIFIED;
}

static void write_script(dlc_session *session, const void *argument) {
    text *out = *(text *const *)argument;
    const reply *reply = &session->reply;
    if (reply->failure || !reply->proof || !reply->proof->checked)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "only a proof that was just verified has obligations");
    write_obligations(out, session->document->kb, reply->proof->checked);
    text_string(out);
}

const char *dlc_obligations(dlc_session *session) {
    text *out = &(text){.arena = session->reply.arena};
    return session_try(session, write_script, &out) == DLC_OK ? text_string(out) : NULL;
}
