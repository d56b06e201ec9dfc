#include "runtime/tasks/explain/nearby.h"

enum { SHORT_MODULE = 500 };

typedef enum { TIER_NEARBY, TIER_FAR, TIER_LIST, TIER_COUNT } tier;

/* Empty if the goal names no individual. */
static map nearby_individuals(const explainer *explainer, goal goal, arena *arena) {
    const exprs *table = &explainer->kb->exprs;
    map seen = {0}, nearby = {0};
    ids parts = {0};
    vec_each (concept, goal.concepts)
        expr_collect(table, *concept, arena, &seen, &parts);
    vec_each (part, parts) {
        if (expr_kind_of(table, *part) != EXPR_INDIVIDUAL)
            continue;
        map_put(arena, &nearby, *part, true);
        id_span mentions = axioms_mentioning(explainer->modules, *part);
        vec_each (index, mentions) {
            expr_id body = explainer->axioms.items[*index].body;
            if (expr_kind_of(table, body) == AXIOM_RELATED && expr_argument(table, body, 1) == *part)
                map_put(arena, &nearby, expr_argument(table, body, 2), true);
        }
    }
    return nearby;
}

static tier tier_of(const exprs *table, const map *nearby, expr_id body) {
    expr_kind kind = expr_kind_of(table, body);
    if (kind == AXIOM_TYPE || kind == AXIOM_RELATED)
        return map_get(nearby, expr_argument(table, body, kind == AXIOM_RELATED)) ? TIER_NEARBY : TIER_FAR;
    return kind == AXIOM_DOMAIN && expr_kind_of(table, expr_argument(table, body, 1)) == EXPR_ONE_OF
               ? TIER_LIST
               : TIER_NEARBY;
}

void put_nearby_first(const explainer *explainer, goal goal, ids module, arena *arena) {
    if (module.count <= SHORT_MODULE)
        return;
    struct arena *scratch = arena_child(arena);
    map nearby = nearby_individuals(explainer, goal, scratch);
    ids tiers[TIER_COUNT] = {0};
    for (uint32_t i = 0; nearby.entries.count && i < module.count; i++) {
        tier found = tier_of(&explainer->kb->exprs, &nearby, explainer->axioms.items[module.items[i]].body);
        vec_push(scratch, &tiers[found], module.items[i]);
    }
    uint32_t placed = 0;
    for (tier next = TIER_NEARBY; next < TIER_COUNT; next++)
        vec_each (index, tiers[next])
            module.items[placed++] = *index;
    arena_free(scratch);
}
