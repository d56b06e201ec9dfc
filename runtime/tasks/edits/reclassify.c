#include "runtime/tasks/edits/reclassify.h"

#include "runtime/tasks/edits/reach.h"
#include "runtime/tasks/edits/splice.h"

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
    ids all = {0};
    vec_each (entry, job->before->group_of.entries)
        if (entry->key >= FIRST_USER_EXPR)
            set_add(arena, &all, (expr_id)entry->key);
    vec_each (class, classes)
        set_add(arena, &all, *class);
    return all;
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
        whole = fresh ? splice_hierarchies(&job->kb->exprs, job->before, fresh, SPAN(classes), arena) : NULL;
    }
    arena_free(scratch);
    return whole;
}
