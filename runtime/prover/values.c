/* The premises that the datatype map gives. */
#include "runtime/prover/attempt.h"

static expr_id range_of(attempt *work, id_span ranges) {
    return worded_filler(work->book, TOP_DATA_ROLE, plain_and(work->meanings, ranges));
}

static const value_set *members_of(attempt *work, id_span ranges) {
    return values_of(meanings_datatypes(work->meanings), range_of(work, ranges), NOWHERE);
}

static line_id write_values(attempt *work, expr_id condition, expr_id consequence) {
    return note_given(work->book, BY_VALUES, EXPR(work->table, AXIOM_SUBCLASS, condition, consequence), 0);
}

bool bound_value_count(attempt *work, ids ranges, number wanted) {
    number size, wider;
    if (!values_size_within(work->arena, members_of(work, SPAN(ranges)), wanted, &size) ||
        number_compare(size, wanted) == 0)
        return false;
    for (uint32_t i = ranges.count; i-- > 0;) {
        expr_id tried = ranges.items[i];
        ranges.items[i] = THING;
        if (!values_size_within(work->arena, members_of(work, SPAN(ranges)), size, &wider))
            ranges.items[i] = tried;
    }
    expr_id bound = EXPR(work->table, EXPR_MAX, TOP_DATA_ROLE, range_of(work, SPAN(ranges)),
                         expr_of_number(work->table, size));
    uint32_t known = work->premises.count;
    return add_premise(work, write_values(work, THING, bound),
                       number_sign(size) ? PREMISE_GENERAL : PREMISE_VALUES) > known;
}

/* Data roles in comparisons */

static expr_id has_one_value_in(attempt *work, expr_id role, expr_id range) {
    expr_id one =
        EXPR(work->table, EXPR_EXACTLY, role, ANY_LITERAL, expr_of_number(work->table, number_of(1)));
    return EXPR(work->table, EXPR_AND, one, EXPR(work->table, EXPR_ONLY, role, range));
}

static void relate_bound(attempt *work, expr_id role, expr_kind relation, number bound) {
    expr_id compared = EXPR(work->table, relation, role, expr_of_number(work->table, bound));
    expr_id ranged = has_one_value_in(work, role, range_of_comparison(work->meanings, relation, bound));
    add_premise(work, write_values(work, ranged, compared), PREMISE_GENERAL);
    add_premise(work, write_values(work, compared, ranged), PREMISE_GENERAL);
}

/* A literal's number matters only where an element has that value. */
static void relate_literal(attempt *work, expr_id role, expr_id literal) {
    number value;
    if (!literal_number(meanings_datatypes(work->meanings), literal, &value))
        return;
    expr_id range = EXPR(work->table, EXPR_ONE_OF, literal), some = plain_some(work->meanings, role, range);
    if (!map_get(&work->mentioned, some)) {
        relate_bound(work, role, EXPR_AT_LEAST, value);
        relate_bound(work, role, EXPR_AT_MOST, value);
        return;
    }
    line_id line = write_values(work, has_one_value_in(work, role, range),
                                EXPR(work->table, EXPR_EQUAL, role, expr_of_number(work->table, value)));
    add_premise(work, line, PREMISE_LEMMA);
    multimap_add(work->arena, &work->consequences, some,
                 statement_of(work->meanings, line_of(work->book, line)->statement).concept);
}

void relate_numbers(attempt *work, id_span literals) {
    ids compared = {0}, added = {0};
    for (uint32_t i = 0, count = work->expressions.count; i < count; i++) {
        expr_id next = work->expressions.items[i];
        plain_sum sum = expr_kind_of(work->table, next) == EXPR_AT_LEAST
                            ? plain_difference(work->meanings, next, work->arena)
                            : (plain_sum){0};
        vec_each (part, sum.terms) {
            bool is_sum = expr_kind_of(work->table, part->term) == EXPR_SUM;
            expr_id role = is_sum ? expr_argument(work->table, part->term, 2) : part->term;
            int sign = number_sign(part->factor);
            if (expr_kind_of(work->table, role) != EXPR_DATA_ROLE)
                continue;
            set_add(work->arena, is_sum || sum.terms.count > 1 ? &added : &compared, role);
            if (!is_sum && sum.terms.count == 1 && sign)
                relate_bound(work, role, sign > 0 ? EXPR_AT_LEAST : EXPR_AT_MOST,
                             number_multiply(work->arena, sum.constant, number_of(-sign)));
        }
    }
    vec_each (role, added)
        vec_each (literal, literals)
            relate_literal(work, *role, *literal);
    ids_append(work->arena, &compared, SPAN(added));
    vec_each (role, compared) {
        relate_bound(work, *role, EXPR_AT_LEAST, number_of(0));
        relate_bound(work, *role, EXPR_LESS, number_of(0));
    }
}
