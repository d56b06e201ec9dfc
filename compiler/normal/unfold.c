/* What each kind of literal means, as rules. */
#include "compiler/normal/automata.h"
#include "compiler/normal/threshold.h"

/* In a disjunction that speaks of the edge, only edge atoms become triggers. A named filler is later checked
 * against the heads that were chosen for it, so they must stand in the label. */
static void unfold_or(theory *theory, literal disjunction) {
    terms *terms = &theory->terms;
    bool relational = term_of(terms, disjunction).relational;
    ids triggers = {0};
    ids heads = {0};
    vec_push(theory->arena, &triggers, disjunction);
    vec_each (operand, operands_of(terms, disjunction)) {
        bool triggers_it = relational ? is_positive(terms, *operand, TERM_EDGE)
                                      : !is_negative(*operand) && is_atom(terms, *operand);
        if (triggers_it)
            vec_push(theory->arena, &triggers, *operand);
        else
            vec_push(theory->arena, &heads, negated(*operand));
    }
    rules_add_verbatim(&theory->rules, SPAN(triggers), SPAN(heads));
    vec_release(theory->arena, &triggers);
    vec_release(theory->arena, &heads);
}

/*  R only C,  the parent is an R-filler  ->  the parent is in C
 *  R only C,  R Self                     ->  C */
static void unfold_only_over(theory *theory, literal restriction, literal edge) {
    terms *terms = &theory->terms;
    literal filler = negated(term_of(terms, restriction).second);
    literal backwards = edge_inverse(terms, edge);
    rules_add(&theory->rules, SPAN_OF(restriction), SPAN_OF(negated(backwards), term_parent(terms, filler)));
    if (terms->has_loops)
        rules_add(&theory->rules, SPAN_OF(restriction), SPAN_OF(negated(edge_as_loop(terms, edge)), filler));
}

/* Taking a union of roles apart keeps the rules Horn. */
static void unfold_only(theory *theory, literal restriction) {
    terms *terms = &theory->terms;
    term parts = term_of(terms, restriction);
    literal outside = negated(parts.first);
    vec_each (not_part, conjuncts_of(terms, &outside))
        unfold_only_over(theory, restriction, negated(*not_part));
    if (kind_of(terms, parts.first) != TERM_EDGE)
        return;
    if (theory->automata)
        automata_unfold_only(theory->automata, term_of(terms, parts.first).first, negated(parts.second));
    else
        roles_unfold_only(&theory->roles, term_of(terms, parts.first).first, negated(parts.second));
}

static void unfold_lower_bound(theory *theory, literal restriction) {
    cardinality bound;
    if (!as_cardinality(&theory->linears, restriction, &bound))
        return;
    if (kind_of(&theory->terms, bound.edge) == TERM_EDGE)
        rules_imply(&theory->rules, restriction,
                    roles_domain(&theory->roles, term_of(&theory->terms, bound.edge).first));
}

/* An EDGE or LOOP atom brings its superroles, and the ranges and conditions of the role. */
static void unfold_role(theory *theory, literal atom, role_id role) {
    terms *terms = &theory->terms;
    bool loop = kind_of(terms, atom) == TERM_LOOP;
    role_info info = *role_of(&theory->roles, role);
    if (!loop)
        rules_imply(&theory->rules, atom, negated(LITERAL_ROOT));
    vec_each (super, info.told_supers)
        rules_imply(&theory->rules, atom, loop ? term_loop(terms, *super) : term_edge(terms, *super));
    vec_each (filler, info.range)
        rules_imply(&theory->rules, atom, *filler);
    vec_each (source, role_of(&theory->roles, inverse_role(role))->range)
        rules_imply(&theory->rules, atom, loop ? *source : term_parent(terms, *source));
    vec_each (condition, info.conditions)
        rules_imply(&theory->rules, atom, loop ? edge_as_loop(terms, *condition) : *condition);
}

void theory_unfold_now(theory *theory, literal subject) {
    terms *terms = &theory->terms;
    vec_extend(theory->arena, &theory->unfolded, literal_limit(terms));
    theory->unfolded.items[subject] = true;
    term found = term_of(terms, subject);
    bool holds = !is_negative(subject);
    switch (found.kind) {
    case TERM_AND:
        if (!holds)
            unfold_or(theory, subject);
        else
            vec_each (operand, operands_of(terms, subject))
                rules_imply(&theory->rules, subject, *operand);
        break;
    case TERM_MARK:
        if (theory->automata)
            automata_unfold_mark(theory->automata, subject);
        break;
    case TERM_DEFINED:
        rules_imply(&theory->rules, subject, with_sign(found.second, holds));
        break;
    case TERM_SOME:
    case TERM_LINEAR:
        if (holds)
            unfold_lower_bound(theory, subject);
        else if (found.kind == TERM_SOME)
            unfold_only(theory, subject);
        break;
    case TERM_DEGREE:
        if (threshold_is_plain(theory, subject))
            rules_imply(&theory->rules, subject, plain_threshold(theory, subject));
        break;
    case TERM_EDGE:
    case TERM_LOOP:
        if (holds)
            unfold_role(theory, subject, found.first);
        break;
    case TERM_PARENT:
        if (holds && term_find(terms, TERM_PARENT, negated(found.first), 0))
            rules_add(&theory->rules, SPAN_OF(subject, term_parent(terms, negated(found.first))),
                      (id_span){0});
        break;
    default:
        break;
    }
}
