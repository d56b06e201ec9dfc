/* The option `certify`. An answer is taken apart into claims that a concept is satisfiable, or is not. The
 * first kind needs a model that the checker accepts; certify_claims.c takes the second. */
#include "frontends/api/proofs.h"

#include "frontends/formats/language/print.h"
#include "runtime/checker/check.h"
#include "runtime/checker/truth.h"

typedef struct {
    dlc_session *session;
    exprs *table;
    place where;
} audit;

void reject_answer(dlc_session *session, place where, expr_id concept, const char *reason) {
    fail(&session->context, STATUS_BUG, where, "the answer failed certification at `%s`: %s",
         expr_string(session->reply.arena, session->document, concept), reason);
}

static const model *checked_model(const audit *audit, expr_id concept, arena *arena) {
    dlc_session *session = audit->session;
    reasoner *reasoner = session_reasoner(session);
    if (!reasoner_satisfiable(reasoner, concept, audit->where))
        reject_answer(session, audit->where, concept, "there is no model");
    const model *found = reasoner_model(reasoner, arena);
    const char *reason = model_defect(arena, reasoner_kb(reasoner), found);
    if (!reason && found->concept != concept)
        reason = "the model is that of another concept";
    if (!reason)
        reason = check_model(arena, reasoner_kb(reasoner), reasoner_axioms(reasoner), found).reason;
    if (reason)
        reject_answer(session, audit->where, concept, reason);
    session->models_certified++;
    return found;
}

static void claim_satisfiable(const audit *audit, expr_id concept) {
    arena *scratch = arena_child(audit->session->reply.arena);
    checked_model(audit, concept, scratch);
    arena_free(scratch);
}

static expr_id outside(const audit *audit, expr_id sub, expr_id super) {
    return EXPR(audit->table, EXPR_AND, sub, EXPR(audit->table, EXPR_NOT, super));
}

static void claim_no_member(const audit *audit, expr_id individual, expr_id concept) {
    claim_satisfiable(audit, outside(audit, EXPR(audit->table, EXPR_ONE_OF, individual), concept));
}

/* Of each class that it is satisfiable, and of each individual that it is no member, unless it is listed. */
static void certify_unlisted(const audit *audit, expr_kind kind, expr_id concept) {
    const reply *reply = &audit->session->reply;
    const kb *kb = audit->session->document->kb;
    ids listed = {0}, all = kb_signature(kb, AXIOMS(kb->axioms), kind, reply->arena);
    ids_append(reply->arena, &listed, SPAN(reply->entities));
    ids_sort(&listed);
    vec_each (entity, all) {
        if (set_has(SPAN(listed), *entity))
            continue;
        if (kind == EXPR_CLASS)
            claim_satisfiable(audit, *entity);
        else if (!expr_is_anonymous(audit->table, *entity))
            claim_no_member(audit, *entity, concept);
    }
}

static void certify_attained(const audit *audit, expr_id sum, expr_id members, sum_bounds range) {
    exprs *table = audit->table;
    const extremum ends[] = {range.min, range.max};
    for (size_t i = 0; !range.empty && i < COUNT_OF(ends); i++)
        if (!ends[i].infinite && ends[i].attained)
            claim_satisfiable(audit,
                              EXPR(table, EXPR_AND, members,
                                   EXPR(table, EXPR_EQUAL, sum, expr_of_number(table, ends[i].value))));
}

static void certify_members(const audit *audit, const query *parts) {
    vec_each (member, audit->session->reply.members) {
        expr_id self = EXPR(audit->table, EXPR_ONE_OF, member->individual);
        if (parts->task == TASK_BOUNDS) {
            certify_attained(audit, parts->subject, self, member->range);
            continue;
        }
        if (member->standing != STANDING_CERTAIN)
            claim_no_member(audit, member->individual, parts->subject);
        if (member->standing != STANDING_IMPOSSIBLE)
            claim_satisfiable(audit, EXPR(audit->table, EXPR_AND, self, parts->subject));
    }
}

