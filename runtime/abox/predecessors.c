#include "runtime/abox/predecessors.h"

#include "runtime/abox/evaluation.h"
#include "runtime/abox/types/types.h"
#include "runtime/tableau/listed.h"

/* One bundle of fillers in the model. */
typedef struct {
    node_id source;      /* 0 at a root, */
    individual_id owner; /* which is an individual, or NOBODY for a cell or the query */
    const filler *filler;
} branch;

typedef struct {
    abox *abox;
    predecessors all;
    VEC(branch) branches;
    number *instances; /* by node: how many unnamed elements it stands for, */
    uint32_t *waiting; /* unless it still waits for a parent, which puts it under a cycle */
} population_count;

static void add_branches(population_count *job, branch from, node_id id) {
    vec_each (next, node_at(job->abox->driver, id)->fillers) {
        from.filler = next;
        vec_push(job->abox->scratch, &job->branches, from);
    }
}

/* Lists the branches, and returns the nodes of the unnamed elements. */
static ids reach_all(population_count *job) {
    abox *abox = job->abox;
    bool *met = NEW_ARRAY(abox->scratch, bool, driver_node_count(abox->driver) + 1);
    ids reached = {0};
    for (individual_id id = 0; id < abox->individuals.count; id++)
        if (representative(abox, id) == id)
            add_branches(job, (branch){.owner = id}, individual_at(abox, id)->node);
    inhabited_cells cells = population_cells(abox, abox->scratch);
    vec_push(abox->scratch, &cells, (inhabited_cell){abox->query, number_of(1)});
    vec_each (next, cells) {
        if (!next->node)
            continue;
        job->instances[next->node] = next->size;
        met[next->node] = true;
        vec_push(abox->scratch, &reached, next->node);
        add_branches(job, (branch){next->node, .owner = NOBODY}, next->node);
    }
    for (uint32_t i = 0; i < job->branches.count; i++) {
        node_id id = job->branches.items[i].filler->node;
        if (met[id])
            continue;
        met[id] = true;
        vec_push(abox->scratch, &reached, id);
        add_branches(job, (branch){id, .owner = NOBODY}, id);
    }
    return reached;
}

static void count_instances(population_count *job) {
    abox *abox = job->abox;
    arena *arena = abox->scratch;
    job->instances = NEW_ARRAY(arena, number, driver_node_count(abox->driver) + 1);
    job->waiting = NEW_ARRAY(arena, uint32_t, driver_node_count(abox->driver) + 1);
    ids reached = reach_all(job);
    for (uint32_t i = 0; i < job->branches.count; i++) {
        const branch *next = &job->branches.items[i];
        node_id id = next->filler->node;
        if (next->source)
            job->waiting[id]++;
        else
            job->instances[id] = number_add(arena, job->instances[id], filler_count(next->filler));
    }
    ids ready = {0};
    vec_each (id, reached)
        if (!job->waiting[*id])
            vec_push(arena, &ready, *id);
    while (ready.count) {
        node_id id = vec_pop(&ready);
        vec_each (next, node_at(abox->driver, id)->fillers) {
            number added = number_multiply(arena, job->instances[id], filler_count(next));
            job->instances[next->node] = number_add(arena, job->instances[next->node], added);
            if (--job->waiting[next->node] == 0)
                vec_push(arena, &ready, next->node);
        }
    }
}

static ids nodes_counted_by(const population_count *job, const item *upper) {
    ids nodes = {0};
    vec_each (next, job->all)
        if (next->upper == upper)
            vec_push(job->abox->scratch, &nodes, next->node);
    ids_sort(&nodes);
    return nodes;
}

/* The host's own fillers may point back to it, and are counted already. A search `without_names` is for
 * counted chains, which the checker can follow only through blocks, so it leaves no room. */
