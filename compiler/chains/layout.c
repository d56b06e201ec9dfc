/* Finds the layers and strata, and what each stratum's elements may need. It ends because the axioms unfold
 * to a finite depth: each step away from the individuals leaves less of it. */
#include "compiler/chains/layout.h"

#include <stdlib.h>

typedef struct {
    layout *plan;
    multimap by_layer; /* layer -> indices of its strata */
    bool changed, merged;
} planner;

const passage *passage_of(const stratum *source, uint32_t family) {
    vec_each (next, source->passages)
        if (next->family == family)
            return next;
    return NULL;
}

ids literals_from(layout *plan, const stratum *where, id_span seeds) {
    const terms *terms = &plan->theory->terms;
    ids pending = {0};
    ids found = {0};
    map seen = {0};
    ids_append(plan->arena, &pending, seeds);
    ids_append(plan->arena, &pending, SPAN(where->asked));
    vec_each (next, where->passages)
        vec_each (role, next->roles)
            ids_append(plan->arena, &pending, multimap_get(&plan->domains, *role));
    while (pending.count) {
        literal next = vec_pop(&pending);
        tick(arena_context(plan->arena));
        if (map_get(&seen, next))
            continue;
        map_put(plan->arena, &seen, next, 1);
        vec_push(plan->arena, &found, next);
        ids_append(plan->arena, &pending, multimap_get(&plan->unfolds, next));
        if (kind_of(terms, next) == TERM_AND)
            vec_each (operand, operands_of(terms, next))
                vec_push(plan->arena, &pending, with_sign(*operand, !is_negative(next)));
    }
    ids_sort(&found);
    return found;
}

static demand demand_at(layout *plan, literal restriction, uint32_t offset) {
    const terms *terms = &plan->theory->terms;
    cardinality bound = {0};
    as_cardinality(&plan->theory->linears, restriction, &bound);
    id_span path = path_of(plan, bound.edge);
    demand made = {restriction,         bound.filler, offset, path.items[offset], offset + 1 == path.count,
                   .least = bound.least};
    if (made.is_last && is_positive(terms, bound.filler, TERM_NOMINAL))
        made.nominal = term_of(terms, bound.filler).first;
    return made;
}

demands demands_of(layout *plan, const stratum *where, id_span literals) {
    demands found = {0};
    vec_each (next, where->passing.entries)
        vec_push(plan->arena, &found, demand_at(plan, (literal)(next->key >> 32U), (uint32_t)next->key));
    cardinality bound;
    vec_each (next, literals)
        if (as_cardinality(&plan->theory->linears, *next, &bound))
            vec_push(plan->arena, &found, demand_at(plan, *next, 0));
    return found;
}

static uint32_t next_layer(layout *plan, uint32_t layer, uint32_t family) {
    uint64_t key = pair_key(layer, family);
    if (!map_get(&plan->successors, key))
        map_put(plan->arena, &plan->successors, key, ++plan->layer_count);
    return map_get(&plan->successors, key);
}

/* Layers that have become one have one successor for each family. */
static void close_layers(layout *plan) {
    for (bool merged = true; merged;) {
        map old = plan->successors;
        plan->successors = (map){0};
        merged = false;
        vec_each (next, old.entries) {
            uint64_t key =
                pair_key(partition_find(&plan->layers, (uint32_t)(next->key >> 32U)), (uint32_t)next->key);
            tick(arena_context(plan->arena));
            if (map_get(&plan->successors, key))
                merged |= partition_join(&plan->layers, map_get(&plan->successors, key), next->value);
            map_put(plan->arena, &plan->successors, key, partition_find(&plan->layers, next->value));
        }
    }
}

static stratum *stratum_at(planner *job, uint32_t layer, uint32_t distance) {
    layout *plan = job->plan;
    vec_each (index, multimap_get(&job->by_layer, layer))
        if (plan->strata.items[*index]->distance == distance)
            return plan->strata.items[*index];
    stratum *made = NEW(plan->arena, stratum);
    *made = (stratum){.layer = layer, .distance = distance};
    multimap_add(plan->arena, &job->by_layer, layer, plan->strata.count);
    vec_push(plan->arena, &plan->strata, made);
    job->changed = true;
    return made;
}

