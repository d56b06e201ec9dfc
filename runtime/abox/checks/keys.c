/* Keys apply to named individuals, and to their named fillers and data values. */
#include "runtime/abox/checks/checks.h"
#include "runtime/abox/data.h"

typedef struct {
    world *world;
    arena *arena;
    const key_axiom *key;
    const data_values *data; /* by member */
    pool tuples;
    ids owners; /* by tuple */
} key_check;

/* The member's values for one role of the key: literals, or members. */
static ids values_for(const key_check *job, const view *owner, role_id role) {
    world *world = job->world;
    ids values = {0};
    if (role_of(&world->theory->roles, role)->data) {
        vec_each (next, job->data[owner->id])
            if (node_has(node_at(world->driver, next->node), term_edge(&world->theory->terms, role)))
                vec_push(world->scratch, &values, next->value);
    } else {
        vec_each (next, owner->neighbours)
            if (set_has(next->roles, role) && !member_at(world, next->id)->anonymous)
                vec_push(world->scratch, &values, next->id);
    }
    ids_sort(&values);
    return values;
}

static void add_premises(const key_check *job, ids *premises, member_id id, id_span tuple) {
    world *world = job->world;
    terms *terms = &world->theory->terms;
    view owner = view_of(world, id, false);
    premise_in(&owner, premises, id, job->key->member);
    for (uint32_t i = 0; i < tuple.count; i++) {
        literal edge = term_edge(terms, job->key->roles.items[i]);
        if (role_of(&world->theory->roles, job->key->roles.items[i])->data)
            premise_in(&owner, premises, id,
                       term_some(terms, edge, theory_nominal(world->theory, tuple.items[i])));
        else
            premise_edge(&owner, premises,
                         &(neighbour){tuple.items[i], roles_between(&owner, id, tuple.items[i])}, edge);
    }
}

/* False once the member has been found to be another. */
static bool claim_tuple(key_check *job, member_id id, id_span tuple) {
    world *world = job->world;
    uint32_t index = pool_add(job->arena, &job->tuples, tuple);
    if (index > job->owners.count) {
        vec_push(job->arena, &job->owners, id);
        return true;
    }
    member_id owner = job->owners.items[index - 1];
    ids premises = {0};
    add_premises(job, &premises, owner, tuple);
    add_premises(job, &premises, id, tuple);
    conclude_in(world, &premises, id, nominal_of(world, owner));
    return false;
}

/* Runs through the tuples of the member's values like an odometer. */
static void claim_tuples(key_check *job, member_id id) {
    world *world = job->world;
    uint32_t width = job->key->roles.count;
    view owner = view_of(world, id, false);
    add_self(&owner);
    ids *values = NEW_ARRAY(world->scratch, ids, width);
    for (uint32_t i = 0; i < width; i++) {
        values[i] = values_for(job, &owner, job->key->roles.items[i]);
        if (!values[i].count)
            return;
    }
    uint32_t *places = NEW_ARRAY(world->scratch, uint32_t, width);
    uint32_t *tuple = NEW_ARRAY(world->scratch, uint32_t, width);
    for (uint32_t turned = 0;; turned = 0) {
        for (uint32_t i = 0; i < width; i++)
            tuple[i] = values[i].items[places[i]];
        tick(arena_context(world->arena));
        if (!claim_tuple(job, id, (id_span){tuple, width}))
            return;
        for (; turned < width && ++places[turned] == values[turned].count; turned++)
            places[turned] = 0;
        if (turned == width)
            return;
    }
}

void check_keys(world *world) {
    arena *arena = arena_child(world->arena);
    const data_values *data = dispense_to_members(&(dispenser){world, .arena = arena});
    vec_each (key, world->theory->keys) {
        key_check job = {world, arena, key, .data = data};
        for (member_id id = 0; id < world->members.count; id++) {
            const member *next = member_at(world, id);
            arena_clear(world->scratch);
            if (next->same == id && !next->anonymous && node_has(node_of(world, id), key->member))
                claim_tuples(&job, id);
        }
    }
    arena_free(arena);
}
