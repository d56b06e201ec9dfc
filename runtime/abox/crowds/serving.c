/* A visitor that is all that the host needs of one of its own fillers serves instead, and the host does
 * without that filler and the tree under it. The visitors are counted without those trees. */
#include "runtime/abox/crowds/population.h"
#include "runtime/tableau/data.h"

typedef struct {
    const view *host;
    VEC(branch) roots;   /* the members' branches, less the fillers that are served */
    VEC(booking) served; /* each with the number of them as its `skipped` */
} service;

static bool serves(const view *host, node_id id, const booking *wanted) {
    world *world = host->world;
    terms *terms = &world->theory->terms;
    node *candidate = node_at(world->driver, id);
    vec_each (next, candidate->fillers) {
        node *alias = node_at(world->driver, next->node);
        bool linked = alias->alias && member_behind(world, alias) == host->id;
        vec_each (role, wanted->roles)
            linked = linked && node_has(alias, term_edge(terms, inverse_role(*role)));
        if (linked)
            return node_satisfies(world->driver, candidate, wanted->needs);
    }
    return false;
}

static crowds without_served(const crowds *all, const service *job) {
    crowds left = {.world = all->world, .visitors = all->visitors};
    vec_each (next, job->roots)
        if (number_sign(real_count(all->world->scratch, &next->real)) > 0)
            vec_push(all->world->scratch, &left.branches, *next);
    return left;
}

/* How many visitors serve this booking and no earlier one. False if infinitely many do. */
static bool count_servants(const crowds *left, const population *counted, const service *job,
                           const booking *wanted, number *total) {
    *total = number_of(0);
    vec_each (next, left->branches) {
        node_id id = next->real.filler->node;
        bool available = next->owner != job->host->id && serves(job->host, id, wanted);
        for (const booking *earlier = job->served.items; available && earlier != wanted; earlier++)
            available = !serves(job->host, id, earlier);
        if (available && !add_size(counted, next, left->world->scratch, total))
            return false;
    }
    return true;
}

/* The bundle gives way to the visitors that suit it, unless there are more of them than it has members. */
static void serve_bundle(const crowds *all, service *job, branch *own) {
    world *world = all->world;
    const filler *bundle = own->real.filler;
    if (node_at(world->driver, bundle->node)->alias || is_data_node(world->driver, bundle->node) ||
        filler_has_values(bundle))
        return;
    booking wanted = booking_of(world, *own, NULL);
    if (must_differ(world->driver, (items){0}, wanted.roles, wanted.roles))
        return;
    vec_push(world->scratch, &job->served, wanted);
    own->real.skipped = filler_count(bundle);
    crowds left = without_served(all, job);
    population counted = count_instances(&left);
    own->real = wanted.branch.real;
    number servants;
    if (!count_servants(&left, &counted, job, &vec_last(&job->served), &servants) ||
        number_sign(servants) == 0 || number_compare(servants, real_count(world->scratch, &own->real)) > 0) {
        job->served.count--;
        return;
    }
    own->real.skipped = number_add(world->scratch, own->real.skipped, servants);
    vec_last(&job->served).branch.real.skipped = servants;
}

static bool all_is_well(const crowds *all, const service *job) {
    crowds left = without_served(all, job);
    population counted = count_instances(&left);
    number servants;
    vec_each (next, job->served)
        if (!count_servants(&left, &counted, job, next, &servants) ||
            number_compare(servants, next->branch.real.skipped) < 0)
            return false;
    map checked = {0};
    vec_each (next, all->visitors) {
        if (!map_get(&checked, (uintptr_t)next->upper) && !has_room(&left, &counted, next->host, next->upper))
            return false;
        map_put(all->world->scratch, &checked, (uintptr_t)next->upper, true);
    }
    return true;
}

bool serve_host(const crowds *all, const view *host) {
    world *world = all->world;
    hosting *state = world->hosting;
    service job = {.host = host};
    if (state->placements.count)
        return false;
    vec_each (next, all->branches)
        if (next->owner != NO_MEMBER)
            vec_push(world->scratch, &job.roots, *next);
    vec_each (own, job.roots)
        if (own->owner == host->id)
            serve_bundle(all, &job, own);
    if (!job.served.count || !all_is_well(all, &job))
        return false;
    vec_each (next, job.served) {
        next->branch.real.skipped = number_copy(state->arena, next->branch.real.skipped);
        vec_push(state->arena, &state->served, next->branch);
    }
    return true;
}
