#include "runtime/counting/decomposition.h"

#include "runtime/tableau/child.h"

solver *borrow_solver(decomposition *parts, const void *owner, bool *kept) {
    tallies *shared = parts->driver->tallies;
    *kept = owner && shared->owner == owner;
    if (*kept)
        return shared->solver;
    if (shared->solver)
        solver_pop(shared->solver);
    else
        shared->solver = solver_new(parts->driver->encoding.backend);
    solver_push(shared->solver);
    shared->owner = owner;
    return shared->solver;
}

static formula feature_variable(driver *driver, literal feature) {
    map *variables = &driver->tallies->features;
    if (!map_get(variables, feature)) {
        term found = term_of(&driver->theory->terms, feature);
        map_put(driver->arena, variables, feature,
                formula_variable(driver->encoding.formulas, found.second ? SORT_INT : SORT_REAL,
                                 kb_display_name(driver->theory->kb, found.first)));
    }
    return map_get(variables, feature);
}

static formula contribution(driver *driver, literal known) {
    formulas *out = driver->encoding.formulas;
    return known ? formula_indicator(out, encode_literal(&driver->encoding, known)) : formula_integer(out, 0);
}

formula restrictions_formula(decomposition *parts, const formula *counts, map *quantities) {
    driver *driver = parts->driver;
    terms *terms = &driver->theory->terms;
    formulas *out = driver->encoding.formulas;
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        const qualifier *next = &parts->qualifiers.items[i];
        formula parent = contribution(driver, next->parent);
        formula self = contribution(driver, next->self);
        map_put(driver->scratch, quantities, next->count, formula_sum(out, SPAN_OF(counts[i], parent, self)));
    }
    vec_each (feature, parts->features)
        map_put(driver->scratch, quantities, *feature, feature_variable(driver, *feature));
    ids all = {0};
    vec_each (restriction, parts->restrictions) {
        term found = term_of(terms, *restriction);
        formula holds = found.kind == TERM_LINEAR
                            ? linear_formula(&driver->theory->linears, *restriction, out, quantities)
                            : formula_at_most(out, formula_integer(out, 1),
                                              map_get(quantities, term_make(terms, TERM_COUNT, found.first,
                                                                            found.second)));
        vec_push(driver->scratch, &all,
                 formula_implies(out, encode_literal(&driver->encoding, *restriction), holds));
    }
    return formula_and(out, SPAN(all));
}

bool check_assumptions(decomposition *parts, solver *solver, ids *core) {
    driver *driver = parts->driver;
    if (!check_literals(&driver->encoding, solver, SPAN(parts->assumptions), driver->scratch, core))
        return false;
    parts->solution.count = parts->values.count = 0;
    vec_each (feature, parts->features) {
        number value = solver_value(solver, feature_variable(driver, *feature), driver->arena);
        vec_push(driver->arena, &parts->values, (feature_values){*feature, .value = value});
    }
    return true;
}

bool type_matches(const type *type, id_span choices) {
    vec_each (choice, choices)
        if (type->in[*choice / 2] == (*choice & 1U))
            return false;
    return true;
}

bool condition_holds(const decomposition *parts, literal condition) {
    const driver *driver = parts->driver;
    if (kind_of(&driver->theory->terms, condition) == TERM_WORLD)
        return world_holds(&driver->index, condition);
    return !label_grants(&driver->label, negated(condition));
}

static literal excuse(decomposition *parts, literal blamed) {
    literal missing = missing_in_parent(parts->driver, blamed);
    literal condition = blamed == LITERAL_PROPER ? parts->proper_condition
                        : missing                ? negated(missing)
                                                 : LITERAL_TRUE;
    bool known = condition == LITERAL_TRUE;
    vec_each (earlier, parts->excuses)
        known |= earlier->in_key == blamed;
    if (!known)
        vec_push(parts->driver->arena, &parts->excuses, (inheritance){blamed, condition});
    return condition;
}

static void sort_blame(decomposition *parts, literal blamed, arena *arena, conflict *why) {
    vec_each (only, parts->onlys)
        if (only->in_key == blamed) {
            vec_push(arena, &why->conditions, only->condition);
            return;
        }
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        literal member = parts->qualifiers.items[i].member;
        if (positive(member) == positive(blamed)) {
            vec_push(arena, &why->choices, 2 * i + (member != blamed));
            return;
        }
    }
    literal condition = excuse(parts, blamed);
    if (condition != LITERAL_TRUE)
        vec_push(arena, &why->conditions, condition);
}

conflict conflict_of(decomposition *parts, id_span core, arena *arena) {
    conflict why = {0};
    vec_each (blamed, core)
        sort_blame(parts, *blamed, arena, &why);
    return why;
}

void decomposition_exclude(decomposition *parts, const type *failed, conflict why) {
    uint32_t kept = 0;
    vec_each (known, parts->known)
        if (!type_matches(known, SPAN(why.choices)))
            parts->known.items[kept++] = *known;
    parts->known.count = kept;
    if (parts->regions)
        regions_exclude(parts, failed, why);
    parts->solved = false;
}

static void gather_assumptions(decomposition *parts) {
    arena *arena = parts->driver->arena;
    parts->assumptions.count = 0;
    ids_append(arena, &parts->assumptions, SPAN(parts->restrictions));
    vec_each (only, parts->onlys)
        vec_push(arena, &parts->assumptions, only->condition);
    vec_each (next, parts->qualifiers) {
        if (next->parent)
            vec_push(arena, &parts->assumptions, with_sign(next->parent, next->has_parent));
        if (next->self)
            vec_push(arena, &parts->assumptions, with_sign(next->self, next->has_self));
    }
    vec_each (next, parts->excuses)
        if (condition_holds(parts, next->condition))
            vec_push(arena, &parts->assumptions, next->condition);
    ids_sort(&parts->assumptions);
}

bool decompose(decomposition *parts, ids *core) {
    gather_assumptions(parts);
    outcome result = parts->aggregates ? UNDECIDED : split_regions(parts, true, core);
    if (result == UNDECIDED && !parts->many_types)
        result = list_types(parts, true, core);
    if (result == UNDECIDED && !parts->columns_failed && !parts->features.count)
        result = generate_columns(parts, core);
    if (result == UNDECIDED && !parts->too_many_types)
        result = list_types(parts, false, core);
    if (result == UNDECIDED)
        result = split_regions(parts, false, core);
    return parts->solved = result == FOUND;
}
