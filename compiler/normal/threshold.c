#include "compiler/normal/threshold.h"

/* A threshold unfolds late, but its classes are translated at once: definitions.c tells cycles by that. */
static void translate_classes(theory *theory, const pattern *pattern) {
    vec_extend(theory->arena, &theory->patterns_by_id, pattern->id + 1);
    if (theory->patterns_by_id.items[pattern->id])
        return;
    theory->patterns_by_id.items[pattern->id] = pattern;
    vec_each (part, pattern->conjuncts)
        if (part->filler)
            translate_classes(theory, part->filler);
        else
            theory_concept(theory, part->entity);
}

const pattern *theory_pattern(theory *theory, expr_id degree) {
    if (!theory->patterns)
        theory->patterns = patterns_new(theory->arena, theory->kb, theory->axioms);
    const pattern *found = pattern_of(theory->patterns, degree, theory->where);
    if (found->id >= theory->patterns_by_id.count || !theory->patterns_by_id.items[found->id])
        vec_push(theory->arena, &theory->degrees, degree);
    translate_classes(theory, found);
    return found;
}

literal degree_at_least(theory *theory, const pattern *pattern, number bound, bool strict) {
    arena *arena = theory->arena;
    number steps = number_divide(arena, bound, pattern->step);
    steps =
        strict ? number_add(arena, number_floor(arena, steps), number_of(1)) : number_ceiling(arena, steps);
    bound = number_multiply(arena, steps, pattern->step);
    if (number_compare(bound, number_of(1)) > 0)
        return LITERAL_FALSE;
    if (number_compare(bound, pattern->base) <= 0)
        return LITERAL_TRUE;
    return term_make(&theory->terms, TERM_DEGREE, pattern->id, expr_of_number(&theory->kb->exprs, bound));
}

const pattern *threshold_pattern(const theory *theory, literal threshold) {
    return theory->patterns_by_id.items[term_of(&theory->terms, threshold).first];
}

number threshold_bound(const theory *theory, literal threshold) {
    return expr_number(&theory->kb->exprs, term_of(&theory->terms, threshold).second);
}

number top_level(theory *theory, const conjunct *some) {
    return number_floor(theory->arena, number_divide(theory->arena, number_of(1), some->filler->step));
}

literal level_at_least(theory *theory, const conjunct *some, number level) {
    if (number_sign(level) < 0)
        return LITERAL_TRUE;
    number degree = number_multiply(theory->arena, level, some->filler->step);
    return theory_some(theory, some->entity, degree_at_least(theory, some->filler, degree, false));
}

bool threshold_is_plain(const theory *theory, literal threshold) {
    return threshold_pattern(theory, threshold)->conjuncts.count == 1 ||
           number_is(threshold_bound(theory, threshold), 1);
}

/* That a conjunct earns at least this part of its weight, which is above 0. */
static literal conjunct_earns(theory *theory, const pattern *whole, const conjunct *part, number share) {
    arena *arena = theory->arena;
    if (!part->filler)
        return theory_concept(theory, part->entity);
    number beyond_base = number_subtract(arena, share, whole->role_base);
    if (number_sign(beyond_base) <= 0)
        return theory_some(theory, part->entity, LITERAL_TRUE);
    number best = number_divide(arena, beyond_base, number_subtract(arena, number_of(1), whole->role_base));
    return theory_some(theory, part->entity, degree_at_least(theory, part->filler, best, false));
}

literal plain_threshold(theory *theory, literal threshold) {
    arena *arena = theory->arena;
    const pattern *whole = threshold_pattern(theory, threshold);
    number share =
        number_divide(arena, number_subtract(arena, threshold_bound(theory, threshold), whole->base),
                      number_subtract(arena, number_of(1), whole->base));
    ids parts = {0};
    vec_each (part, whole->conjuncts)
        if (number_sign(part->weight) > 0)
            vec_push(arena, &parts, conjunct_earns(theory, whole, part, share));
    return with_sign(term_and(&theory->terms, SPAN(parts)), !is_negative(threshold));
}

formula degree_formula(theory *theory, const pattern *pattern, formulas *out, const formula *parts) {
    arena *arena = theory->arena;
    ids sum = {0};
    vec_push(arena, &sum, formula_number(out, pattern->base));
    for (uint32_t i = 0; i < pattern->conjuncts.count; i++) {
        const conjunct *part = &pattern->conjuncts.items[i];
        formula earned;
        if (part->filler) {
            number rate = number_multiply(arena, number_subtract(arena, number_of(1), pattern->role_base),
                                          part->filler->step);
            formula base = formula_number(out, pattern->role_base);
            formula zero = formula_integer(out, 0);
            formula with_filler = formula_sum(out, SPAN_OF(base, formula_scale(out, rate, parts[i])));
            earned = formula_if(out, formula_at_most(out, zero, parts[i]), with_filler, zero);
        } else {
            earned = formula_indicator(out, parts[i]);
        }
        vec_push(arena, &sum, formula_scale(out, part->weight, earned));
    }
    formula degree = formula_sum(out, SPAN(sum));
    vec_release(arena, &sum);
    return degree;
}
