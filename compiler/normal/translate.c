/* From the user's concepts to literals. */
#include "compiler/normal/comparison.h"
#include "compiler/normal/keys.h"

static const exprs *exprs_of(const theory *theory) {
    return &theory->kb->exprs;
}

datatypes *theory_datatypes(theory *theory) {
    if (!theory->datatypes)
        theory->datatypes = datatypes_new(theory->arena, theory->kb, theory->axioms);
    return theory->datatypes;
}

/* A data range is one term, however it is built: the datatype map decides it without a choice. */
static literal data_range(theory *theory, expr_id range) {
    if (range == ANY_LITERAL || range == THING)
        return LITERAL_TRUE;
    if (expr_kind_of(exprs_of(theory), range) == EXPR_NOT)
        return negated(data_range(theory, expr_argument(exprs_of(theory), range, 0)));
    if (range == NOTHING || values_empty(values_of(theory_datatypes(theory), range, theory->where)))
        return LITERAL_FALSE;
    return term_make(&theory->terms, TERM_VALUES, range, 0);
}

const value_set *theory_values(theory *theory, literal range, arena *arena) {
    const value_set *set = values_of(theory_datatypes(theory), term_of(&theory->terms, range).first, NOWHERE);
    return is_negative(range) ? values_complement(arena, set) : set;
}

literal theory_nominal(theory *theory, expr_id individual) {
    if (expr_kind_of(exprs_of(theory), individual) != EXPR_LITERAL) {
        if (theory->links_nominals && !term_find(&theory->terms, TERM_NOMINAL, individual, 0))
            link_nominal(theory, term_make(&theory->terms, TERM_NOMINAL, individual, 0));
        return term_make(&theory->terms, TERM_NOMINAL, individual, 0);
    }
    expr_id value = canonical_literal(theory_datatypes(theory), individual, theory->where);
    return data_range(theory, EXPR(&theory->kb->exprs, EXPR_ONE_OF, value));
}

literal theory_filler(theory *theory, expr_id role, expr_id filler) {
    return expr_is_data_role(exprs_of(theory), role) ? data_range(theory, filler)
                                                     : theory_concept(theory, filler);
}

static literal combine(theory *theory, expr_id whole, literal (*translate)(struct theory *, expr_id)) {
    ids parts = {0};
    vec_each (argument, expr_arguments(exprs_of(theory), whole))
        vec_push(theory->arena, &parts, translate(theory, *argument));
    bool conjunction = expr_kind_of(exprs_of(theory), whole) == EXPR_AND;
    literal result = (conjunction ? term_and : term_or)(&theory->terms, SPAN(parts));
    vec_release(theory->arena, &parts);
    return result;
}

static literal edge_of(theory *theory, expr_id role) {
    terms *terms = &theory->terms;
    id_span arguments = expr_arguments(exprs_of(theory), role);
    expr_kind kind = expr_kind_of(exprs_of(theory), role);
    if (role == BOTTOM_ROLE || role == BOTTOM_DATA_ROLE)
        return LITERAL_FALSE;
    if (role == TOP_ROLE || role == TOP_DATA_ROLE)
        return LITERAL_TRUE;
    switch (kind) {
    case EXPR_ROLE:
    case EXPR_DATA_ROLE:
        return term_edge(terms, roles_named(&theory->roles, role, kind == EXPR_DATA_ROLE));
    case EXPR_INVERSE:
        return edge_inverse(terms, edge_of(theory, arguments.items[0]));
    case EXPR_AND:
    case EXPR_OR:
        return combine(theory, role, edge_of);
    case EXPR_EXCEPT: {
        literal kept = edge_of(theory, arguments.items[0]);
        return term_and(terms, SPAN_OF(kept, negated(edge_of(theory, arguments.items[1]))));
    }
    default:
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where, "a role chain cannot stand here");
    }
}

literal theory_edge(theory *theory, expr_id role_term) {
    literal edge = edge_of(theory, role_term);
    roles_tangle(&theory->roles, edge);
    return edge;
}

literal theory_guarded_edge(theory *theory, expr_id role_term) {
    literal edge = theory_edge(theory, role_term);
    if (edge_holds(&theory->terms, edge, (id_span){0}))
        fail(
            kb_context(theory->kb), STATUS_REFUSED, theory->where,
            "the top role reaches every element, so it can be neither counted nor combined with other roles");
    return edge;
}

