#include "compiler/values/numbers/relax.h"

#include "compiler/syntax/sum.h"
#include "compiler/values/numbers/properties.h"

#include <string.h>

void find_summed_properties(arena *arena, const exprs *table, expr_id root, bool *seen,
                            summed_properties *properties) {
    if (seen[root])
        return;
    seen[root] = true;
    vec_each (argument, expr_arguments(table, root))
        find_summed_properties(arena, table, *argument, seen, properties);
    if (!kind_is_comparison(expr_kind_of(table, root)))
        return;
    written_sum sum = flat_comparison(arena, table, root);
    vec_each (part, sum.terms) {
        expr_kind kind = expr_kind_of(table, part->term);
        expr_id source = term_source(table, part->term);
        bool summed = sum.terms.count > 1 || kind == EXPR_SUM || kind == EXPR_AVERAGE;
        if (!summed || expr_kind_of(table, source) != EXPR_DATA_ROLE)
            continue;
        set_add(arena, &properties->summed, source);
        if (source != part->term)
            set_add(arena, &properties->aggregated, source);
    }
    vec_release(arena, &sum.terms);
}

/* Stand-ins */

static const value_set *datatype_values(const relaxation *loose, const char *iri) {
    return values_of(loose->map, datatype_named(loose->map, iri), NOWHERE);
}

/* The datatype that holds a grid's points, and their distance. Floats get as many binary places. */
static const char *grid_datatype(const relaxation *loose, const value_set *numbers, uint32_t places,
                                 number *step) {
    static const char *const choices[] = {XSD_NAMESPACE "decimal", XSD_NAMESPACE "double",
                                          XSD_NAMESPACE "float"};
    size_t i = 0;
    while (i + 1 < COUNT_OF(choices) &&
           values_empty(values_intersect(loose->arena, numbers, datatype_values(loose, choices[i]))))
        i++;
    *step =
        number_divide(loose->arena, number_of(1), number_power(loose->arena, number_of(i ? 2 : 10), places));
    return i || places ? choices[i] : XSD_NAMESPACE "integer";
}

static void add_axiom(relaxation *loose, expr_id body) {
    vec_push(loose->arena, &loose->axioms, (axiom){.body = body, .where = loose->where});
}

static void add_stand_in(relaxation *loose, expr_id property, bool aggregated, grid grid) {
    arena *arena = loose->arena;
    exprs *table = &loose->kb->exprs;
    expr_id numeric = numeric_range(loose->map);
    stand_in made = {.property = property,
                     .aggregated = aggregated,
                     .step = number_of(1),
                     .values = stated_values(loose->map, property),
                     .has_number = EXPR(table, EXPR_SOME, property, numeric)};
    const value_set *numbers = values_intersect(arena, made.values, values_of(loose->map, numeric, NOWHERE));
    bool whole = values_include(arena, datatype_values(loose, XSD_NAMESPACE "integer"), numbers);
    if (grid.used && !whole) {
        expr_id points = datatype_named(loose->map, grid_datatype(loose, numbers, grid.places, &made.step));
        expr_id allowed = EXPR(table, EXPR_OR, points, EXPR(table, EXPR_NOT, numeric));
        made.values = values_intersect(arena, made.values, values_of(loose->map, allowed, NOWHERE));
        add_axiom(loose, EXPR(table, AXIOM_RANGE, property, allowed));
        whole = true;
    }
    /* No name of the user's has a space, and the two sorts need two features. */
    const char *name =
        arena_format(arena, "%s (%s)", expr_text(table, property), whole ? "an integer" : "a number");
    made.feature = expr_leaf(table, EXPR_FEATURE, name, strlen(name));
    map_put(loose->kb->arena, &loose->kb->features, made.feature, whole ? FEATURE_INTEGER : FEATURE_RATIONAL);
    vec_each (earlier, loose->stand_ins)
        if (share_one_value(loose->map, earlier->property, property) &&
            !number_compare(earlier->step, made.step) &&
            map_get(&loose->kb->features, earlier->feature) == map_get(&loose->kb->features, made.feature))
            made.feature = earlier->feature;
    vec_push(arena, &loose->stand_ins, made);
}

static const stand_in *own_stand_in(const relaxation *loose, expr_id property) {
    vec_each (next, loose->stand_ins)
        if (next->property == property)
            return next;
    return NULL;
}

