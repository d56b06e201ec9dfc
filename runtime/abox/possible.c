/* Reading a concept off the present model. An atom is in the label or it is false. Anything else is evaluated
 * as far as the nodes and links show, and stays possible unless they refute it. */
#include "compiler/normal/evaluate.h"
#include "runtime/abox/checks.h"
#include "runtime/abox/evaluation.h"
#include "runtime/abox/features.h"

enum { EVALUATION_STEPS = 400 };

typedef struct {
    abox *abox;
    uint32_t *steps_left;
    node *node;
    individual_id id; /* or NOBODY */
} element;

static bool might_hold(element at, literal subject);

static element element_of(element from, individual_id id) {
    return (element){from.abox, from.steps_left, node_of(from.abox, id), representative(from.abox, id)};
}

/* Whether the node's fillers and the links are all that the role term leads to. */
static bool lists_all_fillers(element at, literal edge) {
    const theory *theory = at.abox->theory;
    if (kind_of(&theory->terms, edge) != TERM_EDGE || theory->terms.has_loops ||
        (at.id != NOBODY && individual_at(at.abox, at.id)->visited))
        return false;
    role_id role = term_of(&theory->terms, edge).first;
    literal back = term_find(&theory->terms, TERM_EDGE, inverse_role(role), 0);
    return !role_of(&theory->roles, role)->composite && !(back && node_has(at.node, back));
}

static int64_t count_neighbours(element at, cardinality bound, bool at_least) {
    view now = {.abox = at.abox, .id = at.id};
    int64_t count = 0;
    find_neighbours(&now);
    vec_each (next, now.neighbours)
        if (view_leads(&now, next, bound.edge))
            count += might_hold(element_of(at, next->id), with_sign(bound.filler, at_least)) == at_least;
    return count;
}

/* The fillers that might be in the count, or for an upper bound those that surely are, and differ. */
static bool might_count(element at, cardinality bound, bool at_least) {
    abox *abox = at.abox;
    if (at_least && !lists_all_fillers(at, bound.edge))
        return true;
    number count = number_of(at.id == NOBODY ? 0 : count_neighbours(at, bound, at_least));
    vec_each (next, at.node->fillers) {
        element child = {abox, at.steps_left, node_at(abox->driver, next->node), NOBODY};
        if (!node_satisfies(abox->driver, child.node, bound.edge))
            continue;
        bool distinct = !child.node->alias && node_has(child.node, LITERAL_OBJECT);
        bool counted = at_least   ? !distinct || might_hold(child, bound.filler)
                       : distinct ? !might_hold(child, negated(bound.filler))
                                  : number_is(bound.least, 1) && node_entails(child.node, bound.filler);
        if (counted)
            count = number_add(abox->scratch, count, filler_count(next));
    }
    return (number_compare(count, bound.least) >= 0) == at_least;
}

/* Counts and sums over no fillers are 0. */
static bool might_compare(element at, literal comparison) {
    const terms *terms = &at.abox->theory->terms;
    linear_form form = form_of(at.abox->theory, comparison, at.abox->scratch);
    vec_each (part, form.sum) {
        term quantity = term_of(terms, part->quantity);
        if (quantity.kind != TERM_COUNT && quantity.kind != TERM_SUM)
            return true;
        term count = quantity.kind == TERM_SUM ? term_of(terms, quantity.first) : quantity;
        if (might_count(at, (cardinality){.edge = count.first, .filler = count.second, .least = number_of(1)},
                        true))
            return true;
    }
    return form_allows(&form, form.constant);
}

static judgement judge_hopefully(const void *state, literal subject, uint32_t depth) {
    element at = *(const element *)state;
    const theory *theory = at.abox->theory;
    term found = term_of(&theory->terms, subject);
    bool holds = !is_negative(subject);
    cardinality bound;
    (void)depth;
    if (is_atom(&theory->terms, subject) || found.kind == TERM_TRUE)
        return judgement_of(node_has(at.node, positive(subject)) == holds);
    if (node_has(at.node, negated(subject)))
        return JUDGE_FAILS;
    if (node_has(at.node, subject) || !*at.steps_left)
        return JUDGE_HOLDS;
    --*at.steps_left;
    if (found.kind == TERM_DEFINED)
        return judgement_of(might_hold(at, with_sign(found.second, holds)));
    if (found.kind == TERM_AND)
        return JUDGE_BY_OPERANDS;
    if (as_cardinality(&theory->linears, subject, &bound))
        return judgement_of(might_count(at, bound, holds));
    return judgement_of(found.kind != TERM_LINEAR || might_compare(at, subject));
}

static bool might_hold(element at, literal subject) {
    return evaluate_literal(&at.abox->theory->terms, subject, judge_hopefully, &at);
}

bool might_be_in(abox *abox, individual_id id, literal concept) {
    uint32_t steps = EVALUATION_STEPS;
    return might_hold(element_of((element){abox, .steps_left = &steps}, id), concept);
}

bool abox_witness_might_be(abox *abox, literal concept) {
    uint32_t steps = EVALUATION_STEPS;
    arena_clear(abox->scratch);
    return might_hold((element){abox, &steps, abox_witness(abox), witness_individual(abox)}, concept);
}
