#include "compiler/rules/instances.h"

#include <string.h>

#define AUXILIARY_NAMESPACE "urn:dlc:rule:"

expr_id assertion_of(exprs *table, ground_atom atom) {
    switch (atom.kind) {
    case AXIOM_TYPE:
        return EXPR(table, atom.kind, atom.subject, atom.predicate);
    case AXIOM_RELATED:
        return EXPR(table, atom.kind, atom.predicate, atom.subject, atom.object);
    case AXIOM_SAME:
    case AXIOM_DIFFERENT:
        return EXPR(table, atom.kind, atom.subject, atom.object);
    default:
        return EXPR(table, AXIOM_SUBCLASS, THING, NOTHING);
    }
}

static void state(instances *all, expr_id body, place where) {
    if (map_get(&all->stated, body))
        return;
    map_put(all->arena, &all->stated, body, true);
    vec_push(all->arena, &all->axioms, (axiom){.body = body, .where = where});
}

static expr_id auxiliary(instances *all, expr_kind kind, const char *stem, const char *rest) {
    char *name = arena_format(all->arena, AUXILIARY_NAMESPACE "%s%s", stem, rest);
    expr_id made = expr_leaf(all->table, kind, name, strlen(name));
    arena_release(all->arena, name, strlen(name) + 1);
    map_put(all->arena, &all->auxiliary, made, true);
    return made;
}

static expr_id mark_of(instances *all, expr_id individual, place where) {
    expr_id mark = auxiliary(all, EXPR_CLASS, "is:", expr_text(all->table, individual));
    state(all, EXPR(all->table, AXIOM_TYPE, individual, mark), where);
    return mark;
}

/* What an atom says of its subject. */
static expr_id concept_of(instances *all, ground_atom atom, bool in_head, place where) {
    exprs *table = all->table;
    if (!atom.object)
        return atom.kind == AXIOM_TYPE ? atom.predicate : NOTHING;
    if (atom.kind == AXIOM_RELATED)
        return in_head || expr_is_data_role(table, atom.predicate)
                   ? EXPR(table, EXPR_VALUE, atom.predicate, atom.object)
                   : EXPR(table, EXPR_SOME, atom.predicate, mark_of(all, atom.object, where));
    expr_id other = in_head == (atom.kind == AXIOM_SAME) ? EXPR(table, EXPR_ONE_OF, atom.object)
                                                         : mark_of(all, atom.object, where);
    return atom.kind == AXIOM_SAME ? other : EXPR(table, EXPR_NOT, other);
}

/* The subject's mark, and what the body says of it. */
static ids conditions_on(instances *all, expr_id subject, const ground_atom *body, uint32_t count,
                         place where) {
    ids parts = {0};
    vec_push(all->arena, &parts, mark_of(all, subject, where));
    for (uint32_t i = 0; i < count; i++)
        if (body[i].subject == subject)
            vec_push(all->arena, &parts, concept_of(all, body[i], false, where));
    return parts;
}

static expr_id conjunction(instances *all, ids parts) {
    expr_id made = expr_make(all->table, EXPR_AND, SPAN(parts));
    vec_release(all->arena, &parts);
    return made;
}

void add_instance(instances *all, const ground_atom *body, uint32_t count, ground_atom head, place where) {
    exprs *table = all->table;
    if (head.kind == AXIOM_DIFFERENT && head.subject == head.object)
        head = (ground_atom){0};
    if (!count) {
        state(all, assertion_of(table, head), where);
        return;
    }
    expr_id home = head.kind ? head.subject : body[0].subject;
    ids parts = conditions_on(all, home, body, count, where);
    ids others = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (body[i].subject == home || !set_add(all->arena, &others, body[i].subject))
            continue;
        expr_id sees = auxiliary(all, EXPR_ROLE, "sees", "");
        expr_id there = conjunction(all, conditions_on(all, body[i].subject, body, count, where));
        state(all, EXPR(table, AXIOM_RELATED, sees, home, body[i].subject), where);
        vec_push(all->arena, &parts, EXPR(table, EXPR_SOME, sees, there));
    }
    vec_release(all->arena, &others);
    expr_id condition = conjunction(all, parts);
    state(all, EXPR(table, AXIOM_SUBCLASS, condition, concept_of(all, head, true, where)), where);
}
