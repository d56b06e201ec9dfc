#include "runtime/checker/witnesses.h"

#include "runtime/checker/truth.h"

/* The witness itself, and then its contacts. Splitting changes their states, but not their order. */
static uint32_t state_around(const evaluator *in, uint32_t index) {
    uint32_t witness = in->model->witness;
    return index ? in->now.tree->states.items[witness].out.items[index - 1].state : witness;
}

void classes_around_witness(arena *owner, kb *kb, axiom_span axioms, const model *model,
                            void (*take)(void *target, id_span classes), void *target) {
    arena *arena = arena_child(owner);
    evaluator *in = evaluator_new(arena, kb, axioms, model);
    uint32_t count = 1 + in->now.tree->states.items[model->witness].out.count;
    ids *classes = NEW_ARRAY(arena, ids, count);
    vec_each (definition, model->definitions) {
        evaluator_tidy(in);
        concept_prepare(in, definition->class);
        for (uint32_t i = 0; i < count; i++)
            if (concept_holds(in, definition->class, state_around(in, i)))
                vec_push(arena, &classes[i], definition->class);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t element = in->now.tree->states.items[state_around(in, i)].element;
        ids_append(arena, &classes[i], SPAN(model->elements.items[element].classes));
        vec_push(arena, &classes[i], THING);
        ids_sort(&classes[i]);
        take(target, SPAN(classes[i]));
    }
    arena_free(arena);
}

typedef struct {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    const model *model;
    memberships all;
} survey;

static bool has_all_names(const evaluator *in, expr_id concept, map *seen) {
    ids parts = {0};
    expr_collect(&in->kb->exprs, concept, in->arena, seen, &parts);
    vec_each (part, parts)
        if (expr_kind_of(&in->kb->exprs, *part) == EXPR_INDIVIDUAL && !map_get(&in->element_of, *part))
            return false;
    return true;
}

static void evaluate_memberships(void *argument) {
    const survey *job = argument;
    evaluator *in = evaluator_new(job->arena, job->kb, job->axioms, job->model);
    map seen = {0};
    vec_each (next, job->all) {
        uint32_t element = map_get(&in->element_of, next->individual);
        if (next->holds || !element)
            continue;
        if (!has_all_names(in, next->concept, &seen))
            return;
        evaluator_tidy(in);
        concept_prepare(in, next->concept);
        next->holds = concept_holds(in, next->concept, element - 1) && !in->infinite_count;
    }
}

void find_memberships(arena *arena, kb *kb, axiom_span axioms, const model *model, memberships all) {
    survey job = {arena_child(arena), kb, axioms, model, all};
    status ended = guarded(kb_context(kb), evaluate_memberships, &job);
    arena_free(job.arena);
    if (ended != STATUS_OK && ended != STATUS_REFUSED)
        fail_again(kb_context(kb));
}
