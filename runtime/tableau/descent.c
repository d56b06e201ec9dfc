#include "runtime/tableau/descent.h"

#include "compiler/values/unknown.h"
#include "runtime/tableau/child.h"

/* A class on the way down, and how things stood before it. */
typedef struct {
    expr_id class;
    bool plain;
    label_point point;
    uint32_t classes, needed, limited;
} level;

struct descent {
    driver *driver;
    const map *barred;
    rule_index index; /* the driver's watches move, which a label that stays could not follow */
    label label;
    ids classes;
    ids needed;  /* the edges of the label's `some`s, each once */
    ids limited; /* those of its `only`s and upper bounds, likewise */
    VEC(level) levels;
    ids depths; /* by class: its place in `levels` from 1, when it was last there */
    ids path;

    const descent_route *route; /* of the present call */
    arena *lasting;
};

descent_route descent_route_new(arena *arena, const theory *theory, const expr_id *parents) {
    return (descent_route){parents, theory,
                           NEW_ARRAY(arena, const literal *_Atomic, theory->terms.shared.all.count)};
}

descent *descent_new(arena *arena, driver *driver, const map *barred) {
    descent *made = NEW(arena, descent);
    *made = (descent){driver, barred, .index = {driver->store, .theory = driver->theory},
                      .label = {.index = &made->index, .arena = arena}};
    label_start(&made->label, (id_span){0});
    return made;
}

static bool meets(const descent *descent, literal limited, literal needed) {
    const theory *theory = descent->driver->theory;
    return edge_touches(&theory->terms, limited,
                        roles_supers(&theory->roles, term_of(&theory->terms, needed).first));
}

/* False if the edge meets one of the other list. */
static bool add_edge(descent *descent, literal edge, bool needed) {
    ids *own = needed ? &descent->needed : &descent->limited;
    vec_each (known, *own)
        if (*known == edge)
            return true;
    vec_push(descent->label.arena, own, edge);
    vec_each (other, *(needed ? &descent->limited : &descent->needed))
        if (needed ? meets(descent, *other, edge) : meets(descent, edge, *other))
            return false;
    return true;
}

static const node *solve_filler(driver *driver, term some) {
    ids key = {0};
    start_key(driver, SPAN_OF(term_of(&driver->theory->terms, some.first).first), driver->arena, &key);
    ids_append(driver->arena, &key,
               SPAN_OF(some.first, some.second == LITERAL_TRUE ? some.first : some.second));
    ids_sort(&key);
    node_id id = node_for(driver, SPAN(key), 1);
    vec_release(driver->arena, &key);
    return driver_solve(driver, id) ? node_at(driver, id) : NULL;
}

/* Whether the literal means the same to all threads. */
static bool is_common(const descent *descent, literal subject) {
    const theory *frozen = descent->driver->store->frozen;
    return frozen == descent->route->theory && subject / 2 < frozen->terms.shared.all.count;
}

static void share_claims(descent *descent, literal some, const node *child) {
    if (!is_common(descent, some) || contested_unknown(descent->driver->theory->datatypes))
        return;
    vec_each (claim, child->claims)
        if (!claim->certain || !is_common(descent, claim->wanted))
            return;
    literal *claims = NEW_ARRAY(descent->lasting, literal, child->claims.count + 1);
    for (uint32_t i = 0; i < child->claims.count; i++)
        claims[i] = child->claims.items[i].wanted;
    atomic_store_explicit(&descent->route->claims[some / 2], claims, memory_order_release);
}

static bool grant_claims(label *label, const literal *claims) {
    label_resume(label);
    for (; *claims; claims++)
        if (!label_add(label, *claims, ASSUMED))
            return false;
    return label_propagate(label);
}

