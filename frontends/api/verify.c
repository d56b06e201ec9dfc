/* Checks a stored model against the knowledge base, with no solver; or a stored proof. */
#include "frontends/api/proofs.h"

#include "frontends/formats/imports/file.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/proof/text.h"
#include "frontends/formats/text/source.h"
#include "runtime/checker/check.h"

static void check_source(dlc_session *session, const void *argument) {
    const source *file = argument;
    reply *reply = &session->reply;
    kb *kb = session->document->kb;
    if (is_proof(file)) {
        verify_proof(session, file);
        return;
    }
    const model *given = read_model_json(reply->arena, kb, file);
    assume_new_names(session, SPAN_OF(given->concept));
    model_fault fault = check_model(reply->arena, kb, AXIOMS(kb->axioms), given);
    reply->yes = !fault.reason;
    reply->satisfied = given->concept;
    reply->fault = fault.reason;
    if (fault.axiom)
        reply->violated = cite(reply->arena, expr_string(reply->arena, session->document, fault.axiom->body),
                               fault.axiom->where);
    reply->kind = REPLY_VERIFIED;
}

static void verify_source(dlc_session *session, const source *file) {
    raise_refusal(&session->context, session->document->refusal);
    with_assumptions(session, NULL, 0, check_source, file);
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
