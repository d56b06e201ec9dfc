#include "compiler/degree/pattern.h"

#include "compiler/degree/reduced.h"

struct patterns {
    arena *arena;
    kb *kb;
    reducer *forms;
    map directed; /* form, measure's name -> pattern id */
    map averaged; /* pattern id -> the id of the same under the connector `average` */
    VEC(const pattern *) all;
};

patterns *patterns_new(arena *arena, kb *kb, axiom_span axioms) {
    patterns *all = NEW(arena, patterns);
    *all = (patterns){.arena = arena, .kb = kb, .forms = reducer_new(arena, kb, axioms)};
    return all;
}

kb *patterns_kb(const patterns *all) {
    return all->kb;
}

arena *patterns_arena(const patterns *all) {
    return all->arena;
}

expr_id degree_term(exprs *table, expr_id concept, expr_id measure_name) {
    return measure_name ? EXPR(table, EXPR_DEGREE, concept, measure_name) : EXPR(table, EXPR_DEGREE, concept);
}

number earned_by_filler(arena *arena, const pattern *whole, number best) {
    number rest = number_subtract(arena, number_of(1), whole->role_base);
    return number_add(arena, whole->role_base, number_multiply(arena, rest, best));
}

/* Scales the weights so that they and the base add up to 1, and enters the pattern in `index`. */
static const pattern *add_pattern(patterns *all, pattern draft, map *index, uint64_t key) {
    arena *arena = all->arena;
    number total = draft.base;
    vec_each (part, draft.conjuncts)
        total = number_add(arena, total, part->weight);
    draft.step = draft.base = number_sign(total) ? number_divide(arena, draft.base, total) : number_of(1);
    vec_each (part, draft.conjuncts) {
        if (number_sign(total))
            part->weight = number_divide(arena, part->weight, total);
        number grain = part->filler ? earned_by_filler(arena, &draft, part->filler->step) : number_of(1);
        if (part->filler)
            grain = number_gcd(arena, grain, draft.role_base);
        draft.step = number_gcd(arena, draft.step, number_multiply(arena, part->weight, grain));
    }
    draft.id = all->all.count + 1;
    vec_push(arena, &all->all, arena_copy(arena, &draft, 1, sizeof draft));
    map_put(arena, index, key, draft.id);
    return vec_last(&all->all);
}

static number weight_of(const measure *measure, expr_id entity) {
    vec_each (given, measure->weights)
        if (given->entity == entity)
            return given->weight;
    return number_of(1);
}

static const pattern *weighed(patterns *all, const reduced *form, const measure *measure) {
    uint64_t key = pair_key(form->id, measure->name);
    uint32_t known = map_get(&all->directed, key);
    if (known)
        return all->all.items[known - 1];
    pattern draft = {.role_base = measure->role_base};
    vec_each (atom, form->atoms) {
        const pattern *filler = atom->filler ? weighed(all, atom->filler, measure) : NULL;
        vec_push(all->arena, &draft.conjuncts,
                 (conjunct){weight_of(measure, atom->entity), atom->entity, filler, atom->written});
    }
    return add_pattern(all, draft, &all->directed, key);
}

const pattern *directed_pattern(patterns *all, expr_id concept, expr_id measure_name, place where) {
    const measure *measure = kb_measure(all->kb, measure_name);
    if (!measure)
        fail(kb_context(all->kb), STATUS_BAD_INPUT, where, "the measure %s is not declared under `measures`",
             expr_text(&all->kb->exprs, measure_name));
    return weighed(all, reduced_form(all->forms, concept, where), measure);
}

/* (x + 1) / 2: the base gets as much weight as the whole had. */
static const pattern *averaged(patterns *all, const pattern *directed) {
    uint32_t known = map_get(&all->averaged, directed->id);
    if (known)
        return all->all.items[known - 1];
    pattern draft = {.base = number_add(all->arena, directed->base, number_of(1)),
                     .role_base = directed->role_base};
    vec_each (part, directed->conjuncts)
        vec_push(all->arena, &draft.conjuncts, *part);
    return add_pattern(all, draft, &all->averaged, directed->id);
}

const pattern *pattern_of(patterns *all, expr_id degree, place where) {
    const exprs *table = &all->kb->exprs;
    expr_id measure_name = expr_arguments(table, degree).count > 1 ? expr_argument(table, degree, 1) : 0;
    const pattern *directed = directed_pattern(all, expr_argument(table, degree, 0), measure_name, where);
    return kb_measure(all->kb, measure_name)->connector == CONNECTOR_AVERAGE ? averaged(all, directed)
                                                                             : directed;
}
