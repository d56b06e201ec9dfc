/* Writes questions as SMT-LIB scripts, for any solver. */
#include "frontends/api/request.h"

#include "backends/smtlib.h"

/* What a solver should say, by the query's `expect`; or NULL. */
static const char *expected_status(const request *request) {
    if (request->parts.expect.kind != EXPECT_ANSWER)
        return NULL;
    return request->parts.expect.truth != (request->task == DLC_ENTAILS) ? "sat" : "unsat";
}

static void compile_into(text *out, document *document, const request *request, bool as_benchmark) {
    kb *kb = document->kb;
    if (request->task > DLC_ENTAILS)
        fail(kb_context(kb), STATUS_BAD_INPUT, NOWHERE,
             "only `consistent`, `satisfiable` and `entails` compile");
    bool negated = request->task == DLC_ENTAILS;
    script_question question = {.title = request->parts.text,
                                .if_sat = verdict_word(request->task, !negated),
                                .if_unsat = verdict_word(request->task, negated),
                                .concepts = SPAN(request->concepts),
                                .where = request->parts.where,
                                .source = as_benchmark ? document->source->name : NULL,
                                .status = expected_status(request)};
    arena *scratch = arena_child(out->arena);
    axiom_list axioms = declare_new_names(scratch, document, request);
    for (uint32_t i = 0, count = axioms.count ? kb->axioms.count : 0; i < count; i++)
        vec_push(scratch, &axioms, kb->axioms.items[i]);
    smtlib_script(out,
                  script_compile(scratch, kb, axioms.count ? AXIOMS(axioms) : AXIOMS(kb->axioms), question));
    arena_free(scratch);
}

static void compile_request(dlc_session *session, const request *request) {
    text out = {.arena = session->reply.arena};
    compile_into(&out, session->document, request, session->as_benchmark);
    session_keep_written(session, &out);
}

typedef struct {
    text out;
    document *document;
    const query *query;
    uint32_t scripts;
    bool as_benchmark;
} compiling;

static void compile_query(void *argument) {
    compiling *job = argument;
    request request = request_of_query(job->out.arena, job->document, job->query);
    compile_into(&job->out, job->document, &request, job->as_benchmark);
    job->scripts++;
}

/* A query that is refused, and expects to be, leaves only a comment. */
static void compile_documents(dlc_session *session, const void *argument) {
    const document_list *documents = argument;
    session_close(session);
    compiling job = {.out = {.arena = session->reply.arena}, .as_benchmark = session->as_benchmark};
    vec_each (document, *documents) {
        vec_each (query, (*document)->queries) {
            job.document = *document;
            job.query = query;
            status outcome =
                query->task > TASK_ENTAILS ? STATUS_OK : guarded(&session->context, compile_query, &job);
            if (outcome == STATUS_REFUSED && query->expect.kind == EXPECT_REFUSAL)
                smtlib_comment(&job.out,
                               arena_format(job.out.arena, "refused, as expected: %s", query->text));
            else if (outcome != STATUS_OK)
                fail_again(&session->context);
        }
    }
    if (!job.scripts && job.out.length)
        fail_again(&session->context);
    job.query = &(query){.task = TASK_CONSISTENT, .text = "consistent"};
    for (uint32_t i = 0, count = job.scripts ? 0 : documents->count; i < count; i++) {
        job.document = documents->items[i];
        compile_query(&job);
    }
    session_keep_written(session, &job.out);
}

static void compile_strings(dlc_session *session, const void *query) {
    with_request(session, query, compile_request);
}

static void compile_json(dlc_session *session, const void *json) {
    dlc_query query = query_of_json(session, json);
    compile_strings(session, &query);
}

const char *dlc_compile(dlc_session *session, const dlc_query *query) {
    return query ? session_write(session, compile_strings, query)
                 : session_write(session, compile_documents, &(document_list){&session->document, 1, 1});
}

const char *dlc_compile_all(dlc_session *session) {
    return session_write(session, compile_documents, &session->documents);
}

const char *dlc_compile_json(dlc_session *session, const char *json) {
    return session_write(session, compile_json, json);
}
