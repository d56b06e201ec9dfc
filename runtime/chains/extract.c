/* From the solver's values for a layout to a model. */
#include "runtime/chains/search.h"

typedef struct {
    layout *plan;
    solver *solver;
    model *whole;
    arena *arena;
} extraction;

static void add_element(extraction *job, slot *source) {
    const terms *terms = &job->plan->theory->terms;
    number size = solver_value(job->solver, source->size, job->arena);
    model_element made = {true, .twins = number_subtract(job->arena, size, number_of(1))};
    vec_each (next, source->stratum->literals)
        if (is_positive(terms, *next, TERM_CLASS) &&
            solver_truth(job->solver, map_get(&source->truths, *next)))
            vec_push(job->arena, &made.classes, term_of(terms, *next).first);
    vec_each (next, source->features.entries)
        vec_push(job->arena, &made.features,
                 (model_feature){term_of(terms, (literal)next->key).first,
                                 solver_value(job->solver, next->value, job->arena)});
    source->index = job->whole->elements.count;
    vec_push(job->arena, &job->whole->elements, made);
}

/* The roles of one edge follow each other. */
static void add_edges(extraction *job, const slot *source) {
    model_element *from = &job->whole->elements.items[source->index];
    vec_each (edge, source->edges) {
        if (!solver_truth(job->solver, edge->present))
            continue;
        uint32_t target = edge->target->index;
        if (edge->target != source && (!from->edges.count || vec_last(&from->edges).target != target))
            vec_push(
                job->arena, &from->edges,
                (model_edge){target, .count = solver_value(job->solver, edge->target->size, job->arena)});
        ids *roles = edge->target == source ? &from->loops : &vec_last(&from->edges).roles;
        vec_push(job->arena, roles, role_of(&job->plan->theory->roles, edge->role)->name);
    }
}

static void remove_all(ids *list, const map *unwanted) {
    uint32_t kept = 0;
    vec_each (next, *list)
        if (!map_get(unwanted, *next))
            list->items[kept++] = *next;
    list->count = kept;
}

/* An individual of which nothing is asserted gets an element of its own, in no class. */
static void add_names(extraction *job, bool has_witness) {
    layout *plan = job->plan;
    for (uint32_t i = 1; i < plan->members.count; i++) {
        int64_t shared = 0;
        number_to_int(solver_value(job->solver, plan->members.items[i].identity, job->arena), &shared);
        uint32_t index = plan->members.items[shared].slot->index;
        if (plan->members.items[i].name)
            vec_push(job->arena, &job->whole->elements.items[index].individuals, plan->members.items[i].name);
        if (has_witness && i == plan->witness)
            job->whole->witness = index;
    }
    map placed = {0};
    vec_each (element, job->whole->elements)
        vec_each (name, element->individuals)
            map_put(job->arena, &placed, *name, 1);
    vec_each (name, plan->individuals) {
        model_element alone = {.unique = true};
        if (map_get(&placed, *name))
            continue;
        vec_push(job->arena, &alone.individuals, *name);
        vec_push(job->arena, &job->whole->elements, alone);
    }
}

/* A class that either part defines is defined in the whole, and so is listed nowhere. */
static void add_definitions(extraction *job, const module *narrow) {
    model *whole = job->whole;
    map defined = {0};
    vec_each (next, whole->definitions)
        map_put(job->arena, &defined, next->class, 1);
    const definition_list lists[] = {job->plan->definitions, narrow->definitions, narrow->apart_definitions};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        vec_each (next, lists[i]) {
            if (!map_get(&defined, next->class))
                vec_push(job->arena, &whole->definitions, (model_definition){next->class, next->concept});
            map_put(job->arena, &defined, next->class, 1);
        }
    vec_each (element, whole->elements)
        remove_all(&element->classes, &defined);
}

void chains_add_model(chain_answer answer, const module *narrow, model *whole, arena *arena) {
    extraction job = {answer.plan, answer.solver, whole, arena};
    vec_each (element, whole->elements) /* it may still name the individuals of earlier questions */
        remove_all(&element->individuals, &answer.plan->member_places);
    slot_list used = {0};
    vec_each (where, answer.plan->strata)
        vec_each (next, (*where)->slots)
            if (solver_truth(answer.solver, (*next)->exists))
                vec_push(arena, &used, *next);
    vec_each (next, used)
        add_element(&job, *next);
    vec_each (next, used)
        add_edges(&job, *next);
    add_names(&job, narrow->concept == whole->concept);
    add_definitions(&job, narrow);
}
