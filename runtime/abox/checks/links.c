#include "runtime/abox/checks/checks.h"

/*  a in R only C,  a R b  ->  b in C */
static void check_only(const view *view, const neighbour *to, literal only) {
    term parts = term_of(&view->world->theory->terms, only);
    if (view_shows(view, to->id, negated(parts.second)))
        return;
    ids premises = {0};
    premise_in(view, &premises, view->id, only);
    premise_edge(view, &premises, to, parts.first);
    conclude_in(view->world, &premises, to->id, negated(parts.second));
}

/* A link has the domain of each of its roles, and meets their conditions. */
static void check_roles(const view *view, const neighbour *to) {
    world *world = view->world;
    terms *terms = &world->theory->terms;
    vec_each (role, to->roles) {
        ids premises = {0};
        literal domain = roles_domain(&world->theory->roles, *role);
        if (!view_shows(view, view->id, domain)) {
            premise_edge(view, &premises, to, term_edge(terms, *role));
            conclude_in(world, &premises, view->id, domain);
        }
        vec_each (condition, role_of(&world->theory->roles, *role)->conditions) {
            if (edge_holds(terms, *condition, to->roles))
                continue;
            premises.count = 0;
            premise_edge(view, &premises, to, negated(*condition));
            refute(world, SPAN(premises));
        }
    }
}

/*  a r b,  r <= s  ->  a s b,  where the latter is a variable */
static void check_hierarchy(const view *view, const neighbour *to) {
    world *world = view->world;
    link_span links = links_between(world, view->id, to->id);
    vec_each (link, links) {
        if (ground_holds(&world->ground, link->condition) || !set_has(to->roles, link->role))
            continue;
        ids premises = {0};
        premise_edge(view, &premises, to, term_edge(&world->theory->terms, link->role));
        vec_push(world->scratch, &premises, negated(link->condition));
        refute(world, SPAN(premises));
    }
}

/*  a in r some {b}  ->  a r b */
static void link_value(const view *view, const item *lower) {
    world *world = view->world;
    const terms *terms = &world->theory->terms;
    if (!is_positive(terms, lower->edge, TERM_EDGE) || !is_positive(terms, lower->filler, TERM_NOMINAL))
        return;
    member_id named = member_of_nominal(world, lower->filler);
    role_id role = term_of(terms, lower->edge).first;
    if (!set_has(roles_between(view, view->id, named), role))
        add_link(world, view->id, role, named, LITERAL_TRUE);
}

static void premise_filler(const view *view, ids *premises, const neighbour *filler, const item *upper) {
    premise_edge(view, premises, filler, upper->edge);
    premise_in(view, premises, filler->id, upper->filler);
}

/* The one filler that `at most 1` allows is every named filler that it counts. Returns the first. */
static const neighbour *merge_fillers(const view *view, const item *upper) {
    world *world = view->world;
    const neighbour *only = NULL;
    vec_each (next, view->neighbours) {
        if (!view_leads(view, next, upper->edge) || !view_shows(view, next->id, upper->filler))
            continue;
        only = only ? only : next;
        if (only == next || view_shows(view, next->id, nominal_of(world, only->id)))
            continue;
        ids premises = {0};
        premise_in(view, &premises, view->id, upper->restriction);
        premise_filler(view, &premises, only, upper);
        premise_filler(view, &premises, next, upper);
        conclude_in(world, &premises, next->id, nominal_of(world, only->id));
    }
    return only;
}

/* It is also every witness. */
static void merge_witnesses(const view *view, const item *upper, const neighbour *only) {
    world *world = view->world;
    const terms *terms = &world->theory->terms;
    vec_each (lower, view->restrictions) {
        if (!lower->alone || !lower->lower || !surely_counts(terms, lower, upper))
            continue;
        if (!view_shows(view, only->id, lower->filler))
            add_fact(world, only->id, lower->filler);
        if (is_positive(terms, lower->edge, TERM_EDGE) && !view_leads(view, only, lower->edge))
            add_link(world, view->id, term_of(terms, lower->edge).first, only->id, LITERAL_TRUE);
    }
}

typedef struct {
    pool role_sets;
    VEC(ids) onlys; /* of each */
} only_index;

/* The `only`s that hold over these roles. Most neighbours have the same roles as an earlier one. */
static id_span onlys_over(const view *view, id_span roles, only_index *known) {
    arena *arena = view->world->scratch;
    const terms *terms = &view->world->theory->terms;
    uint32_t index = pool_add(arena, &known->role_sets, roles);
    if (index > known->onlys.count) {
        ids found = {0};
        vec_each (only, view->onlys)
            if (view_leads(view, &(neighbour){.roles = roles}, term_of(terms, *only).first))
                vec_push(arena, &found, *only);
        vec_push(arena, &known->onlys, found);
    }
    return SPAN(known->onlys.items[index - 1]);
}

void check_links(const view *view) {
    only_index known = {0};
    vec_each (to, view->neighbours) {
        id_span onlys = view->onlys.count ? onlys_over(view, to->roles, &known) : (id_span){0};
        vec_each (only, onlys)
            check_only(view, to, *only);
        if (!view->sure) {
            check_hierarchy(view, to);
            check_roles(view, to);
        }
    }
    vec_each (next, view->restrictions) {
        if (view->sure && next->alone && next->lower)
            link_value(view, next);
        const neighbour *only =
            next->alone && next->upper && number_is(next->bound, 1) ? merge_fillers(view, next) : NULL;
        if (view->sure && only)
            merge_witnesses(view, next, only);
    }
}
