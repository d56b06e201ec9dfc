/* `unique_names` holds for the individuals that the axioms name. Those that only a question has are declared
 * for as long as it takes to answer it. */
#include "frontends/api/request.h"

#include "compiler/question.h"
#include "frontends/formats/language/names.h"

#include <string.h>

static bool is_new_name(document *document, expr_id part) {
    const exprs *table = &document->kb->exprs;
    if (expr_kind_of(table, part) != EXPR_INDIVIDUAL || expr_is_anonymous(table, part))
        return false;
    written_name name = {NAME_EXACT, expr_text(table, part), expr_text_length(table, part)};
    return strncmp(name.text, PLACEHOLDER_NAMESPACE, strlen(PLACEHOLDER_NAMESPACE)) != 0 &&
           !names_find(document, name, KIND(EXPR_INDIVIDUAL)).count;
}

axiom_list declare_new_names(arena *arena, document *document, const request *request) {
    exprs *table = &document->kb->exprs;
    axiom_list declarations = {0};
    if (!document->kb->unique_names)
        return declarations;
    ids roots = {0};
    ids_append(arena, &roots, SPAN(request->concepts));
    ids_append(arena, &roots,
               SPAN_OF(request->parts.subject, request->parts.other, request->parts.individual));
    map seen = {0};
    ids parts = {0};
    vec_each (root, roots)
        if (*root)
            expr_collect(table, *root, arena, &seen, &parts);
    vec_each (part, parts)
        if (is_new_name(document, *part))
            vec_push(arena, &declarations, (axiom){.body = EXPR(table, AXIOM_DECLARATION, *part)});
    return declarations;
}

typedef struct {
    dlc_session *session;
    const request *request;
    request_work *work;
    axiom_list declarations;
} naming;

static void declare_and_work(void *argument) {
    const naming *job = argument;
    session_push(job->session);
    vec_each (declaration, job->declarations)
        kb_add(job->session->document->kb, *declaration);
    job->work(job->session, job->request);
}

void with_new_names(dlc_session *session, const request *request, request_work *work) {
    naming job = {session, request, work,
                  declare_new_names(session->reply.arena, session->document, request)};
    if (!job.declarations.count) {
        work(session, request);
        return;
    }
    const level *kept = session->level;
    status outcome = guarded(&session->context, declare_and_work, &job);
    session->reasoning = false;
    session_pop_to(session, kept);
    if (outcome != STATUS_OK)
        fail_again(&session->context);
}
