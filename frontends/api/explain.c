/* Adds to a reply why its answer holds, in the user's own axioms. */
#include "frontends/api/request.h"

#include "frontends/formats/language/print.h"
#include "frontends/formats/tables/sheet.h"
#include "runtime/tasks/explain/numbers.h"
#include "runtime/tasks/explain/roots.h"

#include <string.h>

enum { MOST_NAMES_SHOWN = 50 };

explainer *session_explainer(dlc_session *session) {
    kb *kb = session->document->kb;
    return explainer_new(session->reply.arena, kb, AXIOMS(kb->axioms), session_reasoner_options(session),
                         &session->spent);
}

/* A closure axiom ends in a list of names, which may be that of a whole table. */
static const char *closure_string(arena *arena, document *document, expr_id body) {
    exprs *table = &document->kb->exprs;
    expr_kind kind = expr_kind_of(table, body);
    expr_id first = expr_argument(table, body, 0), last = expr_argument(table, body, 1);
    id_span names = expr_arguments(table, kind == AXIOM_TYPE ? expr_argument(table, last, 1) : last);
    if (names.count <= MOST_NAMES_SHOWN)
        return expr_string(arena, document, body);
    expr_id some = expr_make(table, EXPR_ONE_OF, (id_span){names.items, MOST_NAMES_SHOWN / 5});
    if (kind == AXIOM_TYPE)
        some = EXPR(table, EXPR_ONLY, expr_argument(table, last, 0), some);
    const char *start = expr_string(arena, document, EXPR(table, kind, first, some));
    return arena_format(arena, "%.*s, and %u more}", (int)strlen(start) - 1, start,
                        names.count - MOST_NAMES_SHOWN / 5);
}

static citation cite_axiom(arena *arena, document *document, const axiom *axiom) {
    citation made =
        cite(arena,
             closure_origin(document->closed, axiom) ? closure_string(arena, document, axiom->body)
                                                     : expr_string(arena, document, axiom->body),
             axiom->where);
    vec_each (table, document->tables)
        if (table->source == axiom->where.source) {
            made.row = row_number(table->continued, axiom->where.line);
            made.columns = table->columns;
        }
    return made;
}

citations cite_premises(dlc_session *session, premises given) {
    arena *arena = session->reply.arena;
    citations cited = {0};
    vec_each (axiom, given.axioms)
        vec_push(arena, &cited, cite_axiom(arena, session->document, axiom));
    if (given.unique_names)
        vec_push(arena, &cited,
                 cite(arena, "unique_names: true", (place){.source = session->document->source}));
    return cited;
}

static void add_explanation(dlc_session *session, explainer *explainer, id_span selection, goal goal,
                            expr_id class) {
    reply *reply = &session->reply;
    arena *arena = reply->arena;
    premises given = premises_of(explainer, selection, goal, arena);
    put_in_reading_order(explainer, &given.axioms, goal);
    explanation made = {.class = class, .axioms = cite_premises(session, given)};
    if (reply->task == DLC_SATISFIABLE || reply->task == DLC_ENTAILS)
        made.inconsistent = premises_refute(explainer, given, (struct goal){.concepts = SPAN_OF(THING)});

    collisions numbers = find_collisions(explainer, given, goal);
    vec_each (number, numbers) {
        citation cited =
            cite(arena, expr_string(arena, session->document, number->restriction), number->where);
        cited.escape = number->has_escape ? number_string(arena, number->escape) : NULL;
        vec_push(arena, &made.numbers, cited);
    }
    vec_push(arena, &reply->explanations, made);
}

static void explain_goal(dlc_session *session, explainer *explainer, goal goal, unsigned wanted,
                         expr_id class) {
    selections found = justify(explainer, goal, wanted);
    vec_each (selection, found)
        add_explanation(session, explainer, SPAN(*selection), goal, class);
}

static void explain_roots(dlc_session *session, unsigned wanted) {
    reply *reply = &session->reply;
    explainer *explainer = session_explainer(session);
    root_causes roots = find_roots(explainer, SPAN(reply->entities));
    vec_each (root, roots) {
        goal goal = {.concepts = {&root->class, 1}};
        if (wanted > 1)
            explain_goal(session, explainer, goal, wanted, root->class);
        else
            add_explanation(session, explainer, SPAN(root->justification), goal, root->class);
    }
    vec_each (root, roots) /* last, so that a reply which a limit cuts short calls no class derived */
        set_add(reply->arena, &reply->roots, root->class);
}

void explain_reply(dlc_session *session, const request *request) {
    reply *reply = &session->reply;
    if (request->task > DLC_ENTAILS && request->task != DLC_COHERENT)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "only a yes/no answer can be explained");
    reply->explained = true;
    if (!reply->satisfied)
        explain_goal(session, session_explainer(session),
                     (goal){SPAN(request->concepts), request->parts.where}, request->explain, 0);
    else if (reply->entities.count)
        explain_roots(session, request->explain);
    else
        explain_counterexample(session, request);
}
