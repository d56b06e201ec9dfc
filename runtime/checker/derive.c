#include "runtime/checker/derive.h"

#include "runtime/checker/truth.h"

typedef struct {
    arena *arena, *scratch;
    kb *kb;
    axiom_span axioms;
    model *model;
} derivation;

static bool holds_at_every_instance(evaluator *in, expr_id class, uint32_t element) {
    uint32_t state = element;
    do {
        if (in->now.tree->states.items[state].live && !concept_holds(in, class, state))
            return false;
        state = in->now.tree->states.items[state].next_copy;
    } while (state);
    return true;
}

static void derive(void *argument) {
    const derivation *job = argument;
    evaluator *in = evaluator_new(job->scratch, job->kb, job->axioms, job->model);
    vec_each (definition, job->model->definitions) {
        evaluator_tidy(in);
        concept_prepare(in, definition->class);
        for (uint32_t i = 0; i < job->model->elements.count; i++)
            if (holds_at_every_instance(in, definition->class, i))
                vec_push(job->arena, &job->model->elements.items[i].derived, definition->class);
    }
}

void derive_classes(arena *arena, kb *kb, axiom_span axioms, model *model) {
    uint64_t work = (uint64_t)model->elements.count * model->definitions.count;
    if (!work || work > DERIVATION_LIMIT)
        return;
    derivation job = {arena, arena_child(arena), kb, axioms, model};
    status ended = guarded(kb_context(kb), derive, &job);
    arena_free(job.scratch);
    if (ended != STATUS_OK && ended != STATUS_REFUSED)
        fail_again(kb_context(kb));
}
