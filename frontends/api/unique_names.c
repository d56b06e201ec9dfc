/* `unique_names` holds for the individuals that the axioms name. Those that only a question has are declared
 * for as long as it takes to answer it. */
#include "frontends/api/request.h"

#include "compiler/question.h"
#include "compiler/syntax/asked.h"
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

static axiom_list declarations_for(arena *arena, document *document, id_span roots) {
    exprs *table = &document->kb->exprs;
    axiom_list declarations = {0};
    if (!document->kb->unique_names)
        return declarations;
    map seen = {0};
    ids parts = {0};
    vec_each (root, roots)
        if (*root)
            expr_collect(table, *root, arena, &seen, &parts);
    vec_each (part, parts)
        if (is_new_name(document, *part))
            vec_push(arena, &declarations, asked_declaration(table, *part));
    return declarations;
}

static ids terms_of(arena *arena, const request *request) {
    const query *parts = &request->parts;
    ids terms = {0};
    ids_append(arena, &terms, SPAN(request->concepts));
    ids_append(arena, &terms, SPAN_OF(parts->subject, parts->other, parts->individual, parts->each));
    return terms;
}

axiom_list declare_new_names(arena *arena, document *document, const request *request) {
    ids terms = terms_of(arena, request);
    return declarations_for(arena, document, SPAN(terms));
}

void assume_new_names(dlc_session *session, id_span terms) {
    axiom_list declarations = declarations_for(session->reply.arena, session->document, terms);
    if (declarations.count)
        session_push(session);
    vec_each (declaration, declarations)
        kb_add(session->document->kb, *declaration);
}

typedef struct {
    const request *request;
    request_work *work;
} naming;

static void declare_and_work(dlc_session *session, const void *argument) {
    const naming *job = argument;
    ids terms = terms_of(session->reply.arena, job->request);
    assume_new_names(session, SPAN(terms));
    job->work(session, job->request);
}

void with_new_names(dlc_session *session, const request *request, request_work *work) {
    if (declare_new_names(session->reply.arena, session->document, request).count)
        with_assumptions(session, NULL, 0, declare_and_work, &(naming){request, work});
    else
        work(session, request);
}
