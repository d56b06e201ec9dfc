#include "runtime/reasoner/chains.h"

#include "compiler/chains/ends.h"
#include "compiler/fragment/fragment.h"
#include "runtime/checker/check.h"
#include "runtime/reasoner/readings.h"

typedef struct type_count {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    expr_id concept;
    place where;
    reasoner_options options;
    chain_ends ends;
    engine *engine;
    bool decided, satisfiable;
} type_count;

static void drop_roles(ids *roles, const exprs *table, id_span unwanted) {
    uint32_t kept = 0;
    vec_each (role, *roles)
        if (!set_has(unwanted, expr_arguments(table, *role).count ? expr_argument(table, *role, 0) : *role))
            roles->items[kept++] = *role;
    roles->count = kept;
}

/* The same model without the new names, whose witness is the new individual. */
static void forget_ends(model *found, const exprs *table, const chain_ends *ends) {
    for (uint32_t i = 0; i < found->elements.count; i++) {
        model_element *element = &found->elements.items[i];
        uint32_t names = element->individuals.count;
        drop_roles(&element->individuals, table, SPAN_OF(ends->start));
        found->witness = element->individuals.count < names ? i : found->witness;
        drop_roles(&element->loops, table, SPAN(ends->roles));
        uint32_t kept = 0;
        vec_each (edge, element->edges) {
            drop_roles(&edge->roles, table, SPAN(ends->roles));
            if (edge->roles.count || !found->elements.items[edge->target].unique)
                element->edges.items[kept++] = *edge;
        }
        element->edges.count = kept;
    }
    vec_each (matching, found->matchings)
        drop_roles(&matching->roles, table, SPAN(ends->roles));
}

model *model_by_types(const type_count *found, arena *arena) {
    model *whole = engine_model(found->engine, found->concept, arena);
    forget_ends(whole, &found->kb->exprs, &found->ends);
    return whole;
}

/* A model counts only if the checker can follow its chains. */
static void count_by_types(void *argument) {
    type_count *job = argument;
    job->ends = name_chain_ends(job->arena, job->kb, job->axioms, job->concept, job->where);
    if (!fragment_is_whole(fragment_new(job->arena, job->kb, AXIOMS(job->ends.axioms))))
        return;
    job->options.without_names = true;
    job->engine = engine_new(job->arena, job->kb, AXIOMS(job->ends.axioms), job->options);
    job->satisfiable = engine_decide(job->engine, THING, job->where);
    job->decided = !job->satisfiable ||
                   !check_model(job->arena, job->kb, job->axioms, model_by_types(job, job->arena)).reason;
}

chain_result chains_decide(arena *arena, kb *kb, axiom_span axioms, expr_id concept, const module *narrow,
                           place where, reasoner_options options, reasoner_counters *counters) {
    uint64_t narrow_width = tuning_with_defaults(options.tuning).slot_width;
    chain_search search = {arena, kb, narrow, where, options.backend, .counters = counters};
    chain_answer slots;
    if (!chains_solve(&search, narrow_width, &slots)) {
        type_count *job = NEW(arena, type_count);
        *job = (type_count){arena_child(arena), kb, axioms, concept, where, .options = options};
        status ended = guarded(kb_context(kb), count_by_types, job);
        check_limits(kb_context(kb));
        if (ended == STATUS_BUG)
            fail_again(kb_context(kb));
        if (job->engine)
            engine_add_counts(job->engine, counters);
        if (ended == STATUS_OK && job->decided)
            return (chain_result){job->satisfiable, .by_types = job};
        arena_free(job->arena);
        chains_solve(&search, UINT64_MAX, &slots);
    }
    return (chain_result){slots.solver, .slots = slots};
}
