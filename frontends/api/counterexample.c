/* What an explanation adds to the counterexample about an individual: its shortfall, and the names whose
 * closure would settle the question. The answer stands without them, so each gets only so much time. */
#include "frontends/api/request.h"

#include "runtime/tasks/explain/closing.h"
#include "runtime/tasks/explain/justify.h"

#include <math.h>

static const double least_seconds = 15, times_the_answer = 20;

typedef struct {
    dlc_session *session;
    const request *request;
} inquiry;

static void add_shortfall(void *argument) {
    const inquiry *job = argument;
    dlc_session *session = job->session;
    reply *reply = &session->reply;
    exprs *table = &session->document->kb->exprs;
    const query *parts = &job->request->parts;
    shortfall found = {.individual = expr_argument(table, parts->subject, 0),
                       .concept = expr_argument(table, parts->subject, 1)};
    reasoner *reasoner = session_reasoner(session);
    found.unmet = find_shortfall(reasoner, found.individual, found.concept, parts->where, reply->arena);
    bool counts = false;
    vec_each (unmet, found.unmet)
        counts |= unmet->sum != 0;
    if (!counts && !session->document->closed.count)
        return;
    expr_id member = EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, found.individual), found.concept);
    found.possible = reasoner_satisfiable(reasoner, member, parts->where);
    session->reasoning = false;
    reply->shortfall = found;
    if (found.possible)
        return;
    explainer *explainer = session_explainer(session);
    goal goal = {{&member, 1}, parts->where};
    premises given = premises_of(explainer, SPAN(justify(explainer, goal, 1).items[0]), goal, reply->arena);
    put_in_reading_order(explainer, &given.axioms, goal);
    reply->shortfall.axioms = cite_premises(session, given);
}

static void add_closing(void *argument) {
    const inquiry *job = argument;
    dlc_session *session = job->session;
    session->reply.would_settle =
        names_to_close(session_explainer(session), session->document->closed,
                       (goal){SPAN(job->request->concepts), job->request->parts.where});
}

static void within(inquiry *job, double seconds, void (*work)(void *inquiry), const char *what) {
    dlc_session *session = job->session;
    context *context = &session->context;
    double deadline = context->deadline, now = seconds_now();
    context->deadline = now + (deadline > 0 ? fmin(seconds, (deadline - now) / 2) : seconds);
    status outcome = guarded(context, work, job);
    context->deadline = deadline;
    if (outcome != STATUS_OK && session->reasoning)
        session_drop_reasoner(session);
    session->reasoning = false;
    if (outcome == STATUS_LIMIT && !is_cancelled(context))
        warn(context, NOWHERE, "the search for %s is cut short: %s", what, context->failure.message);
    else if (outcome != STATUS_OK && outcome != STATUS_REFUSED)
        fail_again(context);
}

void explain_counterexample(dlc_session *session, const request *request) {
    const exprs *table = &session->document->kb->exprs;
    expr_id asked = request->task == DLC_ENTAILS ? request->parts.subject : 0;
    expr_kind kind = expr_kind_of(table, asked);
    double seconds = fmax(least_seconds, times_the_answer * session->reply.seconds);
    inquiry job = {session, request};
    if (kind == AXIOM_TYPE && !expr_is_anonymous(table, expr_argument(table, asked, 0)))
        within(&job, seconds, add_shortfall, "the shortfall");
    if ((kind == AXIOM_TYPE || kind == AXIOM_UNRELATED) &&
        (!session->reply.shortfall.individual || session->reply.shortfall.possible))
        within(&job, seconds, add_closing, "names to close");
}