static void open_passage(planner *job, stratum *source, demand wanted) {
    layout *plan = job->plan;
    uint32_t family = role_family(plan, wanted.role);
    if (!passage_of(source, family))
        vec_push(plan->arena, &source->passages, (passage){.family = family});
    passage *way = (passage *)passage_of(source, family);
    vec_each (super, roles_supers(&plan->theory->roles, wanted.role))
        job->changed |= set_add(plan->arena, &way->roles, *super);
    uint32_t layer = next_layer(plan, source->layer, family);
    if (wanted.nominal)
        job->merged |= partition_join(&plan->layers, layer, member_index(plan, wanted.nominal));
    else
        stratum_at(job, layer, source->distance + 1);
}

static void pass_on(planner *job, stratum *target, demand wanted) {
    arena *arena = job->plan->arena;
    uint64_t key = pair_key(wanted.restriction, wanted.offset + 1);
    if (wanted.is_last) {
        job->changed |=
            set_add(arena, &target->asked, with_sign(wanted.filler, !is_negative(wanted.restriction)));
    } else if (!map_get(&target->passing, key)) {
        map_put(arena, &target->passing, key, 1);
        job->changed = true;
    }
}

static void follow_passage(planner *job, stratum *source, passage *way, demands all) {
    layout *plan = job->plan;
    way->targets.count = 0;
    vec_each (index, multimap_get(&job->by_layer, next_layer(plan, source->layer, way->family))) {
        stratum *target = plan->strata.items[*index];
        if (target->distance > source->distance + 1)
            continue;
        vec_push(plan->arena, &way->targets, target);
        vec_each (role, way->roles)
            vec_each (range, multimap_get(&plan->ranges, *role))
                job->changed |= set_add(plan->arena, &target->asked, *range);
        vec_each (next, all)
            if (set_has(SPAN(way->roles), next->role))
                pass_on(job, target, *next);
    }
}

static void examine(planner *job, stratum *source) {
    layout *plan = job->plan;
    const terms *terms = &plan->theory->terms;
    ids types = {0};
    vec_each (member, source->members)
        ids_append(plan->arena, &types, SPAN(plan->members.items[*member].types));
    source->literals = literals_from(plan, source, SPAN(types));
    vec_each (next, source->literals)
        if (is_positive(terms, *next, TERM_NOMINAL))
            job->merged |=
                partition_join(&plan->layers, source->layer, member_index(plan, term_of(terms, *next).first));
    demands all = demands_of(plan, source, SPAN(source->literals));
    vec_each (next, all)
        if (!is_negative(next->restriction))
            open_passage(job, source, *next);
    vec_each (way, source->passages)
        follow_passage(job, source, way, all);
}

/* False if layers had to be merged, which makes the strata void. */
static bool find_strata(layout *plan) {
    planner job = {.plan = plan};
    plan->strata.count = 0;
    for (uint32_t i = 1; i < plan->members.count; i++) {
        stratum *named = stratum_at(&job, partition_find(&plan->layers, i), 0);
        vec_push(plan->arena, &named->members, i);
    }
    while (job.changed && !job.merged) {
        job.changed = false;
        for (uint32_t i = 0; i < plan->strata.count; i++)
            examine(&job, plan->strata.items[i]);
    }
    return !job.merged;
}

static int by_distance(const void *left, const void *right) {
    const stratum *first = *(stratum *const *)left;
    const stratum *second = *(stratum *const *)right;
    uint64_t keys[] = {pair_key(first->distance, first->layer), pair_key(second->distance, second->layer)};
    return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

layout *layout_new(arena *arena, kb *kb, axiom_span axioms, expr_id concept, place where) {
    layout *plan = NEW(arena, layout);
    *plan = (layout){arena, kb, .families = {.arena = arena}, .layers = {.arena = arena}};
    read_problem(plan, axioms, concept, where);
    plan->layer_count = plan->members.count;
    while (!find_strata(plan))
        close_layers(plan);
    qsort(plan->strata.items, plan->strata.count, sizeof(stratum *), by_distance);
    vec_each (source, plan->strata)
        vec_each (way, (*source)->passages)
            vec_each (target, way->targets)
                vec_push(arena, &(*target)->entrances, (entrance){*source, way});
    return plan;
}
