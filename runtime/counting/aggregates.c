#include "runtime/counting/aggregates.h"

/* For one feature and each type, either its fillers' total, or their least and greatest value. */
typedef struct {
    literal feature;
    bool summed;
    formula *total, *least, *greatest;
} measured;

struct aggregation {
    decomposition *parts;
    solver *solver;
    const formula *sizes;
    VEC(measured) features;
};

ids ordered_comparisons(const theory *theory, const counting_problem *problem, literal feature,
                        arena *arena) {
    ids personal = {0};
    vec_each (next, problem->qualifiers)
        vec_each (part, conjuncts_of(&theory->terms, &next->member))
            if (is_personal_comparison(&theory->linears, *part, feature))
                set_add(arena, &personal, positive(*part));
    ids ordered = common_comparisons(&theory->linears, feature, arena);
    ids_append(arena, &ordered, SPAN(personal));
    sort_comparisons(&theory->linears, ordered);
    return ordered;
}

static formulas *formulas_of(const aggregation *totals) {
    return totals->parts->counting->encoding->formulas;
}

static formula has_fillers(const aggregation *totals, uint32_t t) {
    return formula_less(formulas_of(totals), formula_integer(formulas_of(totals), 0), totals->sizes[t]);
}

static formula bounded_variable(const aggregation *totals, literal feature, uint32_t t, formula weight) {
    decomposition *parts = totals->parts;
    theory *theory = parts->counting->theory;
    formulas *out = formulas_of(totals);
    formula value =
        formula_variable(out, quantity_is_integer(&theory->terms, feature) ? SORT_INT : SORT_REAL, "value");
    literal ends[2] = {0}; /* the first comparison that fails, and the last that holds */
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        const qualifier *next = &parts->problem.qualifiers.items[i];
        bool holds = parts->known.items[t].in[i];
        if (!next->count && inequality_of(&theory->linears, next->member).sum.items[0].quantity == feature &&
            (holds || !ends[0]))
            ends[holds] = next->member;
    }
    for (int above = 0; above < 2; above++)
        if (ends[above])
            solver_assert(totals->solver,
                          formula_implies(out, has_fillers(totals, t),
                                          scaled_comparison(&theory->linears, with_sign(ends[above], above),
                                                            out, value, weight)));
    return value;
}

static measured measure_feature(aggregation *totals, literal feature, bool summed) {
    counting *counting = totals->parts->counting;
    formulas *out = formulas_of(totals);
    vec_each (known, totals->features) {
        if (known->feature == feature && known->summed != summed)
            fail(arena_context(counting->arena), STATUS_REFUSED, NOWHERE,
                 "a sum of %s together with a minimum or maximum of it that is compared with more than a "
                 "number is not linear",
                 kb_display_name(counting->theory->kb, term_of(&counting->theory->terms, feature).first));
        if (known->feature == feature)
            return *known;
    }
    uint32_t count = totals->parts->known.count;
    measured made = {feature, summed, NEW_ARRAY(counting->scratch, formula, count),
                     NEW_ARRAY(counting->scratch, formula, count),
                     NEW_ARRAY(counting->scratch, formula, count)};
    formula one = formula_integer(out, 1);
    for (uint32_t t = 0; t < count; t++) {
        formula either[2];
        if (summed) {
            made.total[t] = bounded_variable(totals, feature, t, totals->sizes[t]);
            either[0] = has_fillers(totals, t);
            either[1] = formula_equal(out, made.total[t], formula_integer(out, 0));
        } else {
            made.least[t] = bounded_variable(totals, feature, t, one);
            made.greatest[t] = bounded_variable(totals, feature, t, one);
            solver_assert(totals->solver, formula_at_most(out, made.least[t], made.greatest[t]));
            either[0] = formula_less(out, one, totals->sizes[t]);
            either[1] = formula_at_most(out, made.greatest[t], made.least[t]);
        }
        solver_assert(totals->solver, formula_or(out, (id_span){either, 2}));
    }
    vec_push(counting->scratch, &totals->features, made);
    return made;
}

