#include "runtime/checker/amounts.h"

#include "runtime/checker/ranges.h"
#include "runtime/checker/walk.h"

typedef enum {
    EXACT,
    AT_LEAST, /* fillers by a role that is not simple: it is known only that there is one */
    INFINITE,
} certainty;

typedef struct {
    number value;
    certainty certainty;
} amount;

/* A sum, with the directions in which its uncertain counts could take it beyond `value`. */
typedef struct {
    number value;
    bool may_rise, may_fall;
    int infinite;   /* the sign of an infinite term */
    uint32_t terms; /* other than numbers */
    bool undefined; /* a data role has no number here */
} total;

/* Data values */

static amount count_values(evaluator *in, expr_id data_role, expr_id range, uint32_t element) {
    if (data_role == TOP_DATA_ROLE) {
        const value_set *allowed = values_of(evaluator_datatypes(in), range, in->where);
        amount found = {0};
        found.certainty = values_size(in->now.tree->arena, allowed, &found.value) ? EXACT : INFINITE;
        return found;
    }
    ids values = element_values(in, data_role, element);
    int64_t count = 0;
    vec_each (value, values)
        count += value_in_range(in, *value, range);
    return (amount){.value = number_of(count)};
}

/* The value of a feature or of a functional data role; false if it has none. */
static bool own_value(evaluator *in, expr_id source, uint32_t element, number *value) {
    *value = number_of(0);
    if (expr_kind_of(&in->kb->exprs, source) == EXPR_FEATURE) {
        vec_each (feature, in->model->elements.items[element].features)
            if (feature->feature == source)
                *value = feature->value;
        return true;
    }
    ids values = element_values(in, source, element);
    return values.count == 1 && literal_number(in->datatypes, values.items[0], value);
}

/* Fillers */

static uint32_t element_at(const evaluator *in, uint32_t state) {
    return in->now.tree->states.items[state].element;
}

/* The blocks at the far side of a matching have to agree on what a term reads of them. */
static void require_agreement(evaluator *in, expr_id term, const contact *filler) {
    id_span parts = expr_arguments(&in->kb->exprs, term);
    for (uint32_t i = 1; filler->far && i < filler->far->count; i++) {
        uint32_t other = filler->far->items[i].element;
        number values[2] = {0};
        if (concept_holds(in, parts.items[1], other) != concept_holds(in, parts.items[1], filler->state) ||
            (parts.count > 2 && (own_value(in, parts.items[2], other, &values[0]) !=
                                     own_value(in, parts.items[2], filler->state, &values[1]) ||
                                 number_compare(values[0], values[1]) != 0)))
            depends_on_wiring(in);
    }
}

/* The fillers that a COUNT or an aggregate ranges over; false if they cannot be listed. */
static bool find_fillers(evaluator *in, expr_id term, uint32_t state, contacts *found) {
    unravelling *tree = in->now.tree;
    expr_id role = expr_argument(&in->kb->exprs, term, 0);
    if (links_simple(in->links, role)) {
        for (uint32_t i = 0, count = contact_count(tree, state); i < count; i++)
            if (link_has(in->links, contact_at(tree, state, i).link, role))
                vec_push(tree->arena, found, contact_at(tree, state, i));
    } else if (expr_kind_of(&in->kb->exprs, role) != EXPR_CHAIN || !walk_to_ends(tree, role, state, found)) {
        return false;
    }
    uint32_t kept = 0;
    vec_each (filler, *found) {
        require_agreement(in, term, filler);
        if (concept_holds(in, expr_argument(&in->kb->exprs, term, 1), filler->state))
            found->items[kept++] = *filler;
    }
    found->count = kept;
    return true;
}

static amount count_fillers(evaluator *in, expr_id count, uint32_t state) {
    const exprs *exprs = &in->kb->exprs;
    unravelling *tree = in->now.tree;
    expr_id role = expr_argument(exprs, count, 0);
    if (expr_is_data_role(exprs, role))
        return count_values(in, role, expr_argument(exprs, count, 1), element_at(in, state));
    contacts fillers = {0};
    if (!find_fillers(in, count, state, &fillers))
        return reaches_goal(in, column_find(in, count), state) ? (amount){number_of(1), AT_LEAST}
                                                               : (amount){0};
    amount sum = {0};
    vec_each (filler, fillers) {
        sum.value = number_add(tree->arena, sum.value, filler->count);
        if (filler->infinite)
            sum.certainty = INFINITE;
    }
    vec_release(tree->arena, &fillers);
    return sum;
}

static void note_infinite_count(evaluator *in, uint32_t state) {
    in->infinite_count = element_at(in, state) + 1;
}

