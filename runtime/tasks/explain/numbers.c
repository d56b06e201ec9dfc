#include "runtime/tasks/explain/numbers.h"

/* Each costs some dozens of trials at worst, and a longer list would not be read. */
enum { COLLISION_LIMIT = 12 };

/* A restriction within one axiom, or within the goal if `axiom` is the number of axioms. */
typedef struct {
    uint32_t axiom;
    expr_id restriction;
} site;

typedef struct {
    explainer *explainer;
    premises given;
    goal goal;
    number reach; /* how far a number is moved at most */
} experiment;

static bool is_number_restriction(expr_kind kind) {
    return kind == EXPR_MIN || kind == EXPR_MAX || kind == EXPR_EXACTLY;
}

static bool is_functionality(expr_kind kind) {
    return kind == AXIOM_FUNCTIONAL || kind == AXIOM_INVERSE_FUNCTIONAL;
}

/* The whole number that ends a restriction, if it has one that can be moved. */
static bool bound_of(const exprs *table, expr_id restriction, number *bound) {
    expr_kind kind = expr_kind_of(table, restriction);
    if (!is_number_restriction(kind) && (!kind_is_comparison(kind) || kind == EXPR_UNEQUAL))
        return false;
    expr_kind left = expr_kind_of(table, expr_argument(table, restriction, 0));
    expr_id last = expr_argument(table, restriction, is_number_restriction(kind) ? 2 : 1);
    if (expr_kind_of(table, last) != EXPR_NUMBER || left == EXPR_SHARE || left == EXPR_DEGREE ||
        left == EXPR_AVERAGE)
        return false;
    *bound = expr_number(table, last);
    return number_is_integer(*bound);
}

static expr_id with_bound(exprs *table, expr_kind kind, expr_id restriction, number bound) {
    expr_id first = expr_argument(table, restriction, 0), last = expr_of_number(table, bound);
    return is_number_restriction(kind) ? EXPR(table, kind, first, expr_argument(table, restriction, 1), last)
                                       : EXPR(table, kind, first, last);
}

/* An equation is widened to the range between the old number and the new, so that a search cannot step over
 * the values that would do. */
static expr_id moved(exprs *table, expr_id restriction, number from, number to) {
    expr_kind kind = expr_kind_of(table, restriction);
    if (kind != EXPR_EXACTLY && kind != EXPR_EQUAL)
        return with_bound(table, kind, restriction, to);
    bool up = number_compare(from, to) < 0;
    expr_id low =
        with_bound(table, kind == EXPR_EQUAL ? EXPR_AT_LEAST : EXPR_MIN, restriction, up ? from : to);
    expr_id high =
        with_bound(table, kind == EXPR_EQUAL ? EXPR_AT_MOST : EXPR_MAX, restriction, up ? to : from);
    return EXPR(table, EXPR_AND, low, high);
}

/* `images` starts with the one replacement, and remembers all that follows from it. */
static expr_id replace(exprs *table, expr_id id, arena *arena, map *images) {
    id_span parts = expr_arguments(table, id);
    if (!parts.count)
        return id;
    if (!map_get(images, id)) {
        ids changed = {0};
        vec_each (part, parts)
            vec_push(arena, &changed, replace(table, *part, arena, images));
        map_put(arena, images, id, expr_make(table, expr_kind_of(table, id), SPAN(changed)));
    }
    return map_get(images, id);
}

static bool escapes_with(const experiment *trying, site at, expr_id replacement) {
    exprs *table = &trying->explainer->kb->exprs;
    arena *scratch = arena_child(trying->explainer->arena);
    map images = {0};
    map_put(scratch, &images, at.restriction, replacement);
    premises given = trying->given;
    given.axioms.items = arena_copy(scratch, given.axioms.items, given.axioms.count, sizeof(axiom));
    bool in_goal = at.axiom == given.axioms.count;
    ids concepts = {0};
    if (!in_goal)
        given.axioms.items[at.axiom].body =
            replace(table, given.axioms.items[at.axiom].body, scratch, &images);
    vec_each (concept, trying->goal.concepts)
        vec_push(scratch, &concepts, in_goal ? replace(table, *concept, scratch, &images) : *concept);
    bool refuted = premises_refute(trying->explainer, given, (goal){SPAN(concepts), trying->goal.where});
    arena_free(scratch);
    return !refuted;
}

