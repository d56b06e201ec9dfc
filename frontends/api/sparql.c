#include "frontends/api/sparql.h"

#include "frontends/api/request.h"
#include "frontends/formats/imports/file.h"
#include "frontends/sparql/evaluate/evaluate.h"
#include "frontends/sparql/read/read.h"

static const taxonomy *hierarchy_of(void *session) {
    return session_hierarchy(session);
}

static entailed_facts *session_facts(dlc_session *session) {
    reasoner *reasoner = session_reasoner(session);
    kept_reasoner *kept = session->reasoners;
    if (!kept->facts)
        kept->facts =
            facts_new(kept->arena, reasoner, kept->lists, (hierarchy_source){hierarchy_of, session});
    return kept->facts;
}

static void certify_fact(void *session, expr_id axiom) {
    certify_axiom(session, axiom);
}

/* A fault in the query does not cost the reasoner. */
static const sparql_query *read_query_text(dlc_session *session, const source *text) {
    const signature *names = session_facts(session)->names;
    session->reasoning = false;
    return read_sparql(session->reply.arena, session->document, names, text);
}

static void evaluate(dlc_session *session, const sparql_query *query) {
    reply *reply = &session->reply;
    axiom_checker checker = {session->options.certify ? certify_fact : NULL, session};
    sparql_result *result = reply->solutions = NEW(reply->arena, sparql_result);
    *result = evaluate_sparql(reply->arena, session_facts(session), query, checker);
    reply->table = (result_table){result->columns, result->width, result->cells};
    reply->yes = result->count;
    reply->kind = REPLY_SOLUTIONS;
}

/* The terms of the query change with the signature, so it is read again. */
static void read_and_evaluate(dlc_session *session, const request *request) {
    evaluate(session, read_query_text(session, request->parts.where.source));
}

static void answer(dlc_session *session, const void *text) {
    raise_refusal(&session->context, session->document->refusal);
    session_close(session);
    const sparql_query *query = read_query_text(session, text);
    request names = {.parts.where.source = text, .concepts = query->axioms};
    if (declare_new_names(session->reply.arena, session->document, &names).count)
        with_new_names(session, &names, read_and_evaluate);
    else
        evaluate(session, query);
}

static const source *query_source(dlc_session *session, const char *query) {
    return source_of_string(session->reply.arena, "<query>", required(session, query, "the query"));
}

bool answer_sparql(dlc_session *session, const fields *query) {
    if (!json_object_get(query->object, "sparql"))
        return false;
    allow_keys(query, "`sparql`", "sparql assume timeout name");
    with_assumptions(session, strings_at(query, "assume", "a list of axioms"), timeout_at(query), answer,
                     query_source(session, string_at(query, "sparql")));
    return true;
}

static void answer_string(dlc_session *session, const void *query) {
    answer(session, query_source(session, query));
}

static void answer_file(dlc_session *session, const void *path) {
    if (session->options.no_files)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "this session reads no files");
    answer(session, read_source(session->reply.arena, required(session, path, "the path"), NOWHERE));
}

dlc_status dlc_sparql(dlc_session *session, const char *query) {
    return session_call(session, answer_string, query);
}

dlc_status dlc_sparql_file(dlc_session *session, const char *path) {
    return session_call(session, answer_file, path);
}