/* A value of a subproperty is the value of the property. */
static const stand_in *nearest_stand_in(const relaxation *loose, expr_id role) {
    const stand_in *found = own_stand_in(loose, role);
    if (expr_kind_of(&loose->kb->exprs, role) == EXPR_DATA_ROLE)
        vec_each (next, properties_above(loose->map, role))
            found = found ? found : own_stand_in(loose, *next);
    return found;
}

/* Restrictions */

static expr_id within(const relaxation *loose, const stand_in *value, line numbers) {
    exprs *table = &loose->kb->exprs;
    ids intervals = {0};
    for (uint32_t i = 0; i < line_intervals(numbers); i++) {
        interval run = line_interval(numbers, i);
        expr_id sides[] = {THING, THING};
        if (run.low)
            sides[0] = compare_with(table, value->feature, run.low->after ? EXPR_GREATER : EXPR_AT_LEAST,
                                    number_divide(loose->arena, run.low->at, value->step));
        if (run.high)
            sides[1] = compare_with(table, value->feature, run.high->after ? EXPR_AT_MOST : EXPR_LESS,
                                    number_divide(loose->arena, run.high->at, value->step));
        vec_push(loose->arena, &intervals, EXPR(table, EXPR_AND, sides[0], sides[1]));
    }
    return intervals.count ? expr_make(table, EXPR_OR, SPAN(intervals)) : NOTHING;
}

/* `role some range` */
static expr_id relax_some(const relaxation *loose, const stand_in *value, expr_id role, expr_id range) {
    arena *arena = loose->arena;
    exprs *table = &loose->kb->exprs;
    const value_set *asked = values_of(loose->map, range, loose->where);
    const value_set *inside = values_intersect(arena, value->values, asked);
    const value_set *outside = values_intersect(arena, value->values, values_complement(arena, asked));
    line hull = numeric_hull(loose->map, inside, arena);
    line doubtful = line_combine(arena, hull, numeric_hull(loose->map, outside, arena), KEEP_BOTH);
    expr_id numeric = expr_argument(table, value->has_number, 1);
    expr_id original = EXPR(table, EXPR_SOME, role, range);
    expr_id with_number =
        EXPR(table, EXPR_AND, EXPR(table, EXPR_SOME, role, numeric), within(loose, value, hull),
             EXPR(table, EXPR_IMPLIES, within(loose, value, doubtful), original));
    if (values_include(arena, values_of(loose->map, numeric, NOWHERE), inside))
        return with_number;
    expr_id without =
        EXPR(table, EXPR_SOME, role, EXPR(table, EXPR_AND, range, EXPR(table, EXPR_NOT, numeric)));
    return EXPR(table, EXPR_OR, with_number, without);
}

static expr_id relax_only(const relaxation *loose, const stand_in *value, expr_id role, expr_id range) {
    exprs *table = &loose->kb->exprs;
    return EXPR(table, EXPR_NOT, relax_some(loose, value, role, EXPR(table, EXPR_NOT, range)));
}

/* There is at most one value, so other numbers than 0 and 1 do not depend on the range. */
static expr_id relax_restriction(const relaxation *loose, const stand_in *value, expr_id restriction) {
    exprs *table = &loose->kb->exprs;
    expr_kind kind = expr_kind_of(table, restriction);
    const expr_id *parts = expr_arguments(table, restriction).items;
    if (kind == EXPR_ONLY)
        return relax_only(loose, value, parts[0], parts[1]);
    bool counted = kind == EXPR_MIN || kind == EXPR_MAX || kind == EXPR_EXACTLY;
    number count = counted ? expr_number(table, parts[2]) : number_of(1);
    bool one = kind != EXPR_MAX && number_is(count, 1);
    if (!one && (kind == EXPR_MIN || !number_is(count, 0)))
        return restriction;
    expr_id some = relax_some(loose, value, parts[0],
                              kind == EXPR_VALUE ? EXPR(table, EXPR_ONE_OF, parts[1]) : parts[1]);
    return one ? some : EXPR(table, EXPR_NOT, some);
}

/* Comparisons */

static expr_id relax(relaxation *loose, expr_id id);