static bool escapes_at(const experiment *trying, site at, number bound, number value) {
    return escapes_with(trying, at, moved(&trying->explainer->kb->exprs, at.restriction, bound, value));
}

/* Bisects between the bound, at which the goal is refuted, and `far`. The first probe is the bound's
 * neighbour, as most clashes are off by one. */
static bool find_escape(const experiment *trying, site at, number bound, number far, number *escape) {
    arena *arena = trying->explainer->arena;
    int direction = number_compare(far, bound);
    if (!direction || !escapes_at(trying, at, bound, far))
        return false;
    number near = bound;
    number probe = number_add(arena, bound, number_of(direction > 0 ? 1 : -1));
    while (number_compare(probe, near) && number_compare(probe, far)) {
        *(escapes_at(trying, at, bound, probe) ? &far : &near) = probe;
        probe = number_floor(arena, number_divide(arena, number_add(arena, near, far), number_of(2)));
    }
    exprs *table = &trying->explainer->kb->exprs;
    expr_id stated = with_bound(table, expr_kind_of(table, at.restriction), at.restriction, far);
    *escape = far;
    return stated == moved(table, at.restriction, bound, far) || escapes_with(trying, at, stated);
}

/* False if the restriction has a number, but no other value of it would help. */
static bool collides(const experiment *trying, site at, collision *found) {
    arena *arena = trying->explainer->arena;
    const exprs *table = &trying->explainer->kb->exprs;
    number bound;
    if (!bound_of(table, at.restriction, &bound))
        return true;
    bool is_count = is_number_restriction(expr_kind_of(table, at.restriction)) ||
                    expr_kind_of(table, expr_argument(table, at.restriction, 0)) == EXPR_COUNT;
    number lowest = is_count ? number_of(0) : number_subtract(arena, bound, trying->reach);
    found->has_escape =
        find_escape(trying, at, bound, lowest, &found->escape) ||
        find_escape(trying, at, bound, number_add(arena, bound, trying->reach), &found->escape);
    return found->has_escape;
}

collisions find_collisions(explainer *explainer, premises justification, goal goal) {
    arena *arena = explainer->arena;
    const exprs *table = &explainer->kb->exprs;
    experiment trying = {explainer, justification, goal, number_of(2)};
    VEC(site) sites = {0};
    for (uint32_t i = 0; i <= justification.axioms.count; i++) {
        id_span roots = i < justification.axioms.count ? (id_span){&justification.axioms.items[i].body, 1}
                                                       : goal.concepts;
        map seen = {0};
        ids parts = {0};
        vec_each (root, roots)
            expr_collect(table, *root, arena, &seen, &parts);
        vec_each (part, parts) {
            expr_kind kind = expr_kind_of(table, *part);
            if (is_number_restriction(kind) || kind_is_comparison(kind) || kind == EXPR_MOST ||
                is_functionality(kind))
                vec_push(arena, &sites, (site){i, *part});
            if (kind == EXPR_NUMBER)
                trying.reach = number_add(
                    arena, trying.reach, number_ceiling(arena, number_abs(arena, expr_number(table, *part))));
        }
    }
    trying.reach = number_multiply(arena, trying.reach, trying.reach);

    collisions found = {0};
    for (uint32_t i = 0; i < sites.count && i < 2 * COLLISION_LIMIT && found.count < COLLISION_LIMIT; i++) {
        site at = sites.items[i];
        collision next = {.restriction = at.restriction};
        if (at.axiom < justification.axioms.count)
            next.where = justification.axioms.items[at.axiom].where;
        if (collides(&trying, at, &next))
            vec_push(arena, &found, next);
    }
    return found.count > 1 || (found.count && found.items[0].has_escape) ? found : (collisions){0};
}
