/* The kinds of edge. An edge of a model keeps only the roles that some lower bound or role axiom could need,
 * with their superroles: leaving out others breaks no restriction. */
#include "runtime/abox/types/state.h"

enum { MOST_KINDS = 200 };

typedef struct {
    const population *all;
    arena *arena;
    ids generators;
    partition layers; /* of role + 1 */
} kind_search;

static void add_generators(kind_search *job, literal restriction) {
    abox *abox = job->all->abox;
    items parts = {0};
    add_items(abox->driver, restriction, job->arena, &parts);
    vec_each (next, parts)
        if (next->lower)
            edge_roles(&abox->theory->terms, next->edge, job->arena, &job->generators);
}

static void find_generators(kind_search *job) {
    const roles *box = &job->all->abox->theory->roles;
    vec_each (subject, job->all->sites)
        vec_each (restriction, subject->restrictions)
            add_generators(job, *restriction);
    vec_each (role, job->all->roles)
        if (role_of(box, *role)->tangled)
            vec_push(job->arena, &job->generators, *role);
    for (uint32_t i = job->generators.count; i-- > 0;)
        vec_push(job->arena, &job->generators, inverse_role(job->generators.items[i]));
    ids_sort(&job->generators);
}

static void find_layers(kind_search *job) {
    const roles *box = &job->all->abox->theory->roles;
    uint32_t tangled = 0;
    vec_each (role, job->generators) {
        vec_each (super, roles_supers(box, *role))
            partition_join(&job->layers, *role + 1, *super + 1);
        if (role_of(box, *role)->tangled || job->all->one_layer) {
            tangled = tangled ? tangled : *role + 1;
            partition_join(&job->layers, tangled, *role + 1);
        }
    }
}

static id_span reversed(id_span roles, arena *arena) {
    ids back = {0};
    vec_each (role, roles)
        set_add(arena, &back, inverse_role(*role));
    return SPAN(back);
}

static bool meets_conditions(const theory *theory, id_span roles) {
    vec_each (role, roles)
        vec_each (condition, role_of(&theory->roles, *role)->conditions)
            if (!edge_holds(&theory->terms, *condition, roles))
                return false;
    return true;
}

/* All unions of the generators of one layer, with their superroles. */
static bool list_unions(kind_search *job, uint32_t layer, pool *unions) {
    const roles *box = &job->all->abox->theory->roles;
    vec_each (role, job->generators) {
        uint32_t known = unions->sequences.count;
        for (uint32_t i = 0; partition_find(&job->layers, *role + 1) == layer && i <= known; i++) {
            ids told = {0};
            vec_push(job->arena, &told, *role);
            if (i)
                ids_append(job->arena, &told, pool_get(unions, i));
            pool_add(job->arena, unions, with_supers(box, SPAN(told), job->arena));
        }
        if (unions->sequences.count > MOST_KINDS)
            return false;
    }
    return true;
}

bool find_edge_kinds(const population *all, edge_kinds *kinds) {
    kind_search job = {all, all->built, .layers = {.arena = all->built}};
    find_generators(&job);
    find_layers(&job);
    ids done = {0};
    vec_each (role, job.generators) {
        uint32_t layer = partition_find(&job.layers, *role + 1);
        uint32_t back_layer = partition_find(&job.layers, inverse_role(*role) + 1);
        pool unions = {0};
        if (back_layer < layer || !set_add(job.arena, &done, layer))
            continue;
        if (!list_unions(&job, layer, &unions))
            return false;
        vec_each (roles, unions.sequences) {
            id_span back = reversed(*roles, job.arena);
            bool is_reverse = layer == back_layer && pool_find(&unions, back) < pool_find(&unions, *roles);
            if (!is_reverse && meets_conditions(all->abox->theory, *roles))
                vec_push(job.arena, kinds, (edge_kind){*roles, back, layer, back_layer});
        }
    }
    return kinds->count <= MOST_KINDS;
}