/* Appends to `conditions` that the element has the values that the sum reads. */
static expr_id relax_sum(relaxation *loose, expr_id sum, ids *conditions) {
    exprs *table = &loose->kb->exprs;
    expr_kind kind = expr_kind_of(table, sum);
    id_span parts = expr_arguments(table, sum);
    if (kind == EXPR_PLUS || kind == EXPR_TIMES || kind_is_comparison(kind)) {
        ids relaxed = {0};
        vec_each (part, parts)
            vec_push(loose->arena, &relaxed, relax_sum(loose, *part, conditions));
        return expr_make(table, kind, SPAN(relaxed));
    }
    const stand_in *value = own_stand_in(loose, term_source(table, sum));
    if (!value)
        return kind == EXPR_DEGREE ? sum : relax(loose, sum);
    has_number(loose->map, value->property, loose->where);
    expr_id term = value->feature;
    if (kind_is_aggregate(kind))
        term = EXPR(table, kind, parts.items[0],
                    EXPR(table, EXPR_AND, relax(loose, parts.items[1]), value->has_number), term);
    else
        vec_push(loose->arena, conditions, value->has_number);
    return number_is(value->step, 1) ? term
                                     : EXPR(table, EXPR_TIMES, expr_of_number(table, value->step), term);
}

static expr_id relax_parts(relaxation *loose, expr_id id) {
    exprs *table = &loose->kb->exprs;
    expr_kind kind = expr_kind_of(table, id);
    id_span parts = expr_arguments(table, id);
    const stand_in *value = kind >= EXPR_SOME && kind <= EXPR_VALUE && kind != EXPR_MOST
                                ? nearest_stand_in(loose, parts.items[0])
                                : NULL;
    if (value)
        return relax_restriction(loose, value, id);
    ids relaxed = {0};
    if (kind_is_comparison(kind)) {
        vec_push(loose->arena, &relaxed, relax_sum(loose, id, &relaxed));
        return relaxed.count > 1 ? expr_make(table, EXPR_AND, SPAN(relaxed)) : relaxed.items[0];
    }
    vec_each (part, parts)
        vec_push(loose->arena, &relaxed, relax(loose, *part));
    expr_id made = expr_make(table, kind, SPAN(relaxed));
    vec_release(loose->arena, &relaxed);
    return made;
}

static expr_id relax(relaxation *loose, expr_id id) {
    if (!expr_arguments(&loose->kb->exprs, id).count)
        return id;
    expr_id result = map_get(&loose->relaxed, id);
    if (!result) {
        result = relax_parts(loose, id);
        map_put(loose->arena, &loose->relaxed, id, result);
        map_put(loose->arena, &loose->originals, result, id);
    }
    return result;
}

expr_id unrelaxed(const relaxation *loose, expr_id concept) {
    expr_id original = map_get(&loose->originals, concept);
    return original ? original : concept;
}

expr_id relaxed_concept(relaxation *loose, expr_id concept, place where) {
    loose->where = where;
    return relax(loose, concept);
}

/* Axioms */

/* Whether equal numbers are equal values, which is not so of an integer and a float. */
static bool has_one_number_space(const relaxation *loose, const stand_in *first, const stand_in *second) {
    const value_set *numbers = values_of(loose->map, numeric_range(loose->map), NOWHERE);
    const value_set *reals = datatype_values(loose, OWL_NAMESPACE "real");
    return values_include(loose->arena, reals, values_intersect(loose->arena, first->values, numbers)) &&
           values_include(loose->arena, reals, values_intersect(loose->arena, second->values, numbers));
}

/* Says how the values of two properties compare, where an element has both. */
static void relate_values(relaxation *loose, const stand_in *first, expr_kind relation,
                          const stand_in *second) {
    exprs *table = &loose->kb->exprs;
    expr_id sides[] = {EXPR(table, EXPR_TIMES, expr_of_number(table, first->step), first->feature),
                       EXPR(table, EXPR_TIMES, expr_of_number(table, second->step), second->feature)};
    if (first->feature != second->feature && !first->aggregated && !second->aggregated)
        add_axiom(loose,
                  EXPR(table, AXIOM_SUBCLASS, EXPR(table, EXPR_AND, first->has_number, second->has_number),
                       EXPR(table, relation, sides[0], sides[1])));
}

static bool is_below(const relaxation *loose, const stand_in *value, expr_id role) {
    return set_has(properties_above(loose->map, value->property), role);
}