/* The extreme bounds every type that has fillers, and is reached in one of them; or else it is 0. */
static formula extreme_of(aggregation *totals, literal quantity, id_span members, measured values) {
    counting *counting = totals->parts->counting;
    formulas *out = formulas_of(totals);
    bool maximum = kind_of(&counting->theory->terms, quantity) == TERM_MAXIMUM;
    formula extreme = formula_variable(
        out, quantity_is_integer(&counting->theory->terms, quantity) ? SORT_INT : SORT_REAL, "extreme");
    ids reached = {0};
    ids nothing = {0};
    vec_push(counting->scratch, &nothing, formula_equal(out, extreme, formula_integer(out, 0)));
    vec_each (t, members) {
        formula own = maximum ? values.greatest[*t] : values.least[*t];
        formula bounds = maximum ? formula_at_most(out, own, extreme) : formula_at_most(out, extreme, own);
        formula used = has_fillers(totals, *t);
        solver_assert(totals->solver, formula_implies(out, used, bounds));
        vec_push(counting->scratch, &reached,
                 formula_and(out, SPAN_OF(used, formula_equal(out, own, extreme))));
        vec_push(counting->scratch, &nothing, formula_not(out, used));
    }
    vec_push(counting->scratch, &reached, formula_and(out, SPAN(nothing)));
    solver_assert(totals->solver, formula_or(out, SPAN(reached)));
    return extreme;
}

static formula aggregate_formula(aggregation *totals, literal quantity) {
    decomposition *parts = totals->parts;
    counting *counting = parts->counting;
    term found = term_of(&counting->theory->terms, quantity);
    uint32_t index = 0;
    while (parts->problem.qualifiers.items[index].count != found.first)
        index++;
    if (parts->problem.qualifiers.items[index].has_parent || parts->problem.qualifiers.items[index].has_self)
        fail(arena_context(counting->arena), STATUS_REFUSED, NOWHERE,
             "an aggregate over a role whose inverse is used, or that leads from an element to itself, links "
             "levels");
    measured values = measure_feature(totals, found.second, found.kind == TERM_SUM);
    ids members = {0};
    for (uint32_t t = 0; t < parts->known.count; t++)
        if (parts->known.items[t].in[index])
            vec_push(counting->scratch, &members, values.summed ? values.total[t] : t);
    return values.summed ? formula_sum(formulas_of(totals), SPAN(members))
                         : extreme_of(totals, quantity, SPAN(members), values);
}

aggregation *aggregate(decomposition *parts, solver *solver, const formula *sizes, map *quantities) {
    counting *counting = parts->counting;
    const terms *terms = &counting->theory->terms;
    aggregation *totals = NEW(counting->scratch, aggregation);
    *totals = (aggregation){parts, solver, .sizes = sizes};
    vec_each (restriction, parts->problem.restrictions)
        if (kind_of(terms, *restriction) == TERM_LINEAR)
            vec_each (part, inequality_of(&counting->theory->linears, *restriction).sum)
                if (kind_of(terms, part->quantity) > TERM_FEATURE && !map_get(quantities, part->quantity))
                    map_put(counting->scratch, quantities, part->quantity,
                            aggregate_formula(totals, part->quantity));
    return totals;
}

valuation aggregated_values(const aggregation *totals, uint32_t type, number size) {
    counting *counting = totals->parts->counting;
    arena *arena = counting->arena;
    valuation all = {0};
    vec_each (next, totals->features) {
        feature_values values = {.feature = next->feature};
        if (next->summed) {
            number total = solver_value(totals->solver, next->total[type], arena);
            values.value = number_divide(arena, total, size);
            if (quantity_is_integer(&counting->theory->terms, next->feature)) {
                values.value = number_floor(arena, values.value);
                values.leading = number_subtract(arena, total, number_multiply(arena, values.value, size));
                values.leading_value = number_add(arena, values.value, number_of(1));
            }
        } else {
            values.leading = number_of(1);
            values.leading_value = solver_value(totals->solver, next->least[type], arena);
            values.value = solver_value(totals->solver, next->greatest[type], arena);
        }
        vec_push(arena, &all, values);
    }
    return all;
}
