#include "compiler/script/numbers.h"

#include "compiler/base/graph.h"
#include "compiler/values/numbers/relax.h"

#include <string.h>

enum { MOST_PLACES = 100000 };

static _Noreturn void refuse(const relaxation *loose, const stand_in *value, place where,
                             const char *reason) {
    fail(kb_context(loose->kb), STATUS_REFUSED, where,
         "there is no complete script for arithmetic on the data property %s, because %s; --trace writes the "
         "conversation with Z3 instead",
         kb_display_name(loose->kb, value->property), reason);
}

static const value_set *values_within(const relaxation *loose, line numbers) {
    exprs *table = &loose->kb->exprs;
    ids runs = {0};
    for (uint32_t i = 0; i < line_intervals(numbers); i++) {
        interval run = line_interval(numbers, i);
        expr_id from = run.low ? numeric_range_from(loose->map, run.low->at, run.low->after) : ANY_LITERAL;
        vec_push(loose->arena, &runs,
                 run.high ? EXPR(table, EXPR_AND, from,
                                 EXPR(table, EXPR_NOT,
                                      numeric_range_from(loose->map, run.high->at, run.high->after)))
                          : from);
    }
    return values_of(loose->map, expr_make(table, EXPR_OR, SPAN(runs)), NOWHERE);
}

/* Whether they are decimal. */
static bool check_values(const relaxation *loose, const stand_in *value, place where) {
    static const char *const datatypes[] = {XSD_NAMESPACE "integer", XSD_NAMESPACE "decimal",
                                            OWL_NAMESPACE "rational"};
    arena *arena = loose->arena;
    const value_set *numbers =
        values_intersect(arena, value->values, values_of(loose->map, numeric_range(loose->map), NOWHERE));
    const value_set *hull = values_within(loose, numeric_hull(loose->map, numbers, arena));
    for (size_t i = 0; i < COUNT_OF(datatypes) && !values_have_unknown(numbers); i++) {
        const value_set *all = values_of(loose->map, datatype_named(loose->map, datatypes[i]), NOWHERE);
        if (i + 1 < COUNT_OF(datatypes) && !values_include(arena, all, numbers))
            continue;
        if (values_include(arena, numbers, values_intersect(arena, all, hull)))
            return i == 1;
        break;
    }
    refuse(loose, value, where,
           "its range is not that of the integers, the decimals or the rational numbers");
}

static bool is_told_by_number(const relaxation *loose, const stand_in *value, expr_id range) {
    arena *arena = loose->arena;
    const value_set *asked = values_of(loose->map, range, NOWHERE);
    line inside = numeric_hull(loose->map, values_intersect(arena, value->values, asked), arena);
    line outside = numeric_hull(
        loose->map, values_intersect(arena, value->values, values_complement(arena, asked)), arena);
    return !values_have_unknown(asked) && line_empty(line_combine(arena, inside, outside, KEEP_BOTH));
}

/* An expression that has the property as an argument. */
static void check_use(const relaxation *loose, const stand_in *value, expr_id use, place where) {
    expr_kind kind = expr_kind_of(&loose->kb->exprs, use);
    id_span parts = expr_arguments(&loose->kb->exprs, use);
    if ((kind >= EXPR_SOME && kind <= EXPR_VALUE && kind != EXPR_MOST) || kind == AXIOM_UNRELATED) {
        if (!is_told_by_number(loose, value, parts.items[kind == AXIOM_UNRELATED ? 2 : 1]))
            refuse(loose, value, where, "a data range tells its values apart by more than their size");
        return;
    }
    bool is_arithmetic =
        kind >= EXPR_LESS && kind <= EXPR_AVERAGE && kind != EXPR_COUNT && kind != EXPR_SHARE;
    if (!is_arithmetic && kind != AXIOM_RELATED && kind != AXIOM_DOMAIN && kind != AXIOM_RANGE &&
        kind != AXIOM_FUNCTIONAL && kind != AXIOM_DECLARATION)
        refuse(loose, value, where, "it is related to another property, or its values are counted");
}

ids properties_to_features(arena *arena, kb *kb, axiom_span *axioms, ids *concepts, place where) {
    uint32_t count = kb->exprs.all.count;
    bool *seen = NEW_ARRAY(arena, bool, count);
    summed_properties properties = {0};
    ids decimals = {0};
    vec_each (next, *axioms)
        find_summed_properties(arena, &kb->exprs, next->body, seen, &properties);
    vec_each (concept, *concepts)
        find_summed_properties(arena, &kb->exprs, *concept, seen, &properties);
    if (!properties.summed.count)
        return decimals;
    relaxation *loose = relaxation_new(arena, kb, *axioms, properties, (grid){0}, where);
    vec_each (concept, *concepts)
    *concept = relaxed_concept(loose, *concept, where);
    vec_each (value, loose->stand_ins) {
        if (check_values(loose, value, where))
            set_add(arena, &decimals, value->feature);
        for (expr_id id = FIRST_USER_EXPR; id < count; id++)
            vec_each (argument, seen[id] ? expr_arguments(&kb->exprs, id) : (id_span){0})
                if (*argument == value->property)
                    check_use(loose, value, id, where);
    }
    *axioms = AXIOMS(loose->axioms);
    return decimals;
}

