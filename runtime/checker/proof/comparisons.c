/* Comparisons, as Boolean combinations of `sum >= number`. */
#include "runtime/checker/proof/plain.h"

#include <stdlib.h>

static expr_id plain_term(meanings *in, expr_id term) {
    expr_kind kind = expr_kind_of(in->table, term);
    id_span parts = expr_arguments(in->table, term);
    if (kind == EXPR_DEGREE)
        return plain_degree(in, term);
    if (!parts.count)
        return term;
    expr_id role = plain_role(in, parts.items[0], false);
    expr_id filler = plain_concept(in, parts.items[1]);
    if (parts.count == 2)
        return EXPR(in->table, EXPR_COUNT, role, filler);
    if (expr_kind_of(in->table, parts.items[2]) == EXPR_DATA_ROLE)
        filler = plain_and(in, SPAN_OF(filler, plain_has_number(in, parts.items[2])));
    return EXPR(in->table, kind, role, filler, parts.items[2]);
}

static void gather(meanings *in, arena *arena, plain_sum *into, number factor, expr_id sum) {
    expr_kind kind = expr_kind_of(in->table, sum);
    id_span parts = expr_arguments(in->table, sum);
    tick(kb_context(in->kb));
    if (kind == EXPR_NUMBER) {
        number value = number_multiply(arena, factor, expr_number(in->table, sum));
        into->constant = number_add(arena, into->constant, value);
    } else if (kind == EXPR_TIMES) {
        number scale = expr_number(in->table, parts.items[0]);
        gather(in, arena, into, number_multiply(arena, factor, scale), parts.items[1]);
    } else if (kind == EXPR_PLUS) {
        vec_each (part, parts)
            gather(in, arena, into, factor, *part);
    } else {
        vec_push(arena, &into->terms, (weighted){factor, plain_term(in, sum)});
    }
}

static int by_term(const void *left, const void *right) {
    expr_id first = ((const weighted *)left)->term, second = ((const weighted *)right)->term;
    return (first > second) - (first < second);
}

/* Each term once, in order. A data role stays even if it cancels, since it must still have a number. */
static plain_sum collected(const meanings *in, arena *arena, plain_sum sum) {
    plain_sum result = {.constant = sum.constant};
    if (sum.terms.count)
        qsort(sum.terms.items, sum.terms.count, sizeof(weighted), by_term);
    for (uint32_t i = 0; i < sum.terms.count;) {
        weighted next = {.term = sum.terms.items[i].term};
        for (; i < sum.terms.count && sum.terms.items[i].term == next.term; i++)
            next.factor = number_add(arena, next.factor, sum.terms.items[i].factor);
        if (number_sign(next.factor) || expr_kind_of(in->table, next.term) == EXPR_DATA_ROLE)
            vec_push(arena, &result.terms, next);
    }
    return result;
}

plain_sum plain_difference(meanings *in, expr_id comparison, arena *arena) {
    expr_id left = expr_argument(in->table, comparison, 0), right = expr_argument(in->table, comparison, 1);
    plain_sum sum = {0};
    gather(in, arena, &sum, number_of(1), left);
    if (expr_kind_of(in->table, left) == EXPR_SHARE) {
        expr_id all = EXPR(in->table, EXPR_COUNT, expr_argument(in->table, left, 0), THING);
        right = EXPR(in->table, EXPR_TIMES, right, all);
    }
    gather(in, arena, &sum, number_of(-1), right);
    return collected(in, arena, sum);
}

/* `sum >= 0` as it stands, scaled so that its first factor is 1, -1 or 0. */
static expr_id inequality(meanings *in, plain_sum sum) {
    number scale = number_abs(in->arena, sum.terms.items[0].factor);
    scale = number_sign(scale) ? scale : number_of(1);
    ids parts = {0};
    vec_each (next, sum.terms) {
        expr_id factor = expr_of_number(in->table, number_divide(in->arena, next->factor, scale));
        vec_push(in->arena, &parts, EXPR(in->table, EXPR_TIMES, factor, next->term));
    }
    number bound = number_negate(in->arena, number_divide(in->arena, sum.constant, scale));
    expr_id left = expr_make(in->table, EXPR_PLUS, SPAN(parts));
    vec_release(in->arena, &parts);
    return EXPR(in->table, EXPR_AT_LEAST, left, expr_of_number(in->table, bound));
}

