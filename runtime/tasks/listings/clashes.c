#include "runtime/tasks/listings/clashes.h"

#include "compiler/base/graph.h"
#include "runtime/tasks/listings/order.h"

#include <string.h>

typedef struct {
    clash_search search;
    arena *arena;
    uint32_t size; /* the number of groups */
    ids order;     /* bottom up */
    multimap told; /* group -> the axioms that list it */
    uint32_t width;

    /* What other subjects can use. Each clique is some groups that were found to overlap all at once. */
    bool remembers;
    uint32_t cliques;
    multimap members_of, cliques_of;
    multimap rivals; /* group -> some that clash with it */

    /* Of the present subject. */
    expr_id subject;
    uint32_t own_group;
    bool *overlapping, *clashing;
    uint32_t widest; /* of its batches that overlapped */

    /* Of the present batch: the groups above its members, and those that are known to clash with one. */
    bool *covered, *blocked;
} sieve;

static id_span listed_by(const sieve *job, expr_id axiom) {
    const exprs *table = job->search.lists->table;
    id_span members = expr_arguments(table, axiom);
    expr_kind kind = expr_kind_of(table, axiom);
    if (kind == AXIOM_DISJOINT_UNION && job->search.told_by == AXIOM_DISJOINT)
        return (id_span){members.items + 1, members.count - 1};
    return kind == job->search.told_by ? members : (id_span){0};
}

static sieve sieve_new(clash_search search, arena *arena) {
    sieve job = {.search = search, .arena = arena, .size = search.hierarchy->groups.count, .width = 1};
    job.order = groups_bottom_up(search.hierarchy, arena);
    job.covered = selection_new(search.hierarchy, arena);
    job.blocked = selection_new(search.hierarchy, arena);
    axiom_span axioms = reasoner_axioms(search.lists->reasoner);
    vec_each (next, axioms) {
        id_span members = listed_by(&job, next->body);
        vec_each (member, members)
            if (group_with(search.hierarchy, *member) != NO_GROUP)
                multimap_add(arena, &job.told, group_with(search.hierarchy, *member), next->body);
    }
    return job;
}

static void note_clash(sieve *job, uint32_t group) {
    select_downwards(job->search.hierarchy, group, job->clashing, job->arena);
}

static void note_overlap(sieve *job, uint32_t group) {
    select_upwards(job->search.hierarchy, group, job->overlapping, job->arena);
}

static bool is_open(const sieve *job, uint32_t group) {
    return !job->overlapping[group] && !job->clashing[group];
}

/* Selects what a group is told or has been found to clash with. So does all that is below the group. */
static void select_rivals(sieve *job, uint32_t own, bool *selected) {
    const taxonomy *hierarchy = job->search.hierarchy;
    id_span axioms = multimap_get(&job->told, own), rivals = multimap_get(&job->rivals, own);
    vec_each (axiom, axioms) {
        id_span members = listed_by(job, *axiom);
        vec_each (member, members) {
            uint32_t group = group_with(hierarchy, *member);
            if (group != NO_GROUP && group != own)
                select_downwards(hierarchy, group, selected, job->arena);
        }
    }
    vec_each (rival, rivals)
        select_downwards(hierarchy, *rival, selected, job->arena);
}

static void remember_clique(sieve *job, id_span batch) {
    const taxonomy *hierarchy = job->search.hierarchy;
    bool *members = selection_new(hierarchy, job->arena);
    select_upwards(hierarchy, job->own_group, members, job->arena);
    vec_each (group, batch)
        select_upwards(hierarchy, *group, members, job->arena);
    ids all = groups_above(hierarchy, members, false, job->arena);
    job->cliques++;
    vec_each (group, all) {
        multimap_add(job->arena, &job->cliques_of, *group, job->cliques);
        multimap_add(job->arena, &job->members_of, job->cliques, *group);
    }
    vec_release(job->arena, &all);
    arena_release(job->arena, members, job->size);
}

static expr_id example_of(const sieve *job, expr_id member) {
    return map_get(&job->search.examples, member);
}

static bool members_overlap(const sieve *job, ids members) {
    const clash_search *search = &job->search;
    expr_id shared = search->overlap(search->lists, SPAN(members), job->arena);
    vec_each (member, members) {
        if (!example_of(job, *member))
            continue;
        *member = example_of(job, *member);
        if (probe_satisfiable(search->probe, search->overlap(search->lists, SPAN(members), job->arena),
                              search->where))
            return true;
        break;
    }
    return probe_satisfiable(search->probe, shared, search->where);
}

static bool batch_overlaps(sieve *job, id_span batch) {
    const clash_search *search = &job->search;
    ids members = {0};
    vec_push(job->arena, &members, job->subject);
    vec_each (group, batch)
        vec_push(job->arena, &members, first_member(search->hierarchy, *group));
    bool overlap = members_overlap(job, members);
    vec_release(job->arena, &members);
    if (!overlap)
        return false;
    vec_each (group, batch)
        note_overlap(job, *group);
    if (job->remembers)
        remember_clique(job, batch);
    job->widest = batch.count > job->widest ? batch.count : job->widest;
    return true;
}

/* A clash is mostly inherited, so its cause is sought above it. */
static void climb_from(sieve *job, uint32_t clashing) {
    for (uint32_t at = clashing; at != NO_GROUP;) {
        ids parents = job->search.hierarchy->groups.items[at].parents;
        note_clash(job, at);
        at = NO_GROUP;
        for (uint32_t i = 0; i < parents.count && at == NO_GROUP; i++)
            if (is_open(job, parents.items[i]) && !batch_overlaps(job, (id_span){parents.items + i, 1}))
                at = parents.items[i];
    }
}

