#include "compiler/normal/comparison.h"

#include "compiler/normal/threshold.h"
#include "compiler/syntax/sum.h"
#include "compiler/values/numbers/numeric.h"
#include "compiler/values/numbers/properties.h"

static bool is_data_property(const theory *theory, expr_id source) {
    return expr_kind_of(&theory->kb->exprs, source) == EXPR_DATA_ROLE;
}

static literal has_value(theory *theory, expr_id source) {
    if (!is_data_property(theory, source))
        return LITERAL_TRUE;
    return theory_concept(theory, has_number(theory_datatypes(theory), source, theory->where));
}

/* The reasoner puts features in the place of data properties before it comes here: see numbers/relax.h. */
static literal feature_of(theory *theory, expr_id feature) {
    if (is_data_property(theory, feature))
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where,
             "there is no complete script for arithmetic on the data property %s; use --trace",
             kb_display_name(theory->kb, feature));
    return term_make(&theory->terms, TERM_FEATURE, feature,
                     map_get(&theory->kb->features, feature) == FEATURE_INTEGER);
}

/* The count of the fillers that a COUNT, a SHARE, an aggregate or `most` ranges over. */
static literal count_of(theory *theory, expr_id term) {
    expr_id role = expr_argument(&theory->kb->exprs, term, 0);
    literal edge = theory_guarded_edge(theory, role);
    return term_make(&theory->terms, TERM_COUNT, edge,
                     theory_filler(theory, role, expr_argument(&theory->kb->exprs, term, 1)));
}

static literal aggregate_of(theory *theory, term_kind kind, expr_id term) {
    literal count = count_of(theory, term);
    return term_make(&theory->terms, kind, count,
                     feature_of(theory, expr_argument(&theory->kb->exprs, term, 2)));
}

static literal quantity_of(theory *theory, expr_id term) {
    switch (expr_kind_of(&theory->kb->exprs, term)) {
    case EXPR_COUNT:
        return count_of(theory, term);
    case EXPR_SUM:
        return aggregate_of(theory, TERM_SUM, term);
    case EXPR_MINIMUM:
        return aggregate_of(theory, TERM_MINIMUM, term);
    case EXPR_MAXIMUM:
        return aggregate_of(theory, TERM_MAXIMUM, term);
    case EXPR_FEATURE:
    case EXPR_DATA_ROLE:
        return feature_of(theory, term);
    default:
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where,
             "an average, a share or a degree can be compared only with a number");
    }
}

/* numerator / denominator >= bound, cross-multiplied */
static literal ratio_at_least(theory *theory, literal numerator, literal denominator, number bound,
                              bool strict) {
    summand parts[] = {{number_of(1), numerator}, {number_negate(theory->arena, bound), denominator}};
    return linear_make(&theory->linears, (inequality){{parts, 2, 2}, number_of(0), strict});
}

static literal share_at_least(theory *theory, expr_id share, number bound, bool strict) {
    literal part = count_of(theory, share);
    literal whole = term_make(&theory->terms, TERM_COUNT, term_of(&theory->terms, part).first, LITERAL_TRUE);
    return ratio_at_least(theory, part, whole, bound, strict);
}

static literal quantity_at_least(theory *theory, literal quantity, number bound, bool strict) {
    summand alone = {number_of(1), quantity};
    return linear_make(&theory->linears, (inequality){{&alone, 1, 1}, bound, strict});
}

/* For an element that has a value. A data property needs no arithmetic here, only a data range. */
static literal value_at_least(theory *theory, expr_id source, number bound, bool strict) {
    if (!is_data_property(theory, source))
        return quantity_at_least(theory, feature_of(theory, source), bound, strict);
    expr_id range = numeric_range_from(theory_datatypes(theory), bound, strict);
    return theory_concept(theory, EXPR(&theory->kb->exprs, EXPR_SOME, source, range));
}

/* Against a number, a minimum and a maximum are `only` and `some`, and an average is a sum. All are 0 when
 * no filler has a value. */
static literal aggregate_at_least(theory *theory, expr_id aggregate, number bound, bool strict) {
    terms *terms = &theory->terms;
    expr_kind kind = expr_kind_of(&theory->kb->exprs, aggregate);
    expr_id source = term_source(&theory->kb->exprs, aggregate);
    literal count = count_of(theory, aggregate);
    term counted = term_of(terms, count);
    counted.second = term_and(terms, SPAN_OF(counted.second, has_value(theory, source)));
    literal holds;
    if (kind == EXPR_AVERAGE) {
        holds = ratio_at_least(theory, aggregate_of(theory, TERM_SUM, aggregate), count, bound, strict);
    } else {
        bool maximum = kind == EXPR_MAXIMUM;
        literal beyond = with_sign(value_at_least(theory, source, bound, strict), maximum);
        holds = with_sign(term_some(terms, counted.first, term_and(terms, SPAN_OF(counted.second, beyond))),
                          maximum);
    }
    literal any = term_some(terms, counted.first, counted.second);
    bool zero_suffices = number_sign(bound) < (strict ? 0 : 1);
    return zero_suffices ? term_or(terms, SPAN_OF(negated(any), holds))
                         : term_and(terms, SPAN_OF(any, holds));
}