static plain_sum sum_of(meanings *in, number factor, expr_id term, number constant) {
    plain_sum sum = {.constant = constant};
    vec_push(in->arena, &sum.terms, (weighted){factor, term});
    return sum;
}

expr_id plain_has_number(meanings *in, expr_id data_role) {
    return inequality(in, sum_of(in, number_of(0), data_role, number_of(0)));
}

expr_id plain_at_least(meanings *in, expr_id role, expr_id filler, number least) {
    least = number_ceiling(in->arena, least);
    if (number_sign(least) <= 0)
        return THING;
    if (number_is(least, 1) || filler == NOTHING)
        return plain_some(in, role, filler);
    expr_id count = EXPR(in->table, EXPR_COUNT, role, filler);
    return inequality(in, sum_of(in, number_of(1), count, number_negate(in->arena, least)));
}

/* `factor * aggregate + constant >= 0` for a minimum, a maximum or an average, which is 0 with no filler. */
static expr_id aggregate_is_enough(meanings *in, weighted only, number constant) {
    expr_kind kind = expr_kind_of(in->table, only.term);
    id_span parts = expr_arguments(in->table, only.term);
    expr_id role = parts.items[0], filler = parts.items[1], holds;
    if (kind == EXPR_AVERAGE) {
        plain_sum total = sum_of(in, only.factor, expr_make(in->table, EXPR_SUM, parts), number_of(0));
        vec_push(in->arena, &total.terms, (weighted){constant, EXPR(in->table, EXPR_COUNT, role, filler)});
        holds = plain_comparison(in, EXPR_AT_LEAST, collected(in, in->arena, total));
    } else {
        expr_id fits = inequality(in, sum_of(in, only.factor, parts.items[2], constant));
        bool needs_all = (kind == EXPR_MINIMUM) == (number_sign(only.factor) > 0);
        holds = needs_all ? plain_only(in, role, plain_implies(in, filler, fits))
                          : plain_some(in, role, plain_and(in, SPAN_OF(filler, fits)));
    }
    expr_id has_filler = plain_some(in, role, filler);
    return number_sign(constant) >= 0 ? plain_implies(in, has_filler, holds)
                                      : plain_and(in, SPAN_OF(has_filler, holds));
}

static expr_id is_not_negative(meanings *in, plain_sum sum) {
    if (!sum.terms.count)
        return number_sign(sum.constant) >= 0 ? THING : NOTHING;
    weighted first = sum.terms.items[0];
    expr_kind kind = expr_kind_of(in->table, first.term);
    if (sum.terms.count == 1 && (kind == EXPR_MINIMUM || kind == EXPR_MAXIMUM || kind == EXPR_AVERAGE))
        return aggregate_is_enough(in, first, sum.constant);
    if (sum.terms.count > 1 || kind != EXPR_COUNT)
        return inequality(in, sum);
    expr_id role = expr_argument(in->table, first.term, 0), filler = expr_argument(in->table, first.term, 1);
    number bound = number_negate(in->arena, number_divide(in->arena, sum.constant, first.factor));
    if (number_sign(first.factor) > 0)
        return plain_at_least(in, role, filler, bound);
    number beyond = number_add(in->arena, number_floor(in->arena, bound), number_of(1));
    return plain_not(in, plain_at_least(in, role, filler, beyond));
}

expr_id plain_comparison(meanings *in, expr_kind relation, plain_sum difference) {
    plain_sum opposite = {.constant = number_negate(in->arena, difference.constant)};
    ids parts = {0};
    vec_each (next, difference.terms) {
        vec_push(in->arena, &opposite.terms, (weighted){number_negate(in->arena, next->factor), next->term});
        if (expr_kind_of(in->table, next->term) == EXPR_DATA_ROLE)
            vec_push(in->arena, &parts, plain_has_number(in, next->term));
    }
    expr_id above =
        relation == EXPR_AT_MOST || relation == EXPR_GREATER ? THING : is_not_negative(in, difference);
    expr_id below =
        relation == EXPR_AT_LEAST || relation == EXPR_LESS ? THING : is_not_negative(in, opposite);
    expr_id both = plain_and(in, SPAN_OF(above, below));
    if (relation == EXPR_AT_LEAST || relation == EXPR_AT_MOST || relation == EXPR_EQUAL)
        return both;
    vec_push(in->arena, &parts, plain_not(in, both));
    return plain_and(in, SPAN(parts));
}
