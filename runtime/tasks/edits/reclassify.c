#include "runtime/tasks/edits/reclassify.h"

#include "runtime/tasks/edits/reach.h"

#include <stdlib.h>
#include <string.h>

/* An axiom about roles can take distant ones out of the decidable fragment, which only a whole check shows.
 */
static bool edits_roles(const reclassification *job) {
    vec_each (body, job->edited) {
        expr_kind kind = expr_kind_of(&job->kb->exprs, *body);
        if (kind >= AXIOM_DATATYPE && kind <= AXIOM_IRREFLEXIVE && kind != AXIOM_DOMAIN &&
            kind != AXIOM_RANGE)
            return true;
    }
    return false;
}

/* Splicing. A class takes its group and its parents from the module's hierarchy if that has it. The two agree
 * on all that they share and that the edit did not reach. */

typedef struct {
    const taxonomy *source;
    uint32_t *places; /* by its group: the group in the whole hierarchy, or 0 */
} part;

typedef struct {
    exprs *table;
    arena *arena;
    part old, fresh;
    uint32_t *homes; /* by class: 1 + 2 * its group in its source, plus 1 if that is the fresh one */
    taxonomy *whole;
} splice;

static void note_homes(const splice *job, const taxonomy *source, bool fresh) {
    for (uint32_t group = 0; group < source->groups.count; group++)
        vec_each (class, source->groups.items[group].classes)
            job->homes[*class] = 1 + 2 * group + fresh;
}

static uint32_t *place_of(const splice *job, expr_id class, const class_group **group) {
    uint32_t home = job->homes[class] - 1;
    const part *from = home % 2 ? &job->fresh : &job->old;
    *group = &from->source->groups.items[home / 2];
    return &from->places[home / 2];
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, *(const expr_id *)first), expr_text(table, *(const expr_id *)second));
}

static void join(const splice *job, expr_id class) {
    const class_group *source;
    uint32_t *place = place_of(job, class, &source);
    uint32_t group = (job->homes[class] - 1) / 2;
    if (group > BOTTOM_GROUP && !*place) {
        *place = job->whole->groups.count;
        vec_push(job->arena, &job->whole->groups, (class_group){0});
    }
    group = group > BOTTOM_GROUP ? *place : group;
    vec_push(job->arena, &job->whole->groups.items[group].classes, class);
    map_put(job->arena, &job->whole->group_of, class, group);
}

static void link_group(const splice *job, uint32_t index) {
    class_group *group = &job->whole->groups.items[index];
    uint32_t built_in = index <= BOTTOM_GROUP;
    if (group->classes.count > 1)
        qsort_r(group->classes.items + built_in, group->classes.count - built_in, sizeof(expr_id), by_iri,
                job->table);
    if (built_in)
        return;
    const class_group *source, *above;
    place_of(job, group->classes.items[0], &source);
    const taxonomy *from =
        (job->homes[group->classes.items[0]] - 1) % 2 ? job->fresh.source : job->old.source;
    vec_each (parent, source->parents)
        vec_push(job->arena, &group->parents,
                 *place_of(job, from->groups.items[*parent].classes.items[0], &above));
    ids_sort(&group->parents);
    vec_each (parent, group->parents)
        vec_push(job->arena, &job->whole->groups.items[*parent].children, index);
}

static part part_of(const taxonomy *source, arena *scratch) {
    return (part){source, NEW_ARRAY(scratch, uint32_t, source->groups.count)};
}

static taxonomy *spliced(const reclassification *edit, const taxonomy *fresh, id_span classes, arena *arena,
                         struct arena *scratch) {
    splice job = {&edit->kb->exprs,
                  arena,
                  part_of(edit->before, scratch),
                  part_of(fresh, scratch),
                  NEW_ARRAY(scratch, uint32_t, edit->kb->exprs.all.count),
                  NEW(arena, taxonomy)};
    note_homes(&job, edit->before, false);
    note_homes(&job, fresh, true);
    vec_reserve(arena, &job.whole->groups, classes.count + 2);
    vec_extend(arena, &job.whole->groups, BOTTOM_GROUP + 1);
    join(&job, THING);
    join(&job, NOTHING);
    vec_each (class, classes)
        join(&job, *class);
    for (uint32_t index = 0; index < job.whole->groups.count; index++)
        link_group(&job, index);
    return job.whole;
}

