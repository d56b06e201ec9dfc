/* The option `certify`. An answer is taken apart into claims that a concept is satisfiable, or is not. The
 * first kind needs a model that the checker accepts. The second is decided again from its core: the few
 * axioms nearest to the concept that suffice, in a fresh solver that simplifies nothing. */
#include "frontends/api/request.h"

#include "compiler/question.h"
#include "frontends/formats/language/print.h"
#include "runtime/checker/check.h"

typedef struct {
    dlc_session *session;
    exprs *table;
    place where;
    explainer *explainer; /* made on first use */
} audit;

static _Noreturn void reject(const audit *audit, expr_id concept, const char *reason) {
    dlc_session *session = audit->session;
    fail(&session->context, STATUS_BUG, audit->where, "the answer failed certification at `%s`: %s",
         expr_string(session->reply.arena, session->document, concept), reason);
}

static void claim_satisfiable(const audit *audit, expr_id concept) {
    dlc_session *session = audit->session;
    reasoner *reasoner = session_reasoner(session);
    if (!reasoner_satisfiable(reasoner, concept, audit->where))
        reject(audit, concept, "there is no model");
    arena *scratch = arena_child(session->reply.arena);
    const model *found = reasoner_model(reasoner, scratch);
    const char *reason = model_defect(scratch, reasoner_kb(reasoner), found);
    if (!reason && found->concept != concept)
        reason = "the model is that of another concept";
    if (!reason)
        reason = check_model(scratch, reasoner_kb(reasoner), reasoner_axioms(reasoner), found).reason;
    if (reason)
        reject(audit, concept, reason);
    arena_free(scratch);
    session->models_certified++;
}

static void claim_unsatisfiable(audit *audit, expr_id concept) {
    if (!audit->explainer)
        audit->explainer = session_explainer(audit->session);
    explainer plain = *audit->explainer;
    plain.options.no_simplify = true;
    arena *scratch = arena_child(plain.arena);
    goal goal = {{&concept, 1}, audit->where};
    ids candidates = candidates_for(audit->explainer, goal, scratch);
    id_span core = SPAN(candidates);
    if (!keep_refuting_prefix(audit->explainer, &core, goal) || !selection_refutes(&plain, core, goal))
        reject(audit, concept, "a fresh solver does not refute it");
    arena_free(scratch);
    audit->session->refutations_certified++;
}

static void claim(audit *audit, expr_id concept, bool satisfiable) {
    if (satisfiable)
        claim_satisfiable(audit, concept);
    else
        claim_unsatisfiable(audit, concept);
}

static void claim_subclass(audit *audit, expr_id sub, expr_id super, bool holds) {
    claim(audit, EXPR(audit->table, EXPR_AND, sub, EXPR(audit->table, EXPR_NOT, super)), !holds);
}

static void claim_member(audit *audit, expr_id individual, expr_id concept, bool holds) {
    claim_subclass(audit, EXPR(audit->table, EXPR_ONE_OF, individual), concept, holds);
}

/* Of each class that it is satisfiable, and of each individual that it is no member, unless it is listed. */
static void certify_list(audit *audit, expr_kind kind, expr_id concept) {
    const reply *reply = &audit->session->reply;
    const kb *kb = audit->session->document->kb;
    ids listed = {0}, all = kb_signature(kb, AXIOMS(kb->axioms), kind, reply->arena);
    ids_append(reply->arena, &listed, SPAN(reply->entities));
    ids_sort(&listed);
    vec_each (entity, all) {
        if (kind == EXPR_CLASS)
            claim(audit, *entity, !set_has(SPAN(listed), *entity));
        else if (!expr_is_anonymous(audit->table, *entity))
            claim_member(audit, *entity, concept, set_has(SPAN(listed), *entity));
    }
}

static void certify_extremum(audit *audit, expr_id sum, extremum bound, expr_kind beyond) {
    if (bound.infinite)
        return;
    exprs *table = audit->table;
    expr_id members = audit->session->reply.bounded, value = expr_of_number(table, bound.value);
    claim(audit, EXPR(table, EXPR_AND, members, EXPR(table, beyond, sum, value)), false);
    claim(audit, EXPR(table, EXPR_AND, members, EXPR(table, EXPR_EQUAL, sum, value)), bound.attained);
}

static void certify_degrees(audit *audit, const query *parts) {
    exprs *table = audit->table;
    expr_id degree = parts->measure ? EXPR(table, EXPR_DEGREE, parts->subject, parts->measure)
                                    : EXPR(table, EXPR_DEGREE, parts->subject);
    vec_each (graded, audit->session->reply.ranking) {
        expr_id value = expr_of_number(table, graded->degree);
        claim_member(audit, graded->individual, EXPR(table, EXPR_AT_LEAST, degree, value), true);
        claim_member(audit, graded->individual, EXPR(table, EXPR_GREATER, degree, value), false);
    }
}

/* Each equivalence and each edge, and that no edge is an equivalence. */
static void certify_hierarchy(audit *audit) {
    const reply *reply = &audit->session->reply;
    const shown_group *groups = reply->groups.items;
    vec_each (group, reply->groups) {
        expr_id first = group->classes.items[0];
        if (first != NOTHING)
            claim(audit, first, true);
        for (uint32_t i = 1; i < group->classes.count; i++) {
            claim_subclass(audit, group->classes.items[i], first, true);
            claim_subclass(audit, first, group->classes.items[i], true);
        }
        vec_each (parent, group->parents) {
            claim_subclass(audit, first, groups[*parent].classes.items[0], true);
            claim_subclass(audit, groups[*parent].classes.items[0], first, false);
        }
    }
    vec_each (placed, reply->realizations)
        vec_each (group, placed->groups)
            claim_member(audit, placed->individual, groups[*group].classes.items[0], true);
}

void certify_reply(dlc_session *session, const request *request) {
    const reply *reply = &session->reply;
    audit audit = {.session = session, .table = &session->document->kb->exprs, .where = request->parts.where};
    if (request->task <= DLC_ENTAILS || request->task == DLC_COHERENT) {
        for (uint32_t i = 0; !reply->satisfied && i < request->concepts.count; i++)
            claim(&audit, request->concepts.items[i], false);
        if (reply->satisfied)
            claim(&audit, reply->satisfied, true);
        if (reply->satisfied && request->task == DLC_COHERENT)
            certify_list(&audit, EXPR_CLASS, 0);
    } else if (request->task == DLC_INSTANCES) {
        certify_list(&audit, EXPR_INDIVIDUAL, request->parts.subject);
    } else if (request->task == DLC_BOUNDS && !reply->bounds.empty) {
        certify_extremum(&audit, request->parts.subject, reply->bounds.min, EXPR_LESS);
        certify_extremum(&audit, request->parts.subject, reply->bounds.max, EXPR_GREATER);
    } else if (request->task == DLC_DEGREE && !request->parts.closed) {
        certify_degrees(&audit, &request->parts);
    } else if (request->task >= DLC_CLASSIFY) {
        certify_hierarchy(&audit);
    }
}

void certify_axiom(dlc_session *session, expr_id body) {
    kb *kb = session->document->kb;
    audit audit = {.session = session, .table = &kb->exprs, .explainer = session->reply.certifier};
    ids concepts = counterexample_concepts(kb, (axiom_span){&(axiom){.body = body}, 1}, session->reply.arena);
    vec_each (concept, concepts)
        claim_unsatisfiable(&audit, *concept);
    session->reply.certifier = audit.explainer;
}
