#include "compiler/rules/reach.h"

#include "compiler/fragment/extractor.h"
#include "compiler/fragment/locality.h"
#include "compiler/values/doubt.h"

/* For each axiom, how much work may go into attempts that fail. */
enum { PATIENCE = 20 };

/* A signature whose module has nothing that is forbidden. */
typedef struct {
    rule_reach *reach;
    empty_names names; /* if `nameless`, individuals and unknown values are forbidden; and else rules */
    VEC(bool) inside;  /* by expression, so an axiom of the module is inside too */
    ids added;         /* by the present attempt */
    bool started, possible;
    uint64_t wasted; /* expressions that were added in vain */
} signature;

struct rule_reach {
    arena *arena;
    const kb *kb;
    axiom_span axioms;
    axiom_list schema; /* the logical axioms but for the assertions */
    module_finder *index;
    signature asserted, anonymous;
    bool has_top_role;
};

static bool is_assertion(expr_kind kind) {
    return kind >= AXIOM_TYPE && kind <= AXIOM_DIFFERENT;
}

static bool is_outside(const void *state, expr_id name) {
    return !((const signature *)state)->inside.items[name];
}

static bool uses_top_role(const rule_reach *reach) {
    const exprs *table = &reach->kb->exprs;
    bool *used = NEW_ARRAY(reach->asserted.names.scratch, bool, table->all.count);
    vec_each (next, reach->axioms) {
        expr_kind kind = expr_kind_of(table, next->body);
        used[next->body] = kind_is_logical_axiom(kind) &&
                           (kind != AXIOM_SUBROLE || expr_argument(table, next->body, 1) != TOP_ROLE);
    }
    for (expr_id id = table->all.count - 1; id >= FIRST_USER_EXPR; id--) {
        id_span parts = used[id] ? expr_arguments(table, id) : (id_span){0};
        vec_each (part, parts)
            used[*part] = true;
    }
    return used[TOP_ROLE];
}

rule_reach *rule_reach_new(arena *arena, const kb *kb, axiom_span axioms) {
    rule_reach *reach = NEW(arena, rule_reach);
    *reach = (rule_reach){arena, kb, .axioms = axioms};
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(&kb->exprs, next->body);
        if (kind_is_logical_axiom(kind) && !is_assertion(kind))
            vec_push(arena, &reach->schema, *next);
    }
    reach->index = module_finder_new(arena, kb, AXIOMS(reach->schema));
    empty_names names = {arena_child(arena), &kb->exprs, is_outside, .state = &reach->asserted};
    reach->asserted = (signature){reach, .names = names};
    names.state = &reach->anonymous;
    names.nameless = true;
    reach->anonymous = (signature){reach, .names = names};
    reach->has_top_role = uses_top_role(reach);
    return reach;
}

bool allows_union(const rule_reach *reach) {
    return !reach->has_top_role;
}

/* False if something in the expression is forbidden. */
static bool take(signature *grown, expr_id id) {
    const exprs *table = grown->names.table;
    expr_kind kind = expr_kind_of(table, id);
    if (grown->names.nameless ? kind == EXPR_INDIVIDUAL || id == TOP_ROLE || may_be_unknown(table, id)
                              : kind == AXIOM_RULE)
        return false;
    if (grown->inside.items[id] || kind == EXPR_INDIVIDUAL || kind == EXPR_LITERAL)
        return true;
    tick(kb_context(grown->reach->kb));
    grown->inside.items[id] = true;
    vec_push(grown->reach->arena, &grown->added, id);
    id_span parts = expr_arguments(table, id);
    vec_each (part, parts)
        if (!take(grown, *part))
            return false;
    return true;
}

static bool examine(signature *grown, uint32_t index) {
    expr_id body = grown->reach->schema.items[index].body;
    return grown->inside.items[body] || extent_of(&grown->names, body) == EXTENT_FULL || take(grown, body);
}

/* Completes the module. If `clear` is false, or the module turns out not to be, the attempt is undone. */
static bool settle(signature *grown, bool clear) {
    for (uint32_t i = 0; clear && i < grown->added.count; i++) {
        id_span touched = axioms_mentioning(grown->reach->index, grown->added.items[i]);
        vec_each (index, touched)
            clear = clear && examine(grown, *index);
    }
    vec_each (id, grown->added)
        grown->inside.items[*id] = clear;
    grown->wasted += clear ? 0 : grown->added.count;
    grown->added.count = 0;
    arena_clear(grown->names.scratch);
    return clear;
}

static bool start(signature *grown) {
    const rule_reach *reach = grown->reach;
    bool clear = !grown->names.nameless || !reach->has_top_role;
    for (uint32_t i = 0; !grown->names.nameless && i < reach->axioms.count; i++)
        if (is_assertion(expr_kind_of(&reach->kb->exprs, reach->axioms.items[i].body)))
            take(grown, reach->axioms.items[i].body);
    for (uint32_t i = 0; clear && i < reach->schema.count; i++)
        clear = examine(grown, i);
    return settle(grown, clear);
}

/* `not A` stays true when A is emptied. */
static bool take_question(signature *grown, expr_id concept) {
    const exprs *table = grown->names.table;
    expr_kind kind = expr_kind_of(table, concept);
    id_span parts = expr_arguments(table, concept);
    if (kind != EXPR_AND)
        return (kind == EXPR_NOT && expr_kind_of(table, parts.items[0]) == EXPR_CLASS) ||
               take(grown, concept);
    vec_each (part, parts)
        if (!take_question(grown, *part))
            return false;
    return true;
}

static bool admits(signature *grown, expr_id concept) {
    vec_extend(grown->reach->arena, &grown->inside, grown->names.table->all.count);
    if (!grown->started)
        grown->possible = start(grown);
    grown->started = true;
    return grown->possible && grown->wasted <= (uint64_t)PATIENCE * grown->reach->axioms.count &&
           settle(grown, take_question(grown, concept));
}

bool rules_are_dormant(rule_reach *reach, expr_id concept) {
    return admits(&reach->asserted, concept);
}

bool keeps_off_individuals(rule_reach *reach, expr_id concept) {
    return admits(&reach->anonymous, concept);
}