/* All is propagated before the driver runs, so that the rules which it unfolds can be watched in time. */
static bool add_filler(descent *descent, literal restriction) {
    const theory *theory = descent->driver->theory;
    label *label = &descent->label;
    term some = term_of(&theory->terms, restriction);
    if (!is_positive(&theory->terms, some.first, TERM_EDGE) ||
        role_of(&theory->roles, term_of(&theory->terms, some.first).first)->data ||
        !add_edge(descent, some.first, true))
        return false;
    const literal *known =
        is_common(descent, restriction)
            ? atomic_load_explicit(&descent->route->claims[restriction / 2], memory_order_acquire)
            : NULL;
    if (known)
        return grant_claims(label, known);
    const node *child = solve_filler(descent->driver, some);
    if (!child || child->widens)
        return false;
    bool might_be_self = descent->driver->store->needs_proper; /* and then the claims would not bind */
    if (!might_be_self)
        share_claims(descent, restriction, child);
    label_resume(label);
    vec_each (claim, child->claims)
        if (!label_has(label, claim->wanted) &&
            !(claim->certain && !might_be_self && label_add(label, claim->wanted, ASSUMED)))
            return false;
    return label_propagate(label);
}

static bool take_literal(descent *descent, literal next) {
    const theory *theory = descent->driver->theory;
    term found = term_of(&theory->terms, next);
    cardinality bound;
    if (map_get(descent->barred, next))
        return false;
    switch (found.kind) {
    case TERM_CLASS:
    case TERM_DEFINED:
        if (!is_negative(next))
            vec_push(descent->label.arena, &descent->classes, found.first);
        return true;
    case TERM_TRUE:
    case TERM_MARK:
    case TERM_LOOP:
    case TERM_AND:
        return true;
    case TERM_SOME:
        return is_negative(next) ? add_edge(descent, found.first, false) : add_filler(descent, next);
    case TERM_LINEAR: /* such a bound is at least 1, which leaves room for the element itself */
        return is_negative(next) && as_cardinality(&theory->linears, next, &bound) &&
               add_edge(descent, bound.edge, false);
    default:
        return false;
    }
}

/* A filler's claims may close a rule that was open, so those are looked at last. */
static bool add_class(descent *descent, expr_id class, uint32_t from) {
    label *label = &descent->label;
    literal meaning = theory_concept(descent->driver->theory, class);
    label_resume(label);
    if (!label_add(label, LITERAL_OBJECT, ASSUMED) || !label_add(label, LITERAL_ROOT, ASSUMED) ||
        !label_add(label, meaning, ASSUMED) || !label_propagate(label))
        return false;
    for (uint32_t place = from; place < label->trail.count; place++)
        if (!take_literal(descent, label->trail.items[place]) ||
            (place + 1 == label->trail.count && !label_settle(label)))
            return false;
    return !label->open.count;
}

static void enter(descent *descent, expr_id class) {
    arena *arena = descent->label.arena;
    level next = {class,
                  !descent->levels.count || vec_last(&descent->levels).plain,
                  label_here(&descent->label),
                  descent->classes.count,
                  descent->needed.count,
                  descent->limited.count};
    tick(arena_context(arena));
    next.plain = next.plain && add_class(descent, class, descent->levels.count ? next.point.trail : 0);
    vec_push(arena, &descent->levels, next);
    vec_extend(arena, &descent->depths, class + 1);
    descent->depths.items[class] = descent->levels.count;
}

/* Its place in `levels` from 1, or 0. */
static uint32_t depth_of(const descent *descent, expr_id class) {
    uint32_t depth = class < descent->depths.count ? descent->depths.items[class] : 0;
    return depth && depth <= descent->levels.count && descent->levels.items[depth - 1].class == class ? depth
                                                                                                      : 0;
}

static void return_to(descent *descent, uint32_t depth) {
    if (depth == descent->levels.count)
        return;
    level first = descent->levels.items[depth];
    if (descent->levels.items[depth - 1].plain) {
        label_return(&descent->label, first.point);
        descent->classes.count = first.classes;
        descent->needed.count = first.needed;
        descent->limited.count = first.limited;
    }
    descent->levels.count = depth;
}

bool descend_to(descent *descent, const descent_route *route, arena *lasting, expr_id class,
                plain_classes *found) {
    descent->route = route;
    descent->lasting = lasting;
    if (!descent->levels.count)
        enter(descent, THING);
    for (; !depth_of(descent, class); class = route->parents[class])
        vec_push(descent->label.arena, &descent->path, class);
    return_to(descent, depth_of(descent, class));
    while (descent->path.count)
        enter(descent, vec_pop(&descent->path));
    *found = (plain_classes){SPAN(descent->classes), vec_last(&descent->levels).classes};
    return vec_last(&descent->levels).plain;
}
