/* The calls that use no solver: compile, convert and verify. */
#include "frontends/api/request.h"

#include "backends/smtlib.h"
#include "frontends/formats/imports/file.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/write.h"
#include "runtime/checker/check.h"

static const char *text_of_call(dlc_session *session, session_work *work, const void *argument) {
    return session_call(session, work, argument) == DLC_OK ? session->reply.written : NULL;
}

static void keep_written(dlc_session *session, text *out) {
    session->reply.written = text_string(out);
    session->reply.kind = REPLY_WRITTEN;
}

/* Compiling */

static void compile_into(text *out, kb *kb, const request *request) {
    if (request->task > DLC_ENTAILS)
        fail(kb_context(kb), STATUS_BAD_INPUT, NOWHERE,
             "only `consistent`, `satisfiable` and `entails` compile");
    bool negated = request->task == DLC_ENTAILS;
    script_question question = {.title = request->parts.text,
                                .if_sat = verdict_word(request->task, !negated),
                                .if_unsat = verdict_word(request->task, negated),
                                .concepts = SPAN(request->concepts),
                                .where = request->parts.where};
    arena *scratch = arena_child(out->arena);
    smtlib_script(out, script_compile(scratch, kb, AXIOMS(kb->axioms), question));
    arena_free(scratch);
}

static void compile_request(dlc_session *session, const request *request) {
    text out = {.arena = session->reply.arena};
    compile_into(&out, session->document->kb, request);
    keep_written(session, &out);
}

typedef struct {
    text out;
    document *document;
    const query *query;
    uint32_t scripts;
} compiling;

static void compile_query(void *argument) {
    compiling *job = argument;
    request request = request_of_query(job->out.arena, job->document, job->query);
    compile_into(&job->out, job->document->kb, &request);
    job->scripts++;
}

/* A query that is refused, and expects to be, leaves only a comment. */
static void compile_documents(dlc_session *session, const void *argument) {
    const document_list *documents = argument;
    compiling job = {.out = {.arena = session->reply.arena}};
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
    keep_written(session, &job.out);
}

static void compile_strings(dlc_session *session, const void *query) {
    with_request(session, query, compile_request);
}

static void compile_json(dlc_session *session, const void *json) {
    dlc_query query = query_of_json(session, json);
    compile_strings(session, &query);
}

const char *dlc_compile(dlc_session *session, const dlc_query *query) {
    return query ? text_of_call(session, compile_strings, query)
                 : text_of_call(session, compile_documents, &(document_list){&session->document, 1, 1});
}

const char *dlc_compile_all(dlc_session *session) {
    return text_of_call(session, compile_documents, &session->documents);
}

const char *dlc_compile_json(dlc_session *session, const char *json) {
    return text_of_call(session, compile_json, json);
}

/* Converting */

static void convert(dlc_session *session, const void *name) {
    file_format format = format_named(required(session, name, "the format"));
    if (format == FORMAT_NONE)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no format `%s`; try " AXIOM_FORMATS,
             (const char *)name);
    text out = {.arena = session->reply.arena};
    raise_refusal(&session->context, session->document->refusal);
    write_document(&out, session->document, (axiom_span){0}, format);
    keep_written(session, &out);
}

const char *dlc_convert(dlc_session *session, const char *format) {
    return text_of_call(session, convert, format);
}

/* Verifying */

static void verify_source(dlc_session *session, const source *file) {
    reply *reply = &session->reply;
    kb *kb = session->document->kb;
    raise_refusal(&session->context, session->document->refusal);
    const model *given = read_model_json(reply->arena, kb, file);
    model_fault fault = check_model(reply->arena, kb, AXIOMS(kb->axioms), given);
    reply->yes = !fault.reason;
    reply->satisfied = given->concept;
    reply->fault = fault.reason;
    if (fault.axiom)
        reply->violated = cite(reply->arena, expr_string(reply->arena, session->document, fault.axiom->body),
                               fault.axiom->where);
    reply->kind = REPLY_VERIFIED;
}

static void verify_path(dlc_session *session, const void *path) {
    if (session->options.no_files)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "this session opens no file");
    verify_source(session, read_source(session->reply.arena, required(session, path, "the path"), NOWHERE));
}

static void verify_given(dlc_session *session, const void *argument) {
    const dlc_document *given = argument;
    verify_source(session, source_decode(session->reply.arena, given->name ? given->name : "<model>",
                                         required(session, given->bytes, "the model"), given->length));
}

dlc_status dlc_verify_file(dlc_session *session, const char *path) {
    return session_call(session, verify_path, path);
}

dlc_status dlc_verify(dlc_session *session, const char *name, const char *bytes, size_t length) {
    return session_call(session, verify_given, &(dlc_document){name, bytes, length});
}
