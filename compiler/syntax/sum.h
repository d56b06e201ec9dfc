/* Sums as the user wrote them, with their brackets multiplied out. */
#ifndef DLC_COMPILER_SYNTAX_SUM_H
#define DLC_COMPILER_SYNTAX_SUM_H

#include "compiler/syntax/expr.h"

typedef struct {
    number factor; /* 0 if the term cancels */
    expr_id term;
} written_summand;

/* Each term stands once. */
typedef struct {
    VEC(written_summand) terms;
    number constant;
} written_sum;

written_sum flat_sum(arena *arena, const exprs *table, expr_id sum);

/* The left side less the right. */
written_sum flat_comparison(arena *arena, const exprs *table, expr_id comparison);

/* Whether the comparison is of one term with a number. */
static inline bool is_against_number(written_sum difference) {
    return difference.terms.count == 1 && number_sign(difference.terms.items[0].factor) != 0;
}

/* Whether a comparison of this kind holds when its left side less its right side has this sign. */
bool comparison_holds(expr_kind kind, int sign);

static inline bool kind_is_aggregate(expr_kind kind) {
    return kind >= EXPR_SUM && kind <= EXPR_AVERAGE;
}

/* The feature or data role that a term reads, at the element itself or at its fillers; or 0. */
expr_id term_source(const exprs *table, expr_id term);

/* The comparison of a sum with a number. */
expr_id compare_with(exprs *table, expr_id sum, expr_kind relation, number bound);

#endif
