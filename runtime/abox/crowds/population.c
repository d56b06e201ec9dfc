#include "runtime/abox/crowds/population.h"

/* Completes the list of branches, and returns the anonymous nodes. */
static ids reach_all(crowds *all) {
    world *world = all->world;
    bool *met = NEW_ARRAY(world->scratch, bool, driver_node_count(world->driver) + 1);
    ids reached = {0};
    for (uint32_t i = 0; i <= all->branches.count; i++) {
        node_id id = i ? all->branches.items[i - 1].real.filler->node : world->query;
        if (!id || met[id])
            continue;
        met[id] = true;
        vec_push(world->scratch, &reached, id);
        vec_each (next, node_at(world->driver, id)->fillers)
            vec_push(world->scratch, &all->branches, (branch){id, NO_MEMBER, {.filler = next}});
    }
    return reached;
}

population count_instances(crowds *all) {
    world *world = all->world;
    arena *arena = world->scratch;
    uint32_t size = driver_node_count(world->driver) + 1;
    population found = {NEW_ARRAY(arena, number, size), NEW_ARRAY(arena, uint32_t, size)};
    ids reached = reach_all(all);
    found.instances[world->query] = number_of(1);
    vec_each (next, all->branches) {
        node_id id = next->real.filler->node;
        if (next->owner == NO_MEMBER)
            found.waiting[id]++;
        else
            found.instances[id] = number_add(arena, found.instances[id], real_count(arena, &next->real));
    }
    ids ready = {0};
    vec_each (id, reached)
        if (!found.waiting[*id])
            vec_push(arena, &ready, *id);
    while (ready.count) {
        node_id id = vec_pop(&ready);
        vec_each (next, node_at(world->driver, id)->fillers) {
            number added = number_multiply(arena, found.instances[id], filler_count(next));
            found.instances[next->node] = number_add(arena, found.instances[next->node], added);
            if (--found.waiting[next->node] == 0)
                vec_push(arena, &ready, next->node);
        }
    }
    return found;
}

bool add_size(const population *counted, const branch *branch, arena *arena, number *total) {
    number sources = branch->owner == NO_MEMBER ? counted->instances[branch->source] : number_of(1);
    *total = number_add(arena, *total, number_multiply(arena, sources, real_count(arena, &branch->real)));
    return branch->owner != NO_MEMBER || !counted->waiting[branch->source];
}

ids visitors_of(const crowds *all, const item *upper) {
    ids nodes = {0};
    vec_each (next, all->visitors)
        if (next->upper == upper)
            vec_push(all->world->scratch, &nodes, next->node);
    ids_sort(&nodes);
    return nodes;
}

bool brings_visitors(const view *host, const item *upper, id_span visiting, const branch *branch) {
    driver *driver = host->world->driver;
    node_id id = branch->real.filler->node;
    return set_has(visiting, id) &&
           !(branch->owner == host->id && node_satisfies(driver, node_at(driver, id), upper->edge));
}

bool has_room(const crowds *all, const population *counted, const view *host, const item *upper) {
    arena *arena = all->world->scratch;
    ids visiting = visitors_of(all, upper);
    number total = number_of(set_has(SPAN(visiting), all->world->query));
    vec_each (next, all->branches) {
        if (!brings_visitors(host, upper, SPAN(visiting), next))
            continue;
        if (!add_size(counted, next, arena, &total))
            return false;
    }
    if (number_sign(total) == 0 || !upper->alone)
        return number_sign(total) == 0;
    real_fillers own = {0};
    vec_each (next, all->branches)
        if (next->owner == host->id)
            vec_push(arena, &own.fillers, next->real);
    total = number_add(arena, total, counted_fillers(host, own, upper));
    return number_compare(total, upper->bound) <= 0;
}
