#include "frontends/api/proofs.h"

#include "compiler/question.h"

typedef struct {
    arena *arena;
    exprs *table;
    place where;
    axiom_list found;
} listing;

static void add(listing *list, expr_kind kind, expr_id first, expr_id second) {
    vec_push(list->arena, &list->found,
             (axiom){.body = EXPR(list->table, kind, first, second), .where = list->where});
}

static bool has_anonymous(listing *list, expr_id axiom) {
    ids parts = {0};
    expr_collect(list->table, axiom, list->arena, &(map){0}, &parts);
    vec_each (part, parts)
        if (expr_kind_of(list->table, *part) == EXPR_INDIVIDUAL && expr_is_anonymous(list->table, *part))
            return true;
    return false;
}

/* In a question an anonymous individual is "some element", but in a proof it is a name. So those axioms are
 * claimed as the concepts that they roll up to. */
static void add_conclusion(listing *list, kb *kb, axiom_span conclusion) {
    axiom_list anonymous = {0};
    vec_each (next, conclusion) {
        if (!kind_is_logical_axiom(expr_kind_of(list->table, next->body)))
            continue;
        axiom_list *into = has_anonymous(list, next->body) ? &anonymous : &list->found;
        vec_push(list->arena, into, *next);
    }
    ids concepts = counterexample_concepts(kb, AXIOMS(anonymous), list->arena);
    vec_each (concept, concepts)
        add(list, AXIOM_SUBCLASS, *concept, NOTHING);
}

static void add_extremum(listing *list, expr_id members, expr_id sum, extremum bound, expr_kind beyond) {
    if (bound.infinite)
        return;
    if (!bound.attained)
        beyond = beyond == EXPR_LESS ? EXPR_AT_MOST : EXPR_AT_LEAST;
    expr_id outside = EXPR(list->table, beyond, sum, expr_of_number(list->table, bound.value));
    bool of_one =
        expr_kind_of(list->table, members) == EXPR_ONE_OF && expr_arguments(list->table, members).count == 1;
    add(list, of_one ? AXIOM_TYPE : AXIOM_SUBCLASS, of_one ? expr_argument(list->table, members, 0) : members,
        EXPR(list->table, EXPR_NOT, outside));
}

static void add_hierarchy(listing *list, const reply *reply) {
    const shown_group *groups = reply->groups.items;
    vec_each (group, reply->groups) {
        expr_id first = group->classes.items[0];
        for (uint32_t i = 1; i < group->classes.count; i++) {
            if (first != THING)
                add(list, AXIOM_SUBCLASS, group->classes.items[i], first);
            if (first != NOTHING)
                add(list, AXIOM_SUBCLASS, first, group->classes.items[i]);
        }
        vec_each (parent, group->parents)
            if (first != NOTHING && groups[*parent].classes.items[0] != THING)
                add(list, AXIOM_SUBCLASS, first, groups[*parent].classes.items[0]);
    }
    vec_each (placed, reply->realizations)
        vec_each (group, placed->groups)
            if (groups[*group].classes.items[0] != THING)
                add(list, AXIOM_TYPE, placed->individual, groups[*group].classes.items[0]);
}

static void add_degrees(listing *list, const reply *reply, const query *parts) {
    expr_id operands[] = {parts->subject, parts->measure};
    expr_id degree = expr_make(list->table, EXPR_DEGREE, (id_span){operands, parts->measure ? 2 : 1});
    vec_each (graded, reply->ranking)
        add(list, AXIOM_TYPE, graded->individual,
            EXPR(list->table, EXPR_AT_LEAST, degree, expr_of_number(list->table, graded->degree)));
}

static void add_member(listing *list, const query *parts, const member_answer *member) {
    expr_id individual = member->individual, self = EXPR(list->table, EXPR_ONE_OF, individual);
    add(list, AXIOM_TYPE, individual, parts->each);
    if (parts->task == TASK_BOUNDS && !member->range.empty) {
        add_extremum(list, self, parts->subject, member->range.min, EXPR_LESS);
        add_extremum(list, self, parts->subject, member->range.max, EXPR_GREATER);
    } else if (parts->task == TASK_INSTANCES && member->standing != STANDING_POSSIBLE) {
        add(list, AXIOM_TYPE, individual,
            member->standing == STANDING_CERTAIN ? parts->subject
                                                 : EXPR(list->table, EXPR_NOT, parts->subject));
    }
}

axiom_list claims_of(dlc_session *session, const request *request) {
    const reply *reply = &session->reply;
    const query *parts = &request->parts;
    kb *kb = session->document->kb;
    listing list = {.arena = reply->arena, .table = &kb->exprs, .where = parts->where};
    if (request->task == DLC_ENTAILS && !reply->satisfied) {
        axiom asked = {.body = parts->subject, .where = parts->where};
        add_conclusion(&list, kb, parts->subject ? (axiom_span){&asked, 1} : AXIOMS(request->conclusion));
    } else if ((request->task < DLC_ENTAILS || request->task == DLC_COHERENT) && !reply->satisfied) {
        add(&list, AXIOM_SUBCLASS, request->task == DLC_SATISFIABLE ? parts->subject : THING, NOTHING);
    } else if (request->task == DLC_COHERENT) {
        vec_each (class, reply->entities)
            add(&list, AXIOM_SUBCLASS, *class, NOTHING);
    } else if (reply->each) {
        vec_each (member, reply->members)
            add_member(&list, parts, member);
    } else if (request->task == DLC_INSTANCES) {
        vec_each (individual, reply->entities)
            add(&list, AXIOM_TYPE, *individual, parts->subject);
    } else if (request->task == DLC_BOUNDS && !reply->bounds.empty) {
        add_extremum(&list, reply->bounded, parts->subject, reply->bounds.min, EXPR_LESS);
        add_extremum(&list, reply->bounded, parts->subject, reply->bounds.max, EXPR_GREATER);
    } else if (request->task == DLC_DEGREE && !parts->closed) {
        add_degrees(&list, reply, parts);
    } else if (request->task >= DLC_CLASSIFY) {
        add_hierarchy(&list, reply);
    }
    return list.found;
}