static void relate_disjoint(relaxation *loose, id_span roles) {
    vec_each (first, loose->stand_ins)
        vec_each (second, loose->stand_ins)
            for (uint32_t i = 0; i < roles.count; i++)
                for (uint32_t j = 0; j < i; j++)
                    if (is_below(loose, first, roles.items[i]) && is_below(loose, second, roles.items[j]) &&
                        has_one_number_space(loose, first, second))
                        relate_values(loose, first, EXPR_UNEQUAL, second);
}

/* The key holds of the features too, among those who have numbers. */
static void relax_key(relaxation *loose, expr_id key) {
    exprs *table = &loose->kb->exprs;
    ids parts = {0};
    ids_append(loose->arena, &parts, expr_arguments(table, key));
    for (uint32_t i = 1; i < parts.count; i++) {
        const stand_in *value = own_stand_in(loose, parts.items[i]);
        if (!value || !has_one_number_space(loose, value, value))
            continue;
        parts.items[0] = EXPR(table, EXPR_AND, parts.items[0], value->has_number);
        parts.items[i] = value->feature;
    }
    if (parts.items[0] != expr_argument(table, key, 0))
        add_axiom(loose, expr_make(table, AXIOM_KEY, SPAN(parts)));
}

/* An axiom about values stays, for keys and other properties, and its effect on the feature is added. */
static void relax_axiom(relaxation *loose, expr_id body) {
    exprs *table = &loose->kb->exprs;
    expr_kind kind = expr_kind_of(table, body);
    const expr_id *sides = expr_arguments(table, body).items;
    add_axiom(loose, relax(loose, body));
    if (kind == AXIOM_KEY)
        relax_key(loose, relax(loose, body));
    else if (kind == AXIOM_DISJOINT_ROLES)
        relate_disjoint(loose, expr_arguments(table, body));
    bool assertion = kind == AXIOM_RELATED || kind == AXIOM_UNRELATED;
    const stand_in *value = assertion || kind == AXIOM_RANGE ? nearest_stand_in(loose, sides[0]) : NULL;
    number given;
    if (value && kind == AXIOM_RELATED &&
        literal_number(loose->map, canonical_literal(loose->map, sides[2], loose->where), &given)) {
        expr_id equal =
            compare_with(table, value->feature, EXPR_EQUAL, number_divide(loose->arena, given, value->step));
        add_axiom(loose, EXPR(table, AXIOM_TYPE, sides[1], EXPR(table, EXPR_AND, equal, value->has_number)));
    } else if (value && assertion) {
        expr_id has = relax(loose, EXPR(table, EXPR_VALUE, sides[0], sides[2]));
        add_axiom(loose, EXPR(table, AXIOM_TYPE, sides[1],
                              kind == AXIOM_RELATED ? has : EXPR(table, EXPR_NOT, has)));
    } else if (value) {
        add_axiom(loose, EXPR(table, AXIOM_DOMAIN, sides[0], relax_only(loose, value, sides[0], sides[1])));
    }
}

relaxation *relaxation_new(arena *arena, kb *kb, axiom_span axioms, summed_properties properties, grid grid,
                           place where) {
    exprs *table = &kb->exprs;
    relaxation *loose = NEW(arena, relaxation);
    *loose = (relaxation){.arena = arena, .kb = kb, .map = datatypes_new(arena, kb, axioms), .where = where};
    vec_each (property, properties.summed)
        add_stand_in(loose, *property, set_has(SPAN(properties.aggregated), *property), grid);
    vec_each (first, loose->stand_ins)
        for (const stand_in *second = loose->stand_ins.items; second < first; second++)
            if (share_one_value(loose->map, first->property, second->property))
                relate_values(loose, first, EXPR_EQUAL, second);
    vec_each (value, loose->stand_ins) {
        expr_id possible = within(loose, value, numeric_hull(loose->map, value->values, arena));
        add_axiom(loose, EXPR(table, AXIOM_DOMAIN, value->property, possible == NOTHING ? THING : possible));
    }
    vec_each (next, axioms) {
        loose->where = next->where;
        if (expr_kind_of(table, next->body) <= AXIOM_DECLARATION)
            relax_axiom(loose, next->body);
    }
    return loose;
}
