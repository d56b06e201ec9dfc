/* Setting apart the assertions that have nothing to do with a counted chain. */
#include "compiler/fragment/module.h"
#include "compiler/fragment/survey.h"

static bool is_assertion(const exprs *table, expr_id body) {
    return expr_kind_of(table, body) >= AXIOM_TYPE && expr_kind_of(table, body) <= AXIOM_DIFFERENT;
}

static ids individuals_in(arena *arena, const exprs *table, expr_id subject) {
    map seen = {0};
    ids parts = {0};
    ids found = {0};
    expr_collect(table, subject, arena, &seen, &parts);
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_INDIVIDUAL)
            vec_push(arena, &found, *part);
    return found;
}

/* The expressions that contain a restriction on a chain, or a name with an axiom that does. */
static map leading_to_chains(arena *arena, const exprs *table, axiom_span axioms) {
    map seen = {0};
    ids used = {0};
    multimap users = {0};
    map found = {0};
    definition meaning;
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(table, next->body);
        expr_collect(table, next->body, arena, &seen, &used);
        if (as_definition(table, next->body, &meaning))
            multimap_add(arena, &users, meaning.concept, meaning.class);
        else if (kind == AXIOM_SUBCLASS || kind == AXIOM_DOMAIN || kind == AXIOM_RANGE)
            multimap_add(arena, &users, next->body, expr_argument(table, next->body, 0));
    }
    vec_each (part, used) {
        vec_each (argument, expr_arguments(table, *part))
            multimap_add(arena, &users, *argument, *part);
        if (expr_kind_of(table, *part) == EXPR_CHAIN)
            map_put(arena, &found, *part, 1);
    }
    for (uint32_t i = 0; i < found.entries.count; i++)
        vec_each (user, multimap_get(&users, found.entries.items[i].key))
            map_put(arena, &found, *user, 1);
    return found;
}

/* Whether the driver can take the axioms, and their model can stand beside one of `near`. */
static bool is_independent(arena *arena, kb *kb, axiom_span axioms, id_span near) {
    survey found = survey_of(arena, kb, axioms);
    if (counted_chain(&found) || found.counts[USE_TOP])
        return false;
    ids individuals = kb_signature(kb, axioms, EXPR_INDIVIDUAL, arena);
    vec_each (individual, individuals)
        if (set_has(near, *individual))
            return false;
    return true;
}

static axiom_list logical_axioms(arena *arena, const exprs *table, axiom_list axioms) {
    axiom_list kept = {0};
    vec_each (next, axioms)
        if (kind_is_logical_axiom(expr_kind_of(table, next->body)))
            vec_push(arena, &kept, *next);
    return kept;
}

module module_of_chains(arena *arena, kb *kb, axiom_span axioms, expr_id concept) {
    const exprs *table = &kb->exprs;
    module whole = module_of(arena, kb, axioms, concept);
    map chained = leading_to_chains(arena, table, AXIOMS(whole.axioms));
    partition parts = {.arena = arena}; /* THING stands for the question and the chains */
    ids named = individuals_in(arena, table, concept);
    vec_each (individual, named)
        partition_join(&parts, THING, *individual);
    vec_each (next, whole.axioms) {
        ids individuals =
            is_assertion(table, next->body) ? individuals_in(arena, table, next->body) : (ids){0};
        vec_each (individual, individuals)
            partition_join(&parts, next->body, *individual);
        if (individuals.count && map_get(&chained, next->body))
            partition_join(&parts, THING, next->body);
    }
    axiom_list sides[2] = {0}; /* far and near */
    bool any_far = false;
    vec_each (next, axioms) {
        bool assertion = is_assertion(table, next->body);
        bool near = partition_find(&parts, next->body) == THING;
        any_far |= assertion && !near;
        for (int side = 0; side < 2; side++)
            if (!assertion || side == near)
                vec_push(arena, &sides[side], *next);
    }
    if (!any_far)
        return whole;
    module near = module_of(arena, kb, AXIOMS(sides[1]), concept);
    module far = module_of(arena, kb, AXIOMS(sides[0]), THING);
    near.apart = logical_axioms(arena, table, far.axioms);
    near.apart_definitions = far.definitions;
    axiom_list logical = logical_axioms(arena, table, near.axioms);
    ids individuals = kb_signature(kb, AXIOMS(logical), EXPR_INDIVIDUAL, arena);
    ids_append(arena, &individuals, SPAN(named));
    ids_sort(&individuals);
    return is_independent(arena, kb, AXIOMS(near.apart), SPAN(individuals)) ? near : whole;
}