/* Decimals
 *
 * Fix all but the real variables. If the linear system that is left has a solution in decimals, it has one
 * with few places. Let D bound its determinants. The equations that its solutions have in common are solvable
 * with log2(D) places, and rounding within them to log10((m + 1)^2 * D^3) places breaks no other row. */

/* Of a number or a comparison. */
typedef struct {
    number denominator; /* makes all its numbers whole */
    number weight;      /* bounds the sum of the factors of its real variables */
    formula variable;   /* one of those, or 0 */
} measure_of_row;

static measure_of_row measure_row(const formulas *out, formula id, const measure_of_row *known,
                                  partition *systems) {
    arena *arena = out->arena;
    const formula_node *node = formula_get(out, id);
    id_span parts = formula_arguments(out, id);
    measure_of_row made = {.denominator = number_of(1)};
    if (node->kind == FORMULA_NUMBER)
        made.denominator = number_denominator(arena, *node->value);
    if (node->kind == FORMULA_VARIABLE && node->sort == SORT_REAL)
        return (measure_of_row){number_of(1), number_of(1), id};
    if (node->kind == FORMULA_SCALE) {
        made = known[parts.items[1]];
        made.denominator = number_multiply(arena, made.denominator, known[parts.items[0]].denominator);
        made.weight =
            number_multiply(arena, made.weight, number_abs(arena, *formula_get(out, parts.items[0])->value));
        return made;
    }
    vec_each (part, parts) {
        const measure_of_row *own = &known[*part];
        if (formula_get(out, *part)->sort == SORT_BOOL)
            continue;
        made.denominator = number_multiply(
            arena, own->denominator,
            number_divide(arena, made.denominator, number_gcd(arena, made.denominator, own->denominator)));
        made.weight = number_add(arena, made.weight, own->weight);
        if (made.variable && own->variable)
            partition_join(systems, made.variable, own->variable);
        made.variable = made.variable ? made.variable : own->variable;
    }
    return made;
}

static uint32_t digits_of(arena *arena, number value) {
    return (uint32_t)strlen(number_string(arena, number_ceiling(arena, value)));
}

static void require_places(script *target, formula variable, uint64_t places) {
    formulas *out = target->formulas;
    if (places > MOST_PLACES)
        fail(arena_context(out->arena), STATUS_LIMIT, target->question.where,
             "the script would need decimal numbers with more than %d places", MOST_PLACES);
    const char *name = formula_get(out, variable)->name;
    formula scaled = formula_variable(out, SORT_INT,
                                      arena_format(out->arena, "%.*s.digits\nits digits, with %u places",
                                                   (int)strcspn(name, "\n"), name, (uint32_t)places));
    number scale = number_power(out->arena, number_of(10), (uint32_t)places);
    add_implication(out, &target->lines, NULL, ALWAYS,
                    formula_equal(out, formula_scale(out, scale, variable), scaled));
}

void require_decimals(script *target, id_span variables) {
    formulas *out = target->formulas;
    arena *arena = out->arena;
    if (!variables.count)
        return;
    uint32_t count = out->all.count;
    measure_of_row *rows = NEW_ARRAY(arena, measure_of_row, count);
    partition systems = {.arena = arena};
    for (formula id = 1; id < count; id++) {
        tick(arena_context(arena));
        rows[id] = measure_row(out, id, rows, &systems);
    }
    map unknowns = {0}, widths = {0}; /* by system: its variables, and the digits of its heaviest row */
    for (formula id = 1; id < count; id++) {
        if (!rows[id].variable)
            continue;
        uint32_t system = partition_find(&systems, rows[id].variable);
        uint32_t width = digits_of(arena, number_multiply(arena, rows[id].weight, rows[id].denominator));
        map_put(arena, &unknowns, system, map_get(&unknowns, system) + (rows[id].variable == id));
        if (width > map_get(&widths, system))
            map_put(arena, &widths, system, width);
    }
    vec_push(arena, &target->lines, (script_line){.comment = "These values are decimal numbers"});
    vec_each (variable, variables) {
        uint32_t system = partition_find(&systems, *variable);
        uint64_t size = map_get(&unknowns, system);
        require_places(target, *variable,
                       (10 * size * map_get(&widths, system) + 2) / 3 +
                           2 * (uint64_t)digits_of(arena, number_of((int64_t)size + 1)));
    }
}
