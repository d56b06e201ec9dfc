#include "runtime/checker/links.h"

direction named_direction(const exprs *exprs, expr_id role) {
    expr_kind kind = expr_kind_of(exprs, role);
    if (kind == EXPR_ROLE || kind == EXPR_DATA_ROLE)
        return 2 * role;
    direction inner = kind == EXPR_INVERSE ? named_direction(exprs, expr_argument(exprs, role, 0)) : 0;
    return inner ? inner ^ 1U : 0;
}

direction_facts *links_facts(link_table *table, direction role) {
    uint32_t known = map_get(&table->facts_of, role);
    if (known && known <= table->facts.count)
        return table->facts.items[known - 1];
    vec_push(table->arena, &table->facts, NEW(table->arena, direction_facts));
    vec_last(&table->facts)->role = role;
    map_put(table->arena, &table->facts_of, role, table->facts.count);
    return vec_last(&table->facts);
}

/* Inclusions */

static bool is_top(direction role) {
    return role / 2 == TOP_ROLE || role / 2 == TOP_DATA_ROLE;
}

static void include(link_table *table, direction part, direction whole) {
    for (uint32_t flip = 0; flip < 2 && !is_top(whole); flip++) {
        set_add(table->arena, &links_facts(table, part ^ flip)->above, whole ^ flip);
        set_add(table->arena, &links_facts(table, whole ^ flip)->below, part ^ flip);
    }
}

static void include_chain(link_table *table, id_span roles, direction whole) {
    for (uint32_t flip = 0; flip < 2 && !is_top(whole); flip++) {
        direction *chain = NEW_ARRAY(table->arena, direction, roles.count);
        vec_each (role, roles) {
            size_t i = role - roles.items;
            chain[flip ? roles.count - 1 - i : i] = named_direction(table->exprs, *role) ^ flip;
        }
        direction_facts *facts = links_facts(table, whole ^ flip);
        vec_push(table->arena, &facts->chains, ((id_span){chain, roles.count}));
    }
}

static bool all_directions(const exprs *exprs, id_span roles) {
    vec_each (role, roles)
        if (!named_direction(exprs, *role))
            return false;
    return true;
}

bool links_imply(const link_table *table, expr_id axiom) {
    const exprs *exprs = table->exprs;
    id_span roles = expr_arguments(exprs, axiom);
    switch (expr_kind_of(exprs, axiom)) {
    case AXIOM_SUBROLE:
        if (roles.count && expr_kind_of(exprs, roles.items[0]) == EXPR_CHAIN)
            return all_directions(exprs, expr_arguments(exprs, roles.items[0])) &&
                   named_direction(exprs, roles.items[1]);
        return all_directions(exprs, roles);
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
    case AXIOM_TRANSITIVE:
    case AXIOM_SYMMETRIC:
        return all_directions(exprs, roles);
    default:
        return false;
    }
}

static void read_inclusion(link_table *table, expr_id axiom) {
    const exprs *exprs = table->exprs;
    id_span roles = expr_arguments(exprs, axiom);
    direction first = named_direction(exprs, expr_argument(exprs, axiom, 0));
    direction last = named_direction(exprs, roles.items[roles.count - 1]);
    switch (expr_kind_of(exprs, axiom)) {
    case AXIOM_SUBROLE:
        if (first)
            include(table, first, last);
        else
            include_chain(table, expr_arguments(exprs, roles.items[0]), last);
        break;
    case AXIOM_EQUIVALENT_ROLES:
        vec_each (role, roles) {
            include(table, first, named_direction(exprs, *role));
            include(table, named_direction(exprs, *role), first);
        }
        break;
    case AXIOM_TRANSITIVE:
        include_chain(table, SPAN_OF(roles.items[0], roles.items[0]), first);
        break;
    default:
        include(table, first, last ^ 1U);
        include(table, last ^ 1U, first);
    }
}

link_table *links_new(arena *arena, const exprs *exprs, axiom_span axioms) {
    link_table *table = NEW(arena, link_table);
    *table = (link_table){.arena = arena, .exprs = exprs};
    vec_each (axiom, axioms)
        if (links_imply(table, axiom->body))
            read_inclusion(table, axiom->body);
    return table;
}

/* Links */

static id_span directions_in(const link_table *table, link_id link) {
    return link ? pool_get(&table->links, link) : (id_span){0};
}

/* Takes over the list. */
static link_id intern(link_table *table, ids directions) {
    ids_sort(&directions);
    link_id link = directions.count ? pool_add(table->arena, &table->links, SPAN(directions)) : 0;
    vec_release(table->arena, &directions);
    return link;
}

