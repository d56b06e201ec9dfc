/* OWL 2's global restrictions on roles: only simple roles are counted, and chain inclusions are regular. */
#include "compiler/fragment/usage.h"

typedef struct {
    const usage *found;
    /* For a role name that is not simple: the index, from 1, of the inclusion of the role below, or with
     * none below, of its composition. */
    map cause, below;
} role_graph;

static expr_id composed_role(const exprs *table, expr_id composition) {
    return expr_argument(table, composition, expr_kind_of(table, composition) == AXIOM_SUBROLE);
}

static void blame(role_graph *graph, expr_id name, uint32_t cause, expr_id below) {
    arena *arena = graph->found->arena;
    if (name < FIRST_USER_EXPR || map_get(&graph->cause, name))
        return;
    map_put(arena, &graph->cause, name, cause + 1);
    map_put(arena, &graph->below, name, below);
}

/* Breadth first, so that each role is blamed on a shortest path of axioms. */
static role_graph find_composite_roles(const usage *found) {
    const exprs *table = &found->kb->exprs;
    role_graph graph = {.found = found};
    multimap upward = {0};
    for (uint32_t i = 0; i < found->inclusions.count; i++)
        multimap_add(found->arena, &upward, found->inclusions.items[i].sub / 2, i);
    for (uint32_t i = 0; i < found->compositions.count; i++)
        blame(&graph, direction_of(table, composed_role(table, found->compositions.items[i].body)) / 2, i, 0);
    vec_each (index, multimap_get(&upward, TOP_ROLE))
        blame(&graph, found->inclusions.items[*index].super / 2, *index, TOP_ROLE);
    for (uint32_t i = 0; i < graph.cause.entries.count; i++) {
        expr_id name = (expr_id)graph.cause.entries.items[i].key;
        vec_each (index, multimap_get(&upward, name))
            blame(&graph, found->inclusions.items[*index].super / 2, *index, name);
    }
    return graph;
}

static const char *needs_simple_role(const exprs *table, const use *subject) {
    switch (subject->kind) {
    case USE_COUNT:
    case USE_ARITHMETIC:
    case USE_AGGREGATE:
        return has_chain(table, subject->role) ? NULL : "counting";
    case USE_FUNCTIONAL:
    case USE_INVERSE_FUNCTIONAL:
        return "counting (a functional role has at most one filler)";
    case USE_BOOLEAN:
        return "a Boolean role term";
    case USE_DISJOINT:
        return "disjointness or asymmetry";
    case USE_SELF:
        return "Self or irreflexivity";
    default:
        return NULL;
    }
}

static objection not_simple(const role_graph *graph, const use *subject, const char *construct,
                            expr_id name) {
    const usage *found = graph->found;
    const char *shown = describe(found->arena, found->kb, name);
    expr_id lowest = name;
    while (map_get(&graph->below, lowest))
        lowest = map_get(&graph->below, lowest);
    const char *reason = arena_format(
        found->arena, "%s over %s is %s, because %s %s", construct, shown,
        subject->kind == USE_SELF || subject->kind == USE_DISJOINT || lowest == TOP_ROLE
            ? "outside OWL 2 DL"
            : "undecidable in general",
        shown, lowest == TOP_ROLE ? "includes the top role" : "is or includes a transitive role or a chain");
    objection result = object_to(found, reason, subject, NULL);
    text out = {.arena = found->arena};
    text_format(&out, "%s\nthese axioms make %s non-simple:", result.message, shown);
    for (; name >= FIRST_USER_EXPR; name = map_get(&graph->below, name)) {
        uint32_t index = map_get(&graph->cause, name) - 1;
        axiom cause = map_get(&graph->below, name) ? found->inclusions.items[index].origin
                                                   : found->compositions.items[index];
        text_format(&out, "\n  %s", describe_axiom(found->arena, found->kb, cause));
    }
    result.message = text_string(&out);
    return result;
}

