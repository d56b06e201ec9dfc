#include "compiler/values/numbers/properties.h"

#include "compiler/values/map.h"
#include "compiler/values/numbers/numeric.h"

/* The role that `Thing SubClassOf role max 1` or a functionality axiom is about, or 0. */
static expr_id functional_role(const exprs *table, expr_id body) {
    id_span sides = expr_arguments(table, body);
    if (expr_kind_of(table, body) == AXIOM_FUNCTIONAL)
        return sides.items[0];
    if (expr_kind_of(table, body) != AXIOM_SUBCLASS || sides.items[0] != THING)
        return 0;
    expr_kind kind = expr_kind_of(table, sides.items[1]);
    id_span bound = expr_arguments(table, sides.items[1]);
    bool at_most_one = (kind == EXPR_MAX || kind == EXPR_EXACTLY) && bound.items[1] == ANY_LITERAL &&
                       number_is(expr_number(table, bound.items[2]), 1);
    return at_most_one ? bound.items[0] : 0;
}

static property_facts *facts_of(datatypes *map, expr_id property) {
    if (!map_get(&map->property_index, property)) {
        vec_push(map->shop.arena, &map->properties, NEW(map->shop.arena, property_facts));
        map_put(map->shop.arena, &map->property_index, property, map->properties.count);
    }
    return map->properties.items[map_get(&map->property_index, property) - 1];
}

static void note_axiom(datatypes *map, axiom next) {
    const exprs *table = &map->shop.kb->exprs;
    expr_kind kind = expr_kind_of(table, next.body);
    id_span sides = expr_arguments(table, next.body);
    expr_id subject = functional_role(table, next.body);
    if (subject)
        facts_of(map, subject)->functional = true;
    if (!sides.count || expr_kind_of(table, sides.items[0]) != EXPR_DATA_ROLE)
        return;
    property_facts *first = facts_of(map, sides.items[0]);
    if (kind == AXIOM_RANGE)
        vec_push(map->shop.arena, &first->ranges, next);
    if (kind != AXIOM_SUBROLE && kind != AXIOM_EQUIVALENT_ROLES)
        return;
    vec_each (side, sides) {
        vec_push(map->shop.arena, &first->parents, *side);
        property_facts *other = facts_of(map, *side);
        if (kind == AXIOM_EQUIVALENT_ROLES)
            vec_push(map->shop.arena, &other->parents, sides.items[0]);
    }
}

id_span properties_above(datatypes *map, expr_id property) {
    if (!map->properties.count)
        vec_each (next, map->axioms)
            note_axiom(map, *next);
    arena *arena = map->shop.arena;
    ids *above = &facts_of(map, property)->above;
    ids pending = {0};
    vec_push(arena, &pending, property);
    while (pending.count) {
        expr_id next = vec_pop(&pending);
        if (set_add(arena, above, next))
            ids_append(arena, &pending, SPAN(facts_of(map, next)->parents));
    }
    vec_release(arena, &pending);
    return SPAN(*above);
}

const value_set *stated_values(datatypes *map, expr_id property) {
    id_span above = properties_above(map, property);
    property_facts *facts = facts_of(map, property);
    if (facts->values)
        return facts->values;
    facts->values = values_of(map, ANY_LITERAL, NOWHERE);
    vec_each (next, above) {
        axiom_list ranges = facts_of(map, *next)->ranges;
        vec_each (range, ranges) {
            const value_set *allowed =
                values_of(map, expr_argument(&map->shop.kb->exprs, range->body, 1), range->where);
            facts->values = values_intersect(map->shop.arena, facts->values, allowed);
        }
    }
    return facts->values;
}

expr_id has_number(datatypes *map, expr_id property, place where) {
    kb *kb = map->shop.kb;
    id_span above = properties_above(map, property);
    property_facts *facts = facts_of(map, property);
    if (facts->has_number)
        return facts->has_number;
    bool functional = property == BOTTOM_DATA_ROLE;
    vec_each (next, above)
        functional = functional || facts_of(map, *next)->functional;
    const char *name = kb_display_name(kb, property);
    if (!functional)
        fail(kb_context(kb), STATUS_REFUSED, where,
             "the data property %s may have several values, so it cannot stand in a comparison or an "
             "aggregate; "
             "state `%s Functional`",
             name, name);
    facts->has_number = EXPR(&kb->exprs, EXPR_SOME, property, numeric_range(map));
    return facts->has_number;
}

bool share_one_value(datatypes *map, expr_id first, expr_id second) {
    id_span above = properties_above(map, first);
    vec_each (next, above)
        if (facts_of(map, *next)->functional && set_has(properties_above(map, second), *next))
            return true;
    return false;
}
