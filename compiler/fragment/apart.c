/* Setting apart the assertions that have nothing to do with a counted chain. */
#include "compiler/fragment/module.h"
#include "compiler/fragment/usage.h"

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
static map leading_to_chains(arena *arena, const exprs *table, axiom_span axioms, expr_id concept) {
    map seen = {0};
    ids used = {0};
    multimap users = {0};
    map found = {0};
    definition meaning;
    expr_collect(table, concept, arena, &seen, &used);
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

/* The individuals that a module's logical axioms or its concept mention, as a set. */
static ids individuals_of(arena *arena, const kb *kb, const module *side) {
    axiom_list logical = {0};
    vec_each (next, side->axioms)
        if (kind_is_logical_axiom(expr_kind_of(&kb->exprs, next->body)))
            vec_push(arena, &logical, *next);
    vec_push(arena, &logical, (axiom){.body = side->concept});
    return kb_signature(kb, AXIOMS(logical), EXPR_INDIVIDUAL, arena);
}

/* False unless the driver can take the far side, and its model can stand beside one of the near side. */
static bool set_apart(arena *arena, kb *kb, module *near, const module *far) {
    ids taken = individuals_of(arena, kb, near);
    ids needed = individuals_of(arena, kb, far);
    vec_each (individual, needed)
        if (set_has(SPAN(taken), *individual))
            return false;
    vec_each (next, far->axioms)
        if (expr_kind_of(&kb->exprs, next->body) != AXIOM_DECLARATION ||
            !set_has(SPAN(taken), expr_argument(&kb->exprs, next->body, 0)))
            vec_push(arena, &near->apart, *next);
    near->apart_definitions = far->definitions;
    near->apart_concept = far->concept;
    usage found = usage_of(arena, kb, AXIOMS(near->apart));
    usage_add_question(&found, far->concept, NOWHERE);
    return !counted_chain(&found) && !found.counts[USE_TOP];
}

static void join_individuals(partition *parts, const exprs *table, const map *chained, expr_id subject) {
    ids individuals = individuals_in(parts->arena, table, subject);
    vec_each (individual, individuals)
        partition_join(parts, subject, *individual);
    if (map_get(chained, subject))
        partition_join(parts, THING, subject);
}

module module_of_chains(arena *arena, kb *kb, axiom_span axioms, const module *whole) {
    const exprs *table = &kb->exprs;
    map chained = leading_to_chains(arena, table, AXIOMS(whole->axioms), whole->concept);
    partition parts = {.arena = arena}; /* THING stands for the chains */
    join_individuals(&parts, table, &chained, whole->concept);
    vec_each (next, whole->axioms)
        if (is_assertion(table, next->body))
            join_individuals(&parts, table, &chained, next->body);
    bool asks_near = partition_find(&parts, whole->concept) == THING;
    bool any_far = !asks_near;
    axiom_list sides[2] = {0}; /* far and near */
    vec_each (next, axioms) {
        bool assertion = is_assertion(table, next->body);
        bool near = partition_find(&parts, next->body) == THING;
        any_far |= assertion && !near;
        for (int side = 0; side < 2; side++)
            if (!assertion || side == near)
                vec_push(arena, &sides[side], *next);
    }
    if (!any_far)
        return *whole;
    module near = module_of(arena, kb, AXIOMS(sides[1]), asks_near ? whole->concept : THING);
    module far = module_of(arena, kb, AXIOMS(sides[0]), asks_near ? THING : whole->concept);
    return set_apart(arena, kb, &near, &far) ? near : *whole;
}
