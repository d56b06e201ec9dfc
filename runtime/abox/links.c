#include "runtime/abox/checks.h"

/*  a in R only C,  a R b  ->  b in C */
static void check_only(const view *view, const neighbour *to, literal only) {
    term parts = term_of(&view->abox->theory->terms, only);
    if (view_shows(view, to->id, negated(parts.second)))
        return;
    ids premises = {0};
    premise_shown(view, &premises, view->id, only);
    premise_edge(view, &premises, to, parts.first);
    conclude_in(view->abox, &premises, to->id, negated(parts.second));
}

/* A link has the domain of each of its roles, and meets their conditions. */
static void check_roles(const view *view, const neighbour *to) {
    abox *abox = view->abox;
    terms *terms = &abox->theory->terms;
    vec_each (role, to->roles) {
        ids premises = {0};
        literal domain = roles_domain(&abox->theory->roles, *role);
        if (!view_shows(view, view->id, domain)) {
            premise_edge(view, &premises, to, term_edge(terms, *role));
            conclude_in(abox, &premises, view->id, domain);
        }
        vec_each (condition, role_of(&abox->theory->roles, *role)->conditions) {
            if (edge_holds(terms, *condition, to->roles))
                continue;
            premises.count = 0;
            premise_edge(view, &premises, to, negated(*condition));
            refute(abox, SPAN(premises));
        }
    }
}

/*  a r b,  r <= s  ->  a s b,  where the latter is a variable */
static void check_hierarchy(const view *view, const neighbour *to) {
    abox *abox = view->abox;
    link_span links = links_between(abox, view->id, to->id);
    vec_each (link, links) {
        if (ground_holds(abox->ground, link->condition) || !set_has(to->roles, link->role))
            continue;
        ids premises = {0};
        premise_edge(view, &premises, to, term_edge(&abox->theory->terms, link->role));
        imply(abox, &premises, link->condition);
    }
}

static literal nominal_in(const terms *terms, literal filler) {
    vec_each (part, conjuncts_of(terms, &filler))
        if (is_positive(terms, *part, TERM_NOMINAL))
            return *part;
    return 0;
}

/*  a in r some ({b} and C)  ->  a r b,  b in C */
static void link_value(const view *view, const item *lower) {
    abox *abox = view->abox;
    const terms *terms = &abox->theory->terms;
    if (!is_positive(terms, lower->edge, TERM_EDGE) || term_of(terms, lower->filler).relational ||
        !nominal_in(terms, lower->filler))
        return;
    individual_id named = individual_of_nominal(abox, nominal_in(terms, lower->filler));
    role_id role = term_of(terms, lower->edge).first;
    bool linked = set_has(roles_between(view, view->id, named), role);
    bool inside = kind_of(terms, lower->filler) == TERM_NOMINAL || view_shows(view, named, lower->filler);
    if (linked && inside)
        return;
    ids premises = {0};
    premise_shown(view, &premises, view->id, lower->restriction);
    if (!linked)
        conclude_link(abox, &premises, view->id, role, named);
    if (!inside)
        conclude_in(abox, &premises, named, lower->filler);
}

static void premise_filler(const view *view, ids *premises, const neighbour *filler, const item *upper) {
    premise_edge(view, premises, filler, upper->edge);
    premise_shown(view, premises, filler->id, upper->filler);
}

/* The one filler that `at most 1` allows is every named filler that it counts. Returns the first. */
static const neighbour *merge_fillers(const view *view, const item *upper) {
    abox *abox = view->abox;
    const neighbour *only = NULL;
    vec_each (next, view->neighbours) {
        if (!view_leads(view, next, upper->edge) || !view_shows(view, next->id, upper->filler))
            continue;
        only = only ? only : next;
        if (only == next || view_shows(view, next->id, nominal_of(abox, only->id)))
            continue;
        ids premises = {0};
        premise_shown(view, &premises, view->id, upper->restriction);
        premise_filler(view, &premises, only, upper);
        premise_filler(view, &premises, next, upper);
        conclude_in(abox, &premises, next->id, nominal_of(abox, only->id));
    }
    return only;
}

/* It is also every witness. */
static void merge_witnesses(const view *view, const item *upper, const neighbour *only) {
    abox *abox = view->abox;
    const terms *terms = &abox->theory->terms;
    vec_each (lower, view->restrictions) {
        if (!lower->alone || !lower->lower || !surely_counts(terms, lower, upper))
            continue;
        if (!view_shows(view, only->id, lower->filler))
            add_fact(abox, only->id, lower->filler);
        if (is_positive(terms, lower->edge, TERM_EDGE) && !view_leads(view, only, lower->edge))
            add_link(abox, view->id, term_of(terms, lower->edge).first, only->id, LITERAL_TRUE);
    }
}

typedef struct {
    pool role_sets;
    VEC(ids) onlys; /* of each */
} only_index;

/* The `only`s that hold over these roles. Most neighbours have the same roles as an earlier one. */
static id_span onlys_over(const view *view, id_span roles, only_index *known) {
    arena *arena = view->abox->scratch;
    const terms *terms = &view->abox->theory->terms;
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
        if (next->alone && next->lower)
            link_value(view, next);
        const neighbour *only =
            next->alone && next->upper && number_is(next->bound, 1) ? merge_fillers(view, next) : NULL;
        if (view->sure && only)
            merge_witnesses(view, next, only);
    }
}