static literal count_at_least(theory *theory, expr_id count, number bound, bool strict) {
    arena *arena = theory->arena;
    exprs *table = &theory->kb->exprs;
    number least =
        strict ? number_add(arena, number_floor(arena, bound), number_of(1)) : number_ceiling(arena, bound);
    expr_id digits = expr_of_number(table, least);
    return theory_concept(theory, EXPR(table, EXPR_MIN, expr_argument(table, count, 0),
                                       expr_argument(table, count, 1), digits));
}

static literal term_at_least(theory *theory, expr_id term, number bound, bool strict) {
    switch (expr_kind_of(&theory->kb->exprs, term)) {
    case EXPR_COUNT:
        return count_at_least(theory, term, bound, strict);
    case EXPR_SHARE:
        return share_at_least(theory, term, bound, strict);
    case EXPR_DEGREE:
        return degree_at_least(theory, theory_pattern(theory, term), bound, strict);
    case EXPR_MINIMUM:
    case EXPR_MAXIMUM:
    case EXPR_AVERAGE:
        return aggregate_at_least(theory, term, bound, strict);
    case EXPR_DATA_ROLE:
        return value_at_least(theory, term, bound, strict);
    default:
        return quantity_at_least(theory, quantity_of(theory, term), bound, strict);
    }
}

/* That the sum is at least 0, or above it. */
static literal sum_at_least(theory *theory, written_sum written, bool strict) {
    number bound = number_negate(theory->arena, written.constant);
    if (is_against_number(written)) {
        written_summand alone = written.terms.items[0];
        bool upright = number_sign(alone.factor) > 0;
        bound = number_divide(theory->arena, bound, alone.factor);
        return with_sign(term_at_least(theory, alone.term, bound, strict == upright), upright);
    }
    summands sum = {0};
    vec_each (part, written.terms)
        if (number_sign(part->factor) != 0)
            vec_push(theory->arena, &sum, (summand){part->factor, quantity_of(theory, part->term)});
    return linear_make(&theory->linears, (inequality){sum, bound, strict});
}

static literal sum_compares(theory *theory, written_sum difference, expr_kind relation) {
    if (relation != EXPR_EQUAL && relation != EXPR_UNEQUAL)
        return with_sign(
            sum_at_least(theory, difference, relation == EXPR_GREATER || relation == EXPR_AT_MOST),
            relation == EXPR_GREATER || relation == EXPR_AT_LEAST);
    literal reaches = sum_at_least(theory, difference, false);
    literal passes = sum_at_least(theory, difference, true);
    return with_sign(term_and(&theory->terms, SPAN_OF(reaches, negated(passes))), relation == EXPR_EQUAL);
}

literal translate_comparison(theory *theory, expr_id comparison) {
    const exprs *table = &theory->kb->exprs;
    expr_kind kind = expr_kind_of(table, comparison);
    if (kind == EXPR_MOST)
        return share_at_least(theory, comparison, number_divide(theory->arena, number_of(1), number_of(2)),
                              true);
    if (!kind_is_comparison(kind))
        fail(kb_context(theory->kb), STATUS_BAD_INPUT, theory->where, "a concept was expected here");
    written_sum difference = flat_comparison(theory->arena, table, comparison);
    literal holds = sum_compares(theory, difference, kind);
    vec_each (part, difference.terms)
        if (is_data_property(theory, part->term))
            holds = term_and(&theory->terms, SPAN_OF(has_value(theory, part->term), holds));
    return holds;
}

static bool bounds_own_feature(const exprs *table, expr_id concept) {
    expr_kind kind = expr_kind_of(table, concept);
    return kind_is_comparison(kind) && kind != EXPR_UNEQUAL &&
           expr_kind_of(table, expr_argument(table, concept, 0)) == EXPR_FEATURE &&
           expr_kind_of(table, expr_argument(table, concept, 1)) == EXPR_NUMBER;
}

literal asserted_concept(theory *theory, expr_id concept) {
    const exprs *table = &theory->kb->exprs;
    if (expr_kind_of(table, concept) == EXPR_AND) {
        ids parts = {0};
        vec_each (part, expr_arguments(table, concept))
            vec_push(theory->arena, &parts, asserted_concept(theory, *part));
        literal all = term_and(&theory->terms, SPAN(parts));
        vec_release(theory->arena, &parts);
        return all;
    }
    if (!bounds_own_feature(table, concept))
        return theory_concept(theory, concept);
    theory->linears.asserting = true;
    literal bound = translate_comparison(theory, concept);
    theory->linears.asserting = false;
    return bound;
}
