#include "runtime/tasks/listings/transitive.h"

static expr_id term_of_direction(exprs *table, direction role) {
    return role & 1U ? EXPR(table, EXPR_INVERSE, role / 2) : role / 2;
}

static bool is_below(link_table *links, direction part, direction whole) {
    return set_has(links_above(links, part), whole);
}

static bool is_transitive(link_table *links, direction role) {
    vec_each (chain, links_facts(links, role)->chains)
        if (chain->count == 2 && chain->items[0] == role && chain->items[1] == role)
            return true;
    return false;
}

static bool adds_pairs(link_table *links, id_span chain, direction role) {
    vec_each (step, chain)
        if (!is_below(links, *step, role))
            return links_inhabited(links, chain);
    return false;
}

/* The two share their first stage and their last. */
static void add_alternative(path_automaton *paths, path_automaton more, arena *arena) {
    uint32_t shift = paths->arrivals.count - (LAST_STAGE + 1);
    vec_extend(arena, &paths->arrivals, more.arrivals.count + shift);
    for (uint32_t stage = 0; stage < more.arrivals.count; stage++)
        vec_each (move, more.arrivals.items[stage])
            vec_push(
                arena, &paths->arrivals.items[stage > LAST_STAGE ? stage + shift : stage],
                ((path_move){move->from + (move->from > LAST_STAGE ? shift : 0), move->kind, move->role}));
}

static path_automaton paths_of_chain(arena *arena, exprs *table, link_table *links, id_span chain) {
    ids steps = {0};
    vec_each (step, chain)
        vec_push(arena, &steps, term_of_direction(table, *step));
    return paths_of_role(arena, links, expr_make(table, EXPR_CHAIN, SPAN(steps)), NOWHERE);
}

path_automaton short_paths(arena *arena, exprs *table, link_table *links, direction role) {
    path_automaton whole = paths_of_role(arena, links, term_of_direction(table, role), NOWHERE), paths = {0};
    if (!is_transitive(links, role) || is_below(links, 2 * TOP_ROLE, role) ||
        is_below(links, 2 * TOP_ROLE + 1, role))
        return whole;
    vec_extend(arena, &paths.arrivals, LAST_STAGE + 1);
    vec_push(arena, &paths.arrivals.items[LAST_STAGE], ((path_move){FIRST_STAGE, MOVE_DIRECTION, role}));
    vec_push(arena, &paths.arrivals.items[FIRST_STAGE], ((path_move){LAST_STAGE, MOVE_STAY, 0}));
    for (uint32_t i = 0; i < links->facts.count; i++) {
        const direction_facts *part = links->facts.items[i];
        if (!part->chains.count || !is_below(links, part->role, role))
            continue;
        vec_each (chain, part->chains) {
            if (adds_pairs(links, *chain, role))
                add_alternative(&paths, paths_of_chain(arena, table, links, *chain), arena);
            if (paths.arrivals.count > whole.arrivals.count)
                return whole;
        }
    }
    return paths;
}
