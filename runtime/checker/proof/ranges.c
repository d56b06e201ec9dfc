/* What the datatype map says: of the size of a data range and of its numbers, and of the tests in a rule. */
#include "runtime/checker/proof/givens.h"

#include "compiler/values/functions/functions.h"
#include "compiler/values/numbers/numeric.h"

expr_id range_of_comparison(meanings *in, expr_kind relation, number bound) {
    datatypes *types = meanings_datatypes(in);
    expr_id from = numeric_range_from(types, bound, false), above = numeric_range_from(types, bound, true);
    if (relation == EXPR_AT_LEAST || relation == EXPR_GREATER)
        return relation == EXPR_GREATER ? above : from;
    if (relation == EXPR_UNEQUAL)
        return EXPR(in->table, EXPR_OR, above, range_of_comparison(in, EXPR_LESS, bound));
    expr_id outside = EXPR(in->table, EXPR_NOT, relation == EXPR_LESS ? from : above);
    return EXPR(in->table, EXPR_AND, relation == EXPR_EQUAL ? from : numeric_range(types), outside);
}

static const value_set *members_of(meanings *in, expr_id range, place where) {
    return values_of(meanings_datatypes(in), range, where);
}

/* `Thing SubClassOf owl:topDataProperty max n D` */
static bool bounds_size(meanings *in, expr_id bound, place where) {
    id_span parts = expr_arguments(in->table, bound);
    number size;
    return expr_kind_of(in->table, bound) == EXPR_MAX && parts.items[0] == TOP_DATA_ROLE &&
           values_size_within(in->arena, members_of(in, parts.items[1], where),
                              expr_number(in->table, parts.items[2]), &size);
}

/* Whether `p exactly 1 and p only D` implies `p RELATION n`, or the other way round. */
static bool relates_number(meanings *in, expr_id ranged, expr_id compared, bool implies, place where) {
    exprs *table = in->table;
    id_span parts = expr_arguments(table, ranged), sides = expr_arguments(table, compared);
    if (!kind_is_comparison(expr_kind_of(table, compared)) ||
        expr_kind_of(table, sides.items[0]) != EXPR_DATA_ROLE ||
        expr_kind_of(table, sides.items[1]) != EXPR_NUMBER || expr_kind_of(table, ranged) != EXPR_AND ||
        parts.count != 2)
        return false;
    expr_id role = sides.items[0], one = expr_of_number(table, number_of(1));
    if (parts.items[0] != EXPR(table, EXPR_EXACTLY, role, ANY_LITERAL, one) ||
        expr_kind_of(table, parts.items[1]) != EXPR_ONLY || expr_argument(table, parts.items[1], 0) != role)
        return false;
    expr_id numbers =
        range_of_comparison(in, expr_kind_of(table, compared), expr_number(table, sides.items[1]));
    const value_set *stated = members_of(in, expr_argument(table, parts.items[1], 1), where);
    const value_set *meant = members_of(in, numbers, where);
    return values_include(in->arena, implies ? meant : stated, implies ? stated : meant);
}

const char *check_values(meanings *in, const proof_line *line) {
    id_span sides = expr_arguments(in->table, line->statement);
    bool holds = expr_kind_of(in->table, line->statement) == AXIOM_SUBCLASS &&
                 (bounds_size(in, sides.items[1], line->where) ||
                  relates_number(in, sides.items[0], sides.items[1], true, line->where) ||
                  relates_number(in, sides.items[1], sides.items[0], false, line->where));
    return holds ? NULL : "the datatype map does not give this, in a form that `values` takes";
}

void solve_built_in(meanings *in, expr_id atom, ids *solutions) {
    id_span parts = expr_arguments(in->table, atom);
    const built_in *relation = built_in_named(expr_text(in->table, parts.items[0]));
    ids arguments = {0};
    for (uint32_t i = 1; i < parts.count; i++) {
        bool is_given = expr_kind_of(in->table, parts.items[i]) == EXPR_LITERAL;
        vec_push(in->arena, &arguments,
                 is_given ? canonical_literal(meanings_datatypes(in), parts.items[i], NOWHERE) : 0);
    }
    if (!in->calculator)
        in->calculator = built_in_calculator(in->arena, in->kb, meanings_datatypes(in));
    if (relation && built_in_takes(relation, arguments.count) && built_in_ready(relation, SPAN(arguments)))
        built_in_solve(in->calculator, relation, SPAN(arguments), NOWHERE, in->arena, solutions);
}

bool test_is_true(meanings *in, expr_id test) {
    id_span parts = expr_arguments(in->table, test);
    bool is_range = expr_kind_of(in->table, test) == EXPR_IN_RANGE;
    for (uint32_t i = !is_range; i < (is_range ? 1 : parts.count); i++)
        if (expr_kind_of(in->table, parts.items[i]) != EXPR_LITERAL)
            return false;
    if (is_range)
        return values_include(in->arena, members_of(in, parts.items[1], NOWHERE),
                              members_of(in, EXPR(in->table, EXPR_ONE_OF, parts.items[0]), NOWHERE));
    ids solutions = {0};
    solve_built_in(in, test, &solutions);
    return solutions.count;
}