static void certify_degrees(const audit *audit, const query *parts) {
    exprs *table = audit->table;
    expr_id degree = parts->measure ? EXPR(table, EXPR_DEGREE, parts->subject, parts->measure)
                                    : EXPR(table, EXPR_DEGREE, parts->subject);
    vec_each (graded, audit->session->reply.ranking)
        claim_no_member(audit, graded->individual,
                        EXPR(table, EXPR_GREATER, degree, expr_of_number(table, graded->degree)));
}

/* The first classes of a group and of all groups above it, as a set. */
static ids classes_above(const reply *reply, const shown_group *start, arena *arena) {
    ids found = {0}, pending = {0};
    vec_push(arena, &pending, (uint32_t)(start - reply->groups.items));
    while (pending.count) {
        const shown_group *next = &reply->groups.items[vec_pop(&pending)];
        if (set_add(arena, &found, next->classes.items[0]))
            ids_append(arena, &pending, next->parents);
    }
    return found;
}

/* No edge is missing: a model of the class refutes every superclass that its witness is not in, and each
 * other class that the hierarchy does not put above it gets a model of its own. */
static void certify_superclasses(const audit *audit, const shown_group *group, const map *firsts) {
    reasoner *reasoner = session_reasoner(audit->session);
    arena *scratch = arena_child(audit->session->reply.arena);
    const model *found = checked_model(audit, group->classes.items[0], scratch);
    ids above = classes_above(&audit->session->reply, group, scratch), suspects = {0};
    ids_append(scratch, &suspects, SPAN(found->elements.items[found->witness].classes));
    evaluator *in = found->definitions.count
                        ? evaluator_new(scratch, reasoner_kb(reasoner), reasoner_axioms(reasoner), found)
                        : NULL;
    vec_each (definition, found->definitions) {
        evaluator_tidy(in);
        concept_prepare(in, definition->class);
        if (concept_holds(in, definition->class, found->witness))
            vec_push(scratch, &suspects, definition->class);
    }
    vec_each (suspect, suspects)
        if (map_get(firsts, *suspect) && !set_has(SPAN(above), *suspect))
            claim_satisfiable(audit, outside(audit, group->classes.items[0], *suspect));
    arena_free(scratch);
}

static void certify_hierarchy(const audit *audit) {
    const reply *reply = &audit->session->reply;
    map firsts = {0};
    vec_each (group, reply->groups)
        map_put(reply->arena, &firsts, group->classes.items[0], 1);
    vec_each (group, reply->groups) {
        if (group->classes.items[0] != NOTHING)
            certify_superclasses(audit, group, &firsts);
    }
}

void certify_reply(dlc_session *session, const request *request) {
    const reply *reply = &session->reply;
    audit audit = {.session = session, .table = &session->document->kb->exprs, .where = request->parts.where};
    if (reply->satisfied && (request->task <= DLC_ENTAILS || request->task == DLC_COHERENT))
        claim_satisfiable(&audit, reply->satisfied);
    if (reply->satisfied && request->task == DLC_COHERENT) {
        certify_unlisted(&audit, EXPR_CLASS, 0);
    } else if (reply->each) {
        certify_members(&audit, &request->parts);
    } else if (request->task == DLC_INSTANCES) {
        certify_unlisted(&audit, EXPR_INDIVIDUAL, request->parts.subject);
    } else if (request->task == DLC_BOUNDS) {
        certify_attained(&audit, request->parts.subject, reply->bounded, reply->bounds);
    } else if (request->task == DLC_DEGREE && !request->parts.closed) {
        certify_degrees(&audit, &request->parts);
    } else if (request->task >= DLC_CLASSIFY) {
        certify_hierarchy(&audit);
    }
    axiom_list claims = claims_of(session, request);
    vec_each (claim, claims)
        certify_claim(session, *claim);
}