static objection judge_simplicity(const usage *found) {
    role_graph graph = find_composite_roles(found);
    ids roles = {0};
    vec_each (next, found->uses) {
        const char *construct = needs_simple_role(&found->kb->exprs, next);
        if (!construct)
            continue;
        roles.count = 0;
        directions_in(&found->kb->exprs, next->role, found->arena, &roles);
        vec_each (role, roles)
            if (map_get(&graph.cause, *role / 2))
                return not_simple(&graph, next, construct, *role / 2);
    }
    return (objection){0};
}

static bool same_component(const map *components, uint32_t first, uint32_t second) {
    return first == second ||
           (map_get(components, first) && map_get(components, first) == map_get(components, second));
}

/* The steps of a chain that have to be below its role: all but a first or a last that is the role itself. */
static ids lower_steps(const usage *found, const map *equivalents, expr_id composition) {
    const exprs *table = &found->kb->exprs;
    ids steps = {0};
    if (expr_kind_of(table, composition) == AXIOM_TRANSITIVE)
        return steps;
    direction role = direction_of(table, composed_role(table, composition));
    directions_in(table, expr_argument(table, composition, 0), found->arena, &steps);
    bool starts = same_component(equivalents, steps.items[0], role);
    bool ends = same_component(equivalents, vec_last(&steps), role);
    if (starts && ends && steps.count == 2)
        steps.count = 0;
    else if (starts)
        steps.items[0] = vec_pop(&steps);
    else if (ends)
        steps.count--;
    return steps;
}

/* The other axioms within the component of a role, some of which close the cycle. */
static const char *axioms_of_cycle(const usage *found, const map *components, axiom culprit) {
    enum { SHOWN = 8 };
    const exprs *table = &found->kb->exprs;
    expr_id name = direction_of(table, composed_role(table, culprit.body)) / 2;
    axiom_list involved = {0};
    vec_each (next, found->compositions)
        if (next->body != culprit.body && expr_kind_of(table, next->body) != AXIOM_TRANSITIVE &&
            same_component(components, name, direction_of(table, composed_role(table, next->body)) / 2))
            vec_push(found->arena, &involved, *next);
    vec_each (next, found->inclusions)
        if (same_component(components, name, next->sub / 2) &&
            same_component(components, name, next->super / 2) &&
            (!involved.count || vec_last(&involved).body != next->origin.body))
            vec_push(found->arena, &involved, next->origin);
    text out = {.arena = found->arena};
    for (uint32_t i = 0; i < involved.count && i < SHOWN; i++)
        text_format(&out, "\n  %s", describe_axiom(found->arena, found->kb, involved.items[i]));
    return text_string(&out);
}

static objection judge_regularity(const usage *found) {
    const exprs *table = &found->kb->exprs;
    arena *arena = found->arena;
    multimap hierarchy = {0};
    multimap order = {0};
    vec_each (next, found->inclusions) {
        multimap_add(arena, &hierarchy, next->sub, next->super);
        multimap_add(arena, &hierarchy, next->sub ^ 1U, next->super ^ 1U);
        multimap_add(arena, &order, next->sub / 2, next->super / 2);
    }
    map equivalents = strong_components(arena, &hierarchy);
    vec_each (next, found->compositions) {
        ids steps = lower_steps(found, &equivalents, next->body);
        vec_each (step, steps)
            multimap_add(arena, &order, *step / 2, direction_of(table, composed_role(table, next->body)) / 2);
    }
    map components = strong_components(arena, &order);
    vec_each (next, found->compositions) {
        expr_id name = direction_of(table, composed_role(table, next->body)) / 2;
        ids steps = lower_steps(found, &equivalents, next->body);
        vec_each (step, steps) {
            if (!same_component(&components, *step / 2, name))
                continue;
            const char *reason =
                arena_format(arena,
                             "role chains that are not regular are undecidable in general: %s depends on "
                             "itself through the step %s",
                             describe(arena, found->kb, name), describe(arena, found->kb, *step / 2));
            objection result = object_to(found, reason, &(use){.origin = *next}, NULL);
            result.message =
                arena_format(arena, "%s%s", result.message, axioms_of_cycle(found, &components, *next));
            return result;
        }
    }
    return (objection){0};
}

objection judge_roles(const usage *found) {
    if (!found->counts[USE_COMPOSITION])
        return (objection){0};
    objection result = judge_simplicity(found);
    return result.message ? result : judge_regularity(found);
}
