/* An individual with `R only {a, b, ...}` has its neighbours and its lemmas from the start. The search would
 * find them too, but one at a time, and each after Z3 has solved what is nearly the whole puzzle. */
#include "runtime/prover/attempt.h"

enum { LEAST_LISTED = 5 };

/* The list that a concept is, or that an axiom, whose line is left in `line`, puts it within. Or 0. */
static expr_id list_around(attempt *work, expr_id concept, line_id *line) {
    if (expr_kind_of(work->table, concept) == EXPR_ONE_OF)
    return concept;
    vec_each (next, work->premises) {
        expr_id said = line_of(work->book, next->line)->statement;
        expr_kind kind = expr_kind_of(work->table, said);
        id_span sides = expr_arguments(work->table, said);
        if ((kind == AXIOM_SUBCLASS || kind == AXIOM_EQUIVALENT) && sides.count > 1 &&
            sides.items[0] == concept && expr_kind_of(work->table, sides.items[1]) == EXPR_ONE_OF) {
            *line = next->line;
            return plain_concept(work->meanings, sides.items[1]);
        }
    }
    return 0;
}

/* The COUNTs that the premises take of a role, also under a sum. */
static ids counts_of(attempt *work, expr_id role) {
    ids counts = {0};
    vec_each (next, work->expressions) {
        expr_kind kind = expr_kind_of(work->table, *next);
        if ((kind == EXPR_COUNT || kind == EXPR_SUM) && role_of_term(work, *next) == role)
            set_add(work->arena, &counts, EXPR(work->table, EXPR_COUNT, role, filler_of_term(work, *next)));
    }
    return counts;
}

static void close_role(attempt *work, expr_id subject, expr_id only) {
    expr_id some = plain_not(work->meanings, only);
    if (expr_kind_of(work->table, some) != EXPR_SOME ||
        expr_is_data_role(work->table, role_of_term(work, some)))
        return;
    line_id definition = 0;
    expr_id list = list_around(work, plain_not(work->meanings, filler_of_term(work, some)), &definition);
    id_span members = list ? expr_arguments(work->table, list) : (id_span){0};
    if (members.count < LEAST_LISTED || !set_includes(SPAN(work->unique), members))
        return;
    vec_each (member, members)
        make_neighbours(work, subject, *member);
    expr_id all = EXPR(work->table, EXPR_COUNT, role_of_term(work, some), list);
    ids counts = counts_of(work, role_of_term(work, some));
    vec_each (count, counts) {
        weighted sides[] = {{number_of(1), all}, {number_of(-1), *count}};
        expr_id said = EXPR(work->table, AXIOM_SUBCLASS, worded_concept(work->book, only),
                            worded_comparison(work->book, EXPR_AT_LEAST, (plain_sum){.terms = {sides, 2}}));
        if (*count != all)
            add_lemma_at(work, note_given(work->book, BY_SUM, said, definition), subject);
    }
}

void close_lists(attempt *work) {
    vec_each (axiom, work->axioms) {
        if (expr_kind_of(work->table, axiom->body) != AXIOM_TYPE)
            continue;
        statement said = statement_of(work->meanings, axiom->body);
        vec_each (part, plain_conjuncts(work->meanings, &said.concept))
            close_role(work, said.subject, *part);
    }
}

/* A filler is one of the members, and each member is at most one filler. */
static void spread_over(attempt *work, expr_id some, id_span members) {
    expr_id role = role_of_term(work, some);
    ids counts = counts_of(work, role);
    vec_each (count, counts) {
        plain_sum sum = {0};
        vec_push(work->arena, &sum.terms, (weighted){number_of(-1), *count});
        vec_each (member, members)
            vec_push(work->arena, &sum.terms,
                     (weighted){number_of(1), EXPR(work->table, EXPR_COUNT, role,
                                                   EXPR(work->table, EXPR_ONE_OF, *member))});
        expr_id said =
            EXPR(work->table, AXIOM_SUBCLASS, worded_concept(work->book, plain_not(work->meanings, some)),
                 worded_comparison(work->book, EXPR_AT_LEAST, sum));
        add_premise(work, note_given(work->book, BY_SUM, said, 0), PREMISE_LEMMA);
    }
}

void spread_over_lists(attempt *work) {
    vec_each (some, work->expressions) {
        if (expr_kind_of(work->table, *some) != EXPR_SOME ||
            expr_is_data_role(work->table, role_of_term(work, *some)))
            continue;
        expr_id list = plain_not(work->meanings, filler_of_term(work, *some));
        if (expr_kind_of(work->table, list) == EXPR_ONE_OF)
            spread_over(work, *some, expr_arguments(work->table, list));
    }
}
