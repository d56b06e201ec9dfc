#include "runtime/tasks/classify.h"

#include "runtime/tasks/subsumers.h"
#include "runtime/tasks/told.h"
#include "runtime/tasks/workers.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    class_table table;
    subsumers *entries; /* in the order of the tree */
    told_tree tree;
    bool simplifies;
    descent_route route; /* without a theory if each question compiles its own */
    VEC(subsumers *) open;
} classification;

/* Consistency is asked here, as the first class, so that no thread waits for another to settle the
 * individuals. */
static void bracket_class(void *argument, reasoner *reasoner, arena *arena, uint32_t index) {
    classification *job = argument;
    subsumers *found = &job->entries[index];
    expr_id class = found->concept;
    if (job->simplifies && !job->tree.needs_model[class])
        found->parent = job->table.of_class[job->tree.parents[class]];
    else if (!index || !job->route.theory ||
             !inherit_subsumers(&job->table, found, &job->route, reasoner, arena))
        bracket_subsumers(&job->table, found, reasoner, arena);
    if (!index && !found->satisfiable)
        reasoner_require_model(reasoner);
}

static void settle_class(void *argument, reasoner *reasoner, arena *arena, uint32_t index) {
    classification *job = argument;
    settle_subsumers(&job->table, job->open.items[index], reasoner, arena);
}