static number aggregate(evaluator *in, expr_id term, uint32_t state) {
    arena *arena = in->now.tree->arena;
    expr_kind kind = expr_kind_of(&in->kb->exprs, term);
    contacts fillers = {0};
    if (!find_fillers(in, term, state, &fillers))
        cannot_evaluate(in, "an aggregate over a role that is not simple");
    number result = number_of(0);
    number count = number_of(0);
    vec_each (filler, fillers) {
        number value;
        if (!own_value(in, expr_argument(&in->kb->exprs, term, 2), element_at(in, filler->state), &value))
            continue;
        if (filler->infinite)
            note_infinite_count(in, state);
        if (kind == EXPR_SUM || kind == EXPR_AVERAGE)
            result = number_add(arena, result, number_multiply(arena, filler->count, value));
        else if (!number_sign(count) || (number_compare(value, result) > 0) == (kind == EXPR_MAXIMUM))
            result = value;
        count = number_add(arena, count, filler->count);
    }
    vec_release(arena, &fillers);
    return kind == EXPR_AVERAGE && number_sign(count) ? number_divide(arena, result, count) : result;
}

/* Sums */

static void add_amount(evaluator *in, total *sum, number factor, amount term) {
    arena *arena = in->now.tree->arena;
    int sign = number_sign(factor);
    sum->value = number_add(arena, sum->value, number_multiply(arena, factor, term.value));
    sum->may_rise = sum->may_rise || (term.certainty == AT_LEAST && sign > 0);
    sum->may_fall = sum->may_fall || (term.certainty == AT_LEAST && sign < 0);
    if (term.certainty == INFINITE && sign)
        sum->infinite = sign;
}

static amount term_amount(evaluator *in, total *sum, expr_id term, uint32_t state) {
    const exprs *exprs = &in->kb->exprs;
    amount result = {0};
    switch (expr_kind_of(exprs, term)) {
    case EXPR_COUNT:
        return count_fillers(in, term, state);
    case EXPR_DEGREE:
        result.value = expr_number(exprs, column_at(in->now.tree, column_find(in, term), state));
        return result;
    case EXPR_FEATURE:
    case EXPR_DATA_ROLE:
        if (!own_value(in, term, element_at(in, state), &result.value))
            sum->undefined = true;
        return result;
    default:
        result.value = aggregate(in, term, state);
        return result;
    }
}

static void add_sum(evaluator *in, total *sum, number factor, expr_id term, uint32_t state) {
    const exprs *exprs = &in->kb->exprs;
    id_span parts = expr_arguments(exprs, term);
    switch (expr_kind_of(exprs, term)) {
    case EXPR_NUMBER:
        add_amount(in, sum, factor, (amount){.value = expr_number(exprs, term)});
        break;
    case EXPR_PLUS:
        vec_each (part, parts)
            add_sum(in, sum, factor, *part, state);
        break;
    case EXPR_TIMES:
        factor = number_multiply(in->now.tree->arena, factor, expr_number(exprs, parts.items[0]));
        add_sum(in, sum, factor, parts.items[1], state);
        break;
    default:
        sum->terms++;
        add_amount(in, sum, factor, term_amount(in, sum, term, state));
    }
}

static bool sign_satisfies(int sign, expr_kind comparison) {
    if (sign == 0)
        return comparison == EXPR_AT_MOST || comparison == EXPR_EQUAL || comparison == EXPR_AT_LEAST;
    if (sign < 0)
        return comparison == EXPR_LESS || comparison == EXPR_AT_MOST || comparison == EXPR_UNEQUAL;
    return comparison == EXPR_GREATER || comparison == EXPR_AT_LEAST || comparison == EXPR_UNEQUAL;
}

/* Compares the sum with 0. Every sign that it could have must give the same answer. */
static bool total_compares(evaluator *in, const total *sum, expr_kind comparison) {
    if (sum->infinite)
        return sign_satisfies(sum->infinite, comparison);
    int least = sum->may_fall ? -1 : number_sign(sum->value);
    int greatest = sum->may_rise ? 1 : number_sign(sum->value);
    for (int sign = least + 1; sign <= greatest; sign++)
        if (sign_satisfies(sign, comparison) != sign_satisfies(least, comparison))
            cannot_evaluate(in, "a count over a role that is not simple");
    return sign_satisfies(least, comparison);
}

bool count_compares(evaluator *in, expr_id count, expr_kind comparison, number bound, uint32_t state) {
    total sum = {.value = number_negate(in->now.tree->arena, bound)};
    add_sum(in, &sum, number_of(1), count, state);
    return total_compares(in, &sum, comparison);
}

bool comparison_is_true(evaluator *in, expr_id prepared_comparison, uint32_t state) {
    exprs *exprs = &in->kb->exprs;
    expr_id left = expr_argument(exprs, prepared_comparison, 0);
    expr_id right = expr_argument(exprs, prepared_comparison, 1);
    total sum = {0};
    add_sum(in, &sum, number_of(1), left, state);
    add_sum(in, &sum, number_of(-1), right, state);
    if (sum.infinite && sum.terms > 1)
        note_infinite_count(in, state);
    return !sum.undefined && total_compares(in, &sum, expr_kind_of(exprs, prepared_comparison));
}
