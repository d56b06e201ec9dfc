#include "compiler/syntax/sum.h"

static void add_term(arena *arena, written_sum *out, number factor, expr_id term) {
    vec_each (known, out->terms)
        if (known->term == term) {
            known->factor = number_add(arena, known->factor, factor);
            return;
        }
    vec_push(arena, &out->terms, (written_summand){factor, term});
}

static void add_sum(arena *arena, const exprs *table, written_sum *out, number factor, expr_id sum) {
    id_span arguments = expr_arguments(table, sum);
    tick(arena_context(arena));
    switch (expr_kind_of(table, sum)) {
    case EXPR_NUMBER:
        out->constant =
            number_add(arena, out->constant, number_multiply(arena, factor, expr_number(table, sum)));
        break;
    case EXPR_PLUS:
        vec_each (part, arguments)
            add_sum(arena, table, out, factor, *part);
        break;
    case EXPR_TIMES:
        add_sum(arena, table, out, number_multiply(arena, factor, expr_number(table, arguments.items[0])),
                arguments.items[1]);
        break;
    default:
        add_term(arena, out, factor, sum);
    }
}

written_sum flat_sum(arena *arena, const exprs *table, expr_id sum) {
    written_sum flat = {0};
    add_sum(arena, table, &flat, number_of(1), sum);
    return flat;
}

written_sum flat_comparison(arena *arena, const exprs *table, expr_id comparison) {
    written_sum flat = flat_sum(arena, table, expr_argument(table, comparison, 0));
    add_sum(arena, table, &flat, number_of(-1), expr_argument(table, comparison, 1));
    return flat;
}

expr_id term_source(const exprs *table, expr_id term) {
    expr_kind kind = expr_kind_of(table, term);
    if (kind_is_aggregate(kind))
        return expr_argument(table, term, 2);
    return kind == EXPR_FEATURE || kind == EXPR_DATA_ROLE ? term : 0;
}

expr_id compare_with(exprs *table, expr_id sum, expr_kind relation, number bound) {
    return EXPR(table, relation, sum, expr_of_number(table, bound));
}

bool comparison_holds(expr_kind kind, int sign) {
    if (sign < 0)
        return kind == EXPR_LESS || kind == EXPR_AT_MOST || kind == EXPR_UNEQUAL;
    if (sign > 0)
        return kind == EXPR_GREATER || kind == EXPR_AT_LEAST || kind == EXPR_UNEQUAL;
    return kind == EXPR_AT_MOST || kind == EXPR_EQUAL || kind == EXPR_AT_LEAST;
}