static int by_known_subsumers(const void *left, const void *right) {
    const subsumers *first = *(subsumers *const *)left;
    const subsumers *second = *(subsumers *const *)right;
    uint64_t keys[] = {pair_key(first->known.count, first->concept),
                       pair_key(second->known.count, second->concept)};
    return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

static classification new_classification(reasoner *reasoner, id_span classes, arena *arena) {
    const kb *kb = reasoner_kb(reasoner);
    classification job = {{classes, NEW_ARRAY(arena, subsumers *, kb->exprs.all.count)},
                          NEW_ARRAY(arena, subsumers, classes.count + 1),
                          find_told_tree(kb, reasoner_axioms(reasoner), classes, arena),
                          .simplifies = !reasoner_settings(reasoner).no_simplify};
    const struct theory *shared = reasoner_share(reasoner);
    if (shared)
        job.route = descent_route_new(arena, shared, job.tree.parents);
    for (uint32_t i = 0; i <= classes.count; i++) {
        job.entries[i].concept = job.tree.order.items[i];
        job.table.of_class[job.entries[i].concept] = &job.entries[i];
    }
    return job;
}

static void link_to_root(subsumers *class) {
    class->root = class->parent->root ? class->parent->root : class->parent;
    class->depth = class->parent->depth + 1;
}

/* One that its root is under is equivalent to that, and shares its set. */
static void settle_by_root(subsumers *class) {
    link_to_root(class);
    const subsumers *root = class->root;
    class->satisfiable = root->satisfiable;
    if (set_has(root->all, class->concept))
        *class = (subsumers){class->concept, root->satisfiable, .all = root->all, .done = true};
}

/* From the top down, for each class that has its parent's subsumers and itself. */
static void follow_parents(const classification *job, void (*visit)(subsumers *class)) {
    for (uint32_t i = 1; i <= job->table.classes.count; i++)
        if (job->entries[i].parent)
            visit(&job->entries[i]);
}

/* General classes go first, so that those under them inherit what the tests found. */
static void find_subsumers(classification *job, reasoner *reasoner, arena *arena) {
    workers *workers =
        workers_new(arena, reasoner, tuning_with_defaults(reasoner_settings(reasoner).tuning).solo_nodes);
    workers_run(workers, "modelling classes", job->table.classes.count + 1, bracket_class, job);
    follow_parents(job, link_to_root);
    for (uint32_t i = 0; i <= job->table.classes.count; i++)
        if (!atomic_load(&job->entries[i].done) && !job->entries[i].root)
            vec_push(arena, &job->open, &job->entries[i]);
    if (job->open.count)
        qsort(job->open.items, job->open.count, sizeof(subsumers *), by_known_subsumers);
    workers_run(workers, "testing subsumptions", job->open.count, settle_class, job);
    workers_report(workers);
    follow_parents(job, settle_by_root);
}

static uint32_t new_group(taxonomy *hierarchy, arena *arena) {
    vec_push(arena, &hierarchy->groups, (class_group){0});
    return hierarchy->groups.count - 1;
}

/* A subsumer with as many subsumers is equivalent. */
static uint32_t group_for(const classification *job, const subsumers *class, taxonomy *hierarchy,
                          arena *arena) {
    if (!class->satisfiable)
        return BOTTOM_GROUP;
    if (class->root)
        return new_group(hierarchy, arena);
    if (class->all.count == job->entries[0].all.count)
        return TOP_GROUP;
    vec_each (above, class->all)
        if (*above < class->concept && job->table.of_class[*above]->all.count == class->all.count)
            return map_get(&hierarchy->group_of, *above);
    return new_group(hierarchy, arena);
}

static void join_group(taxonomy *hierarchy, uint32_t group, expr_id class, arena *arena) {
    vec_push(arena, &hierarchy->groups.items[group].classes, class);
    map_put(arena, &hierarchy->group_of, class, group);
}

static int by_iri(const void *left, const void *right, void *table) {
    expr_id first = *(const expr_id *)left;
    expr_id second = *(const expr_id *)right;
    if (first < FIRST_USER_EXPR || second < FIRST_USER_EXPR)
        return (first > second) - (first < second);
    return strcmp(expr_text(table, first), expr_text(table, second));
}

/* The groups of the most specific classes that `marks` does not yet have, or else the top group. */
static ids groups_of(const class_table *table, const taxonomy *hierarchy, id_span classes, uint32_t *marks,
                     uint32_t mark, arena *arena) {
    ids groups = most_specific(table, classes, marks, mark, arena);
    vec_each (next, groups)
        *next = map_get(&hierarchy->group_of, *next);
    if (!groups.count)
        vec_push(arena, &groups, TOP_GROUP);
    ids_sort(&groups);
    return groups;
}

static taxonomy *arrange(const classification *job, kb *kb, arena *arena, struct arena *scratch) {
    taxonomy *hierarchy = NEW(arena, taxonomy);
    join_group(hierarchy, new_group(hierarchy, arena), THING, arena);
    join_group(hierarchy, new_group(hierarchy, arena), NOTHING, arena);
    vec_each (class, job->table.classes)
        join_group(hierarchy, group_for(job, job->table.of_class[*class], hierarchy, arena), *class, arena);
    uint32_t *marks = NEW_ARRAY(scratch, uint32_t, kb->exprs.all.count);
    for (uint32_t index = 0; index < hierarchy->groups.count; index++) {
        class_group *group = &hierarchy->groups.items[index];
        qsort_r(group->classes.items, group->classes.count, sizeof(expr_id), by_iri, &kb->exprs);
        if (index <= BOTTOM_GROUP)
            continue;
        vec_each (class, group->classes)
            marks[*class] = index;
        const subsumers *first = job->table.of_class[group->classes.items[0]];
        if (first->root)
            vec_push(arena, &group->parents, map_get(&hierarchy->group_of, first->parent->concept));
        else
            group->parents = groups_of(&job->table, hierarchy, first->all, marks, index, arena);
        vec_each (parent, group->parents)
            vec_push(arena, &hierarchy->groups.items[*parent].children, index);
        tick(kb_context(kb));
    }
    return hierarchy;
}

taxonomy *classify(reasoner *reasoner, arena *arena) {
    kb *kb = reasoner_kb(reasoner);
    struct arena *scratch = arena_child(arena);
    ids classes = kb_signature(kb, reasoner_axioms(reasoner), EXPR_CLASS, scratch);
    classification job = new_classification(reasoner, SPAN(classes), scratch);
    find_subsumers(&job, reasoner, scratch);
    taxonomy *hierarchy = arrange(&job, kb, arena, scratch);
    arena_free(scratch);
    reasoner_take_back(reasoner);
    return hierarchy;
}

/* A model of one class is a model of its subsumers. Halving the stride finds the specific end of a long chain
 * of subclasses early, whichever way it was written. */
ids unsatisfiable_classes(reasoner *reasoner, arena *arena) {
    kb *kb = reasoner_kb(reasoner);
    reasoner_require_model(reasoner);
    ids classes = kb_signature(kb, reasoner_axioms(reasoner), EXPR_CLASS, arena);
    bool *settled = NEW_ARRAY(arena, bool, kb->exprs.all.count);
    ids unsatisfiable = {0};
    ids implied = {0};
    uint32_t done = 0;
    for (uint32_t stride = 1U << 30U; stride; stride /= 2)
        for (uint32_t i = stride - 1; i < classes.count; i += 2 * stride) {
            report_progress(kb_context(kb), "modelling classes", done++, classes.count);
            if (settled[classes.items[i]])
                continue;
            implied.count = 0;
            if (reasoner_satisfiable(reasoner, classes.items[i], NOWHERE))
                reasoner_classes(reasoner, arena, &implied, NULL);
            else
                vec_push(arena, &unsatisfiable, classes.items[i]);
            vec_each (class, implied)
                settled[*class] = true;
        }
    ids_sort(&unsatisfiable);
    return unsatisfiable;
}
