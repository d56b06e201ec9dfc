/* Realization. One model gives each individual its certain classes and its possible ones. Each class is then
 * tested for all its possible members together, general classes first. Equivalent classes count as one group.
 */
#include "runtime/tasks/classify.h"
#include "runtime/tasks/workers.h"

typedef struct {
    ids candidates;  /* rows in `individuals`, as a set */
    id_span members; /* among those, once it is `done` */
    atomic_bool done;
    uint32_t mark;
} group_test;

typedef struct {
    expr_id name;
    uint32_t known; /* in `sets`: the groups that it is known to be in, with all above them */
} placement;

typedef struct {
    reasoner *reasoner;
    const taxonomy *hierarchy;
    arena *arena;
    VEC(placement) individuals;
    group_test *tests; /* by group */
    uint32_t marks;
    pool sets;  /* most individuals have the same few */
    ids order;  /* the groups that have candidates, general ones first */
    ids groups; /* for any function's use */
} realizing;

static void reach_group(realizing *job, uint32_t group) {
    if (job->tests[group].mark == job->marks)
        return;
    job->tests[group].mark = job->marks;
    vec_push(job->arena, &job->groups, group);
}

/* An individual may be in a class that only an earlier question had. That counts as the top group. */
static uint32_t set_above(realizing *job, id_span classes) {
    job->marks++;
    job->groups.count = 0;
    reach_group(job, TOP_GROUP);
    vec_each (class, classes)
        reach_group(job, map_get(&job->hierarchy->group_of, *class));
    for (uint32_t i = 0; i < job->groups.count; i++)
        vec_each (parent, job->hierarchy->groups.items[job->groups.items[i]].parents)
            reach_group(job, *parent);
    ids_sort(&job->groups);
    return pool_add(job->arena, &job->sets, SPAN(job->groups));
}

static bool is_known_in(const realizing *job, uint32_t row, uint32_t group) {
    return set_has(pool_get(&job->sets, job->individuals.items[row].known), group);
}

static void add_candidate(realizing *job, uint32_t row, uint32_t group) {
    ids *candidates = &job->tests[group].candidates;
    if (group != BOTTOM_GROUP && !is_known_in(job, row, group) &&
        !(candidates->count && vec_last(candidates) == row))
        vec_push(job->arena, candidates, row);
}

/* Once a model has said nothing, any class is possible, and no more are asked for. */
static void bracket_individuals(realizing *job, id_span names) {
    kb *kb = reasoner_kb(job->reasoner);
    ids certain = {0};
    ids possible = {0};
    bool told = true;
    vec_each (name, names) {
        uint32_t row = job->individuals.count;
        if (expr_is_anonymous(&kb->exprs, *name))
            continue;
        report_progress(kb_context(kb), "placing individuals", row, names.count);
        certain.count = possible.count = 0;
        if (told) {
            reasoner_satisfiable(job->reasoner, EXPR(&kb->exprs, EXPR_ONE_OF, *name), NOWHERE);
            told = reasoner_classes(job->reasoner, job->arena, &certain, &possible);
        }
        vec_push(job->arena, &job->individuals, (placement){*name, set_above(job, SPAN(certain))});
        for (uint32_t group = 0; !told && group < job->hierarchy->groups.count; group++)
            add_candidate(job, row, group);
        vec_each (class, possible)
            add_candidate(job, row, map_get(&job->hierarchy->group_of, *class));
    }
}

/* Whoever is in a group is in its parents, and most of those have been tested. */
static bool is_worth_testing(const realizing *job, uint32_t row, uint32_t group) {
    vec_each (parent, job->hierarchy->groups.items[group].parents) {
        const group_test *test = &job->tests[*parent];
        if (!is_known_in(job, row, *parent) &&
            !set_has(atomic_load(&test->done) ? test->members : SPAN(test->candidates), row))
            return false;
    }
    return true;
}

static void test_group(void *argument, reasoner *reasoner, arena *arena, uint32_t index) {
    const realizing *job = argument;
    uint32_t group = job->order.items[index];
    group_test *test = &job->tests[group];
    struct arena *scratch = arena_child(arena);
    ids names = {0};
    vec_each (row, test->candidates)
        if (is_worth_testing(job, *row, group))
            vec_push(scratch, &names, job->individuals.items[*row].name);
    expr_id class = job->hierarchy->groups.items[group].classes.items[0];
    ids members = names.count ? reasoner_members(reasoner, class, SPAN(names), NOWHERE, scratch) : names;
    ids rows = {0};
    vec_each (row, test->candidates)
        if (set_has(SPAN(members), job->individuals.items[*row].name))
            vec_push(arena, &rows, *row);
    arena_free(scratch);
    test->members = SPAN(rows);
    atomic_store(&test->done, true);
}

static void order_groups(realizing *job) {
    uint32_t *parents_done = NEW_ARRAY(job->arena, uint32_t, job->hierarchy->groups.count);
    job->groups.count = 0;
    vec_push(job->arena, &job->groups, TOP_GROUP);
    for (uint32_t i = 0; i < job->groups.count; i++) {
        if (job->tests[job->groups.items[i]].candidates.count)
            vec_push(job->arena, &job->order, job->groups.items[i]);
        vec_each (child, job->hierarchy->groups.items[job->groups.items[i]].children)
            if (++parents_done[*child] == job->hierarchy->groups.items[*child].parents.count)
                vec_push(job->arena, &job->groups, *child);
    }
}

static void add_members(realizing *job, uint32_t group) {
    vec_each (row, job->tests[group].members) {
        placement *member = &job->individuals.items[*row];
        job->groups.count = 0;
        ids_append(job->arena, &job->groups, pool_get(&job->sets, member->known));
        set_add(job->arena, &job->groups, group);
        member->known = pool_add(job->arena, &job->sets, SPAN(job->groups));
    }
}

/* Those that are no other's parent. */
static ids lowest_groups(realizing *job, id_span groups, arena *arena) {
    ids lowest = {0};
    job->marks++;
    vec_each (group, groups)
        vec_each (parent, job->hierarchy->groups.items[*group].parents)
            job->tests[*parent].mark = job->marks;
    vec_each (group, groups)
        if (job->tests[*group].mark != job->marks)
            vec_push(arena, &lowest, *group);
    return lowest;
}

realizations realize(reasoner *reasoner, const taxonomy *hierarchy, arena *arena) {
    reasoner_require_model(reasoner);
    realizing job = {reasoner, hierarchy, .arena = arena_child(arena)};
    job.tests = NEW_ARRAY(job.arena, group_test, hierarchy->groups.count);
    ids names = kb_signature(reasoner_kb(reasoner), reasoner_axioms(reasoner), EXPR_INDIVIDUAL, job.arena);
    bracket_individuals(&job, SPAN(names));
    order_groups(&job);
    workers *workers = workers_new(job.arena, reasoner, UINT32_MAX);
    workers_run(workers, "testing classes", job.order.count, test_group, &job);
    workers_report(workers);
    vec_each (group, job.order)
        add_members(&job, *group);
    realizations all = {0};
    vec_each (next, job.individuals)
        vec_push(arena, &all,
                 (realization){next->name, lowest_groups(&job, pool_get(&job.sets, next->known), arena)});
    arena_free(job.arena);
    reasoner_take_back(reasoner);
    return all;
}