/* The classes */

static bool is_mentioned(const reclassification *job, expr_id class) {
    id_span slots = axioms_mentioning(job->index->modules, class);
    vec_each (slot, slots)
        if (job->index->axioms.items[*slot].body != job->index->blank)
            return true;
    expr_id declaration = EXPR(&job->kb->exprs, AXIOM_DECLARATION, class);
    vec_each (next, job->index->followed)
        if (next->body == declaration)
            return true;
    return false;
}

/* Mostly they are the old ones, and those of the edit. */
static ids present_classes(const reclassification *job, arena *arena) {
    enum { FEW = 20 };
    axiom_list edited = {0};
    vec_each (body, job->edited)
        vec_push(arena, &edited, (axiom){.body = *body});
    ids classes = kb_signature(job->kb, AXIOMS(edited), EXPR_CLASS, arena);
    bool all_stay = classes.count <= FEW;
    vec_each (class, classes)
        all_stay = all_stay && is_mentioned(job, *class);
    if (!all_stay)
        return kb_signature(job->kb, job->axioms, EXPR_CLASS, arena);
    vec_each (entry, job->before->group_of.entries)
        if (entry->key >= FIRST_USER_EXPR)
            vec_push(arena, &classes, (expr_id)entry->key);
    ids_sort(&classes);
    return classes;
}

static ids classes_to_place(const reclassification *job, const edit_reach *reach, id_span classes,
                            arena *arena) {
    bool *known = NEW_ARRAY(arena, bool, job->kb->exprs.all.count);
    vec_each (entry, job->before->group_of.entries)
        known[entry->key] = true;
    vec_each (entry, reach->names.entries)
        known[entry->key] = false;
    ids open = {0};
    vec_each (class, classes)
        if (!known[*class])
            vec_push(arena, &open, *class);
    return open;
}

/* The module */

static void declare(kb *kb, ids entities, axiom_list *axioms, arena *arena) {
    vec_each (entity, entities)
        vec_push(arena, axioms, (axiom){.body = EXPR(&kb->exprs, AXIOM_DECLARATION, *entity)});
}

static taxonomy *classify_module(reclassification *job, ids open, arena *arena) {
    enum { SMALL = 100 };
    ids indices = find_module(job->index->modules, SPAN(open), arena);
    if (indices.count > SMALL && indices.count > job->index->axioms.count / 2)
        return NULL;
    ids_sort(&indices);
    axiom_list axioms = {0};
    vec_each (index, indices)
        vec_push(arena, &axioms, job->index->axioms.items[*index]);
    declare(job->kb, open, &axioms, arena);
    if (!job->index->skips_assertions)
        declare(job->kb, kb_signature(job->kb, job->axioms, EXPR_INDIVIDUAL, arena), &axioms, arena);
    job->options.jobs = 1;
    reasoner *narrow = reasoner_new(arena, job->kb, AXIOMS(axioms), job->options);
    taxonomy *found = classify(narrow, arena);
    job->work = reasoner_count(narrow);
    return found;
}

taxonomy *reclassify(reclassification *job, arena *arena) {
    if (edits_roles(job))
        return NULL;
    struct arena *scratch = arena_child(arena);
    edit_reach reach = reach_of_edit(job->index, job->edited, scratch);
    taxonomy *whole = NULL;
    if (reach.bounded) {
        ids classes = present_classes(job, scratch);
        const taxonomy *fresh =
            classify_module(job, classes_to_place(job, &reach, SPAN(classes), scratch), scratch);
        whole = fresh ? spliced(job, fresh, SPAN(classes), arena, scratch) : NULL;
    }
    arena_free(scratch);
    return whole;
}
