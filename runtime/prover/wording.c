/* Each wording has the plain form that it was made from, so the checker sees the same terms as the prover. */
#include "runtime/prover/notebook.h"

static expr_id worded(notebook *book, expr_id concept, bool is_range);

expr_id worded_concept(notebook *book, expr_id concept) {
    return worded(book, concept, false);
}

expr_id worded_filler(notebook *book, expr_id role, expr_id filler) {
    return worded(book, filler, expr_is_data_role(book->meanings->table, role));
}

expr_id worded_some(notebook *book, expr_id role, expr_id filler) {
    return EXPR(book->meanings->table, EXPR_SOME, role, worded_filler(book, role, filler));
}

static expr_id joined(notebook *book, expr_kind kind, id_span concepts, bool is_range) {
    ids parts = {0};
    vec_each (concept, concepts)
        vec_push(book->arena, &parts,
                 worded(book, kind == EXPR_OR ? plain_not(book->meanings, *concept) : *concept, is_range));
    expr_id whole = parts.count > 1 ? expr_make(book->meanings->table, kind, SPAN(parts))
                    : parts.count   ? parts.items[0]
                                    : THING;
    vec_release(book->arena, &parts);
    return whole;
}

expr_id worded_all(notebook *book, id_span concepts) {
    return joined(book, EXPR_AND, concepts, false);
}

static expr_id worded_product(notebook *book, number factor, expr_id term) {
    exprs *table = book->meanings->table;
    expr_kind kind = expr_kind_of(table, term);
    id_span parts = expr_arguments(table, term);
    if (kind >= EXPR_COUNT && kind <= EXPR_AVERAGE) {
        expr_id filler = worded_filler(book, parts.items[0], parts.items[1]);
        expr_id arguments[] = {parts.items[0], filler, parts.items[parts.count - 1]};
        term = expr_make(table, kind, (id_span){arguments, parts.count});
    }
    return number_is(factor, 1) ? term : EXPR(table, EXPR_TIMES, expr_of_number(table, factor), term);
}

expr_id worded_comparison(notebook *book, expr_kind relation, plain_sum sum) {
    exprs *table = book->meanings->table;
    ids sides[2] = {0};
    vec_each (next, sum.terms) {
        ids *side = &sides[number_sign(next->factor) < 0];
        vec_push(book->arena, side, worded_product(book, number_abs(book->arena, next->factor), next->term));
    }
    bool on_left = !sides[0].count || (sides[1].count && number_sign(sum.constant) > 0);
    number constant = on_left ? sum.constant : number_negate(book->arena, sum.constant);
    if (number_sign(constant) || !sides[!on_left].count)
        vec_push(book->arena, &sides[!on_left], expr_of_number(table, constant));
    bool turned = expr_kind_of(table, sides[0].items[0]) == EXPR_NUMBER;
    expr_id sums[2];
    for (int i = 0; i < 2; i++)
        sums[i] = sides[i].count == 1 ? sides[i].items[0] : expr_make(table, EXPR_PLUS, SPAN(sides[i]));
    if (turned && relation != EXPR_EQUAL)
        relation = EXPR_LESS + (EXPR_GREATER - relation);
    return EXPR(table, relation, sums[turned], sums[!turned]);
}

static expr_id worded_inequality(notebook *book, expr_id comparison, bool holds) {
    exprs *table = book->meanings->table;
    plain_sum sum = plain_difference(book->meanings, comparison, book->arena);
    expr_id first = sum.terms.items[0].term;
    if (sum.terms.count == 1 && expr_kind_of(table, first) == EXPR_COUNT) {
        expr_id role = expr_argument(table, first, 0);
        number bound = number_subtract(book->arena, number_of(holds - 1), sum.constant);
        return EXPR(table, holds ? EXPR_MIN : EXPR_MAX, role,
                    worded_filler(book, role, expr_argument(table, first, 1)), expr_of_number(table, bound));
    }
    bool has_opposite = true;
    vec_each (next, sum.terms)
        has_opposite &= expr_kind_of(table, next->term) != EXPR_DATA_ROLE;
    if (holds || has_opposite)
        return worded_comparison(book, holds ? EXPR_AT_LEAST : EXPR_LESS, sum);
    return EXPR(table, EXPR_NOT, worded_comparison(book, EXPR_AT_LEAST, sum));
}

static expr_id word(notebook *book, expr_id plain, bool is_range) {
    exprs *table = book->meanings->table;
    bool holds = expr_kind_of(table, plain) != EXPR_NOT;
    expr_id subject = holds ? plain : expr_argument(table, plain, 0);
    id_span parts = expr_arguments(table, subject);
    if (is_range && (plain == THING || plain == NOTHING))
        return plain == THING ? ANY_LITERAL : EXPR(table, EXPR_NOT, ANY_LITERAL);
    switch (expr_kind_of(table, subject)) {
    case EXPR_AND:
        return joined(book, holds ? EXPR_AND : EXPR_OR, parts, is_range);
    case EXPR_AT_LEAST:
        return worded_inequality(book, subject, holds);
    case EXPR_SOME:
        if (!holds)
            return EXPR(table, EXPR_ONLY, parts.items[0],
                        worded_filler(book, parts.items[0], plain_not(book->meanings, parts.items[1])));
        if (expr_kind_of(table, parts.items[1]) == EXPR_ONE_OF &&
            expr_arguments(table, parts.items[1]).count == 1)
            return EXPR(table, EXPR_VALUE, parts.items[0], expr_argument(table, parts.items[1], 0));
        return worded_some(book, parts.items[0], parts.items[1]);
    default:
        return plain;
    }
}

static expr_id worded(notebook *book, expr_id concept, bool is_range) {
    expr_id known = map_get(&book->worded, pair_key(concept, is_range));
    if (!known) {
        known = word(book, concept, is_range);
        map_put(book->arena, &book->worded, pair_key(concept, is_range), known);
    }
    return known;
}
