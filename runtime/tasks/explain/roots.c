#include "runtime/tasks/explain/roots.h"

#include "compiler/fragment/locality.h"

typedef struct {
    explainer *explainer;
    map unsatisfiable;
    map settled; /* the classes known to be roots or derived */
    root_causes roots;
} root_search;

static ids unsatisfiable_in(root_search *search, id_span selection) {
    explainer *explainer = search->explainer;
    arena *scratch = arena_child(explainer->arena);
    map seen = {0};
    ids parts = {0}, classes = {0};
    vec_each (index, selection)
        if (*index < explainer->axioms.count)
            expr_collect(&explainer->kb->exprs, explainer->axioms.items[*index].body, scratch, &seen, &parts);
    vec_each (part, parts)
        if (map_get(&search->unsatisfiable, *part))
            vec_push(explainer->arena, &classes, *part);
    arena_free(scratch);
    return classes;
}

typedef struct {
    const map *empty;
    expr_id spared;
} other_classes;

static bool is_other_class(const void *state, expr_id name) {
    const other_classes *others = state;
    return name != others->spared && map_get(others->empty, name);
}

static uint32_t count_empty(const explainer *explainer, id_span sides, other_classes others) {
    empty_names names = {explainer->arena, &explainer->kb->exprs, is_other_class, .state = &others};
    return count_with_extent(&names, sides, EXTENT_EMPTY);
}

/* Whether one axiom plainly says that `class` is empty if the other classes in `empty` are. */
static bool is_told_empty(const explainer *explainer, expr_id class, const map *empty) {
    const exprs *table = &explainer->kb->exprs;
    const map none = {0};
    id_span mentions = axioms_mentioning(explainer->modules, class);
    vec_each (index, mentions) {
        expr_id body = explainer->axioms.items[*index].body;
        expr_kind kind = expr_kind_of(table, body);
        id_span sides = expr_arguments(table, body);
        if (kind != AXIOM_SUBCLASS && kind != AXIOM_EQUIVALENT)
            continue;
        bool about = sides.items[0] == class || (kind == AXIOM_EQUIVALENT && vec_last(&sides) == class);
        if (about && count_empty(explainer, sides, (other_classes){empty, class}) >
                         count_empty(explainer, sides, (other_classes){&none, class}))
            return true;
    }
    return false;
}

/* Settles a class, and with it all that are plainly derived from what is settled. That takes no reasoning. */
static void settle(root_search *search, expr_id class) {
    explainer *explainer = search->explainer;
    uint32_t next = search->settled.entries.count;
    map_put(explainer->arena, &search->settled, class, true);
    for (; next < search->settled.entries.count; next++) {
        expr_id cause = (expr_id)search->settled.entries.items[next].key;
        ids near = unsatisfiable_in(search, axioms_mentioning(explainer->modules, cause));
        vec_each (other, near)
            if (!map_get(&search->settled, *other) && is_told_empty(explainer, *other, &search->settled))
                map_put(explainer->arena, &search->settled, *other, true);
        vec_release(explainer->arena, &near);
    }
}

/* Moves to another class that a strict part of the justification makes unsatisfiable, if there is one. */
static bool descend(root_search *search, root_cause *cause) {
    ids others = unsatisfiable_in(search, SPAN(cause->justification));
    vec_each (other, others) {
        goal goal = {.concepts = {other, 1}};
        if (*other == cause->class || !selection_refutes(search->explainer, SPAN(cause->justification), goal))
            continue;
        ids smaller = minimize(search->explainer, SPAN(cause->justification), goal);
        if (smaller.count < cause->justification.count) {
            *cause = (root_cause){*other, smaller};
            return true;
        }
    }
    return false;
}

static bool is_root(const root_search *search, expr_id class) {
    vec_each (root, search->roots)
        if (root->class == class)
            return true;
    return false;
}

static void trace_to_root(root_search *search, expr_id class) {
    explainer *explainer = search->explainer;
    report_progress(arena_context(explainer->arena), "explaining", search->settled.entries.count,
                    search->unsatisfiable.entries.count);
    root_cause cause = {class, justify(explainer, (goal){.concepts = {&class, 1}}, 1).items[0]};
    do
        settle(search, cause.class);
    while (descend(search, &cause));
    if (!is_root(search, cause.class))
        vec_push(explainer->arena, &search->roots, cause);
}

root_causes find_roots(explainer *explainer, id_span unsatisfiable) {
    root_search search = {.explainer = explainer};
    vec_each (class, unsatisfiable)
        map_put(explainer->arena, &search.unsatisfiable, *class, true);
    vec_each (class, unsatisfiable)
        if (!map_get(&search.settled, *class) && !is_told_empty(explainer, *class, &search.unsatisfiable))
            trace_to_root(&search, *class);
    vec_each (class, unsatisfiable) /* what is left depends on itself, through a cycle */
        if (!map_get(&search.settled, *class))
            trace_to_root(&search, *class);
    return search.roots;
}