static literal somewhere(theory *theory, literal filler) {
    terms *terms = &theory->terms;
    if (kind_of(terms, filler) == TERM_TRUE)
        return filler;
    if (!theory->spy) {
        theory->lacks_spy = true;
        return filler;
    }
    return term_some(terms, theory->spy, term_some(terms, edge_inverse(terms, theory->spy), filler));
}

static literal any_value(theory *theory, literal range) {
    if (kind_of(&theory->terms, range) == TERM_TRUE)
        return range;
    const value_set *values = theory_values(theory, range, theory->arena);
    if (values_have_unknown(values))
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where,
             "the top data role cannot range over an unknown datatype");
    return with_sign(LITERAL_FALSE, values_empty(values));
}

static literal some_along(theory *theory, expr_id role, literal filler, bool backwards) {
    terms *terms = &theory->terms;
    id_span steps = expr_arguments(exprs_of(theory), role);
    expr_kind kind = expr_kind_of(exprs_of(theory), role);
    if (kind == EXPR_INVERSE)
        return some_along(theory, steps.items[0], filler, !backwards);
    if (kind == EXPR_CHAIN) {
        for (uint32_t i = 0; i < steps.count; i++)
            filler = some_along(theory, steps.items[backwards ? i : steps.count - 1 - i], filler, backwards);
        return filler;
    }
    if (role == TOP_ROLE)
        return somewhere(theory, filler);
    if (role == TOP_DATA_ROLE)
        return any_value(theory, filler);
    literal edge = theory_guarded_edge(theory, role);
    return term_some(terms, backwards ? edge_inverse(terms, edge) : edge, filler);
}

literal theory_some(theory *theory, expr_id role, literal filler) {
    return some_along(theory, role, filler, false);
}

static literal at_least(theory *theory, id_span restriction, int64_t extra) {
    number least =
        number_add(theory->arena, expr_number(exprs_of(theory), restriction.items[2]), number_of(extra));
    literal filler = theory_filler(theory, restriction.items[0], restriction.items[1]);
    if (number_sign(least) <= 0)
        return LITERAL_TRUE;
    if (number_is(least, 1))
        return theory_some(theory, restriction.items[0], filler);
    return linear_at_least(&theory->linears, theory_guarded_edge(theory, restriction.items[0]), filler,
                           least);
}

static literal translate(theory *theory, expr_id concept) {
    terms *terms = &theory->terms;
    id_span arguments = expr_arguments(exprs_of(theory), concept);
    const expr_id *argument = arguments.items;
    switch (expr_kind_of(exprs_of(theory), concept)) {
    case EXPR_CLASS:
        if (concept == THING || concept == NOTHING)
            return with_sign(LITERAL_TRUE, concept == THING);
        return term_make(terms, TERM_CLASS, concept, 0);
    case EXPR_NOT:
        return negated(theory_concept(theory, argument[0]));
    case EXPR_AND:
    case EXPR_OR:
        return combine(theory, concept, theory_concept);
    case EXPR_IMPLIES: {
        literal condition = theory_concept(theory, argument[0]);
        return term_or(terms, SPAN_OF(negated(condition), theory_concept(theory, argument[1])));
    }
    case EXPR_ONE_OF:
        return combine(theory, concept, theory_nominal);
    case EXPR_SOME:
        return theory_some(theory, argument[0], theory_filler(theory, argument[0], argument[1]));
    case EXPR_ONLY:
        return negated(
            theory_some(theory, argument[0], negated(theory_filler(theory, argument[0], argument[1]))));
    case EXPR_VALUE:
        return theory_some(theory, argument[0], theory_nominal(theory, argument[1]));
    case EXPR_SELF:
        return edge_as_loop(terms, theory_edge(theory, argument[0]));
    case EXPR_MIN:
        return at_least(theory, arguments, 0);
    case EXPR_MAX:
        return negated(at_least(theory, arguments, 1));
    case EXPR_EXACTLY: {
        literal enough = at_least(theory, arguments, 0);
        return term_and(terms, SPAN_OF(enough, negated(at_least(theory, arguments, 1))));
    }
    default:
        return translate_comparison(theory, concept);
    }
}

literal theory_concept(theory *theory, expr_id concept) {
    vec_extend(theory->arena, &theory->translations, concept + 1);
    if (!theory->translations.items[concept]) {
        literal result = translate(theory, concept);
        theory->translations.items[concept] = result;
    }
    return theory->translations.items[concept];
}
