/* An unnamed element with `s only {a, b} and sum(f, s) >= 10` sums values that belong to individuals. The
 * driver chooses values freely within the comparisons that it knows, so it is given the comparisons that
 * single out each present value. So that Z3 finds values that suit, one new individual has the same
 * restrictions. */
#include "runtime/abox/features.h"
#include "runtime/abox/predecessors.h"

static literal has_value(theory *theory, literal feature, number value) {
    summand alone = {number_of(1), feature};
    theory->linears.asserting = true;
    literal sides[] = {linear_make(&theory->linears, (inequality){{&alone, 1, 1}, value, false}),
                       negated(linear_make(&theory->linears, (inequality){{&alone, 1, 1}, value, true}))};
    theory->linears.asserting = false;
    return term_and(&theory->terms, (id_span){sides, 2});
}

/*  some element has these restrictions  ->  a new individual has them */
static bool add_example(abox *abox, node_id id) {
    terms *terms = &abox->theory->terms;
    ids restrictions = {0};
    id_span literals = node_literals(node_at(abox->driver, id), false);
    vec_each (next, literals)
        if ((kind_of(terms, *next) == TERM_SOME || kind_of(terms, *next) == TERM_LINEAR) &&
            !map_get(&abox->tautologies, *next))
            vec_push(abox->scratch, &restrictions, *next);
    literal all = term_and(terms, SPAN(restrictions));
    if (map_get(&abox->examples, all))
        return false;
    individual_id example = new_individual(abox, "example");
    literal exists = statement_in(abox, example, all, true);
    map_put(abox->arena, &abox->examples, all, exists);
    amend(abox, id, SPAN(restrictions), SPAN_OF(exists));
    return true;
}

/* Any element has at most one filler with a name. Saying so of one value makes that value a qualifier. */
static void single_out(abox *abox, node_id id, const filler *alias, literal valued) {
    terms *terms = &abox->theory->terms;
    const node *child = node_at(abox->driver, alias->node);
    ids edges = node_edge(abox->driver, child, abox->scratch);
    vec_each (edge, edges)
        *edge = term_edge(terms, *edge);
    literal single = linear_at_most(&abox->theory->linears, term_or(terms, SPAN(edges)),
                                    term_and(terms, SPAN_OF(child->alias, valued)), number_of(1));
    map_put(abox->arena, &abox->tautologies, single, 1);
    if (node_has(node_at(abox->driver, id), single))
        return;
    note_refinement(abox, individual_of_nominal(abox, child->alias));
    amend(abox, id, SPAN_OF(alias->reason), SPAN_OF(single));
}

void check_aggregate(abox *abox, node_id id, const filler *alias) {
    individual_id named =
        representative(abox, individual_of_nominal(abox, node_at(abox->driver, alias->node)->alias));
    if (id == abox->query) {
        abox->wants_name = true;
        abox->violations++;
        return;
    }
    vec_each (given, alias->bundle->values) {
        number actual = present_feature(abox, named, given->feature);
        if (!number_compare(number_sign(given->leading) ? given->leading_value : given->value, actual))
            continue;
        uint64_t violations = abox->violations;
        if (!add_example(abox, id))
            single_out(abox, id, alias, has_value(abox->theory, given->feature, actual));
        abox->values_differ |= abox->violations == violations;
        return;
    }
}
