/* Realization. One model gives each individual its certain classes and its possible ones. Each class is then
 * tested for all its possible members together, general classes first. */
#include "compiler/base/graph.h"
#include "runtime/tasks/classify.h"
#include "runtime/tasks/workers.h"

typedef struct {
    expr_id name;
    ids classes; /* that it is known to be in, as a set */
} placement;

typedef struct {
    id_span members; /* among its candidates, as a set of places */
    atomic_bool done;
} class_test;

typedef struct {
    reasoner *reasoner;
    arena *arena;
    class_table table;
    VEC(placement) individuals;
    multimap candidates; /* class -> places in `individuals`, from 1, as a set */
    ids order;           /* the classes that have some, general ones first */
    class_test *tests;   /* by class */
} realizing;

/* Each group's subsumers, from those of its parents. */
static class_table recall_subsumers(const kb *kb, id_span classes, const taxonomy *hierarchy, arena *arena) {
    class_table table = {classes, NEW_ARRAY(arena, subsumers *, kb->exprs.all.count)};
    uint32_t *parents_done = NEW_ARRAY(arena, uint32_t, hierarchy->groups.count);
    subsumers *unsatisfiable = NEW(arena, subsumers);
    vec_each (class, classes)
        table.of_class[*class] = unsatisfiable;
    ids ready = {0};
    vec_push(arena, &ready, TOP_GROUP);
    while (ready.count) {
        const class_group *group = &hierarchy->groups.items[vec_pop(&ready)];
        ids all = {0};
        vec_each (class, group->classes)
            if (*class != THING)
                vec_push(arena, &all, *class);
        vec_each (parent, group->parents)
            ids_append(arena, &all, table.of_class[hierarchy->groups.items[*parent].classes.items[0]]->all);
        ids_sort(&all);
        subsumers *shared = NEW(arena, subsumers);
        *shared = (subsumers){group->classes.items[0], true, SPAN(all), .all = SPAN(all), .done = true};
        vec_each (class, group->classes)
            table.of_class[*class] = shared;
        vec_each (child, group->children)
            if (++parents_done[*child] == hierarchy->groups.items[*child].parents.count)
                vec_push(arena, &ready, *child);
    }
    return table;
}

static void add_class(realizing *job, placement *subject, expr_id class) {
    if (set_has(SPAN(subject->classes), class))
        return;
    vec_each (above, job->table.of_class[class]->all)
        set_add(job->arena, &subject->classes, *above);
}

/* False if the model says nothing, so that any class is possible. */
static bool bracket_individual(realizing *job, expr_id name, ids *certain, ids *possible) {
    placement made = {.name = name};
    certain->count = possible->count = 0;
    reasoner_satisfiable(job->reasoner, EXPR(&reasoner_kb(job->reasoner)->exprs, EXPR_ONE_OF, name), NOWHERE);
    bool told = reasoner_classes(job->reasoner, job->arena, certain, possible);
    vec_each (class, *certain)
        add_class(job, &made, *class);
    vec_push(job->arena, &job->individuals, made);
    vec_each (class, *possible)
        if (!set_has(SPAN(made.classes), *class))
            multimap_add(job->arena, &job->candidates, *class, job->individuals.count);
    return told;
}

static void bracket_individuals(realizing *job, id_span names) {
    kb *kb = reasoner_kb(job->reasoner);
    ids certain = {0};
    ids possible = {0};
    bool told = true;
    vec_each (name, names) {
        if (expr_is_anonymous(&kb->exprs, *name))
            continue;
        report_progress(kb_context(kb), "placing individuals", job->individuals.count, names.count);
        if (told)
            told = bracket_individual(job, *name, &certain, &possible);
        else
            vec_push(job->arena, &job->individuals, (placement){.name = *name});
        for (uint32_t i = 0; !told && i < job->table.classes.count; i++)
            multimap_add(job->arena, &job->candidates, job->table.classes.items[i], job->individuals.count);
    }
}

static bool may_be_in(const realizing *job, uint32_t place, expr_id class) {
    const class_test *test = &job->tests[class];
    return set_has(SPAN(job->individuals.items[place - 1].classes), class) ||
           set_has(atomic_load(&test->done) ? test->members : multimap_get(&job->candidates, class), place);
}

/* Whoever is in the class is in all that are above it, and most of those have been tested. */
static bool is_worth_testing(const realizing *job, uint32_t place, expr_id class) {
    const subsumers *own = job->table.of_class[class];
    vec_each (above, own->all)
        if (!may_be_in(job, place, *above))
            return false;
    return own->satisfiable;
}

static void test_class(void *argument, reasoner *reasoner, arena *arena, uint32_t index) {
    realizing *job = argument;
    expr_id class = job->order.items[index];
    struct arena *scratch = arena_child(arena);
    id_span places = multimap_get(&job->candidates, class);
    ids names = {0};
    vec_each (place, places)
        if (is_worth_testing(job, *place, class))
            vec_push(scratch, &names, job->individuals.items[*place - 1].name);
    ids members = names.count ? reasoner_members(reasoner, class, SPAN(names), NOWHERE, scratch) : names;
    ids found = {0};
    vec_each (place, places)
        if (set_has(SPAN(members), job->individuals.items[*place - 1].name))
            vec_push(arena, &found, *place);
    arena_free(scratch);
    job->tests[class].members = SPAN(found);
    atomic_store(&job->tests[class].done, true);
}

static void test_classes(realizing *job) {
    ids all = general_first(&job->table, job->table.classes, job->arena);
    vec_each (class, all)
        if (multimap_get(&job->candidates, *class).count)
            vec_push(job->arena, &job->order, *class);
    job->tests = NEW_ARRAY(job->arena, class_test, reasoner_kb(job->reasoner)->exprs.all.count);
    workers *workers = workers_new(job->arena, job->reasoner);
    workers_run(workers, "testing classes", job->order.count, test_class, job);
    workers_report(workers);
    vec_each (class, job->order)
        vec_each (place, job->tests[*class].members)
            add_class(job, &job->individuals.items[*place - 1], *class);
}

realizations realize(reasoner *reasoner, const taxonomy *hierarchy, arena *arena) {
    kb *kb = reasoner_kb(reasoner);
    reasoner_require_model(reasoner);
    realizing job = {reasoner, .arena = arena_child(arena)};
    ids classes = kb_signature(kb, reasoner_axioms(reasoner), EXPR_CLASS, job.arena);
    ids names = kb_signature(kb, reasoner_axioms(reasoner), EXPR_INDIVIDUAL, job.arena);
    job.table = recall_subsumers(kb, SPAN(classes), hierarchy, job.arena);
    bracket_individuals(&job, SPAN(names));
    test_classes(&job);
    uint32_t *marks = NEW_ARRAY(job.arena, uint32_t, kb->exprs.all.count);
    realizations all = {0};
    vec_each (next, job.individuals)
        vec_push(arena, &all,
                 (realization){next->name, groups_of(&job.table, hierarchy, SPAN(next->classes), marks,
                                                     all.count + 1, arena)});
    arena_free(job.arena);
    return all;
}
