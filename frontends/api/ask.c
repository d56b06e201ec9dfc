/* Hands each request to its task. */
#include "frontends/api/request.h"

#include "frontends/api/listing.h"
#include "frontends/api/pages.h"
#include "frontends/api/proofs.h"
#include "frontends/api/sparql.h"
#include "frontends/api/syntax.h"
#include "runtime/checker/derive.h"
#include "runtime/tasks/similarity.h"

#include <stdlib.h>
#include <string.h>

static bool find_satisfiable(dlc_session *session, id_span concepts, place where, bool keep_model) {
    reasoner *reasoner = session_reasoner(session);
    vec_each (concept, concepts) {
        if (!reasoner_satisfiable(reasoner, *concept, where))
            continue;
        if (keep_model) {
            model *found = reasoner_model(reasoner, session->reply.arena);
            derive_classes(session->reply.arena, reasoner_kb(reasoner), reasoner_axioms(reasoner), found);
            session->reply.model = found;
        }
        session->reply.satisfied = *concept;
        return true;
    }
    return false;
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, *(const expr_id *)first), expr_text(table, *(const expr_id *)second));
}

static int by_individual(const void *first, const void *second, void *table) {
    return by_iri(&((const realization *)first)->individual, &((const realization *)second)->individual,
                  table);
}

static ids in_order(dlc_session *session, ids entities) {
    if (entities.count)
        qsort_r(entities.items, entities.count, sizeof(expr_id), by_iri, &session->document->kb->exprs);
    return entities;
}

static void decide_coherence(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    if (!find_satisfiable(session, SPAN_OF(THING), NOWHERE, request->model))
        return;
    reply->entities = in_order(session, unsatisfiable_classes(session_reasoner(session), reply->arena));
    reply->yes = !reply->entities.count;
}

static void rank(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    kb *kb = session->document->kb;
    degree_question question = {.concept = request->parts.subject,
                                .measure = request->parts.measure,
                                .individual = request->parts.individual,
                                .has_floor = request->has_floor,
                                .floor = request->floor,
                                .with_lacks = true,
                                .where = request->parts.where};
    reply->ranking = request->parts.closed
                         ? closed_degrees(kb, AXIOMS(kb->axioms), question, reply->arena)
                         : guaranteed_degrees(session_reasoner(session), question, reply->arena);
    reply->is_number = request->parts.individual;
    if (reply->is_number)
        reply->value = reply->ranking.items[0].degree;
}

static void compare(dlc_session *session, const query *parts) {
    kb *kb = session->document->kb;
    similarity_question question = {parts->subject, parts->other, parts->measure, parts->directed,
                                    parts->where};
    session->reply.value = concept_similarity(kb, AXIOMS(kb->axioms), question, session->reply.arena);
    session->reply.is_number = true;
}

static void bound(dlc_session *session, const query *parts) {
    reply *reply = &session->reply;
    reply->bounded = parts->individual ? EXPR(&session->document->kb->exprs, EXPR_ONE_OF, parts->individual)
                                       : parts->other;
    reply->bounds =
        bounds_of(session_reasoner(session), parts->subject, reply->bounded, parts->where, reply->arena);
}

static void arrange(dlc_session *session, bool with_individuals) {
    reply *reply = &session->reply;
    const taxonomy *hierarchy = session_hierarchy(session);
    if (with_individuals)
        reply->realizations = realize(session_reasoner(session), hierarchy, reply->arena);
    if (reply->realizations.count)
        qsort_r(reply->realizations.items, reply->realizations.count, sizeof(realization), by_individual,
                &session->document->kb->exprs);
    reply_add_hierarchy(reply, hierarchy);
}

static void run_task(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    const query *parts = &request->parts;
    switch (request->task) {
    case DLC_CONSISTENT:
    case DLC_SATISFIABLE:
    case DLC_ENTAILS:
        reply->yes = find_satisfiable(session, SPAN(request->concepts), parts->where,
                                      request->model || request->explain) != (request->task == DLC_ENTAILS);
        return;
    case DLC_COHERENT:
        decide_coherence(session, request);
        return;
    case DLC_INSTANCES:
        if (parts->each)
            answer_for_each(session, parts);
        else
            reply->entities = in_order(session, reasoner_instances(session_reasoner(session), parts->subject,
                                                                   parts->where, reply->arena));
        break;
    case DLC_BOUNDS:
        (parts->each ? answer_for_each : bound)(session, parts);
        break;
    case DLC_DEGREE:
        rank(session, request);
        break;
    case DLC_SIMILARITY:
        compare(session, parts);
        break;
    case DLC_CLASSIFY:
    case DLC_REALIZE:
        arrange(session, request->task == DLC_REALIZE);
        break;
    }
    if (request->model)
        find_satisfiable(session, SPAN_OF(THING), NOWHERE, true);
}

static void answer(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    reply->task = request->task;
    reply->each = request->parts.each;
    double started = seconds_now();
    run_task(session, request);
    reply->seconds = seconds_now() - started;
    if (session->options.certify)
        certify_reply(session, request);
    session->reasoning = false;
    bool finds_roots = request->explain && request->task > DLC_ENTAILS;
    if (finds_roots)
        explain_reply(session, request);
    if (!prove_reply(session, request) && request->explain && !finds_roots)
        explain_reply(session, request);
    reply->kind = REPLY_ANSWER;
}

void answer_request(dlc_session *session, const request *request) {
    with_new_names(session, request, answer);
}

static void ask(dlc_session *session, const void *query) {
    with_request(session, query, answer_request);
}

static void ask_fields(dlc_session *session, const void *given) {
    if (ask_for_each(session, given))
        return;
    if (answer_sparql(session, given) || answer_listing(session, given)) {
        if (session->reply.wants_proof || session->reply.wants_steps)
            fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
                 "a listing has no proof; ask `entails` of an item");
        return;
    }
    dlc_query query = query_of_fields(given);
    ask(session, &query);
}

static void ask_json(dlc_session *session, const void *json) {
    fields given = fields_of_json(session->reply.arena, "query", json);
    choose_syntax(session, &given);
    choose_proof(session, &given);
    answer_in_pages(session, &given, ask_fields);
}

dlc_status dlc_ask(dlc_session *session, const dlc_query *query) {
    return session_call(session, ask, query);
}

dlc_status dlc_ask_json(dlc_session *session, const char *json) {
    return session_call(session, ask_json, json);
}

bool dlc_yes(const dlc_session *session) {
    return !session->reply.failure && session->reply.yes;
}