static void try_batch(sieve *job, id_span batch) {
    enum { EASY_CHECKS = 4 };
    reasoner_counters before = probe_count(job->search.probe);
    bool overlap = batch_overlaps(job, batch);
    reasoner_counters after = probe_count(job->search.probe);
    if (!overlap) {
        job->width = (batch.count + 1) / 2;
        if (batch.count == 1)
            climb_from(job, batch.items[0]);
    } else if (after.solver_checks - before.solver_checks > EASY_CHECKS || after.rounds > before.rounds) {
        job->width = (job->width + 1) / 2;
    } else if (batch.count == job->width && job->width != job->search.most) {
        job->width *= 2;
    }
}

static void block_rivals(sieve *job, uint32_t member, ids *waiting) {
    vec_push(job->arena, waiting, member);
    while (waiting->count) {
        uint32_t group = vec_pop(waiting);
        if (job->covered[group])
            continue;
        job->covered[group] = true;
        select_rivals(job, group, job->blocked);
        ids_append(job->arena, waiting, SPAN(job->search.hierarchy->groups.items[group].parents));
    }
}

/* The first open group, and as many later ones as are not known to clash with each other. A list of names
 * goes alone. */
static void fill_batch(sieve *job, uint32_t start, ids *batch) {
    ids waiting = {0};
    memset(job->covered, 0, job->size);
    memset(job->blocked, 0, job->size);
    batch->count = 0;
    for (uint32_t i = start; i < job->order.count && batch->count < job->width; i++) {
        uint32_t group = job->order.items[i];
        if (!is_open(job, group) || job->blocked[group] || job->covered[group])
            continue;
        bool has_example = example_of(job, first_member(job->search.hierarchy, group));
        if (has_example && batch->count)
            continue;
        vec_push(job->arena, batch, group);
        if (has_example)
            break;
        block_rivals(job, group, &waiting);
    }
    vec_release(job->arena, &waiting);
}

static void settle(sieve *job) {
    ids batch = {0};
    job->overlapping[TOP_GROUP] = true;
    for (uint32_t start = 0; start < job->order.count; start++)
        while (is_open(job, job->order.items[start])) {
            fill_batch(job, start, &batch);
            try_batch(job, SPAN(batch));
        }
    vec_release(job->arena, &batch);
}

bool *find_clashes(clash_search search, expr_id subject, const bool *above, bool *overlapping, arena *arena) {
    sieve job = sieve_new(search, arena);
    job.subject = subject;
    job.overlapping = overlapping;
    job.clashing = selection_new(search.hierarchy, arena);
    for (uint32_t group = 0; group < job.size; group++)
        if (above[group])
            select_rivals(&job, group, job.clashing);
    settle(&job);
    return job.clashing;
}

/* All pairs */

static void recall(sieve *job, uint32_t group, bool *related) {
    const taxonomy *hierarchy = job->search.hierarchy;
    memset(related, 0, job->size);
    select_upwards(hierarchy, group, related, job->arena);
    for (uint32_t above = 0; above < job->size; above++)
        if (related[above])
            select_rivals(job, above, job->clashing);
    memset(related, 0, job->size);
    select_downwards(hierarchy, group, related, job->arena);
    for (uint32_t below = 0; below < job->size; below++)
        if (related[below])
            note_overlap(job, below);
    id_span cliques = multimap_get(&job->cliques_of, group);
    vec_each (clique, cliques) {
        id_span members = multimap_get(&job->members_of, *clique);
        vec_each (member, members)
            job->overlapping[*member] = true;
    }
}

/* If wide batches overlapped, all that overlap with the subject may do so at once. That would spare each of
 * them its own search. */
static void try_all_at_once(sieve *job) {
    enum { STEP = 4 };
    ids lowest = groups_above(job->search.hierarchy, job->overlapping, true, job->arena);
    if (job->widest > 1 && job->widest < lowest.count && job->widest * STEP >= lowest.count)
        batch_overlaps(job, SPAN(lowest));
    vec_release(job->arena, &lowest);
}

static ids settle_group(sieve *job, uint32_t group, bool *spare, arena *arena) {
    job->subject = first_member(job->search.hierarchy, group);
    job->own_group = group;
    job->widest = 0;
    memset(job->overlapping, 0, job->size);
    memset(job->clashing, 0, job->size);
    recall(job, group, spare);
    settle(job);
    try_all_at_once(job);
    ids general = groups_below(job->search.hierarchy, job->clashing, true, arena);
    if (general.items[0] == BOTTOM_GROUP)
        general.count = 0;
    vec_each (rival, general) {
        multimap_add(job->arena, &job->rivals, group, *rival);
        multimap_add(job->arena, &job->rivals, *rival, group);
    }
    return general;
}

const ids *find_all_clashes(clash_search search, const bool *like_parent, arena *arena) {
    sieve job = sieve_new(search, arena_child(arena));
    ids *general = NEW_ARRAY(arena, ids, job.size);
    bool *spare = selection_new(search.hierarchy, job.arena);
    id_span all = ids_copy(job.arena, SPAN(job.order));
    job.order.count = 0;
    vec_each (group, all)
        if (!like_parent || !like_parent[*group])
            job.order.items[job.order.count++] = *group;
    job.remembers = true;
    job.overlapping = selection_new(search.hierarchy, job.arena);
    job.clashing = selection_new(search.hierarchy, job.arena);
    for (uint32_t done = 1; done < all.count; done++) {
        uint32_t group = all.items[all.count - 1 - done];
        report_progress(arena_context(arena), "testing overlaps", done, all.count);
        general[group] = like_parent && like_parent[group]
                             ? general[search.hierarchy->groups.items[group].parents.items[0]]
                             : settle_group(&job, group, spare, arena);
    }
    arena_free(job.arena);
    return general;
}