static bool has_room(const population_count *job, view *host, const item *upper) {
    abox *abox = job->abox;
    ids nodes = nodes_counted_by(job, upper);
    number total = number_of(0);
    vec_each (id, nodes) {
        if (job->waiting[*id])
            return false;
        total = number_add(abox->scratch, total, job->instances[*id]);
    }
    vec_each (own, host->node->fillers)
        if (set_has(SPAN(nodes), own->node) &&
            node_satisfies(abox->driver, node_at(abox->driver, own->node), upper->edge))
            total = number_subtract(abox->scratch, total, filler_count(own));
    literal marker = individual_at(abox, host->id)->counted_in_types;
    if (!upper->upper) /* a comparison needs its counts to be finite, even where more would help */
        return true;
    if (!number_sign(total) || !upper->alone || abox->without_names ||
        (marker && marker_covers(abox->theory, marker, upper->restriction)))
        return !number_sign(total);
    find_neighbours(host);
    return number_compare(number_add(abox->scratch, total, counted_fillers(host, upper)), upper->bound) <= 0;
}

/* The roles and the individuals on all paths to the predecessors. False if the query is on one. */
static bool trace_paths(const population_count *job, const item *upper, crowd *found) {
    abox *abox = job->abox;
    ids leading = nodes_counted_by(job, upper);
    vec_each (next, job->all)
        if (next->upper == upper)
            ids_append(abox->scratch, &found->roles, next->roles);
    multimap into = {0};
    for (uint32_t i = 0; i < job->branches.count; i++)
        multimap_add(abox->scratch, &into, job->branches.items[i].filler->node, i + 1);
    map seen = {0};
    while (leading.count && job->branches.count) {
        node_id id = vec_pop(&leading);
        if (map_get(&seen, id))
            continue;
        map_put(abox->scratch, &seen, id, 1);
        ids roles = node_edge(abox->driver, node_at(abox->driver, id), abox->scratch);
        ids_append(abox->scratch, &found->roles, SPAN(roles));
        vec_each (index, multimap_get(&into, id)) {
            const branch *way = &job->branches.items[*index - 1];
            vec_push(abox->scratch, way->source ? &leading : &found->individuals,
                     way->source ? way->source : way->owner);
        }
    }
    return !abox->query || !map_get(&seen, abox->query);
}

/* A comparison alone puts no limit on the names, but the cap that makes it decidable does. */
static const item *tightest_cap(const view *host, const item *upper) {
    const item *best = upper;
    vec_each (cap, host->restrictions)
        if (!upper->alone && cap->upper && cap->alone && edge_includes(host->abox, upper->edge, cap->edge) &&
            plainly_implies(&host->abox->theory->terms, upper->filler, cap->filler) &&
            (!best->alone || number_compare(cap->bound, best->bound) < 0))
            best = cap;
    return best;
}

/* Names beside cells only multiply the cells, so all the host's bounds have to be small. */
static bool has_only_small_caps(const view *host) {
    vec_each (cap, host->restrictions)
        if (cap->upper && cap->alone &&
            number_compare(cap->bound, number_of(host->abox->store->tuning.few_names)) >= 0)
            return false;
    return true;
}

static void make_room(const population_count *job, const view *host, const item *upper) {
    abox *abox = job->abox;
    crowd found = {0};
    abox->violations++;
    abox->changes++;
    vec_push(abox->scratch, &found.individuals, host->id);
    if (!trace_paths(job, upper, &found)) {
        abox->wants_name = true;
        return;
    }
    const item *cap = tightest_cap(host, upper);
    bool few = cap->alone && !individual_at(abox, host->id)->anonymous && has_only_small_caps(host);
    if ((few && !abox->population && !abox->without_names) || !widen_population(abox, found))
        name_predecessors(host, cap);
}

void check_predecessors(abox *abox, predecessors all) {
    population_count job = {abox, .all = all};
    map checked = {0};
    count_instances(&job);
    vec_each (next, all) {
        if (!map_get(&checked, (uintptr_t)next->upper) && !has_room(&job, next->host, next->upper)) {
            make_room(&job, next->host, next->upper);
            return;
        }
        map_put(abox->scratch, &checked, (uintptr_t)next->upper, true);
    }
}