static link_id link_of_direction(link_table *table, direction role) {
    direction_facts *facts = links_facts(table, role);
    if (facts->closure)
        return facts->closure;
    map seen = {0};
    ids reached = {0};
    vec_push(table->arena, &reached, role);
    for (uint32_t i = 0; i < reached.count; i++) {
        ids above = links_facts(table, reached.items[i])->above;
        vec_each (whole, above) {
            tick(arena_context(table->arena));
            if (!map_get(&seen, *whole))
                vec_push(table->arena, &reached, *whole);
            map_put(table->arena, &seen, *whole, 1);
        }
    }
    facts->closure = intern(table, reached);
    return facts->closure;
}

id_span links_above(link_table *table, direction role) {
    return directions_in(table, link_of_direction(table, role));
}

link_id link_join(link_table *table, link_id first, link_id second) {
    if (!first || !second || first == second)
        return first ? first : second;
    if (map_get(&table->joins, pair_key(first, second)))
        return map_get(&table->joins, pair_key(first, second));
    ids both = {0};
    ids_append(table->arena, &both, directions_in(table, first));
    ids_append(table->arena, &both, directions_in(table, second));
    link_id joined = intern(table, both);
    map_put(table->arena, &table->joins, pair_key(first, second), joined);
    return joined;
}

link_id link_of_roles(link_table *table, id_span roles) {
    link_id link = 0;
    vec_each (role, roles)
        link = link_join(table, link, link_of_direction(table, named_direction(table->exprs, *role)));
    return link;
}

link_id link_inverse(link_table *table, link_id link) {
    if (link && !map_get(&table->inverses, link)) {
        ids flipped = {0};
        id_span directions = directions_in(table, link);
        vec_each (role, directions)
            vec_push(table->arena, &flipped, *role ^ 1U);
        map_put(table->arena, &table->inverses, link, intern(table, flipped));
    }
    return map_get(&table->inverses, link);
}

bool link_has_direction(const link_table *table, link_id link, direction role) {
    return set_has(directions_in(table, link), role);
}

bool link_has(link_table *table, link_id link, expr_id simple_term) {
    id_span parts = expr_arguments(table->exprs, simple_term);
    expr_kind kind = expr_kind_of(table->exprs, simple_term);
    if (kind == EXPR_INVERSE)
        return link_has(table, link_inverse(table, link), parts.items[0]);
    if (kind == EXPR_EXCEPT)
        return link_has(table, link, parts.items[0]) && !link_has(table, link, parts.items[1]);
    if (kind != EXPR_AND && kind != EXPR_OR)
        return link_has_direction(table, link, 2 * simple_term);
    vec_each (part, parts)
        if (link_has(table, link, *part) == (kind == EXPR_OR))
            return kind == EXPR_OR;
    return kind == EXPR_AND;
}

/* Composite directions */

static void make_composite(link_table *table, direction role) {
    id_span above = links_above(table, role);
    vec_each (whole, above)
        for (uint32_t flip = 0; flip < 2; flip++) {
            direction_facts *facts = links_facts(table, *whole ^ flip);
            facts->inhabited = facts->composite = true;
        }
}

bool links_inhabited(link_table *table, id_span chain) {
    vec_each (role, chain)
        if (!links_facts(table, *role)->inhabited)
            return false;
    return true;
}

void links_settle(link_table *table) {
    for (; table->settled < table->links.sequences.count; table->settled++)
        vec_each (role, table->links.sequences.items[table->settled])
            links_facts(table, *role)->inhabited = links_facts(table, *role ^ 1U)->inhabited = true;
    make_composite(table, 2 * TOP_ROLE);
    make_composite(table, 2 * TOP_DATA_ROLE);
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < table->facts.count; i++) {
            tick(arena_context(table->arena));
            const direction_facts *facts = table->facts.items[i];
            vec_each (chain, facts->chains)
                if (!facts->composite && links_inhabited(table, *chain)) {
                    make_composite(table, facts->role);
                    grew = true;
                }
        }
    }
}

bool links_simple(link_table *table, expr_id term) {
    id_span parts = expr_arguments(table->exprs, term);
    if (!parts.count)
        return !links_facts(table, 2 * term)->composite;
    vec_each (part, parts)
        if (!links_simple(table, *part))
            return false;
    return expr_kind_of(table->exprs, term) != EXPR_CHAIN;
}
