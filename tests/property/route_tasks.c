/* Classification, realization and instance retrieval, each held against single satisfiability tests. */
#include "runtime/tasks/classify.h"
#include "tests/property/trial.h"

typedef struct {
    trial *trial;
    exprs *exprs;
    reasoner *tested, *reference;
    const taxonomy *hierarchy;
    ids classes, individuals;
} task_trial;

static bool group_below(const taxonomy *hierarchy, uint32_t lower, uint32_t upper) {
    if (lower == upper || lower == BOTTOM_GROUP)
        return true;
    vec_each (parent, hierarchy->groups.items[lower].parents)
        if (group_below(hierarchy, *parent, upper))
            return true;
    return false;
}

static void expect_inclusion(const task_trial *tasks, const char *task, expr_id part, expr_id whole,
                             bool said) {
    trial *trial = tasks->trial;
    expr_id outside = EXPR(tasks->exprs, EXPR_AND, part, EXPR(tasks->exprs, EXPR_NOT, whole));
    trial->report->tally.compared[ROUTE_tasks]++;
    if (trial_satisfiable(trial, tasks->reference, outside) == said)
        trial_fault(trial, WRONG_ANSWER, "%s says that %s is %s, and sat says otherwise", task,
                    sample_text(trial->sample, outside, trial->arena), said ? "empty" : "satisfiable");
}

static uint32_t group_of(const task_trial *tasks, expr_id class) {
    return class == NOTHING ? BOTTOM_GROUP : map_get(&tasks->hierarchy->group_of, class);
}

static void try_hierarchy(const task_trial *tasks) {
    vec_each (part, tasks->classes)
        vec_each (whole, tasks->classes)
            if (part != whole && *part != NOTHING && *whole != THING)
                expect_inclusion(
                    tasks, "classify", *part, *whole,
                    group_below(tasks->hierarchy, group_of(tasks, *part), group_of(tasks, *whole)));
    vec_each (group, tasks->hierarchy->groups)
        vec_each (first, group->parents)
            vec_each (second, group->parents)
                if (first != second && group_below(tasks->hierarchy, *first, *second))
                    trial_fault(tasks->trial, WRONG_ANSWER, "classify gives a parent that is not direct");
}

static void try_realization(const task_trial *tasks) {
    realizations all = realize(tasks->tested, tasks->hierarchy, tasks->trial->arena);
    if (all.count != tasks->individuals.count)
        trial_fault(tasks->trial, WRONG_ANSWER, "realize gives %u individuals", all.count);
    vec_each (found, all)
        vec_each (class, tasks->classes) {
            bool member = false;
            vec_each (group, found->groups)
                member = member || group_below(tasks->hierarchy, *group, group_of(tasks, *class));
            expect_inclusion(tasks, "realize", EXPR(tasks->exprs, EXPR_ONE_OF, found->individual), *class,
                             member);
        }
}

static void try_instances(const task_trial *tasks, expr_id concept) {
    ids members = reasoner_instances(tasks->tested, concept, NOWHERE, tasks->trial->arena);
    vec_each (individual, tasks->individuals)
        expect_inclusion(tasks, "instances", EXPR(tasks->exprs, EXPR_ONE_OF, *individual), concept,
                         set_has(SPAN(members), *individual));
}

void route_tasks(trial *trial) {
    const sample *sample = trial->sample;
    kb *kb = sample->kb;
    axiom_span axioms = sample_axioms(sample, trial->arena);
    reasoner_options options = {.no_simplify = sample->seed % 3 == 0, .jobs = sample->seed % 5 == 0 ? 2 : 1};
    task_trial tasks = {.trial = trial, .exprs = &kb->exprs};
    tasks.reference = reasoner_new(trial->arena, kb, axioms, (reasoner_options){0});
    if (!trial_satisfiable(trial, tasks.reference, THING))
        return;
    tasks.tested = reasoner_new(trial->arena, kb, axioms, options);
    tasks.classes = sample_parts(kb, SPAN(sample->axioms), EXPR_CLASS, trial->arena);
    ids_append(trial->arena, &tasks.classes, SPAN_OF(THING, NOTHING));
    tasks.individuals = sample_parts(kb, SPAN(sample->axioms), EXPR_INDIVIDUAL, trial->arena);
    tasks.hierarchy = classify(tasks.tested, trial->arena);
    try_hierarchy(&tasks);
    try_realization(&tasks);
    vec_each (question, sample->questions)
        if (!sample_is_axiom(kb, *question))
            try_instances(&tasks, EXPR(&kb->exprs, EXPR_NOT, *question));
}
